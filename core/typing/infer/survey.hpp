#pragma once

#include <unordered_map>

#include "syntax/program.hpp"

namespace trios::inference {

// What must be known of a binder's whole scope before its first constraint.
struct Survey {
  explicit Survey(const Program& program);

  // `~` means nothing on a variable or a parameter; the checker says so.
  static Endpoint endpoint(const Program& program, NodeId var);

  std::vector<bool> used;     // By endpoint.
  std::vector<bool> session;  // By binder: it is written with `~`, selects or branches.
  // For the binder X of each `rec X`: a use of everything that is free in its body, outer loops too.
  std::unordered_map<uint32_t, std::vector<NodeId>> freeInLoop;
};

}  // namespace trios::inference
