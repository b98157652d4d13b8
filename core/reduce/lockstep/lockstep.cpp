#include "reduce/lockstep/lockstep.hpp"

#include <algorithm>

namespace trios {
namespace {

// A call may be mimicked by an output, whose receiver is bookkeeping.
bool same(const Machine& source, Step ours, const Machine& target, Step theirs) {
  if (keyOf(source, ours.first) != keyOf(target, theirs.first)) return false;
  const bool hasPartner = theirs.second && target[theirs.second].role == Role::Mimic;
  if (static_cast<bool>(ours.second) != hasPartner) return false;
  return !hasPartner || keyOf(source, ours.second) == keyOf(target, theirs.second);
}

// The first enabled step that passes the test. `passed` counts those before it.
template <class Test>
std::optional<Step> firstStep(Machine& machine, Steps which, uint32_t& passed, Test test) {
  std::optional<Step> found;
  machine.forEachEnabled(which, [&](Step step) {
    if (test(step)) found = step;
    if (!found) ++passed;
    return !found;
  });
  return found;
}

}  // namespace

void extend(Path& path, const Repeat& repeat) {
  if (path.empty() || !path.back().takesIn(repeat, repeat.open)) return path.push_back(repeat);
  path.back().count += repeat.count;
}

Lockstep::Lockstep(const Program& sourceProgram, const Program& targetProgram, CallingConvention convention)
    : source(sourceProgram),
      target(targetProgram),
      outside(source, target),
      convention_(std::make_shared<CallingConvention>(std::move(convention))) {}

Move Lockstep::mimicking(Step step) {
  if (!target.mimics(step)) return {{}, step};
  uint32_t passed = 0;
  const auto mimicked =
      firstStep(source, Steps::All, passed, [&](Step other) { return same(source, other, target, step); });
  return {mimicked.value_or(Step{}), step};
}

std::optional<Move> Lockstep::moveAt(const Repeat& repeat) {
  uint32_t passed = 0;
  if (const auto step =
          firstStep(target, Steps::All, passed, [&](Step) { return passed == repeat.choice; })) {
    return repeat.answer.empty() ? std::optional(mimicking(*step)) : std::nullopt;
  }
  if (!repeat.open || target.error()) return std::nullopt;
  const size_t place = repeat.choice - passed;
  const std::vector<EnabledAction> listed = offers(place + 1);
  if (place >= listed.size()) return std::nullopt;
  AnswerError wrong;
  auto answer = readAnswer(source.program(), outside.question(source, listed[place]), repeat.answer, wrong);
  if (!answer) return std::nullopt;
  Move move = moveOf(listed[place], std::move(*answer));
  return match(move) ? std::optional(std::move(move)) : std::nullopt;
}

Repeat Lockstep::choiceOf(const Move& move) {
  Repeat repeat{.open = move.offer.has_value()};
  firstStep(target, Steps::All, repeat.choice, [&](Step step) {
    return !move.offer && step.first == move.target.first && step.second == move.target.second;
  });
  if (!move.offer) return repeat;
  repeat.answer = spellAnswer(source.program(), outside.question(source, *move.offer), move.answer);
  // Only so many are listed as it takes, since a thousand outputs may be waiting.
  for (size_t most = 1;; most *= 2) {
    const std::vector<EnabledAction> listed = offers(most);
    const auto place =
        static_cast<size_t>(std::find(listed.begin(), listed.end(), *move.offer) - listed.begin());
    if (place >= most) continue;
    repeat.choice += static_cast<uint32_t>(place);
    return repeat;
  }
}

bool Lockstep::match(Move& move) {
  if (target.error()) return false;
  const ThreadId ours = move.source.first;
  if (move.offer) {
    if (!ours) return true;
    move.target = {Adapter(target).find(source.handleOf(ours), source[ours].outputs, [&](ThreadId theirs) {
      return target.mimics({theirs}) && keyOf(target, theirs) == keyOf(source, ours);
    })};
  } else {
    uint32_t passed = 0;
    move.target = firstStep(target, Steps::Mimicking, passed, [&](Step step) {
                    return same(source, move.source, target, step);
                  }).value_or(Step{});
  }
  return static_cast<bool>(move.target.first);
}

std::optional<Move> Lockstep::nextBookkeeping() {
  const std::optional<Step> step = target.nth(0, Steps::Bookkeeping);
  return step ? std::optional(Move{{}, *step}) : std::nullopt;
}

std::optional<Move> Lockstep::towards(Move move) {
  return match(move) ? std::optional(std::move(move)) : nextBookkeeping();
}

std::optional<TraceEntry> Lockstep::fire(const Move& move) {
  if (!move.offer) {
    if (move.source.first) source.fire(move.source);
    target.fire(move.target);
    return std::nullopt;
  }
  TraceEntry exchange = beginExchange(outside, source, *move.offer, target, move.target.first);
  exchange.crossing = outside.accept(source, *move.offer, move.answer);
  Adapter(source).cross(move.source.first, exchange.crossing, {});
  // The data is the decomposition's own, so that a transcript is a test of it.
  const std::vector<Value> sent = Adapter(target).cross(move.target.first, exchange.crossing, *convention_);
  if (target.error()) return std::nullopt;
  auto next = sent.begin();
  for (TransitionLabel::Item& item : exchange.crossing.items) {
    if (next != sent.end() && isData(source.program().types().kind(item.type))) item.data = *next++;
  }
  return exchange;
}

bool Lockstep::fire(const Repeat& repeat) {
  const std::optional<Move> move = moveAt(repeat);
  if (move) fire(*move);
  return move.has_value();
}

}  // namespace trios
