#pragma once

#include <optional>

#include "disambiguation/disambiguate.hpp"
#include "typing/check.hpp"

namespace trios {

struct TypedText {
  std::optional<Program> program = {};  // None after an error of parsing or inference.
  std::optional<Typing> typing = {};    // None after any error.
  Effort effort = {};
};

// Parses, infers and checks.
TypedText readText(std::string_view text, Diagnostics& diagnostics, Effort effort = {});
// Just the program, and only if it is well typed.
std::optional<Program> readTyped(std::string_view text, Diagnostics& diagnostics);

}  // namespace trios
