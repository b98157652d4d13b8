#include "generator/choices.hpp"

#include <algorithm>
#include <numeric>

namespace trios::testing {

size_t Choices::weighted(const std::vector<uint32_t>& weights) {
  uint32_t drawn = below(std::accumulate(weights.begin(), weights.end(), 0U));
  size_t index = 0;
  for (; drawn >= weights[index]; ++index) drawn -= weights[index];
  return index;
}

Trail shrink(Trail trail, const std::function<bool(const Trail&)>& fails) {
  int tries = 20'000;
  const auto take = [&](Trail simpler) {
    if (simpler == trail || tries-- <= 0 || !fails(simpler)) return false;
    trail = std::move(simpler);
    return true;
  };
  for (Trail before; before != trail;) {
    before = trail;
    for (size_t width = trail.size(); width > 0; width = width > 8 ? width / 2 : width - 1) {
      for (size_t at = 0; at + width <= trail.size();) {
        Trail cut = trail;
        const auto first = cut.begin() + static_cast<ptrdiff_t>(at);
        std::fill_n(first, width, 0);
        Trail zeroed = cut;
        cut.erase(first, first + static_cast<ptrdiff_t>(width));
        if (take(std::move(cut))) continue;
        take(std::move(zeroed));
        at += (width + 7) / 8;
      }
    }
  }
  return trail;
}

}  // namespace trios::testing
