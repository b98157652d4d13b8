#pragma once

#include "reduce/lockstep/lockstep.hpp"

namespace trios {

// Runs all bookkeeping, noting each choice in `path` if there is one. False if it does not end.
bool settle(Lockstep& pair, Path* path = nullptr);

// The statement that `verify` tests, on a settled pair: the pending actions that stem from the source are
// exactly the source's, with the same data, and the same pairs of them can meet. Says how it fails, if it
// does.
std::optional<std::string> difference(Lockstep& pair);

}  // namespace trios
