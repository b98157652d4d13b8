#pragma once

#include "syntax/diagnostic.hpp"
#include "syntax/program.hpp"

namespace trios::inference {

// Points out the guesses that may hide a slip: a restricted name taken as shared, and an undeclared constant.
void addHints(const Program& program, Diagnostics& diagnostics);

}  // namespace trios::inference
