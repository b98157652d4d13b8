#pragma once

#include <string>
#include <vector>

#include "print/glyphs.hpp"

namespace trios {

enum class Mark : uint8_t {
  // Visible.
  Glyph,
  Name,
  Variable,
  Propagator,
  Label,
  Number,
  String,
  TypeName,
  // Layout. A group stays on one line if it fits; otherwise all its own Breaks end a line.
  Open,
  Close,
  Indent,
  Dedent,
  Pad,         // Glyph::Pad, if it starts a line and its group is broken.
  Break,       // A space within a line.
  TightBreak,  // Nothing within a line.
  Fill,        // Like Break, but ends the line only if what follows does not fit.
  TightFill,
  Newline,  // Always ends the line, and so breaks every group around it.
  // While a term is being printed, a node that is still to be expanded.
  Child,
};

struct Item {
  Mark mark = Mark::Glyph;
  Glyph glyph = Glyph::Space;
  bool dual : 1 = false;
  bool inBody : 1 = false;  // It is within an abstraction.
  // For slides.
  bool redex : 1 = false;  // The next step acts on it.
  bool fresh : 1 = false;  // The last step made it.
  uint8_t ink : 3 = 0;     // The colour of its session, from 1.
  uint8_t context = 0;     // Child only.
  uint32_t text = 0;       // Into Document::texts. For a Child, the node that holds it.
  NodeId node = {};        // The process or abstraction that it belongs to.
  BinderId binder = {};
};

// A term or type as tokens and places to break lines, in no notation yet.
struct Document {
  std::vector<Item> items;
  std::vector<std::string> texts;

  Document& operator<<(Glyph glyph) {
    items.push_back({Mark::Glyph, glyph});
    return *this;
  }
  Document& operator<<(Mark mark) {
    items.push_back({mark});
    return *this;
  }
  Document& operator<<(const Document& other) {
    for (Item item : other.items) {
      if (item.mark > Mark::Glyph && item.mark <= Mark::TypeName)
        item.text = word(item.mark, other.texts[item.text]).text;
      items.push_back(item);
    }
    return *this;
  }
  Item word(Mark mark, std::string text) {
    texts.push_back(std::move(text));
    return {.mark = mark, .text = static_cast<uint32_t>(texts.size() - 1)};
  }
  Document& add(Mark mark, std::string text) {
    items.push_back(word(mark, std::move(text)));
    return *this;
  }
};

}  // namespace trios
