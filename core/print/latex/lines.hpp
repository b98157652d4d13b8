#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "print/layout.hpp"

// Documents as lines of LaTeX, and the ways to make them take fewer.
namespace trios::latex {

// In characters and in lines.
struct Room {
  uint32_t width;
  uint32_t height;
};

struct SetLine {
  std::string math;
  uint32_t indent = 0;
  uint32_t width = 0;  // Without the indentation.
  bool redex = false;
  bool fresh = false;
  bool startsPart = false;
};
using SetLines = std::vector<SetLine>;

// With `tight`, closing brackets join the line before them.
SetLines setLines(const Document& document, uint32_t width, bool tight = false);
// On one line, which ends in an ellipsis if it would be too long.
SetLine setClipped(const Document& document, uint32_t width);
// \mstLine{indent}{math}
std::string lineCommand(const SetLine& line);

// A caption, with a place to break the line between any two words.
Document breakable(const Document& caption);
// With an ellipsis for the body of each abstraction that is inside `kept` others.
Document folded(const Document& document, uint32_t kept);

}  // namespace trios::latex
