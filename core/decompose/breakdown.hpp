#pragma once

#include "decompose/decompose.hpp"

namespace trios {

// Fills in D(P), but for the indices of the propagators and the lists that restrict them. False at the limit.
bool breakDown(const Program& ho, const Typing& typing, Decomposition& result);

}  // namespace trios
