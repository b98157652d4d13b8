#pragma once

#include "syntax/program.hpp"

namespace trios {

// Where each binder is used. Answers "is x free in P" without a set for each P, which would be quadratic.
class Occurrences {
 public:
  explicit Occurrences(const Program& program);

  [[nodiscard]] bool occursIn(BinderId binder, NodeId node) const;
  [[nodiscard]] uint32_t count(BinderId binder) const {
    return starts_[binder.index + 1] - starts_[binder.index];
  }

 private:
  struct Interval {
    uint32_t begin = 0;
    uint32_t end = 0;
  };

  // Uses are numbered in pre-order; a node covers an interval of those numbers.
  Store<NodeId, Interval> intervals_;
  std::vector<uint32_t> uses_;  // Grouped by binder, ascending.
  std::vector<uint32_t> starts_;
};

// The names and variables that are free in a term, in the order of first use.
std::vector<BinderId> freeBinders(const Program& program, NodeId root);

}  // namespace trios
