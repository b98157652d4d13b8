#pragma once

#include "disambiguation/uses.hpp"
#include "syntax/diagnostic.hpp"

namespace trios::disambiguation {

// Warns of two spellings that Trios reads in one way and a book on the π-calculus in another: a last `x(y)`,
// which is an application, and `x̄(y).P`, which is an input. Each hint proposes the other reading as its fix.
void addPiHints(const Program& program, const Ambiguities& ambiguities, const Store<BinderId, Uses>& uses,
                Diagnostics& diagnostics);

}  // namespace trios::disambiguation
