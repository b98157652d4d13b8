#include "parse/repeated_slips.hpp"

#include <fmt/format.h>

namespace trios::parsing {
namespace {

// The text is read again for each place, while the user types.
constexpr size_t budgetInBytes = 128U << 10U;

// A fix that puts one thing for another, or adds a separator, as opposed to one that closes brackets.
bool isRespelling(const Diagnostic& diagnostic) {
  if (diagnostic.fixes.size() != 1 || diagnostic.fixes[0].edits.size() != 1) return false;
  const Edit& edit = diagnostic.fixes[0].edits[0];
  return (!edit.span.empty() && !edit.text.empty()) || edit.text == ",";
}

}  // namespace

void extendFix(Diagnostic& slip, std::string_view text, Diagnostics (*firstError)(std::string_view)) {
  if (!isRespelling(slip) || text.size() > budgetInBytes) return;
  std::vector<Edit>& edits = slip.fixes[0].edits;
  std::string fixed(text);
  Edit edit = edits[0];
  for (size_t spent = text.size(); spent <= budgetInBytes; spent += text.size()) {
    fixed.replace(edit.span.begin, edit.span.size(), edit.text);
    const size_t done = edit.span.begin + edit.text.size();
    const Diagnostics next = firstError(fixed);
    if (next.empty() || !isRespelling(next[0]) || next[0].fixes[0].title != slip.fixes[0].title) break;
    edit = next[0].fixes[0].edits[0];
    if (edit.span.begin < done) break;
    // What follows the last edit is unchanged, so its distance from the end is.
    const auto begin = static_cast<uint32_t>(text.size() - (fixed.size() - edit.span.begin));
    edits.push_back({{begin, begin + edit.span.size()}, edit.text});
  }
  if (edits.size() > 1) slip.fixes[0].title += fmt::format(" in {} places", edits.size());
}

}  // namespace trios::parsing
