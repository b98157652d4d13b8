#pragma once

#include "reduce/display/read_back.hpp"

namespace trios {

// Finds the instances of replicated pieces, and the pieces that nothing can wake any more.
void markReplicatedPieces(StateTerm& state);

}  // namespace trios
