#pragma once

#include "disambiguation/uses.hpp"
#include "syntax/diagnostic.hpp"

// An ambiguity is a binder, or a pair of them, that can be read in more than one way. It lists the readings
// that the uses of its names allow, and has at least one. No binder belongs to two ambiguities, so each can
// be rewritten without regard to the others. For example, the pair of `(ν x y)(x!<1> | y?(n))` allows all
// three readings, and CoNames rewrites it to `(new x)(x!<1> | ~x?(n))`.
namespace trios::disambiguation {

enum class Reading : uint8_t {
  AsWritten,  // `(ν x y)` is two names; the x̄ of `x̄⟨v⟩` is `~x`.
  CoNames,    // y is `~x`.
  OneName,    // y is x; x̄ is x.
  Parameter,  // In a definition, the k̄ of `k̄⟨v⟩` is whichever endpoint is passed for k.
};

struct Ambiguity {
  // A pair of binders, or one alone that has barred outputs; once for each copy of the place.
  struct Copy {
    BinderId first;
    BinderId second = {};
  };
  std::vector<Copy> copies;
  std::vector<Reading> readings;  // The likeliest first.
  size_t firstPossible = 0;       // 1 if counting the actions shows, without a trial, that the first fails.
};

using Readings = std::vector<size_t>;  // For each ambiguity, which of its readings.

std::vector<Ambiguity> findAmbiguous(const Program& program, const Ambiguities& ambiguities,
                                     const Store<BinderId, Uses>& uses);

void rewrite(Program& program, const std::vector<Ambiguity>& ambiguous, const Readings& readings,
             const Store<BinderId, Uses>& uses);

// Says which reading was taken, unless it is the one that the notation has without any guess.
void explain(const Program& program, const Ambiguity& ambiguity, Reading reading, bool warns,
             Diagnostics& diagnostics);

}  // namespace trios::disambiguation
