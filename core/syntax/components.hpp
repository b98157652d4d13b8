#pragma once

#include <cstdint>
#include <vector>

namespace trios {

// For each vertex, those that it has an edge to.
using Successors = std::vector<std::vector<uint32_t>>;

// The strongly connected components of a graph. Each comes after all that it reaches.
struct Components {
  std::vector<std::vector<uint32_t>> members;
  std::vector<uint32_t> of;  // By vertex.
};

Components componentsOf(const Successors& graph);

}  // namespace trios
