#include "print/latex/lines.hpp"

#include <fmt/format.h>

#include "print/blocks.hpp"
#include "print/latex_words.hpp"
#include "print/render.hpp"
#include "syntax/utf8.hpp"

namespace trios::latex {
namespace {

bool shows(const Item& item, Glyph glyph) { return item.mark == Mark::Glyph && item.glyph == glyph; }

bool isCloser(const Item& item) {
  return item.mark == Mark::Glyph &&
         isOneOf(item.glyph, Glyph::CloseAngle, Glyph::CloseParen, Glyph::CloseBrace, Glyph::CloseThunk,
                 Glyph::Comma, Glyph::Dot, Glyph::Space);
}

uint32_t widthInType(const Document& document, const Item& item) {
  if (item.mark == Mark::Glyph) return countCharacters(spell(item.glyph, Notation::Unicode));
  const std::string& text = document.texts[item.text];
  const bool scripted = item.binder && text.find_first_of("_^") != std::string::npos;
  return countCharacters(text) + (item.mark == Mark::String ? 2 : 0) - (scripted ? 1 : 0);
}

// A mark goes on over the spaces within it.
SetLine setItems(const Document& document, const std::vector<Item>& items) {
  constexpr std::array inks{"Blue", "Green", "Violet", "Teal", "Pink"};
  SetLine line;
  bool marking = false;
  std::string spaces;
  for (const Item& item : items) {
    line.width += widthInType(document, item);
    line.redex |= item.redex;
    line.fresh |= item.fresh;
    const std::string text = item.mark == Mark::Glyph ? std::string(spell(item.glyph, Notation::Latex))
                                                      : latexWord(item, document.texts[item.text]);
    if (shows(item, Glyph::Space) || shows(item, Glyph::Pad)) {
      spaces += text;
      continue;
    }
    line.math += (marking && !item.redex ? "}" : "") + std::exchange(spaces, {});
    if (!std::exchange(marking, bool{item.redex}) && item.redex) line.math += "\\mstRedex{";
    line.math += item.ink == 0 ? text : fmt::format("\\mst{}{{{}}}", inks[item.ink - 1], text);
  }
  line.math += marking ? "}" : "";
  return line;
}

std::vector<Item> visibleIn(const Document& document, Line line) {
  std::vector<Item> items;
  forEachVisible(document, line, [&](const Item& item) { items.push_back(item); });
  return items;
}

}  // namespace

SetLines setLines(const Document& document, uint32_t width, bool tight) {
  SetLines lines;
  if (document.items.empty()) return lines;
  for (const Line& line : layOut(document, Notation::Latex, width)) {
    const std::vector<Item> items = visibleIn(document, line);
    SetLine set = setItems(document, items);
    if (tight && !lines.empty() && !items.empty() && std::all_of(items.begin(), items.end(), isCloser)) {
      lines.back().math += set.math;
      lines.back().width += set.width;
      continue;
    }
    set.indent = line.indent;
    set.startsPart = startsPart(document, line);
    lines.push_back(std::move(set));
  }
  return lines;
}

SetLine setClipped(const Document& document, uint32_t width) {
  std::vector<Item> items = visibleIn(document, flat(document));
  uint32_t used = 0;
  for (size_t i = 0; i < items.size(); ++i) {
    used += widthInType(document, items[i]);
    if (used <= width || i == 0) continue;
    items.resize(i);
    items.push_back({Mark::Glyph, Glyph::Ellipsis});
    break;
  }
  return setItems(document, items);
}

std::string lineCommand(const SetLine& line) {
  return fmt::format("{}\\mstLine{{{}}}{{{}}}\n", line.fresh ? "\\mstFresh" : "", line.indent, line.math);
}

Document breakable(const Document& caption) {
  Document out{{}, caption.texts};
  for (const Item& item : caption.items) {
    if (item.mark != Mark::Label) {
      out.items.push_back(item);
      continue;
    }
    std::string_view rest = caption.texts[item.text];
    for (size_t space = 0; space != std::string_view::npos; rest.remove_prefix(space + 1)) {
      space = rest.find(' ');
      if (space != 0 && !rest.empty()) out.add(Mark::Label, std::string(rest.substr(0, space)));
      if (space != std::string_view::npos) out << Mark::Fill;
    }
  }
  return out;
}

// The printer opens a group for an abstraction, and its body is the first one in it that follows a Break.
Document folded(const Document& document, uint32_t kept) {
  constexpr ptrdiff_t shortBody = 6;
  Document out{{}, document.texts};
  const std::vector<Item>& items = document.items;
  std::vector<bool> abstractions{false};
  uint32_t inside = 0;
  for (size_t i = 0; i < items.size(); ++i) {
    out.items.push_back(items[i]);
    if (items[i].mark == Mark::Close) {
      inside -= abstractions.back() ? 1 : 0;
      abstractions.pop_back();
    }
    if (items[i].mark != Mark::Open) continue;
    const bool body = abstractions.back() && inside > kept && items[i - 1].mark == Mark::Break;
    abstractions.push_back(shows(items[i + 1], Glyph::Lambda) || shows(items[i + 1], Glyph::OpenThunk));
    inside += abstractions.back() ? 1 : 0;
    if (!body) continue;
    size_t end = i + 1;
    for (int depth = 0; depth > 0 || items[end].mark != Mark::Close; ++end)
      depth += items[end].mark == Mark::Open ? 1 : items[end].mark == Mark::Close ? -1 : 0;
    const auto hidden = std::span(items).subspan(i + 1, end - i - 1);
    if (std::count_if(hidden.begin(), hidden.end(), takesRoom) <= shortBody) continue;
    out.items.push_back({.glyph = Glyph::Ellipsis, .redex = items[i].redex, .fresh = items[i].fresh});
    i = end - 1;
  }
  return out;
}

}  // namespace trios::latex
