#pragma once

#include "decompose/decompose.hpp"
#include "reduce/analysis/outcome.hpp"

namespace trios {

// What one form of a program costs.
struct Measures {
  Form form;
  size_t propagators;
  size_t parallelParts;
  uint32_t longestChain;
  size_t widestMessage;
  uint64_t steps;
  Status status;  // This is how the run stopped, with nobody playing the outside. It is Running if it was cut
                  // off.
};

// For each form of an accepted text, unless the form is past a limit.
std::vector<Measures> compareForms(std::string_view text);

}  // namespace trios
