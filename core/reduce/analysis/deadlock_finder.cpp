#include "reduce/analysis/deadlock_finder.hpp"

#include <set>

#include "print/render.hpp"
#include "reduce/analysis/deadlock.hpp"
#include "reduce/analysis/fingerprint.hpp"

namespace trios {

void DeadlockFinder::take(Search& search, const Lts& system, const Transition& transition) {
  fired_.resize(search.states());
  for (const ThreadId id : {transition.step.first, transition.step.second}) {
    if (id && from_ != Search::start) fired_[from_].push_back(system.machine[id].node);
  }
}

// Ends are judged anyway, so this gets only a part of the work.
void DeadlockFinder::open(Search& search, const Lts& system) {
  const uint64_t before = search.budget.work();
  if (!findings_.empty() || earlyWork_ > before / 4 + Budget::usualWork / 100) return;
  const Machine& machine = system.machine;
  const std::vector<ThreadId> stuck =
      stuckAmong(machine, search.budget.reachability, neverMoving(machine, search.budget.reachability));
  if (!stuck.empty()) report(search, machine, stuck);
  earlyWork_ += search.budget.work() - before;
}

// Besides what one state shows, a thread never moves if its action is taken in no state of an exact end.
void DeadlockFinder::end(Search& search, const Lts& system, std::span<const Search::StateId> states,
                         bool exact) {
  const Machine& machine = system.machine;
  std::vector<ThreadId> still = neverMoving(machine, search.budget.reachability);
  if (exact) {
    fired_.resize(search.states());
    std::unordered_set<uint32_t> fired;
    for (const Search::StateId state : states) {
      for (const NodeId node : fired_[state]) fired.insert(node.index);
    }
    const std::set<ThreadId> sure(still.begin(), still.end());
    still = machine.threads();
    std::erase_if(still, [&](ThreadId id) {
      const bool idles = !machine.mimics({id}) || (machine.remains(id) && !machine.awaitsOneMessage(id));
      return !sure.contains(id) && (idles || fired.contains(machine[id].node.index));
    });
  }
  const std::vector<ThreadId> stuck = stuckAmong(machine, search.budget.reachability, still);
  if (stuck.empty()) return;
  if (deadlocks_.empty()) findings_.clear();
  const bool isNew = deadlocks_.insert(fingerprint(machine, search.budget.reachability, still)).second;
  if (isNew && findings_.size() < mostFindings) report(search, machine, stuck);
}

void DeadlockFinder::report(Search& search, const Machine& machine, const std::vector<ThreadId>& stuck) {
  const auto shown = atMost(stuck, mostFindings);
  std::string message = "Stuck on ";
  for (const ThreadId id : shown)
    message += (id == shown[0] ? "`" : ", `") + render(Describer(machine).action(id)) + '`';
  findings_.emplace_back(search, message + (stuck.size() > shown.size() ? " and more." : ".")).waits =
      explainWaits(machine, search.budget.reachability, shown);
}

}  // namespace trios
