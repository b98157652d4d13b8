#pragma once

#include <functional>

#include "syntax/types.hpp"

namespace trios {

// How a form spells what crosses between a program and the outside.
struct CallingConvention {
  // How the rest of a session is handed over after a choice.
  enum class Rest : uint8_t { Unsliced, InAbstraction, AsSlices };

  bool packsNames = false;  // In a message, a name travels as an abstraction.
  Rest rest = Rest::Unsliced;
  // How many slices a type of the source has. Not needed if the form is unsliced.
  std::function<size_t(TypeId)> slices = {};
};

}  // namespace trios
