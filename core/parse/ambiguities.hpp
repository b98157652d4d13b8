#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "syntax/span.hpp"

namespace trios {

// What the spelling of a text says beyond its term. A list holds the offsets at which names start, ascending.
struct Ambiguities {
  // An `x(y)` without a `?`.
  struct Parenthesised {
    Span name;
    Span open;
    Span close;
  };

  std::vector<uint32_t> juxtaposed;       // The y of `(ν x y)`: a binder after another without a comma.
  std::vector<uint32_t> barredOutputs;    // The x̄ of `x̄⟨v⟩`, whose bar may mark just the output.
  std::vector<uint32_t> services;         // The a of `accept a(k)` and `request a(k)`.
  std::vector<uint32_t> bareOutputs;      // The x of any `x⟨v⟩`.
  std::vector<Parenthesised> bareInputs;  // `x(y).P`
  std::vector<Parenthesised>
      likeInputs;  // An application `x(y)` to identifiers, which `.0` would make an input.
  bool sessionSigns =
      false;            // Some action has a `!` or `?`, or is a choice, so the text is no plain π-calculus.
  bool joined = false;  // A `(νxy)` has become two binders with one place.

  [[nodiscard]] bool any() const {
    return joined || !juxtaposed.empty() || !barredOutputs.empty() || !services.empty() ||
           !bareInputs.empty();
  }
  static bool lists(const std::vector<uint32_t>& offsets, uint32_t offset) {
    return std::binary_search(offsets.begin(), offsets.end(), offset);
  }
};

}  // namespace trios
