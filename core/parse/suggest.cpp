#include "parse/suggest.hpp"

#include <algorithm>
#include <cctype>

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

std::string_view closestSpelling(std::string_view word, const std::vector<std::string_view>& candidates) {
  for (size_t edits = 0; edits <= std::min<size_t>(word.size() / 3, 2); ++edits) {
    for (const std::string_view candidate : candidates) {
      if (candidate != word && within(word, candidate, edits)) return candidate;
    }
  }
  return {};
}

}  // namespace trios
