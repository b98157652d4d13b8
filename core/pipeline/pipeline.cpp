#include "pipeline/pipeline.hpp"

#include <cassert>

#include "edit/quick_fixes.hpp"
#include "encode/encode.hpp"
#include "frontend/read.hpp"
#include "pipeline/recheck.hpp"
#include "typing/type_queries.hpp"

namespace trios {

Pipeline::Pipeline(Typed source)
    : source_(std::move(source)), needsEncoding_(trios::needsEncoding(source_.program)) {}

std::unique_ptr<Pipeline> Pipeline::build(std::string_view text, Diagnostics& diagnostics) {
  auto [program, typing] = readText(text, diagnostics);
  if (program) suggestFixes(*program, text, diagnostics);
  if (!program || !typing) return nullptr;
  return std::unique_ptr<Pipeline>(new Pipeline({std::move(*program), std::move(*typing)}));
}

const Typed* Pipeline::ho(Diagnostics& diagnostics) const {
  if (!needsEncoding_) return &source_;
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

const Typed* Pipeline::input(Input which, Diagnostics& diagnostics) const {
  switch (which) {
    case Input::Source: return &source_;
    case Input::Ho: return ho(diagnostics);
  }
  return nullptr;
}

std::unique_ptr<Decomposed> Pipeline::decompose(const Stage& stage, Diagnostics& diagnostics) const {
  assert(stage.form);
  const Typed* const from = input(stage.input, diagnostics);
  if (from == nullptr) return nullptr;
  auto made = stage.method->decompose(from->program, from->typing, *stage.form, diagnostics);
  if (!made) return nullptr;
  auto result = std::make_unique<Decomposed>(Decomposed{std::move(*made), from->program});
  result->typing = recheck(result->program, "The decomposition", diagnostics);
  result->minimal = hasMinimalTypes(result->program);
  if (result->typing && !result->minimal)
    diagnostics.push_back(internalError("Not all types of the decomposition are minimal.", result->program));
  return result;
}

}  // namespace trios
