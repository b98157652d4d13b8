#pragma once

#include "print/layout.hpp"

// What a view needs to know of a term's lines, to fold them and to line them up.
namespace trios {

// What folding a line hides.
struct Fold {
  uint32_t end = 0;     // The last line of its block; the line itself if no block follows.
  bool closed = false;  // That last line closes the block, and so stays in sight.
};

std::vector<Fold> foldsOf(const Document& document, const std::vector<Line>& lines);

// Whether the line starts one of several stacked parallel parts.
bool startsPart(const Document& document, Line line);
// Whether it starts a part that begins by waiting on a numbered propagator, perhaps under a star.
bool startsTrio(const Document& document, Line line);

// For a line that starts a part: the number of its visible items up to the end of each prefix of the part
// itself, and not of what the part holds.
std::vector<uint32_t> prefixEnds(const Document& document, Line line);

}  // namespace trios
