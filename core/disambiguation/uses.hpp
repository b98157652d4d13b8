#pragma once

#include "parse/ambiguities.hpp"
#include "syntax/program.hpp"

namespace trios::disambiguation {

// How a name is used, as far as that shows without types.
struct Uses {
  std::array<uint32_t, 2> outputs = {};  // How many, by endpoint.
  std::array<uint32_t, 2> inputs = {};
  bool chooses = false;
  bool passed = false;  // As a value.
  bool inLoop = false;
  bool inArm = false;                   // Under a choice, an `if` or a loop that its binder is not under.
  bool service = false;                 // It is replicated, or sessions are opened on it.
  bool dual = false;                    // It is written with `~`, other than in `x̄⟨v⟩`.
  std::array<bool, 2> used = {};        // By endpoint.
  std::array<bool, 2> manyOwners = {};  // It stands on both sides of a `|`.

  std::vector<NodeId> barredParameters = {};  // Each `k̄⟨v⟩` whose k is a parameter that stands for it.

  [[nodiscard]] bool sends() const { return outputs[0] + outputs[1] > 0; }
  [[nodiscard]] bool receives() const { return inputs[0] + inputs[1] > 0; }
  // Whether its outputs and inputs are all that its type has.
  [[nodiscard]] bool isStraight() const { return !chooses && !passed && !inArm; }
  [[nodiscard]] bool any() const { return used[0] || used[1]; }
  [[nodiscard]] bool barredOutput() const { return used[1] && !dual; }
  [[nodiscard]] bool cannotBeLinear() const { return service || manyOwners[0] || manyOwners[1]; }
};

Store<BinderId, Uses> findUses(const Program& program, const Ambiguities& ambiguities);

}  // namespace trios::disambiguation
