#include "print/blocks.hpp"

#include "print/names.hpp"

namespace trios {
namespace {

bool isGlyph(const Item& item, Glyph glyph) { return item.mark == Mark::Glyph && item.glyph == glyph; }

// The break before it is the one at which a block's indentation ends.
bool closesBlock(const Document& document, Line line) {
  return line.begin >= 2 && document.items[line.begin - 2].mark == Mark::Dedent;
}

}  // namespace

bool startsPart(const Document& document, Line line) {
  return line.padded || (line.begin < line.end && isGlyph(document.items[line.begin], Glyph::Bar));
}

bool startsTrio(const Document& document, Line line) {
  if (!startsPart(document, line)) return false;
  for (uint32_t at = line.begin; at < line.end; ++at) {
    const Item& item = document.items[at];
    if (!takesRoom(item) || isGlyph(item, Glyph::Bar) || isGlyph(item, Glyph::Replicate)) continue;
    return item.mark == Mark::Propagator && !item.dual &&
           decorate(document.texts[item.text], true).superscript.empty();
  }
  return false;
}

std::vector<Fold> foldsOf(const Document& document, const std::vector<Line>& lines) {
  const auto total = static_cast<uint32_t>(lines.size());
  std::vector<uint32_t> lastDeeper(total);
  std::vector<Fold> folds(total);
  for (uint32_t at = total; at-- > 0;) {
    const Line header = lines[at];
    uint32_t end = at;
    while (end + 1 < total && lines[end + 1].indent > header.indent) end = lastDeeper[end + 1];
    lastDeeper[at] = end;
    folds[at] = {end};
    if (end == at) continue;
    // A part is indented under its bar, so the line that closes it is among the deeper ones.
    if (startsPart(document, header)) {
      folds[at].closed = closesBlock(document, lines[end]) && lines[end].indent <= header.indent + indentStep;
    } else if (const uint32_t next = end + 1; next < total && closesBlock(document, lines[next]) &&
                                              lines[next].indent == header.indent &&
                                              lastDeeper[next] == next) {
      folds[at] = {next, true};
    }
  }
  return folds;
}

std::vector<uint32_t> prefixEnds(const Document& document, Line line) {
  std::vector<uint32_t> ends;
  if (!startsPart(document, line)) return ends;
  uint32_t at = line.begin;
  while (line.padded && document.items[at].mark != Mark::Pad) ++at;
  // The part is the group that follows its bar, and all that a prefix holds is in a group further in.
  int depth = 0;
  uint32_t visible = 1;
  while (++at < line.end) {
    const Item& item = document.items[at];
    if (item.mark == Mark::Open) ++depth;
    if (item.mark == Mark::Close && --depth == 0) break;
    if (takesRoom(item)) ++visible;
    if (depth == 1 && item.mark == Mark::Fill && isGlyph(document.items[at - 1], Glyph::Dot))
      ends.push_back(visible);
  }
  return ends;
}

}  // namespace trios
