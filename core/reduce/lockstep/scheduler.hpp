#pragma once

#include "reduce/lockstep/lockstep.hpp"

namespace trios {

// Chooses the next move of a run, or none to end it. A move that it has chosen must be made.
using Scheduler = std::function<std::optional<Move>(Lockstep&)>;

// Drives every run: the page's, the command line's and the way to a finding. `make` must fire the move, and
// says whether to go on. Returns false if it was `make` that stopped the run.
template <class Make>
bool drive(Lockstep& pair, const Scheduler& next, Make make) {
  for (;;) {
    const std::optional<Move> move = next(pair);
    if (!move || !make(*move)) return !move;
  }
}

// How a run goes on by itself.
struct Schedule {
  std::optional<uint64_t> seed = {};  // With a seed, a step is random. Otherwise it is the first.
  // The outside takes what goes out, once no inner step is left or much is waiting.
  bool listening = false;
};

Scheduler following(Schedule schedule);
// Goes as far as the path can be followed. The path must outlive the scheduler.
Scheduler following(const Path& path);
// Takes transitions of the source. The target does all its bookkeeping before each and after the last.
Scheduler leading(std::function<std::optional<Transition>(Lts& source)> next);
// Takes one transition of the source, after only as much bookkeeping as it needs.
Scheduler towards(Transition transition);

}  // namespace trios
