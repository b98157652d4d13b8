#pragma once

#include "decompose/decompose.hpp"
#include "reduce/outcome.hpp"

namespace trios::testing {

// A text, taken through the stages one by one. It stops at the first error.
struct Stages {
  explicit Stages(std::string_view text);

  [[nodiscard]] bool accepted() const { return typing.has_value(); }
  // These need an accepted text. They fail at a limit, or if the product is at fault.
  bool encode();
  std::optional<Decomposition> decompose(Form form);
  // The code and message of the first error.
  [[nodiscard]] std::string error() const;

  Diagnostics diagnostics;
  Program source;
  std::optional<Typing> typing;
  Program ho;
  std::optional<Typing> hoTyping;
};

// The outputs that are pending, each as `name:1,true`, sorted.
std::vector<std::string> outputsOf(const Program& source, const Outcome& outcome);

}  // namespace trios::testing
