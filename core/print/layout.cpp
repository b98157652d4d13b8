#include "print/layout.hpp"

#include <algorithm>
#include <array>

#include "syntax/utf8.hpp"

namespace trios {
namespace {

constexpr uint32_t endless = 1U << 28U;

class Layout {
 public:
  Layout(const Document& document, Notation notation, uint32_t width, bool joined)
      : document_(document), ascii_(notation == Notation::Ascii), joined_(joined), width_(width) {
    for (size_t glyph = 0; glyph < glyphWidths_.size(); ++glyph) {
      glyphWidths_[glyph] =
          countCharacters(spell(static_cast<Glyph>(glyph), ascii_ ? notation : Notation::Unicode));
    }
    measureGroups();
  }

  std::vector<Line> run() {
    std::vector<bool> broken{true};
    for (uint32_t i = 0; i < document_.items.size(); ++i) {
      switch (document_.items[i].mark) {
        case Mark::Open: broken.push_back(broken.back() && column_ + widths_[i] + tail(i) > width_); break;
        case Mark::Close: broken.pop_back(); break;
        case Mark::Indent: indent_ += indentStep; break;
        case Mark::Dedent: indent_ -= indentStep; break;
        case Mark::Pad: padIf(broken.back() && column_ == lines_.back().indent); break;
        case Mark::Newline:
        case Mark::Break:
        case Mark::TightBreak: breakIf(broken.back(), i); break;
        case Mark::Fill:
        case Mark::TightFill: breakIf(broken.back() && !chunkFits(i), i); break;
        default: column_ += widths_[i];
      }
    }
    lines_.back().end = static_cast<uint32_t>(document_.items.size());
    return std::move(lines_);
  }

 private:
  [[nodiscard]] uint32_t widthOf(const Item& item) const {
    if (item.mark == Mark::Glyph) return glyphWidths_[static_cast<size_t>(item.glyph)];
    if (item.mark == Mark::Break || item.mark == Mark::Fill) return 1;
    if (item.mark == Mark::Newline) return joined_ && item.inBody ? 1 : endless;
    if (item.mark > Mark::TypeName) return 0;
    const std::string& text = document_.texts[item.text];
    const uint32_t width = countCharacters(text) + (item.mark == Mark::String ? 2 : 0);
    if (ascii_) return width + (item.dual ? 1 : 0);
    return item.binder && text.find_first_of("_^") != std::string::npos ? width - 1 : width;
  }

  // An Open gets the width of its whole group, and the place of its Close.
  void measureGroups() {
    widths_.resize(document_.items.size());
    closes_.resize(document_.items.size());
    std::vector<uint32_t> open;
    for (uint32_t i = 0; i < document_.items.size(); ++i) {
      const Item& item = document_.items[i];
      uint32_t added = widths_[i] = widthOf(item);
      if (item.mark == Mark::Open) open.push_back(i);
      if (item.mark == Mark::Close) {
        added = widths_[open.back()];
        closes_[open.back()] = i;
        open.pop_back();
      }
      if (!open.empty()) widths_[open.back()] = std::min(endless, widths_[open.back()] + added);
    }
  }

  // The closing brackets that must follow a group on its line.
  [[nodiscard]] uint32_t tail(uint32_t open) const {
    constexpr uint32_t lookahead = 8;
    uint32_t width = 0;
    for (uint32_t i = closes_[open]; i < widths_.size() && i < closes_[open] + lookahead; ++i) {
      const Mark mark = document_.items[i].mark;
      if (mark == Mark::Open || mark >= Mark::Break) break;
      width += widths_[i];
    }
    return width;
  }

  // What follows a Fill, up to the next place to break. A group that no line holds is entered.
  [[nodiscard]] bool chunkFits(uint32_t fill) const {
    uint32_t column = column_ + widths_[fill];
    for (uint32_t i = fill + 1; i < widths_.size() && column <= width_; ++i) {
      const Mark mark = document_.items[i].mark;
      if (mark >= Mark::Break) break;
      if (mark != Mark::Open) {
        column += widths_[i];
      } else if (shownIndent() + widths_[i] + column - column_ <= width_) {
        column += widths_[i];
        i = closes_[i];
      }
    }
    return column <= width_ || column_ <= shownIndent();
  }

  // Capped, so that deep nesting neither runs off the page nor makes the text quadratic.
  [[nodiscard]] uint32_t shownIndent() const { return std::min(indent_, width_ * 3 / 5); }

  void padIf(bool condition) {
    if (!condition) return;
    lines_.back().padded = true;
    column_ += glyphWidths_[static_cast<size_t>(Glyph::Pad)];
  }

  void breakIf(bool condition, uint32_t at) {
    if (condition) {
      endLine(at);
    } else {
      column_ += widths_[at];
    }
  }

  void endLine(uint32_t at) {
    lines_.back().end = at;
    column_ = shownIndent();
    lines_.push_back({at + 1, 0, static_cast<uint16_t>(column_)});
  }

  const Document& document_;
  bool ascii_;
  bool joined_;
  uint32_t width_;
  std::array<uint32_t, static_cast<size_t>(Glyph::HasType) + 1> glyphWidths_{};
  std::vector<uint32_t> widths_;
  std::vector<uint32_t> closes_;
  std::vector<Line> lines_{Line{}};
  uint32_t column_ = 0;
  uint32_t indent_ = 0;
};

}  // namespace

std::vector<Line> layOut(const Document& document, Notation notation, uint32_t width, bool joined) {
  return Layout(document, notation, std::clamp(width, 20U, 1000U), joined).run();
}

}  // namespace trios
