#pragma once

#include "syntax/diagnostic.hpp"
#include "syntax/program.hpp"

namespace trios {

// Gives a type to every binder and to every endpoint of a free name that is used, and an arrow to every
// abstraction. It obeys what is written and proves nothing: check() has the last word.
void infer(Program& program, Diagnostics& diagnostics);

}  // namespace trios
