#include "syntax/components.hpp"

#include <algorithm>

namespace trios {

// Tarjan's algorithm, from a stack.
Components componentsOf(const Successors& graph) {
  constexpr uint32_t none = UINT32_MAX;
  struct Visit {
    uint32_t vertex;
    size_t edges = 0;
  };
  Components found{{}, std::vector<uint32_t>(graph.size(), none)};
  std::vector<uint32_t> position(graph.size(), none);  // On `open`.
  std::vector<uint32_t> lowest(graph.size());
  std::vector<uint32_t> open;
  std::vector<Visit> visits;
  const auto visit = [&](uint32_t vertex) {
    position[vertex] = lowest[vertex] = static_cast<uint32_t>(open.size());
    open.push_back(vertex);
    visits.push_back({vertex});
  };
  for (uint32_t first = 0; first < graph.size(); ++first) {
    if (position[first] == none) visit(first);
    while (!visits.empty()) {
      const uint32_t at = visits.back().vertex;
      if (visits.back().edges < graph[at].size()) {
        const uint32_t next = graph[at][visits.back().edges];
        if (position[next] == none) {
          visit(next);
          continue;
        }
        if (found.of[next] == none) lowest[at] = std::min(lowest[at], lowest[next]);
        ++visits.back().edges;
        continue;
      }
      visits.pop_back();
      if (lowest[at] < position[at]) continue;
      for (const uint32_t member : found.members.emplace_back(open.begin() + position[at], open.end()))
        found.of[member] = static_cast<uint32_t>(found.members.size() - 1);
      open.resize(position[at]);
    }
  }
  return found;
}

}  // namespace trios
