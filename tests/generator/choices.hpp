#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <random>
#include <vector>

namespace trios::testing {

using Trail = std::vector<uint32_t>;

// The generator's only source of variety. It writes the simplest thing for 0, so a shorter or smaller trail
// of choices gives a simpler program, and that program is well typed too.
class Choices {
 public:
  explicit Choices(uint64_t seed) : random_(seed) {}
  // Replays a trail, and gives 0 after its end.
  explicit Choices(Trail trail) : script_(std::move(trail)) {}

  uint32_t below(size_t bound) {
    uint64_t drawn = trail_.size() < script_.size() ? script_[trail_.size()] : 0;
    if (random_) drawn = (*random_)();
    return trail_.emplace_back(static_cast<uint32_t>(drawn % bound));
  }
  bool percent(uint32_t chance) { return below(100) >= 100 - chance; }
  size_t weighted(const std::vector<uint32_t>& weights);
  template <class List>
  auto among(const List& list) {
    return list[below(list.size())];
  }

  [[nodiscard]] const Trail& trail() const { return trail_; }

 private:
  std::optional<std::mt19937_64> random_;
  Trail script_;
  Trail trail_;
};

// The simplest trail that was found to fail still, within a fixed number of tries.
Trail shrink(Trail trail, const std::function<bool(const Trail&)>& fails);

}  // namespace trios::testing
