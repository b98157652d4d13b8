#pragma once

#include "syntax/diagnostic.hpp"
#include "syntax/program.hpp"

namespace trios {

// Adds quick fixes to what infer() and check() have said about the program of this text. A fix is offered
// only if the text was typed again with it and came out better, so long texts get none.
void suggestFixes(const Program& program, std::string_view text, Diagnostics& diagnostics);

}  // namespace trios
