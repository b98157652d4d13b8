#include "pipeline/pipeline.hpp"

#include "edit/quick_fixes.hpp"
#include "encode/encode.hpp"
#include "frontend/read.hpp"
#include "pipeline/recheck.hpp"
#include "syntax/limits.hpp"
#include "typing/type_queries.hpp"

namespace trios {

Pipeline::Pipeline(Typed source)
    : source_(std::move(source)), needsEncoding_(trios::needsEncoding(source_.program)) {}

std::unique_ptr<Pipeline> Pipeline::build(std::string_view text, Diagnostics& diagnostics, bool hasty) {
  TypedText read = readText(text, diagnostics);
  suggestFixes(text, read, diagnostics, hasty);
  if (!read.program || !read.typing) return nullptr;
  return std::unique_ptr<Pipeline>(new Pipeline({std::move(*read.program), std::move(*read.typing)}));
}

const Typed* Pipeline::input(Input which, Diagnostics& diagnostics) const {
  if (which == Input::Source || !needsEncoding_) return &source_;
  if (encoded_) return &*encoded_;
  TypeGraph before = source_.program.types();
  std::optional<Program> program = encode(source_.program, source_.typing, diagnostics);
  std::optional<Typing> typing =
      program ? recheck(*program, "The encoding in HO", diagnostics) : std::nullopt;
  if (program && typing) return &encoded_.emplace(Typed{std::move(*program), std::move(*typing)});
  // An encoding that is past the limit must not use up the types of the stages that do without it.
  source_.program.types() = std::move(before);
  return nullptr;
}

std::unique_ptr<Translated> Pipeline::translateUnchecked(const Stage& stage, Diagnostics& diagnostics) const {
  // Finding this out by the encoding and the breakdown would take more than a gigabyte.
  if (stage.input == Input::Ho && stage.form && leastNodes(source_.program, *stage.form) >= limits::nodes) {
    diagnostics.push_back(limits::tooManyNodes("once it is decomposed"));
    return nullptr;
  }
  const Typed* const from = input(stage.input, diagnostics);
  if (from == nullptr) return nullptr;
  // The input belongs to the pipeline, so these pointers own nothing.
  const std::shared_ptr<void> unowned;
  auto result = std::make_unique<Translated>(Translated{{source_.program, {unowned, &from->program}}, stage});
  result->convention.packsNames = from != &source_;
  if (stage.method == nullptr) {
    result->typing = {unowned, &from->typing};
    return result;
  }
  result->convention.afterChoice = stage.method->afterChoice;
  if (stage.method->slicing != nullptr) result->convention.slices = stage.method->slicing(source_.program);
  return stage.method->translate(*from, *result, diagnostics) ? std::move(result) : nullptr;
}

std::unique_ptr<Translated> Pipeline::translate(const Stage& stage, Diagnostics& diagnostics) const {
  std::unique_ptr<Translated> result = translateUnchecked(stage, diagnostics);
  if (!result || result->typing) return result;
  const Program& made = *result->program;
  if (auto typing = recheck(made, result->decomposed ? "The decomposition" : "The translation", diagnostics))
    result->typing = std::make_shared<Typing>(std::move(*typing));
  if (!result->decomposed) return result;
  result->decomposed->minimal = hasMinimalTypes(made);
  if (result->typing && !result->decomposed->minimal)
    diagnostics.push_back(internalError("Not all types of the decomposition are minimal.", made));
  return result;
}

}  // namespace trios
