#pragma once

#include <unordered_set>

#include "reduce/analysis/finding.hpp"

namespace trios {

// Watches a search for states with threads that never move again. Such a state counts once the rest of the
// program has gone as far as it can, which is in an end, and states with the same such threads count as one.
// A search may come to no end, so until it has, the first state counts in which the may-analysis shows such a
// thread.
class DeadlockFinder : public Search::Observer {
 public:
  [[nodiscard]] size_t count() const { return std::max(deadlocks_.size(), findings_.size()); }
  // These are the first few.
  [[nodiscard]] const std::vector<Finding>& findings() const { return findings_; }
  // These are the fingerprints of the threads that never move, one for each deadlock.
  [[nodiscard]] const std::unordered_set<std::string>& deadlocks() const { return deadlocks_; }

  void depart(Search& /*search*/, Search::StateId from) override { from_ = from; }
  void take(Search& search, const Lts& system, const Transition& transition) override;
  void open(Search& search, const Lts& system) override;
  void end(Search& search, const Lts& system, std::span<const Search::StateId> states, bool exact) override;

 private:
  void report(Search& search, const Machine& machine, const std::vector<ThreadId>& stuck);

  Search::StateId from_ = Search::start;
  std::vector<std::vector<NodeId>> fired_;  // These are the actions that were taken out of each state.
  uint64_t earlyWork_ = 0;
  std::vector<Finding> findings_;
  std::unordered_set<std::string> deadlocks_;
};

}  // namespace trios
