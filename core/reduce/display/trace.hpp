#pragma once

#include "print/document.hpp"
#include "reduce/lts/lts.hpp"

namespace trios {

// One entry of a transcript.
struct TraceEntry {
  TransitionLabel label;
  Document name;        // The source talks on this name.
  Document slice = {};  // Its translation talks on this one.
};

// As the program would write its part, with the values that crossed: s?(4), s!<true>, s |> add, f(k), n = 4.
// On a slice, what is no data is left out, since each form has its own way of sending it.
Document describeEntry(const Program& source, const TraceEntry& entry, bool onSlice = false);
// What an action is about, as in s?(a) or f(k).
Document describeAction(const Lts& system, const EnabledAction& action);
// The name of the handle, constant or placeholder.
Document describeSubject(const Lts& system, const EnabledAction& action);
// A transition that is still to be taken, as in "Pass s!<1>" or "Outside s?(4)".
std::string describeTransition(const Lts& system, const Transition& transition);
// The variable that will receive each value of the action's question.
std::vector<Symbol> variablesOf(const Lts& system, const EnabledAction& action);

}  // namespace trios
