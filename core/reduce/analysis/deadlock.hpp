#pragma once

#include <string>

#include "print/names.hpp"
#include "reduce/analysis/reachability.hpp"
#include "reduce/display/describe.hpp"

namespace trios {

// The threads that are sure never to move, whatever the outside does, oldest first. Where nothing
// moves, that is all of them.
std::vector<ThreadId> neverMoving(const Machine& machine, Reachability& reachability);
// Picks the stuck ones among threads that never move. Bookkeeping, idle servers and left-over messages are
// not stuck. Nor is an input that starts its thread, since the loser of a race looks the same, unless it is
// on a circle in which each holds what the next waits for, as in `a?(x). b!<1> | b?(y). a!<2>`.
std::vector<ThreadId> stuckAmong(const Machine& machine, Reachability& reachability,
                                 std::vector<ThreadId> threads);

// What a stuck thread needs: an action that another thread has not come to.
struct Wait {
  ThreadId thread;
  ThreadId behind = {};  // The action comes later in this thread. None if no thread has one.
  NodeId action = {};
  Value inTransit = {};  // If that thread is about to send the name instead, this is the name.
};

std::vector<Wait> waitsOf(const Machine& machine, Reachability& reachability,
                          std::span<const ThreadId> stuck);
// Gives the action that is waited for, as it is written, or else the name that is being sent.
Document describeAwaited(const Describer& describe, const Names& names, const Wait& wait);
// Gives the words between that and the action of the other thread.
std::string_view relationOf(const Wait& wait);
// A sentence for each, in which backquotes mark actions.
std::vector<std::string> explainWaits(const Machine& machine, Reachability& reachability,
                                      std::span<const ThreadId> stuck);

}  // namespace trios
