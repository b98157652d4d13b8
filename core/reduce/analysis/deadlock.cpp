#include "reduce/analysis/deadlock.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "print/render.hpp"
#include "reduce/analysis/may_analysis.hpp"
#include "syntax/components.hpp"
#include "syntax/heap_sort.hpp"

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

// A channel has an edge to the channel of each thread that holds what is waited for on it. A circle needs two
// channels, since those who wait for one lock and would give it back have only lost the race for it.
std::vector<ThreadId> onCircles(const Machine& machine, Reachability& reachability,
                                const std::vector<ThreadId>& threads) {
  std::vector<ThreadId> found;
  if (std::none_of(threads.begin(), threads.end(), [&](ThreadId id) { return machine.awaitsOneMessage(id); }))
    return found;
  Successors holders(machine.channelCount());
  std::vector<std::pair<ThreadId, ChannelId>> held;
  for (const ThreadId id : threads) {
    if (!machine[id].channel ||
        (machine.mimics({id}) && machine.remains(id) && !machine.awaitsOneMessage(id)))
      continue;
    for (const ReachableChannel& later : reachability.of(machine, id)) {
      const Channel& channel = machine[later.channel];
      const ThreadId waiter = channel.inputs.first ? channel.inputs.first : channel.outputs.first;
      if (!waiter || !couldMeet(machine, later, waiter)) continue;
      holders[later.channel.index].push_back(machine[id].channel.index);
      held.emplace_back(id, later.channel);
    }
  }
  const Components circles = componentsOf(holders);
  std::vector<std::set<ChannelId>> waitedOn(circles.members.size());
  std::erase_if(held, [&](const auto& one) {
    return !machine.mimics({one.first}) ||
           circles.of[machine[one.first].channel.index] != circles.of[one.second.index];
  });
  for (const auto& [id, channel] : held) waitedOn[circles.of[channel.index]].insert(machine[id].channel);
  for (const auto& [id, channel] : held) {
    if (waitedOn[circles.of[channel.index]].size() > 1) found.push_back(id);
  }
  heapSort(found.begin(), found.end());
  return found;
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

std::vector<ThreadId> stuckAmong(const Machine& machine, Reachability& reachability,
                                 std::vector<ThreadId> threads) {
  const std::vector<ThreadId> circling = onCircles(machine, reachability, threads);
  std::erase_if(threads, [&](ThreadId id) {
    return !machine.mimics({id}) ||
           (machine.remains(id) && !std::binary_search(circling.begin(), circling.end(), id));
  });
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
        if (wait.behind && (wait.behind != wait.thread || behind == wait.thread)) continue;
        wait = {wait.thread, behind, later.at};
        if (later.at == machine[behind].node)
          wait.inTransit = {Tag::Channel, later.dual, later.channel.index};
      }
    }
  }
  return waits;
}

Document describeAwaited(const Describer& describe, const Names& names, const Wait& wait) {
  constexpr uint32_t budget = 16;
  if (wait.inTransit.tag == Tag::Channel) return describe.value(wait.inTransit);
  return briefAction(describe.machine().program(), names, wait.action, budget);
}

std::string_view relationOf(const Wait& wait) {
  return wait.inTransit.tag == Tag::Channel ? "which is still being sent by" : "which comes after";
}

std::vector<std::string> explainWaits(const Machine& machine, Reachability& reachability,
                                      std::span<const ThreadId> stuck) {
  std::vector<std::string> sentences;
  if (stuck.empty()) return sentences;
  const Names names(machine.program());
  const auto show = [&](ThreadId id) { return '`' + render(Describer(machine).action(id)) + '`'; };
  for (const Wait& wait : waitsOf(machine, reachability, stuck)) {
    std::string& sentence = sentences.emplace_back(show(wait.thread) + " waits for ");
    sentence += !wait.behind
                    ? "a partner that no thread has."
                    : fmt::format("`{}`, {} {}.", render(describeAwaited(Describer(machine), names, wait)),
                                  relationOf(wait), wait.behind == wait.thread ? "it" : show(wait.behind));
  }
  return sentences;
}

}  // namespace trios
