#pragma once

#include "frontend/read.hpp"

namespace trios {

// Gives quick fixes to what reading the text has said about it. Candidates come from the diagnostics
// themselves and from `fixes/`, and each is tried: the text is read again with it. Only those that come out
// best are kept, and only if they leave the text better than it was, so no fix is offered on trust and a long
// text gets none.
//
// A slip often shows far from where it is. If the best fix is elsewhere than the error, the error moves to
// the fix, and keeps its first place and message as a related mark. For example, `(new s)(Server(s) |
// Client(s))` fails inside Client, and is reported at the `s` that should be `~s`.
//
// In haste, a refused text gets no trials, and so no fixes.
void suggestFixes(std::string_view text, const TypedText& read, Diagnostics& diagnostics, bool hasty = false);

}  // namespace trios
