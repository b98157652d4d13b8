#pragma once

#include <unordered_map>

#include "syntax/term.hpp"
#include "typing/infer/unifier.hpp"

namespace trios::inference {

using TurnId = Id<struct TurnTag>;

// An endpoint or variable from its binder, or from an action on it, up to its next use. It is linear if each
// of its turns is used exactly once on every path.
struct Turn {
  Slot slot;
  Span start;
  uint32_t choices = 0;  // How many were open at its start.
  uint32_t lambdas = 0;
  uint32_t lastUse = 0;  // By the clock; 0 for never.
  bool covered = false;  // Every path uses it.
  bool reused = false;
};

// This counts uses during one walk in pre-order, and tells the unifier and the arrows what cannot be linear.
// A clock orders the uses and the arms, so the cost does not depend on how much is in scope. For example, in
// `if b then s!<1> else s!<2>` the second use is in another arm than the first, so the turn of `s` is covered
// and not reused.
class Usage {
 public:
  Usage(Unifier& unifier, Arrows& arrows) : unifier_(unifier), arrows_(arrows) {}

  TurnId begin(Slot slot, Span start);
  void use(TurnId id, Span span);
  const Turn& operator[](TurnId turn) const { return turns_[turn]; }

  void openChoice(uint32_t arms);
  void nextArm() { choices_.back().armStart = ++clock_; }
  void closeChoice() { choices_.pop_back(); }
  void openLambda(ArrowId arrow);
  void closeLambda();

  // After the walk: draws every consequence of the uses.
  void settle();

 private:
  struct Choice {
    uint32_t start;
    uint32_t armStart;
    uint32_t arms;
  };
  struct Capture {
    TurnId turn;
    Span span;
  };
  struct Lambda {
    uint32_t depth;
    size_t firstCapture;
    size_t endCapture;
  };

  [[nodiscard]] bool inOtherArm(uint32_t time) const;
  void cover(TurnId id);
  void reuse(TurnId id, Span span);
  void shareCaptures(const Lambda& lambda);

  Unifier& unifier_;
  Arrows& arrows_;
  Store<TurnId, Turn> turns_;
  uint32_t clock_ = 0;
  std::vector<Choice> choices_;
  std::unordered_map<uint64_t, uint32_t> armsCovered_;  // By turn and choice.
  std::vector<Capture> captures_;
  std::unordered_map<uint32_t, Lambda> lambdas_;  // By arrow.
  std::vector<ArrowId> openLambdas_;
};

}  // namespace trios::inference
