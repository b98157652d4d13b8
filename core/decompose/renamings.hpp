#pragma once

#include <vector>

#include "syntax/term.hpp"

namespace trios {

// From here on, an endpoint of the input goes by this slice; without one, by its own name.
struct Renaming {
  Endpoint name;
  Endpoint slice;
};

// Each change of the paper's substitution σ, in order.
using Renamings = std::vector<Renaming>;

}  // namespace trios
