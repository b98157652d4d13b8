#include "properties/robustness.hpp"

#include "edit/convert.hpp"
#include "parse/decode.hpp"
#include "parse/parse.hpp"
#include "support/outline.hpp"

namespace trios::testing {
namespace {

Judgement checkMessages(std::string_view text, bool accepted, const Diagnostics& diagnostics) {
  if (accepted == hasErrors(diagnostics)) return Violation{"exactly what is refused has an error", ""};
  const auto atCharacter = [&](size_t at) {
    return at == text.size() || (at < text.size() && (static_cast<unsigned char>(text[at]) & 0xC0U) != 0x80);
  };
  for (const Diagnostic& diagnostic : diagnostics) {
    std::vector<Span> spans{diagnostic.place.span};
    for (const Label& label : diagnostic.related) spans.push_back(label.span);
    for (const Fix& fix : diagnostic.fixes) {
      for (const Edit& edit : fix.edits) spans.push_back(edit.span);
    }
    for (const Span span : spans) {
      if (span.begin > span.end || !atCharacter(span.begin) || !atCharacter(span.end)) {
        return Violation{"a message marks whole characters of the text", diagnostic.code};
      }
    }
  }
  return std::nullopt;
}

}  // namespace

Judgement checkReading(std::string_view bytes) {
  Diagnostics ignored;
  parse(bytes, ignored);
  const std::string text = decodeFile(bytes, ignored).value_or("");
  Diagnostics diagnostics;
  const std::optional<Program> program = parse(text, diagnostics);
  if (Judgement broken = checkMessages(text, program.has_value(), diagnostics)) return broken;
  for (const bool toPaper : {true, false}) {
    const std::string converted = convertNotation(text, toPaper);
    if (!program) continue;
    const std::optional<Program> again = parse(converted, ignored);
    const std::string differs = again ? difference(*program, *again) : ignored.back().message;
    if (!differs.empty()) return Violation{"a change of notation keeps the program", differs, converted};
  }
  return std::nullopt;
}

Judgement checkPipeline(std::string_view bytes) {
  Diagnostics ignored;
  const std::string text = decodeFile(bytes, ignored).value_or("");
  Stages stages(text);
  if (Judgement broken = checkMessages(text, stages.accepted(), stages.diagnostics)) return broken;
  // A short text can stand for a huge term, which would only slow the search down.
  if (!stages.accepted() || stages.source.nodeCount() > 2000) return std::nullopt;
  return checkTheorems(stages, {.seed = text.size(), .steps = 40, .stride = 16});
}

}  // namespace trios::testing
