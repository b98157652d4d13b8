#pragma once

#include "print/document.hpp"
#include "reduce/outside/outside.hpp"

namespace trios {

// One entry of a transcript.
struct Exchange {
  Document name;   // That the source talks on.
  Document slice;  // That the decomposition talks on.
  Crossing crossing = {};

  [[nodiscard]] std::vector<Value> data() const;
};

// The names of an exchange that is about to happen. `theirs` is the target's thread.
Exchange beginExchange(const Outside& outside, const Machine& source, const Offer& offer,
                       const Machine& target, ThreadId theirs);

// As the program would write its part, with the values that crossed: s?(4), s!<true>, s |> add, f(k), n = 4.
// On a slice, what is no data is left out, since each form has its own way of sending it.
Document describeExchange(const Program& source, const Exchange& exchange, bool onSlice = false);
// What an offer is about, as in s?(a) or f(k).
Document describeOffer(const Outside& outside, const Machine& source, const Offer& offer);
// The name of the holding, constant or placeholder.
Document describeSubject(const Outside& outside, const Machine& source, const Offer& offer);
// The variable that will receive each value of the offer's question.
std::vector<Symbol> variablesOf(const Machine& source, const Offer& offer);

}  // namespace trios
