#pragma once

#include "reduce/display/read_back.hpp"
#include "reduce/lockstep/run_log.hpp"

namespace trios {

enum class Side : uint8_t { Source, Target };

// A source and its translation in step, with all that a reader is shown besides their states.
class Run : public Lockstep {
 public:
  // A side that is not shown has its threads in the order of their age, which costs less.
  explicit Run(const Translation& translation, bool showsSource = true, bool showsTarget = true)
      : Lockstep(translation) {
    if (showsSource) orders_[0] = DisplayOrder(source.machine);
    if (showsTarget) orders_[1] = DisplayOrder(target.machine);
  }

  std::optional<TraceEntry> make(const Move& move) {
    std::optional<TraceEntry> entry = log_.fire(*this, move, ++position_);
    if (move.mimics()) lastSourceStep_ = position_;
    if (move.mimics()) orders_[0].follow(source.machine);
    orders_[1].follow(target.machine);
    return entry;
  }

  // Takes the first enabled step so many times, as fast as can be, and leaves the source behind.
  void runTarget(uint64_t steps) {
    constexpr uint64_t atOnce = 1024;
    for (bool ended = false; !ended && steps > 0; steps -= std::min(steps, atOnce)) {
      ended = target.machine.run(std::min(steps, atOnce));
      orders_[1].follow(target.machine);
    }
  }

  // A move that ends in an error counts, though it is no step of the machine.
  [[nodiscard]] uint64_t position() const { return position_; }
  // This is the position after the last move that mimicked the source, or 0.
  [[nodiscard]] uint64_t lastSourceStep() const { return lastSourceStep_; }
  [[nodiscard]] const RunLog& log() const { return log_; }
  Machine& machine(Side side) { return (side == Side::Source ? source : target).machine; }
  [[nodiscard]] const DisplayOrder& order(Side side) const { return orders_[static_cast<size_t>(side)]; }
  std::optional<StateTerm> term(Side side) { return readBack(machine(side), order(side)); }
  Describer::Spellings spellings(Side side) { return spellingsIn(machine(side), order(side)); }

 private:
  std::array<DisplayOrder, 2> orders_;
  RunLog log_;
  uint64_t position_ = 0;
  uint64_t lastSourceStep_ = 0;
};

}  // namespace trios
