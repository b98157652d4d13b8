#pragma once

#include "reduce/display/trace.hpp"

namespace trios {

// The same choice, `count` times in a row. It is a place among the enabled steps and then, if `open`, among
// the offers to the outside.
struct Repeat {
  uint32_t choice = 0;
  uint64_t count = 1;
  bool open = false;
  std::string answer = {};

  // Whether the other can be one more turn of it. Only a step with the outside starts an open repeat, so a
  // run without any has the path that it always had.
  [[nodiscard]] bool takesIn(const Repeat& other, bool withOutside) const {
    return choice == other.choice && answer == other.answer && (open || !withOutside);
  }
};
using Path = std::vector<Repeat>;

void extend(Path& path, const Repeat& repeat);

// What names one action in a source and in its decomposition alike.
using ActionKey = std::pair<uint64_t, uint32_t>;
inline ActionKey keyOf(const Machine& machine, ThreadId id) {
  return {machine[id].cause, machine.program()[machine[id].node].origin.source.index};
}

// A step of a decomposition, and the step of the source that it mimics, if any. With the outside each side
// has one thread, or none if the outside applies an abstraction.
struct Move {
  Step source = {};
  Step target = {};
  std::optional<EnabledAction> offer = {};
  Answer answer = {};

  [[nodiscard]] bool mimics() const { return source.first || offer; }
};

inline Move moveOf(const EnabledAction& offer, Answer answer = {}) {
  return {{offer.thread}, {}, offer, std::move(answer)};
}

// A source and a decomposition of it, with the outside as the partner of both. The programs must outlive it.
class Lockstep {
 public:
  Lockstep(const Program& sourceProgram, const Program& targetProgram, CallingConvention convention);

  Machine source;
  Machine target;
  Outside outside;

  // An enabled step of the target, with the step of the source that it mimics.
  Move mimicking(Step step);
  // The move that one turn of the repeat names, if it can be made.
  std::optional<Move> moveAt(const Repeat& repeat);
  Repeat choiceOf(const Move& move);
  // Finds the target's part in a move of the source. False if the target is not ready for it.
  bool match(Move& move);
  std::optional<Move> nextBookkeeping();
  // The move itself if the target is ready for it, and otherwise the first bookkeeping.
  std::optional<Move> towards(Move move);

  // Returns what crossed, if the move is with the outside and does not end in an error.
  std::optional<TraceEntry> fire(const Move& move);
  // False if there is no such move.
  bool fire(const Repeat& repeat);

  std::vector<EnabledAction> offers(size_t most = SIZE_MAX) { return outside.offers(source, most); }
  [[nodiscard]] size_t bytes() const { return source.bytes() + target.bytes(); }

 private:
  std::shared_ptr<const CallingConvention> convention_;
};

}  // namespace trios
