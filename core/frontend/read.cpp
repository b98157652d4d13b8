#include "frontend/read.hpp"

namespace trios {

TypedText readText(std::string_view text, Diagnostics& diagnostics, Effort effort) {
  std::optional<Program> program = parseAndInfer(text, diagnostics, effort);
  if (!program) return {};
  std::optional<Typing> typing = check(*program, diagnostics);
  return {std::move(program), std::move(typing), effort};
}

std::optional<Program> readTyped(std::string_view text, Diagnostics& diagnostics) {
  TypedText read = readText(text, diagnostics);
  return read.typing ? std::move(read.program) : std::nullopt;
}

}  // namespace trios
