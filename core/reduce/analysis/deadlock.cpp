#include "reduce/analysis/deadlock.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "print/render.hpp"
#include "reduce/analysis/may_analysis.hpp"

namespace trios {
namespace {

// Whether an action of this kind could meet the thread, which waits on the same channel.
bool couldMeet(const Machine& machine, const ReachableChannel& later, ThreadId thread) {
  if (machine[later.channel].shared)
    return (later.directions & (machine[thread].outputs ? Inputs : Outputs)) != 0;
  return machine.peek(thread, machine.program().as<node::Prefix>(machine[thread].node).subject).dual !=
         later.dual;
}

bool movesNow(const Machine& machine, ThreadId id) {
  const Thread& thread = machine[id];
  if (!thread.channel || machine.handleOf(id) || machine[thread.channel].owed != AdministrativeStep::None)
    return true;
  return static_cast<bool>(
      (thread.outputs ? machine[thread.channel].inputs : machine[thread.channel].outputs).first);
}

}  // namespace

std::vector<ThreadId> neverMoving(const Machine& machine, Reachability& reachability) {
  if (machine.error()) return {};
  std::vector<ThreadId> threads = machine.threads();
  if (std::all_of(threads.begin(), threads.end(), [&](ThreadId id) { return movesNow(machine, id); }))
    return {};
  const MayAnalysis analysis(machine, reachability, threads);
  std::erase_if(threads, [&](ThreadId id) { return movesNow(machine, id) || analysis.meets(id); });
  return threads;
}

std::vector<ThreadId> stuckAmong(const Machine& machine, std::vector<ThreadId> threads) {
  std::erase_if(threads, [&](ThreadId id) { return machine.remains(id) || !machine.mimics({id}); });
  return threads;
}

std::vector<Wait> waitsOf(const Machine& machine, Reachability& reachability,
                          std::span<const ThreadId> stuck) {
  std::vector<Wait> waits;
  for (const ThreadId id : stuck) waits.push_back({id});
  if (waits.empty()) return waits;
  for (const ThreadId behind : machine.threads()) {
    for (const ReachableChannel& later : reachability.of(machine, behind)) {
      for (Wait& wait : waits) {
        if (later.channel != machine[wait.thread].channel || !couldMeet(machine, later, wait.thread))
          continue;
        // A philosopher has an output on the fork that he waits for, but it is his neighbour's that is
        // missing.
        if (!wait.behind || (wait.behind == wait.thread && behind != wait.thread))
          wait = {wait.thread, behind, later.at};
      }
    }
  }
  return waits;
}

Document describeAwaited(const Program& source, const Names& names, const Wait& wait) {
  constexpr uint32_t budget = 16;
  return briefAction(source, names, wait.action, budget);
}

std::vector<std::string> explainWaits(const Machine& machine, Reachability& reachability,
                                      std::span<const ThreadId> stuck) {
  std::vector<std::string> sentences;
  if (stuck.empty()) return sentences;
  const Names names(machine.program());
  const auto show = [&](ThreadId id) { return '`' + render(Describer(machine).action(id)) + '`'; };
  for (const Wait& wait : waitsOf(machine, reachability, stuck)) {
    std::string& sentence = sentences.emplace_back(show(wait.thread) + " waits for ");
    sentence += !wait.behind ? "a partner that no thread has."
                             : fmt::format("`{}`, which comes after {}.",
                                           render(describeAwaited(machine.program(), names, wait)),
                                           wait.behind == wait.thread ? "it" : show(wait.behind));
  }
  return sentences;
}

}  // namespace trios
