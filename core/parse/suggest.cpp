#include "parse/suggest.hpp"

#include <algorithm>
#include <cctype>

#include "syntax/utf8.hpp"

namespace trios {
namespace {

bool sameLetter(unsigned char a, unsigned char b) { return std::tolower(a) == std::tolower(b); }

// Whether at most `edits` insertions, deletions, replacements and swaps turn one into the other.
bool within(std::string_view a, std::string_view b, size_t edits) {
  while (!a.empty() && !b.empty() && sameLetter(a[0], b[0])) {
    a.remove_prefix(1);
    b.remove_prefix(1);
  }
  if (a.empty() || b.empty()) return a.size() + b.size() <= edits;
  if (edits-- == 0) return false;
  const bool swapped = a.size() > 1 && b.size() > 1 && sameLetter(a[0], b[1]) && sameLetter(a[1], b[0]);
  return within(a.substr(1), b, edits) || within(a, b.substr(1), edits) ||
         within(a.substr(1), b.substr(1), edits) || (swapped && within(a.substr(2), b.substr(2), edits));
}

}  // namespace

size_t editsBetween(std::string_view a, std::string_view b) {
  size_t edits = 0;
  while (edits < 3 && !within(a, b, edits)) ++edits;
  return edits;
}

bool isCloseSpelling(std::string_view a, std::string_view b) {
  if (a.size() > b.size()) std::swap(a, b);
  const bool doubled = a.size() + 1 == b.size() && b.size() == 2 && b[0] == a[0] && b[1] == a[0];
  // By the longer of the two, so that `ad` finds `add`.
  return a != b && (doubled || within(a, b, std::min<size_t>(b.size() / 3, 2)));
}

std::string withTildeApart(std::string_view word) {
  constexpr std::u32string_view withTilde = U"ãẽĩñõũṽỹÃẼĨÑÕŨṼỸ";
  constexpr std::string_view plain = "aeinouvyAEINOUVY";
  constexpr std::string_view combiningTilde = "\u0303";
  std::string_view rest = word;
  const size_t letter = word.empty() ? std::u32string_view::npos : withTilde.find(takeCharacter(rest));
  if (letter != std::u32string_view::npos) return std::string{'~', plain[letter]}.append(rest);
  if (!rest.starts_with(combiningTilde)) return {};
  return std::string("~")
      .append(word.substr(0, word.size() - rest.size()))
      .append(rest.substr(combiningTilde.size()));
}

}  // namespace trios
