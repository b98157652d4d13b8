#include "reduce/lockstep/carry_over.hpp"

#include <utility>

namespace trios {
namespace {

// This is done after each key press, so a long run is carried over only in part.
constexpr uint64_t mostCarried = 10'000;
// So many transitions may be new before an action of the outside. An endless loop may never come to it.
constexpr uint32_t mostInserted = 100;

// What a transition has in common with its counterpart in another program.
struct Likeness {
  std::optional<ActionKind> action;
  std::optional<Kind> construct;
  std::string name;

  friend bool operator==(const Likeness&, const Likeness&) = default;
};

Likeness likenessOf(const Lts& source, const Transition& transition) {
  const Machine& machine = source.machine;
  const auto spelt = [&](Symbol name) { return std::string(source.source().symbols()[name]); };
  if (const std::optional<EnabledAction>& action = transition.action) {
    const Symbol name =
        action->handle ? source[action->handle].name : machine.binderOf(source.constantOf(*action)).name;
    return {action->kind, {}, spelt(name)};
  }
  const Thread& thread = machine[transition.step.first];
  return {{},
          machine.program()[thread.node].kind,
          thread.channel ? spelt(machine.binderOf(thread.channel).name) : ""};
}

// Gives the first enabled transition with the likeness that passes the test.
template <class Test>
std::optional<Transition> firstAlike(Lts& source, const Likeness& likeness, Test test) {
  std::optional<Transition> found;
  const auto goOn = [&](const Transition& transition) {
    if (likenessOf(source, transition) == likeness && test(transition)) found = transition;
    return !found;
  };
  if (!likeness.action) {
    source.machine.forEachEnabled(Steps::All, [&](Step step) { return goOn({step}); });
    return found;
  }
  for (const EnabledAction& action : source.actions()) {
    if (!goOn(transitionOf(action))) break;
  }
  return found;
}

class Carrier {
 public:
  Carrier(const Translation& earlier, History& history) : earlier_(earlier), history_(history) {}

  void follow(const Path& path) {
    drive(earlier_, following(path), [&](const Move& move) {
      if (!move.mimics())
        bookkeeping_.push_back(move.choice.value_or(0));
      else if (!carry(move))
        return false;
      earlier_.fire(move);
      return ++work_ < mostCarried;
    });
    if (lastFitted_) {
      repeatBookkeeping();
      if (earlier_.nextBookkeeping() || !history_.now().nextBookkeeping()) return;
      // The old run had done all its bookkeeping, so the new one does too, unless nothing else had happened.
      if (fitted_ > 0) return history_.drive([](Lockstep& pair) { return pair.nextBookkeeping(); });
    }
    // What was taken on the way to an action that never came is dropped.
    history_.seek(fitted_);
    history_.replay(history_.path());
  }

 private:
  Lts& source() { return history_.now().source; }

  // Says whether to go on.
  bool carry(const Transition& old) {
    std::optional<Transition> counterpart = counterpartOf(old);
    if (counterpart && old.action && !giveAnswer(old, *counterpart)) counterpart.reset();
    lastFitted_ = counterpart.has_value();
    if (!counterpart) {
      bookkeeping_.clear();
      return !old.action || goesOut(old.action->kind);
    }
    repeatBookkeeping();
    history_.drive(towards(std::move(*counterpart)));
    fitted_ = history_.position();
    return true;
  }

  std::optional<Transition> counterpartOf(const Transition& old) {
    const Likeness likeness = likenessOf(earlier_.source, old);
    uint32_t rank = 0;
    firstAlike(earlier_.source, likeness, [&](const Transition& other) {
      const bool same = other.action == old.action && other.step == old.step;
      if (!same) ++rank;
      return same;
    });
    for (uint32_t inserted = 0;; ++inserted, ++work_) {
      auto found =
          firstAlike(source(), likeness, [left = rank](const Transition&) mutable { return left-- == 0; });
      if (found || !old.action || inserted == mostInserted || !takeInserted()) return found;
    }
  }

  bool takeInserted() {
    const std::optional<Step> step = source().machine.nth(0);
    const std::vector<EnabledAction> outgoing = source().outgoing(1);
    if (!step && outgoing.empty()) return false;
    history_.drive(towards(step ? Transition{*step} : transitionOf(outgoing[0])));
    return true;
  }

  bool giveAnswer(const Transition& old, Transition& counterpart) {
    const Lts& before = earlier_.source;
    const std::string words = spellAnswer(before.source(), before.question(*old.action), old.answer);
    AnswerError wrong;
    std::optional<Answer> answer =
        readAnswer(source().source(), source().question(*counterpart.action), words, wrong);
    if (answer) counterpart.answer = std::move(*answer);
    return answer.has_value();
  }

  // Any order of bookkeeping will do. The old one leaves a run at the same step after a small edit.
  void repeatBookkeeping() {
    for (const uint32_t choice : std::exchange(bookkeeping_, {})) {
      const auto chosen = [choice](Lockstep& pair) {
        std::optional<Move> move = pair.moveAt({choice});
        return move && move->mimics() ? std::nullopt : move;
      };
      history_.drive(chosen, 1);
    }
  }

  Lockstep earlier_;
  History& history_;
  std::vector<uint32_t> bookkeeping_;  // These choices were made since the last transition of the source.
  uint64_t fitted_ = 0;  // This is the position after the last transition that had a counterpart.
  bool lastFitted_ = true;
  uint64_t work_ = 0;
};

}  // namespace

void carryOver(const Translation& earlier, const Path& path, History& history) {
  Carrier(earlier, history).follow(path);
}

}  // namespace trios
