#pragma once

#include "generator/generator.hpp"
#include "support/stages.hpp"

namespace trios::testing {

struct Violation {
  std::string property;
  std::string detail;
  std::string program = {};
};
using Judgement = std::optional<Violation>;

struct Effort {
  uint64_t seed = 0;     // Picks the schedules and the mutation.
  uint32_t steps = 150;  // Of each run.
  uint32_t stride = 1;   // Every so many states of a run are checked again, and always its last.
};

// What holds of every accepted program, in every form. Reaching a limit violates nothing.
Judgement checkTheorems(Stages& stages, const Effort& effort);

// The theorems, and what holds of the program that the trail generates when it is erased or mutated.
Judgement checkGenerated(const Trail& trail, const Effort& effort);

}  // namespace trios::testing
