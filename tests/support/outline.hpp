#pragma once

#include <string>
#include <string_view>

#include "syntax/program.hpp"

namespace trios::testing {

// What a node holds besides its children and binders.
std::string title(const Program& program, NodeId id);

// A term as nested lists, written without the printer. Binders are numbered in order, as `x#0`, and free
// names keep their spelling.
std::string outline(const Program& program);
// A type as a graph: `@n` is the n-th node that was shown.
std::string outline(const Program& program, TypeId type);

// The outline of what the text parses to, or the code of its error.
std::string outlineOf(std::string_view text);

// Whether two programs are the same term with equal types, up to the spelling of binders.
// Gives an empty string if so, and else what differs.
std::string difference(const Program& a, const Program& b);

}  // namespace trios::testing
