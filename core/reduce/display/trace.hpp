#pragma once

#include "print/document.hpp"
#include "reduce/lts/outside.hpp"

namespace trios {

// One entry of a transcript.
struct TraceEntry {
  Document name;   // That the source talks on.
  Document slice;  // That the decomposition talks on.
  TransitionLabel crossing = {};

  [[nodiscard]] std::vector<Value> data() const;
};

// The names of an exchange that is about to happen. `theirs` is the target's thread.
TraceEntry beginExchange(const Outside& outside, const Machine& source, const EnabledAction& offer,
                         const Machine& target, ThreadId theirs);

// As the program would write its part, with the values that crossed: s?(4), s!<true>, s |> add, f(k), n = 4.
// On a slice, what is no data is left out, since each form has its own way of sending it.
Document describeExchange(const Program& source, const TraceEntry& exchange, bool onSlice = false);
// What an offer is about, as in s?(a) or f(k).
Document describeOffer(const Outside& outside, const Machine& source, const EnabledAction& offer);
// The name of the handle, constant or placeholder.
Document describeSubject(const Outside& outside, const Machine& source, const EnabledAction& offer);
// The variable that will receive each value of the offer's question.
std::vector<Symbol> variablesOf(const Machine& source, const EnabledAction& offer);

}  // namespace trios
