#pragma once

#include <optional>
#include <string_view>

#include "syntax/diagnostic.hpp"
#include "syntax/limits.hpp"
#include "syntax/program.hpp"

namespace trios {

// For a caller that reads many texts on one budget: definitions can make a short text a large program.
struct Effort {
  size_t mostNodes = limits::nodes;
  size_t nodesTyped = 0;  // Under all the readings that were tried.
};

// Parses a text and infers its types. In between, it settles what only types can: whether `(ν x y)` is one
// session, and whether the bar in `x̄⟨v⟩` names an endpoint. It types the program under the likeliest
// readings, and moves on to the next reading of a name that the error marks. For example, `(ν x y)(x!<1> |
// y!<true>)` fails as one session and types as two names.
//
// The program that comes back has no ambiguity left, so no later stage knows of readings. There is none after
// an error.
std::optional<Program> parseAndInfer(std::string_view text, Diagnostics& diagnostics, Effort& effort);

}  // namespace trios
