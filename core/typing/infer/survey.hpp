#pragma once

#include <unordered_map>

#include "syntax/program.hpp"

namespace trios::inference {

// What must be known of a binder's whole scope before its first constraint.
struct Survey {
  explicit Survey(const Program& program);

  // `~` means nothing on a variable or a parameter; the checker says so.
  static Endpoint endpoint(const Program& program, NodeId var);

  [[nodiscard]] bool isUsed(BinderId name) const {
    return used[Endpoint{name}.key()] || used[Endpoint{name, true}.key()];
  }

  [[nodiscard]] bool hasOneUse(BinderId name) const { return isUsed(name) && !usedElsewhere[name.index]; }

  std::vector<bool> usedElsewhere;  // By binder: it is used at another place than its span.
  std::vector<bool> served;         // By binder: it has a replicated input, so it is meant to be shared.
  std::vector<bool> used;           // By endpoint.
  std::vector<bool> session;  // By binder: it selects or branches, or is written with `~` and has no server.
  // For the variable of each loop: a use of everything that is free in it, outer loops too.
  std::unordered_map<uint32_t, std::vector<NodeId>> freeInLoop;
};

}  // namespace trios::inference
