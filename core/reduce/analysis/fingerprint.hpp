#pragma once

#include <string>

#include "reduce/analysis/reachability.hpp"

namespace trios {

// Spells out some threads of a source, and the closures that the outside has, up to the naming of channels
// and the order of threads. Equal spellings mean equal states. Equal states nearly always have equal
// spellings, and have only finitely many, so loops close.
std::string fingerprint(const Machine& source, Reachability& reachability, std::span<const ThreadId> threads,
                        std::span<const std::pair<HandleId, Value>> closures = {});

}  // namespace trios
