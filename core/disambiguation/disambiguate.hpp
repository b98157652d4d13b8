#pragma once

#include <optional>
#include <string_view>

#include "syntax/diagnostic.hpp"
#include "syntax/program.hpp"

namespace trios {

// parse() and infer(). In between it settles what only types can: whether `(ν x y)` is one session, and
// whether the bar in `x̄⟨v⟩` names an endpoint. Gives nothing after an error.
std::optional<Program> parseAndInfer(std::string_view text, Diagnostics& diagnostics);

}  // namespace trios
