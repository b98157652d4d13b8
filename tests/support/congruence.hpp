#pragma once

#include "syntax/program.hpp"

namespace trios::testing {

// Structural congruence, index for index: parts may be reordered, `0` and unused restrictions dropped, and
// bound names respelt, but restricted names keep their subscripts. Types are not compared.
bool congruent(const Program& a, const Program& b);

}  // namespace trios::testing
