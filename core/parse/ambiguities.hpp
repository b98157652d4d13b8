#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace trios {

// What the spelling of a text says beyond its term. A list holds the offsets at which names start, ascending.
struct Ambiguities {
  std::vector<uint32_t> juxtaposed;     // The y of `(ν x y)`: a binder after another without a comma.
  std::vector<uint32_t> barredOutputs;  // The x̄ of `x̄⟨v⟩`, whose bar may mark just the output.
  std::vector<uint32_t> services;       // The a of `accept a(k)` and `request a(k)`.
  bool joined = false;                  // A `(νxy)` has become two binders with one place.

  [[nodiscard]] bool any() const {
    return joined || !juxtaposed.empty() || !barredOutputs.empty() || !services.empty();
  }
  static bool lists(const std::vector<uint32_t>& offsets, uint32_t offset) {
    return std::binary_search(offsets.begin(), offsets.end(), offset);
  }
};

}  // namespace trios
