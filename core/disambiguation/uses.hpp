#pragma once

#include "parse/ambiguities.hpp"
#include "syntax/program.hpp"

namespace trios::disambiguation {

// How a name is used, as far as that shows without types.
struct Uses {
  bool sends = false;
  bool receives = false;
  bool chooses = false;
  bool passed = false;  // As a value.
  bool inLoop = false;
  bool service = false;                 // It is replicated, or sessions are opened on it.
  bool dual = false;                    // It is written with `~`, other than in `x̄⟨v⟩`.
  std::array<bool, 2> used = {};        // By endpoint.
  std::array<bool, 2> manyOwners = {};  // It stands on both sides of a `|`.

  [[nodiscard]] bool any() const { return used[0] || used[1]; }
  [[nodiscard]] bool barredOutput() const { return used[1] && !dual; }
  [[nodiscard]] bool cannotBeLinear() const { return service || manyOwners[0] || manyOwners[1]; }
};

Store<BinderId, Uses> findUses(const Program& program, const Ambiguities& ambiguities);

}  // namespace trios::disambiguation
