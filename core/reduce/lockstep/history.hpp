#pragma once

#include "reduce/lockstep/run_log.hpp"

namespace trios {

// How a run goes on where nothing is recorded: by the first enabled step or, with a seed, a random one.
struct Scheduler {
  std::optional<uint64_t> seed = {};
  // The outside takes what goes out, once no inner step is left or much is waiting.
  bool listening = false;
};

// A run that can go back. It keeps the choices and a bounded number of snapshots, and replays from the
// nearest. A step that ends in an error has its place on the timeline like any other.
class History {
 public:
  explicit History(Lockstep start);

  Lockstep& now() { return now_.pair; }
  [[nodiscard]] const RunLog& log() const { return now_.log; }
  [[nodiscard]] uint64_t position() const { return position_; }
  [[nodiscard]] uint64_t length() const { return ends_.empty() ? 0 : ends_.back(); }
  // The steps up to the position.
  [[nodiscard]] Path path() const;

  // Of the first thousand steps, taken or not, those that mimic the source, counted from 1.
  [[nodiscard]] const std::vector<uint32_t>& sourceSteps() const { return sourceSteps_; }

  // Another step than the recorded one starts a new future. False if there is no such step.
  bool fire(const Repeat& choice);
  void seek(uint64_t position);
  // Forgets all steps, and takes these as far as they can be taken.
  void replay(const Path& path);
  // Runs bookkeeping until it can take the step that mimics this move of the source.
  void follow(const Move& move);
  // Redoes recorded steps, and then takes new ones. It stops after `count` steps of the kind `counted`, and
  // after a million of any kind.
  void advance(uint64_t count, Steps counted, Scheduler scheduler);
  // Advances until the outside would have to say something, or by a few hundred steps.
  void converse(Scheduler scheduler);
  // Back to just after the previous step that mimics the source.
  void retreat();

  // Replays steps [first, last) on a copy. `visit` is given each move, and must make it.
  template <class Visit>
  void review(uint64_t first, uint64_t last, Visit visit) const {
    const Checkpoint& start = checkpointFor(first);
    Lockstep pair = start.moment.pair;
    for (uint64_t at = start.position; at < std::min(last, length()); ++at) {
      const std::optional<Move> move = pair.moveAt(choiceAt(at));
      if (!move) return;
      if (at >= first) {
        visit(at, pair, *move);
      } else {
        pair.fire(*move);
      }
    }
  }

 private:
  struct Moment {
    Lockstep pair;
    RunLog log = {};
  };
  struct Checkpoint {
    uint64_t position;
    Moment moment;
  };

  [[nodiscard]] const Repeat& choiceAt(uint64_t position) const;
  [[nodiscard]] const Checkpoint& checkpointFor(uint64_t position) const;
  Repeat nextChoice(Scheduler scheduler);
  void make(const Move& move, const Repeat& choice);
  void forgetFuture();
  void remember();

  Moment now_;
  uint64_t position_ = 0;
  Path choices_;  // Each ends before its position in `ends_`; their own counts mean nothing.
  std::vector<uint64_t> ends_;
  std::vector<uint32_t> sourceSteps_;
  std::vector<Checkpoint> checkpoints_;
  uint64_t interval_;
};

}  // namespace trios
