#pragma once

#include <cstdint>

namespace trios {

// Bytes [begin, end) of the text that the user wrote.
struct Span {
  uint32_t begin = 0;
  uint32_t end = 0;

  [[nodiscard]] bool empty() const { return begin == end; }
  [[nodiscard]] uint32_t size() const { return end - begin; }
  friend bool operator==(Span, Span) = default;
};

}  // namespace trios
