#pragma once

#include "reduce/display/trace.hpp"
#include "reduce/lockstep/path.hpp"

namespace trios {

// Each thread records which mimicking step it stems from. That number and its node's origin name the same
// action in a source and in its translation, even when one abstraction runs twice at once.
using ActionKey = std::pair<uint64_t, uint32_t>;
inline ActionKey keyOf(const Machine& machine, ThreadId id) {
  return {machine[id].cause, machine.program()[machine[id].node].origin.source.index};
}

// Finds the step that mimics a transition of the source, if the target is ready for it. It has no thread if
// the outside applies an abstraction.
std::optional<Step> mimicOf(const Lts& source, const Transition& transition, Machine& target);

// A step of the target, and the transition of the source that it mimics, if any.
struct Move : Transition {
  Step target = {};
  std::optional<uint32_t> choice = {};  // This is its position in a path, if that is known.

  [[nodiscard]] bool mimics() const { return step.first || action; }
};

enum class Direction : uint8_t { None, In, Out };

// The transition systems of a source and of a translation, which is the target. The target leads: each of its
// steps is bookkeeping, or mimics a transition that the source takes at the same time. So the source is
// always in the state that the target stands for. The trios of `(new s)(s!<1> | ~s?(x))` take three steps to
// wake the two actions, and the fourth is the source's only one. The translation must outlive it.
class Lockstep {
 public:
  explicit Lockstep(const Translation& translation) : source(translation.source), target(translation) {}

  Lts source;
  Lts target;

  // Gives an enabled step of the target the step of the source that it mimics.
  Move mimicking(Step step);
  // Gives the move that one turn of the repeat names, if it can be made.
  std::optional<Move> moveAt(const Repeat& repeat);
  Repeat choiceOf(const Move& move);
  // Gives the move that mimics the transition, if the target is ready for it.
  std::optional<Move> matching(Transition transition);
  std::optional<Move> nextBookkeeping();
  // Says whether something comes in from the outside or goes out to it, be it only in an administrative step.
  [[nodiscard]] Direction directionOf(const Move& move) const;

  // Returns what crossed, if the move is with the outside and does not end in an error.
  std::optional<TraceEntry> fire(const Move& move);

  [[nodiscard]] size_t bytes() const { return source.machine.bytes() + target.machine.bytes(); }

 private:
  Step mimickedBy(Step step);

  // These are the source's threads as they were when a search among its steps last grew too long.
  std::shared_ptr<const std::map<ActionKey, ThreadId>> byKey_;
  size_t searched_ = 0;
};

}  // namespace trios
