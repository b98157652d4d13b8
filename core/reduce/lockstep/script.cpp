#include "reduce/lockstep/script.hpp"

#include <fmt/format.h>

#include "print/render.hpp"
#include "reduce/display/trace.hpp"
#include "syntax/free_names.hpp"

namespace trios {
namespace {

// The outside waits for the program to come to rest, but not for ever.
constexpr uint32_t fairnessPeriod = 1000;

}  // namespace

Script::Script(const Program& source, size_t values, Read read)
    : values_(values), read_(std::move(read)), onlySentOn_(source.binderCount(), true) {
  forEachFreeUse(source, source.root, [&](const FreeUse& use) {
    if ((use.directions & Inputs) != 0) onlySentOn_[source.as<node::Var>(use.var).binder.index] = false;
  });
}

// Whether a thread of the program might want the message.
bool Script::isContested(const Lts& source, const EnabledAction& action) const {
  if (action.kind != ActionKind::Receive) return false;
  const Channel& channel = source.machine[source.machine[action.thread].channel];
  return channel.shared && (!source[action.handle].free || !onlySentOn_[channel.binder.index]);
}

std::optional<Transition> Script::next(Lts& source, std::optional<uint64_t> seed) {
  if (++withoutInitiative_ > fairnessPeriod) {
    withoutInitiative_ = 0;
    if (std::optional<Transition> transition = initiative(source); transition || problem_) return transition;
  }
  const std::vector<EnabledAction> actions = source.outgoing(1);
  for (const EnabledAction& action : actions) {
    if (!isContested(source, action)) return transitionOf(action);
  }
  if (const auto step = source.machine.nth(seed ? source.machine.randomChoice(*seed) : 0))
    return Transition{*step};
  withoutInitiative_ = 0;
  return actions.empty() ? initiative(source) : transitionOf(actions[0]);
}

// Sessions that are under way come first, then abstractions, and then shared names, which start new ones.
std::optional<Transition> Script::initiative(Lts& source) {
  const std::vector<EnabledAction> actions = source.actions();
  const auto rank = [&](const EnabledAction& action) {
    return action.kind == ActionKind::Apply ? 1
           : action.kind == ActionKind::Send && source.machine[source.machine[action.thread].channel].shared
               ? 2
               : 0;
  };
  for (const int turn : {0, 1, 2}) {
    for (const EnabledAction& action : actions) {
      if (rank(action) != turn || goesOut(action.kind)) continue;
      const size_t asked = source.question(action).size();
      if (asked > 0 && unused() == 0) continue;
      // A server that asks for nothing is called again only to be given the remaining answers.
      const auto called = uses_.find(action.handle);
      const bool server = turn == 2 && asked == 0 && source.isRepeatable(action);
      if (called != uses_.end() && (turn == 1 || (server && (called->second == used_ || unused() == 0))))
        continue;
      if (turn == 1 || server) uses_[action.handle] = used_;
      return answer(source, action);
    }
  }
  return std::nullopt;
}

std::optional<Transition> Script::answer(const Lts& source, const EnabledAction& action) {
  const Question question = source.question(action);
  AnswerError wrong;
  if (auto given = read_(question, used_, wrong)) {
    used_ += question.size();
    return transitionOf(action, std::move(*given));
  }
  problem_ = error("wrong-answer", source.source()[source.nodeOf(action)].origin.span,
                   fmt::format("Answer {} goes to `{}`. {}", used_ + wrong.word + 1,
                               render(describeAction(source, action)), wrong.problem));
  return std::nullopt;
}

}  // namespace trios
