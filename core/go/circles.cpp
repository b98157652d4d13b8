#include "go/circles.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "go/resting.hpp"
#include "reduce/analysis/deadlock.hpp"
#include "reduce/analysis/search.hpp"
#include "syntax/walk.hpp"

namespace trios::go {
namespace {

// Collects the actions at which threads stay in each end of a search.
struct Ends : Search::Observer {
  std::set<std::set<NodeId>> stuck;     // In each of these ends, these are the stuck ones.
  std::set<std::set<NodeId>> finished;  // In these, none is stuck.

  void end(Search& search, const Lts& system, std::span<const Search::StateId> /*states*/,
           bool /*exact*/) override {
    const Machine& machine = system.machine;
    const std::vector<ThreadId> still = neverMoving(machine, search.budget.reachability);
    const std::vector<ThreadId> blocked = stuckAmong(machine, search.budget.reachability, still);
    std::set<NodeId> actions;
    for (const ThreadId id : blocked.empty() ? still : blocked) actions.insert(machine[id].node);
    (blocked.empty() ? finished : stuck).insert(std::move(actions));
  }
};

}  // namespace

Circles::Circles(Module& module) {
  const Program& source = module.source.program;
  const auto rests = [&](NodeId id) { return mayRemain(module, id); };
  bool possible = false;
  forEachNode(source, source.root, [&](NodeId id) {
    possible = possible || (!source[id].origin.repeats && source.is<node::Receive>(id) && rests(id));
  });
  if (!possible) return;
  Ends ends;
  Search(Lts(source), {}, {&ends}).explore(searchThousandths);
  for (const std::set<NodeId>& actions : ends.stuck) {
    // The same actions may also wait on other channels, where they are no circle.
    const auto holdsAll = [&](const std::set<NodeId>& idle) {
      return std::includes(idle.begin(), idle.end(), actions.begin(), actions.end());
    };
    if (!std::all_of(actions.begin(), actions.end(), rests) ||
        std::any_of(ends.finished.begin(), ends.finished.end(), holdsAll))
      continue;
    circles_.insert(actions);
    for (const NodeId action : actions) numbers_.try_emplace(action, numbers_.size() + 1);
    module.library.use("waitAt");
  }
}

std::string Circles::declaration() const {
  Words lists;
  for (const std::set<NodeId>& circle : circles_) {
    Words numbers;
    for (const NodeId action : circle) numbers.push_back(std::to_string(numbers_.at(action)));
    lists.push_back('{' + commas(numbers) + '}');
  }
  return lists.empty() ? "" : fmt::format("circles = [][]int{{{}}}\n", commas(lists));
}

std::string Circles::note(NodeId action, int change) const {
  const auto found = numbers_.find(action);
  return found == numbers_.end() ? "" : fmt::format("waitAt({}, {})\n", found->second, change);
}

}  // namespace trios::go
