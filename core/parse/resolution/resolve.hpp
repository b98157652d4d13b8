#pragma once

#include "parse/grammar/parse_tree.hpp"

// From a parse tree to a program. Each step stops at its first error.
namespace trios::parsing {

// The graph's node for the type of each binder and of each `name` declaration.
std::optional<Store<TypeTextId, TypeId>> resolveTypes(const ParseTree& tree, Diagnostics& diagnostics);

std::optional<Program> resolveNames(const ParseTree& tree, const Store<TypeTextId, TypeId>& types,
                                    size_t mostNodes, Diagnostics& diagnostics);

}  // namespace trios::parsing
