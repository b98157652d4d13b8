#pragma once

#include "print/names.hpp"

// How every view tells the sessions and the parties of a source apart.
namespace trios {

// A number for each name, from which it takes its colour.
Store<BinderId, uint32_t> sessionColours(const Program& source);
// A party goes by its definition, or else by its loop or its first action.
Document partyName(const Program& source, const Names& names, NodeId first);

}  // namespace trios
