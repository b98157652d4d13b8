#pragma once

#include "reduce/analysis/finding.hpp"

namespace trios {

// Between two steps of the source, no node of a translation takes part in more than a few steps.
inline size_t mostBookkeeping(const Program& target) { return 4 * size_t{target.nodeCount()}; }
// Runs all bookkeeping. False if it does not end.
bool settle(Lts& target);

// The statement that `verify` tests, on a settled target: the pending actions that stem from the source are
// exactly the source's, with the same data, and the same pairs of them can meet. Says how it fails, if it
// does.
std::optional<std::string> difference(const Machine& source, const Machine& target);

// Watches the search of a source, and has a translation mimic each transition under the same label. After
// each round it tests the statement above, also in a state that has been seen, since the translation may have
// come there in another way. Where that always holds, it relates the two systems as a weak bisimulation
// would, for the answers that are tried and with bookkeeping done in one order. The first difference stops
// the search.
class Correspondence : public Search::Observer {
 public:
  explicit Correspondence(const Translation& translation) : initial_(translation), target_(initial_) {}

  [[nodiscard]] const std::optional<Finding>& finding() const { return finding_; }

  void depart(Search& search, Search::StateId from) override;
  void take(Search& search, const Lts& source, const Transition& transition) override;
  void arrive(Search& search, const Lts& source) override;
  void open(Search& search, const Lts& source) override;
  void close(Search& search) override;

 private:
  using Mimics = std::vector<std::pair<Step, std::optional<TransitionLabel>>>;
  // The target in an open state is `base` after these steps.
  struct Open {
    std::shared_ptr<const Lts> base;
    Mimics steps = {};
  };

  void catchUp();

  Lts initial_;
  std::list<Open> open_;
  std::optional<Lts> oldest_;  // This is the first open state, once its steps have been taken.
  Mimics taken_;               // These lead from its base to the present state.
  bool fromStart_ = true;
  Lts target_;
  uint64_t stepsAtDeparture_ = 0;
  std::optional<std::string> failure_;
  std::optional<Finding> finding_;
};

}  // namespace trios
