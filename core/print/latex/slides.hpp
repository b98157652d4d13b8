#pragma once

#include "print/output.hpp"

namespace trios::latex {

// The frames of a 16:9 deck. A output gets the largest type at which it is whole, and keeps it throughout.
// Nothing is scaled: what does not fit in the smallest is folded, or goes on another frame.
std::string frames(const Output& output);

}  // namespace trios::latex
