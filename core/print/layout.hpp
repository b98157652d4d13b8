#pragma once

#include "print/document.hpp"

namespace trios {

constexpr uint32_t indentStep = 2;

struct Line {
  uint32_t begin = 0;  // Items [begin, end) of the document.
  uint32_t end = 0;
  uint16_t indent = 0;
  bool padded = false;  // Starts with Glyph::Pad.
};

// Breaks a document into lines, in time linear in its length for a given width. The trios in the body of an
// abstraction are stacked. A slide is wide and low, so with `joined` they stand in a row where they fit.
std::vector<Line> layOut(const Document& document, Notation notation, uint32_t width, bool joined = false);
// The whole document as one line.
inline Line flat(const Document& document) { return {0, static_cast<uint32_t>(document.items.size())}; }

// Within a line, that is.
inline bool takesRoom(const Item& item) {
  return item.mark <= Mark::TypeName || item.mark == Mark::Break || item.mark == Mark::Fill ||
         item.mark == Mark::Newline;
}

// The items of a line that take room, with unused breaks as spaces.
template <class Visit>
void forEachVisible(const Document& document, Line line, Visit visit) {
  if (line.padded) visit(Item{Mark::Glyph, Glyph::Pad});
  for (uint32_t i = line.begin; i < line.end; ++i) {
    const Item& item = document.items[i];
    if (item.mark <= Mark::TypeName) {
      visit(item);
    } else if (takesRoom(item)) {
      visit(Item{.mark = Mark::Glyph, .glyph = Glyph::Space, .node = item.node});
    }
  }
}

}  // namespace trios
