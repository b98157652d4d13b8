#include "print/render.hpp"

#include "print/latex_words.hpp"
#include "syntax/utf8.hpp"

namespace trios {
namespace {

void appendUnicodeName(std::string& out, std::string_view spelling, bool dual) {
  const Decorated parts = decorate(spelling, false);
  const bool single = countCharacters(parts.base) == 1;
  for (size_t i = 0; i < parts.base.size(); ++i) {
    out += parts.base[i];
    if (dual && (i + 1 == parts.base.size() || startsCharacter(parts.base[i + 1])))
      out += single ? "\u0304" : "\u0305";
  }
  if (parts.subscript.empty()) {
    out += spelling.substr(parts.base.size());
    return;
  }
  constexpr std::string_view digits = "₀₁₂₃₄₅₆₇₈₉";
  constexpr size_t bytes = digits.size() / 10;
  for (const char digit : parts.subscript)
    out += digits.substr(static_cast<size_t>(digit - '0') * bytes, bytes);
  out += parts.primes;
}

void append(std::string& out, const Document& document, const Item& item, Notation notation) {
  if (item.mark == Mark::Glyph) {
    out += spell(item.glyph, notation);
    return;
  }
  const std::string& text = document.texts[item.text];
  if (notation == Notation::Latex) {
    out += latexWord(item, text);
  } else if (item.mark == Mark::String) {
    out += stringLiteral(text);
  } else if (notation == Notation::Unicode && item.binder) {
    appendUnicodeName(out, text, item.dual);
  } else {
    if (item.dual) out += '~';
    out += text;
  }
}

}  // namespace

std::string stringLiteral(std::string_view text) {
  std::string out = "\"";
  for (const char c : text) {
    switch (c) {
      case '"': out += "\\\""; break;
      case '\\': out += "\\\\"; break;
      case '\n': out += "\\n"; break;
      case '\t': out += "\\t"; break;
      case '\r': out += "\\r"; break;
      default: out += c;
    }
  }
  return out + '"';
}

std::string render(const Document& document, Line line, Notation notation) {
  std::string out;
  forEachVisible(document, line, [&](const Item& item) { append(out, document, item, notation); });
  return out;
}

std::string renderLines(const Document& document, Notation notation, uint32_t width) {
  std::string out;
  for (const Line& line : layOut(document, notation, width)) {
    out.append(line.indent, ' ');
    out += render(document, line, notation);
    out += '\n';
  }
  return out;
}

}  // namespace trios
