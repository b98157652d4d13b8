#pragma once

#include "disambiguation/uses.hpp"
#include "syntax/diagnostic.hpp"

// The places at which a text can be read in more than one way, and what each way makes of the program.
namespace trios::disambiguation {

enum class Reading : uint8_t {
  AsWritten,  // `(ν x y)` is two names; the x̄ of `x̄⟨v⟩` is `~x`.
  CoNames,    // y is `~x`.
  OneName,    // y is x; x̄ is x.
};

struct Ambiguity {
  // A pair of binders, or one alone that has barred outputs; once for each copy of the place.
  struct Copy {
    BinderId first;
    BinderId second = {};
  };
  std::vector<Copy> copies;
  std::vector<Reading> readings;  // The likeliest first.
};

using Readings = std::vector<size_t>;  // For each ambiguity, which of its readings.

std::vector<Ambiguity> findAmbiguous(const Program& program, const Ambiguities& ambiguities,
                                     const Store<BinderId, Uses>& uses);

void rewrite(Program& program, const std::vector<Ambiguity>& ambiguous, const Readings& readings,
             const Store<BinderId, Uses>& uses);

// Says which reading was taken, where a reader could doubt it.
void explain(const Program& program, const Ambiguity& ambiguity, Reading reading, Diagnostics& diagnostics);

}  // namespace trios::disambiguation
