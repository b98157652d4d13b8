#include "syntax/occurrences.hpp"

#include <algorithm>
#include <numeric>

#include "syntax/walk.hpp"

namespace trios {

Occurrences::Occurrences(const Program& program)
    : intervals_(program.nodeCount()), starts_(2 * size_t{program.binderCount()} + 1) {
  std::vector<uint32_t> used;
  walk(
      program, program.root,
      [&](NodeId node) {
        intervals_[node].begin = static_cast<uint32_t>(used.size());
        if (program.is<node::Var>(node)) used.push_back(program.as<node::Var>(node).key());
        return true;
      },
      [&](NodeId node) { intervals_[node].end = static_cast<uint32_t>(used.size()); });

  for (const uint32_t key : used) ++starts_[key];
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  uses_.resize(used.size());
  for (auto use = static_cast<uint32_t>(used.size()); use-- > 0;) uses_[--starts_[used[use]]] = use;
}

bool Occurrences::occursIn(BinderId binder, NodeId node) const {
  return occursIn(Endpoint{binder, false}, node) || occursIn(Endpoint{binder, true}, node);
}

bool Occurrences::occursIn(Endpoint endpoint, NodeId node) const {
  const auto last = uses_.begin() + starts_[endpoint.key() + 1];
  const auto use = std::lower_bound(uses_.begin() + starts_[endpoint.key()], last, intervals_[node].begin);
  return use != last && *use < intervals_[node].end;
}

}  // namespace trios
