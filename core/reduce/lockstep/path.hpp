#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace trios {

// The same choice, `count` times in a row. It is a position among the enabled steps and then, if `open`,
// among the actions of the outside.
struct Repeat {
  uint32_t choice = 0;
  uint64_t count = 1;
  bool open = false;
  std::string answer = {};

  // Whether the other can be one more turn of it. Only a step with the outside starts an open repeat, so a
  // run without any has the path that it always had.
  [[nodiscard]] bool takesIn(const Repeat& other) const {
    return choice == other.choice && answer == other.answer && (open || !other.open);
  }
};

// A run, as a link keeps it.
using Path = std::vector<Repeat>;

}  // namespace trios
