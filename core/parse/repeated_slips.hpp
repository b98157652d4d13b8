#pragma once

#include "syntax/diagnostic.hpp"

namespace trios::parsing {

// Whoever writes `;` for `.` does so throughout. Makes the fix of a syntax error cover the later places too,
// for as long as `firstError` finds the same slip in the fixed text.
void extendFix(Diagnostic& slip, std::string_view text, Diagnostics (*firstError)(std::string_view));

}  // namespace trios::parsing
