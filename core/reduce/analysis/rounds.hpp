#pragma once

#include "reduce/analysis/reachability.hpp"
#include "reduce/analysis/samples.hpp"
#include "reduce/lts/lts.hpp"

namespace trios {

// Transitions that commute, and are taken one after the other on the way to one next state.
using Round = std::vector<Transition>;

// The ways on from a state that a search must try.
struct Rounds {
  std::vector<Round> list;
  bool complete = true;  // No enabled transition is put off.
  bool sampled = false;  // The outside could have done other things.
  bool tooMany = false;  // Not all of them could be listed.
};

// Each enabled transition is a round of its own.
Rounds everyTransition(Lts& system, Samples& samples);

// Gives a persistent set (Godefroid, 1996): no sequence of transitions outside the set has one that fails to
// commute with one inside. Whatever the others lead to can then still be reached after a transition of the
// set, so they are put off, and no state is lost in which the system stays. Forty independent sessions thus
// cost as many states as one.
//
// The set is persistent for these reasons. Two transitions fail to commute only if they compete for a thread,
// and so only if they are on one channel. A step on a session has both its endpoints, so typing leaves it no
// rival, and neither has a step that needs no partner. A rival on a shared name must stem from a thread or
// closure that can reach the name now, since no other can learn it but from them. So with the name's
// transitions, the set takes in those of each such thread, and where one of these is blocked, those of each
// thread that could free it. A transition that is a persistent set by itself stays one while others of that
// kind are taken, so they all make one round.
//
// Two things are left to the search: an error ends the run and so commutes with nothing, and around a cycle a
// transition may be put off for ever. Where there is no cycle because the states never end, `depth` now and
// then lets a transition go first that would be put off.
Rounds persistentSet(Lts& system, Samples& samples, Reachability& reachability, uint32_t depth);

}  // namespace trios
