#include "reduce/lockstep/lockstep.hpp"

#include <algorithm>

#include "reduce/display/describe.hpp"

namespace trios {
namespace {

// A call may be mimicked by an output, whose receiver is bookkeeping.
bool same(const Machine& source, Step ours, const Machine& target, Step theirs) {
  if (keyOf(source, ours.first) != keyOf(target, theirs.first)) return false;
  const bool hasPartner = theirs.second && target[theirs.second].role == Role::Mimic;
  if (static_cast<bool>(ours.second) != hasPartner) return false;
  return !hasPartner || keyOf(source, ours.second) == keyOf(target, theirs.second);
}

void takeData(const Machine& machine, ThreadId sender, TransitionLabel& label) {
  auto item = label.items.begin();
  for (const NodeId node : machine.ownValues(machine[sender].node)) {
    const Value value = machine.peek(sender, node);
    while (item != label.items.end() && !item->data.isData()) ++item;
    if (value.isData() && item != label.items.end()) item++->data = value;
  }
}

}  // namespace

std::optional<Step> mimicOf(const Lts& source, const Transition& transition, Machine& target) {
  if (target.error()) return std::nullopt;
  const Machine& ours = source.machine;
  if (!transition.action)
    return target.find(Steps::Mimicking,
                       [&](Step step) { return same(ours, transition.step, target, step); });
  const ThreadId actor = transition.step.first;
  if (!actor) return Step{};
  Queue queue = target.waitingForConstants();
  if (const HandleId id = ours.handleOf(actor)) {
    const ChannelId slice = target.handles().contains(id) ? target.handles()[id].nextSlice() : ChannelId{};
    if (!slice) return std::nullopt;
    queue = ours[actor].outputs ? target[slice].outputs : target[slice].inputs;
  }
  for (ThreadId id = queue.first; id; id = target[id].inQueue.next) {
    if (target.mimics({id}) && keyOf(target, id) == keyOf(ours, actor)) return Step{id};
  }
  return std::nullopt;
}

Move Lockstep::mimicking(Step step) {
  return {{target.machine.mimics(step) ? mimickedBy(step) : Step{}}, step};
}

// The two sides mostly list their steps in much the same order. Where they do not, an index of the threads is
// made once the searching has cost as much as that does.
Step Lockstep::mimickedBy(Step step) {
  Machine& ours = source.machine;
  const auto indexed = [&](ThreadId theirs) {
    const auto found = byKey_->find(keyOf(target.machine, theirs));
    return found != byKey_->end() && ours[found->second].node ? found->second : ThreadId{};
  };
  if (byKey_ && !ours.error()) {
    const bool hasPartner = step.second && target.machine.mimics({step.second});
    const Step guess{indexed(step.first), hasPartner ? indexed(step.second) : ThreadId{}};
    const ChannelId on = guess.second ? ours[guess.second].channel : ChannelId{};
    if (guess.first && ours[guess.first].channel == on && !ours[guess.first].waits &&
        same(ours, guess, target.machine, step))
      return guess;
  }
  constexpr size_t cheap = 16;
  size_t passed = 0;
  const auto found = ours.find(Steps::All, [&](Step other) {
    if (++passed > cheap) ++searched_;
    return same(ours, other, target.machine, step);
  });
  if (searched_ > 0 && searched_ > ours.bytes() / 4) {
    std::map<ActionKey, ThreadId> index;
    for (const ThreadId id : ours.threads()) index[keyOf(ours, id)] = id;
    byKey_ = std::make_shared<const std::map<ActionKey, ThreadId>>(std::move(index));
    searched_ = 0;
  }
  return found.value_or(Step{});
}

std::optional<Move> Lockstep::moveAt(const Repeat& repeat) {
  uint32_t passed = 0;
  const auto step = target.machine.find(Steps::All, [&](Step) { return passed++ == repeat.choice; });
  std::optional<Move> move;
  if (step && repeat.answer.empty()) move = mimicking(*step);
  if (!step && repeat.open) {
    const size_t position = repeat.choice - passed;
    const std::vector<EnabledAction> listed = source.actions(position + 1);
    if (position >= listed.size()) return std::nullopt;
    AnswerError wrong;
    if (auto answer = readAnswer(source.source(), source.question(listed[position]), repeat.answer, wrong))
      move = matching(transitionOf(listed[position], std::move(*answer)));
  }
  if (move) move->choice = repeat.choice;
  return move;
}

Repeat Lockstep::choiceOf(const Move& move) {
  Repeat repeat{.choice = move.choice.value_or(0), .open = move.action.has_value()};
  if (move.action) repeat.answer = spellAnswer(source.source(), source.question(*move.action), move.answer);
  if (move.choice) return repeat;
  target.machine.forEachEnabled(Steps::All, [&](Step step) {
    repeat.choice += step == move.target ? 0 : 1;
    return step != move.target;
  });
  // Only so many are listed as it takes, since a thousand outputs may be waiting.
  for (size_t most = 1; move.action; most *= 2) {
    const std::vector<EnabledAction> listed = source.actions(most);
    const auto position =
        static_cast<size_t>(std::find(listed.begin(), listed.end(), *move.action) - listed.begin());
    if (position >= most) continue;
    repeat.choice += static_cast<uint32_t>(position);
    break;
  }
  return repeat;
}

std::optional<Move> Lockstep::matching(Transition transition) {
  const std::optional<Step> step = mimicOf(source, transition, target.machine);
  return step ? std::optional(Move{std::move(transition), *step}) : std::nullopt;
}

std::optional<Move> Lockstep::nextBookkeeping() {
  const std::optional<Step> step = target.machine.nth(0, Steps::Bookkeeping);
  return step ? std::optional(Move{{}, *step}) : std::nullopt;
}

Direction Lockstep::directionOf(const Move& move) const {
  if (move.action) return goesOut(move.action->kind) ? Direction::Out : Direction::In;
  const Thread& actor = target.machine[move.target.first];
  if (move.target.second || !actor.channel) return Direction::None;
  return actor.outputs ? Direction::Out : Direction::In;
}

std::optional<TraceEntry> Lockstep::fire(const Move& move) {
  if (!move.action) {
    if (move.step.first) source.machine.fire(move.step);
    target.fire(move.target);
    return std::nullopt;
  }
  const std::optional<TransitionLabel> label = source.labelOf(move);
  TraceEntry entry{*label, describeSubject(source, *move.action)};
  const ThreadId mimic = move.target.first;
  entry.slice = label->subject && mimic ? Describer(target.machine).channel(mimic)
                                        : Document{}.add(Mark::Variable, entry.name.texts[0]);
  // The data is the target's own, so that a transcript is a test of it.
  if (isOneOf(label->kind, ActionKind::Receive, ActionKind::Notice))
    takeData(target.machine, mimic, entry.label);
  source.fire(move.step, label);
  target.fire(move.target, label);
  return target.machine.error() ? std::nullopt : std::optional(std::move(entry));
}

}  // namespace trios
