#pragma once

#include "syntax/translation.hpp"

namespace trios {

// A name of the source, with its slices.
struct SlicedName {
  Endpoint name;
  TypeId type;  // As the source has it.
  std::vector<TypeId> slices;
};

struct SlicedNames {
  std::vector<SlicedName> names;
  size_t leftOut = 0;
};

// The first free and restricted names, as a form slices them; fewer if their slices pass the node limit.
SlicedNames sliceNames(const Program& source, const Slicing& slicesOf, size_t mostNames);

}  // namespace trios
