#pragma once

#include "syntax/program.hpp"

namespace trios {

// Where each binder is used. Answers "is x free in P" without a set for each P, which would be quadratic.
class Occurrences {
 public:
  explicit Occurrences(const Program& program);

  [[nodiscard]] bool occursIn(BinderId binder, NodeId node) const;
  // Only the uses that are written with `~`, or only the others.
  [[nodiscard]] bool occursIn(Endpoint endpoint, NodeId node) const;

 private:
  struct Interval {
    uint32_t begin = 0;
    uint32_t end = 0;
  };

  // Uses are numbered in pre-order; a node covers an interval of those numbers.
  Store<NodeId, Interval> intervals_;
  std::vector<uint32_t> uses_;  // Grouped by endpoint, ascending.
  std::vector<uint32_t> starts_;
};

}  // namespace trios
