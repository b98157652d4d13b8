#pragma once

#include <unordered_map>

#include "syntax/program.hpp"

namespace trios {

// For the binder X of each `rec X. P`, the session endpoints `us` that P uses, itself or through a call of an
// outer `rec`, in the order of first use. `isSession` is indexed by binder.
std::unordered_map<uint32_t, std::vector<Endpoint>> endpointsOfRecursions(const Program& program,
                                                                          const std::vector<bool>& isSession);

}  // namespace trios
