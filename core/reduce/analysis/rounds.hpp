#pragma once

#include "reduce/analysis/reachability.hpp"
#include "reduce/analysis/samples.hpp"
#include "reduce/lockstep/lockstep.hpp"

namespace trios {

// Moves of the source that commute, and are made one after the other on the way to one next state.
using Round = std::vector<Move>;

// The ways on from a state that a search must try.
struct Rounds {
  std::vector<Round> list;
  bool complete = true;  // No enabled move is put off.
  bool sampled = false;  // The outside could have done other things.
  bool tooMany = false;  // To list them.
};

// Each enabled move on its own.
Rounds everyMove(Lockstep& pair, Samples& samples);

// A persistent set (Godefroid, 1996): moves that nothing outside the set can disable or overtake, so that the
// others can be put off without losing an end state. `depth` is that of the state; now and then it makes a
// move that would be put off go first, so that an endless loop does not hide the rest of the program.
Rounds persistentMoves(Lockstep& pair, Samples& samples, Reachability& reachability, uint32_t depth);

}  // namespace trios
