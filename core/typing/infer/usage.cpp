#include "typing/infer/usage.hpp"

#include <algorithm>

namespace trios::inference {

TurnId Usage::begin(Slot slot, Span start) {
  return turns_.add(
      {slot, start, static_cast<uint32_t>(choices_.size()), static_cast<uint32_t>(openLambdas_.size())});
}

void Usage::use(TurnId id, Span span) {
  Turn& turn = turns_[id];
  if (turn.reused) return;
  if (turn.lastUse != 0 && !inOtherArm(turn.lastUse)) {
    reuse(id, span);
    return;
  }
  turn.lastUse = ++clock_;
  if (turn.lambdas < openLambdas_.size()) captures_.push_back({id, span});
  cover(id);
}

bool Usage::inOtherArm(uint32_t time) const {
  const auto later = std::partition_point(choices_.begin(), choices_.end(),
                                          [&](const Choice& choice) { return choice.start < time; });
  return later != choices_.begin() && time < std::prev(later)->armStart;
}

// A use covers its arm, and the last arm of a choice to be covered covers the arm around it.
void Usage::cover(TurnId id) {
  for (size_t depth = choices_.size(); depth > turns_[id].choices; --depth) {
    const Choice& choice = choices_[depth - 1];
    const uint64_t key = (uint64_t{id.index} << 32U) | choice.start;
    if (++armsCovered_[key] < choice.arms) return;
    armsCovered_.erase(key);
  }
  turns_[id].covered = true;
}

void Usage::reuse(TurnId id, Span span) {
  Turn& turn = turns_[id];
  if (turn.reused) return;
  turn.reused = true;
  unifier_.reuse(turn.slot.type);
  if (turn.slot.arrow) arrows_.need(turn.slot.arrow, span);
}

void Usage::openChoice(uint32_t arms) {
  ++clock_;
  choices_.push_back({clock_, clock_, arms});
}

void Usage::openLambda(ArrowId arrow) {
  openLambdas_.push_back(arrow);
  lambdas_[arrow.index] = {static_cast<uint32_t>(openLambdas_.size()), captures_.size(), 0};
}

void Usage::closeLambda() {
  lambdas_[openLambdas_.back().index].endCapture = captures_.size();
  openLambdas_.pop_back();
}

void Usage::shareCaptures(const Lambda& lambda) {
  for (size_t i = lambda.firstCapture; i < lambda.endCapture; ++i) {
    if (turns_[captures_[i].turn].lambdas < lambda.depth) reuse(captures_[i].turn, captures_[i].span);
  }
}

void Usage::settle() {
  for (const Turn& turn : turns_) {
    if (turn.covered || turn.reused) continue;
    unifier_.drop(turn.slot.type);
    if (turn.slot.arrow) arrows_.need(turn.slot.arrow, turn.start);
  }
  do {
    while (const ArrowId arrow = arrows_.nextShared()) {
      if (const auto found = lambdas_.find(arrow.index); found != lambdas_.end())
        shareCaptures(found->second);
    }
  } while (unifier_.shareNextFamily());
}

}  // namespace trios::inference
