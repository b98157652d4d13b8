#include "frontend/read.hpp"

#include "disambiguation/disambiguate.hpp"

namespace trios {

TypedText readText(std::string_view text, Diagnostics& diagnostics) {
  std::optional<Program> program = parseAndInfer(text, diagnostics);
  if (!program) return {};
  std::optional<Typing> typing = check(*program, diagnostics);
  return {std::move(program), std::move(typing)};
}

std::optional<Program> readTyped(std::string_view text, Diagnostics& diagnostics) {
  TypedText read = readText(text, diagnostics);
  return read.typing ? std::move(read.program) : std::nullopt;
}

}  // namespace trios
