#pragma once

#include "syntax/diagnostic.hpp"
#include "syntax/program.hpp"

namespace trios {

// Whether a free session with something to do lacks its other endpoint.
bool lacksPartner(const Program& program);

// Adds to the text of an accepted program, for each such session, a process that follows its dual. Gives no
// edit if there is none, or if the result would be past a limit.
std::vector<Edit> addPartner(const Program& program, std::string_view text);

}  // namespace trios
