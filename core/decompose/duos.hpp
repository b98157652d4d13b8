#pragma once

#include "decompose/decompose.hpp"

namespace trios {

// For each node, the most prefixes that are nested in it, not counting those inside abstractions.
Store<NodeId, uint32_t> prefixDepths(const Program& program);

// α.REST becomes α. ~d!<{{ REST }}> | d?(b). run b, wherever more than two prefixes are nested.
void splitIntoDuos(Decomposition& decomposition);

}  // namespace trios
