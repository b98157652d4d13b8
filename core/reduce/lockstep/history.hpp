#pragma once

#include "reduce/lockstep/run.hpp"
#include "reduce/lockstep/scheduler.hpp"

namespace trios {

// A run that can go back. It keeps the choices and a bounded number of snapshots, and replays from the
// nearest. The choices may reach beyond the present position: making the recorded move keeps that future, and
// making another drops it. A step that ends in an error has its position like any other.
class History {
 public:
  explicit History(const Translation& translation);

  Run& now() { return now_; }
  [[nodiscard]] const Run& start() const { return checkpoints_.front(); }
  [[nodiscard]] uint64_t position() const { return now_.position(); }
  [[nodiscard]] uint64_t length() const { return ends_.empty() ? 0 : ends_.back(); }
  // This is the position after the last step, taken or not, that mimics the source.
  [[nodiscard]] uint64_t lastSourceStep() const { return lastSourceStep_; }
  // Gives the choices up to the position.
  [[nodiscard]] Path path() const;
  // Of the first thousand steps, taken or not, these mimic the source. They are counted from 1.
  [[nodiscard]] const std::vector<uint32_t>& sourceSteps() const { return sourceSteps_; }

  // Stops after `count` moves of the kind `counted`, and after a million of any kind.
  void drive(const Scheduler& next, uint64_t count = UINT64_MAX, Steps counted = Steps::All);
  // Redoes the recorded moves, and then goes on by the schedule.
  Scheduler redoing(Schedule schedule);
  // Goes on until the outside would have to say something, or by a few hundred steps.
  void converse(Schedule schedule);
  void seek(uint64_t to);
  // Forgets all steps, and takes these as far as they can be taken.
  void replay(const Path& path);
  // Goes back to just after the previous step that mimics the source. With `sourceAlone` it always takes one
  // such step back, since undoing bookkeeping would show nothing.
  void retreat(bool sourceAlone);

  // Replays steps [first, last) on a copy. `visit` is given each move, and must make it.
  void review(uint64_t first, uint64_t last, const std::function<void(Run&, const Move&)>& visit) const;

 private:
  [[nodiscard]] const Repeat& choiceAt(uint64_t position) const;
  [[nodiscard]] const Run& checkpointFor(uint64_t position) const;
  [[nodiscard]] Scheduler recorded(const Run& run, uint64_t last) const;
  // Both return true, so that a drive goes on. The second is for a move that has been recorded.
  bool make(const Move& move);
  bool redo(const Move& move);
  void forgetFuture();
  void remember();

  Run now_;
  Path choices_;  // Each ends before its position in `ends_`; their own counts mean nothing.
  std::vector<uint64_t> ends_;
  std::vector<uint32_t> sourceSteps_;
  std::vector<Run> checkpoints_;
  uint64_t interval_;
  std::optional<Run> recent_;  // Once checkpoints are far apart, this keeps a step back short.
  uint64_t lastSourceStep_ = 0;
};

}  // namespace trios
