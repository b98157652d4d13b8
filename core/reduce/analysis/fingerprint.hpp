#pragma once

#include <string>

#include "reduce/analysis/reachability.hpp"

namespace trios {

// Spells out some threads, and if asked what the outside has, up to the naming of channels and the order of
// threads. Equal spellings mean equal states. Equal states nearly always have equal spellings, and have only
// finitely many, so loops close.
std::string fingerprint(const Machine& machine, Reachability& reachability, std::span<const ThreadId> threads,
                        bool withOutside = false);

}  // namespace trios
