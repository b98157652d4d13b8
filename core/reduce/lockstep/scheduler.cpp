#include "reduce/lockstep/scheduler.hpp"

namespace trios {

Scheduler following(Schedule schedule) {
  return [schedule](Lockstep& pair) {
    // So many outputs may wait for the inner steps to end. Those of an endless loop must not.
    constexpr size_t backlog = 8;
    Machine& target = pair.target.machine;
    if (schedule.listening) {
      const std::vector<EnabledAction> outgoing = pair.source.outgoing(backlog);
      if (outgoing.size() >= backlog || (!outgoing.empty() && !target.nth(0))) {
        if (std::optional<Move> move = pair.matching(transitionOf(outgoing[0]))) return move;
      }
    }
    return pair.moveAt({schedule.seed ? static_cast<uint32_t>(target.randomChoice(*schedule.seed)) : 0});
  };
}

Scheduler following(const Path& path) {
  return [repeat = path.begin(), end = path.end(), turns = uint64_t{0}](Lockstep& pair) mutable {
    for (; repeat != end && turns == repeat->count; turns = 0) ++repeat;
    ++turns;
    return repeat == end ? std::nullopt : pair.moveAt(*repeat);
  };
}

Scheduler leading(std::function<std::optional<Transition>(Lts& source)> next) {
  return [next = std::move(next)](Lockstep& pair) -> std::optional<Move> {
    if (std::optional<Move> move = pair.nextBookkeeping()) return move;
    std::optional<Transition> transition = next(pair.source);
    return transition ? pair.matching(std::move(*transition)) : std::nullopt;
  };
}

Scheduler towards(Transition transition) {
  return [transition = std::move(transition), taken = false](Lockstep& pair) mutable -> std::optional<Move> {
    if (taken) return std::nullopt;
    std::optional<Move> move = pair.matching(transition);
    taken = move.has_value();
    return taken ? move : pair.nextBookkeeping();
  };
}

}  // namespace trios
