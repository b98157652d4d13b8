#pragma once

#include <optional>

#include "typing/check.hpp"

namespace trios {

struct TypedText {
  std::optional<Program> program = {};  // None after an error of parsing or inference.
  std::optional<Typing> typing = {};    // None after any error.
};

// Parses, infers and checks.
TypedText readText(std::string_view text, Diagnostics& diagnostics);
// Just the program, and only if it is well typed.
std::optional<Program> readTyped(std::string_view text, Diagnostics& diagnostics);

}  // namespace trios
