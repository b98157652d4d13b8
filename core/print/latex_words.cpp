#include "print/latex_words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "print/render.hpp"
#include "syntax/utf8.hpp"

namespace trios {
namespace {

bool isPlain(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9'); }

std::string character(uint32_t code, std::string_view bytes) {
  constexpr std::array<std::string_view, 25> greek{
      "\\alpha", "\\beta",   "\\gamma",   "\\delta", "\\epsilon", "\\zeta", "\\eta",  "\\theta", "\\iota",
      "\\kappa", "\\lambda", "\\mu",      "\\nu",    "\\xi",      "o",      "\\pi",   "\\rho",   "\\varsigma",
      "\\sigma", "\\tau",    "\\upsilon", "\\phi",   "\\chi",     "\\psi",  "\\omega"};
  if (code >= U'α' && code <= U'ω') return fmt::format("\\ensuremath{{{}}}", greek[code - U'α']);
  // Latin-1's letters, less eth and thorn, are in TeX's default fonts.
  constexpr std::u32string_view missing = U"×÷ÐðÞþ";
  if (code >= U'À' && code <= U'ÿ' && missing.find(code) == std::u32string_view::npos)
    return std::string(bytes);
  if (code < ' ' || code > '~') return fmt::format("\\mstCharacter{{{:04X}}}", code);
  if (code == ' ') return "\\ ";
  if (isPlain(bytes[0]) || std::string_view(".,:;()+=/*").find(bytes[0]) != std::string_view::npos) {
    return std::string(bytes);
  }
  // In braces, two hyphens make no dash.
  if (code == '-') return "{-}";
  // Only the typewriter font has all of ASCII in its place.
  return code == '_' ? "\\_" : fmt::format("{{\\ttfamily\\upshape\\char{}}}", code);
}

std::string identifier(std::string_view text) {
  if (!std::all_of(text.begin(), text.end(), isPlain)) return fmt::format("\\textit{{{}}}", latexText(text));
  const bool number = !text.empty() && text[0] >= '0' && text[0] <= '9';
  return text.size() == 1 || number ? std::string(text) : fmt::format("\\mathit{{{}}}", text);
}

std::string name(const Item& item, std::string_view text) {
  const Decorated parts = decorate(text, item.mark == Mark::Propagator);
  std::string out = identifier(parts.base);
  if (item.dual) out = fmt::format("\\mstDual{{{}}}", out);
  if (!parts.subscript.empty()) out += fmt::format("_{{{}}}", identifier(parts.subscript));
  std::string above;
  if (!parts.superscript.empty()) above = identifier(parts.superscript);
  if (parts.superscriptDual) above = fmt::format("\\mstDual{{{}}}", above);
  for (const char c : parts.primes) above += c == '\'' ? std::string("\\prime ") : std::string(1, c);
  if (!above.empty()) out += fmt::format("^{{{}}}", above);
  return item.mark == Mark::Propagator ? fmt::format("\\mstProp{{{}}}", out) : out;
}

}  // namespace

std::string latexText(std::string_view text) {
  std::string out;
  while (!text.empty()) {
    const std::string_view before = text;
    const uint32_t code = takeCharacter(text);
    out += character(code, before.substr(0, before.size() - text.size()));
  }
  return out;
}

std::string latexWord(const Item& item, std::string_view text) {
  switch (item.mark) {
    case Mark::Number: return fmt::format("{{{}}}", text);
    case Mark::String: return fmt::format("\\mstString{{{}}}", latexText(stringLiteral(text)));
    case Mark::Label: return fmt::format("\\mstLabel{{{}}}", latexText(text));
    case Mark::TypeName: return fmt::format("\\mstType{{{}}}", latexText(text));
    default: return name(item, text);
  }
}

}  // namespace trios
