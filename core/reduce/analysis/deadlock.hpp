#pragma once

#include <string>

#include "print/names.hpp"
#include "reduce/analysis/reachability.hpp"
#include "reduce/display/describe.hpp"

namespace trios {

// The threads that are sure never to move, whatever the outside does, oldest first. Where nothing
// moves, that is all of them.
std::vector<ThreadId> neverMoving(const Machine& machine, Reachability& reachability);
// Those of them that are no bookkeeping, idle servers or left-over messages.
std::vector<ThreadId> stuckAmong(const Machine& machine, std::vector<ThreadId> threads);

// What a stuck thread needs: an action that another thread has not come to.
struct Wait {
  ThreadId thread;
  ThreadId behind = {};  // The action comes later in this thread. None if no thread has one.
  NodeId action = {};
};

std::vector<Wait> waitsOf(const Machine& machine, Reachability& reachability,
                          std::span<const ThreadId> stuck);
// The action that is waited for, as it is written.
Document describeAwaited(const Program& source, const Names& names, const Wait& wait);
// A sentence for each, in which backquotes mark actions.
std::vector<std::string> explainWaits(const Machine& machine, Reachability& reachability,
                                      std::span<const ThreadId> stuck);

}  // namespace trios
