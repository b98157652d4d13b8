#pragma once

#include "syntax/diagnostic.hpp"
#include "syntax/program.hpp"

namespace trios {

// Writes what was inferred for an accepted program into its text: binders' types, arrows and `name`
// declarations. A binder in a macro that is used at several types stays as it is. The edits are in order.
std::vector<Edit> annotate(const Program& program, std::string_view text);

}  // namespace trios
