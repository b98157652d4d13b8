#include "reduce/analysis/deadlock.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "print/render.hpp"
#include "reduce/analysis/may_analysis.hpp"

namespace trios {
namespace {

// Whether an action under this claim could meet the thread, which waits on the claimed channel.
bool couldMeet(const Machine& source, const ReachableChannel& claim, ThreadId thread) {
  if (source[claim.channel].shared)
    return (claim.directions & (source[thread].outputs ? Inputs : Outputs)) != 0;
  return source.peek(thread, source.program().as<node::Prefix>(source[thread].node).subject).dual !=
         claim.dual;
}

bool movesNow(const Machine& source, ThreadId id) {
  const Thread& thread = source[id];
  if (!thread.channel || source.handleOf(id)) return true;
  return static_cast<bool>(
      (thread.outputs ? source[thread.channel].inputs : source[thread.channel].outputs).first);
}

}  // namespace

std::vector<ThreadId> neverMoving(const Machine& source, Reachability& reachability) {
  if (source.error()) return {};
  std::vector<ThreadId> threads = source.threads();
  if (std::all_of(threads.begin(), threads.end(), [&](ThreadId id) { return movesNow(source, id); }))
    return {};
  const MayAnalysis future(source, reachability, threads);
  std::erase_if(threads, [&](ThreadId id) { return movesNow(source, id) || future.meets(id); });
  return threads;
}

std::vector<ThreadId> stuckAmong(const Machine& source, std::vector<ThreadId> threads) {
  std::erase_if(threads, [&](ThreadId id) { return source.remains(id); });
  return threads;
}

std::vector<Wait> waitsOf(const Machine& source, Reachability& reachability,
                          std::span<const ThreadId> stuck) {
  std::vector<Wait> waits;
  for (const ThreadId id : stuck) waits.push_back({id});
  if (waits.empty()) return waits;
  for (const ThreadId holder : source.threads()) {
    for (const ReachableChannel& claim : reachability.of(source, holder)) {
      for (Wait& wait : waits) {
        if (claim.channel != source[wait.thread].channel || !couldMeet(source, claim, wait.thread)) continue;
        // A philosopher has an output on the fork that he waits for, but it is his neighbour's that is
        // missing.
        if (!wait.holder || (wait.holder == wait.thread && holder != wait.thread))
          wait = {wait.thread, holder, claim.at};
      }
    }
  }
  return waits;
}

Document describeAwaited(const Program& source, const Names& names, const Wait& wait) {
  constexpr uint32_t budget = 16;
  return briefAction(source, names, wait.action, budget);
}

namespace {

std::string sentence(const Machine& source, const Names& names, const Wait& wait) {
  const Describer describe(source);
  const std::string action = render(describe.action(wait.thread));
  if (!wait.holder) return fmt::format("`{}` waits for a partner that no thread has.", action);
  const std::string awaited = render(describeAwaited(source.program(), names, wait));
  if (wait.holder == wait.thread)
    return fmt::format("`{}` waits for `{}`, which comes after it.", action, awaited);
  return fmt::format("`{}` waits for `{}`, which comes after `{}`.", action, awaited,
                     render(describe.action(wait.holder)));
}

}  // namespace

std::vector<std::string> explainWaits(const Machine& source, Reachability& reachability,
                                      std::span<const ThreadId> stuck) {
  std::vector<std::string> sentences;
  if (stuck.empty()) return sentences;
  const Names names(source.program());
  for (const Wait& wait : waitsOf(source, reachability, stuck))
    sentences.push_back(sentence(source, names, wait));
  return sentences;
}

}  // namespace trios
