#pragma once

#include "syntax/program.hpp"

namespace trios {

bool sameItems(TypeGraph& types, std::span<const TypeId> a, std::span<const TypeId> b);
// Equality, and the one subtyping: a shared abstraction may stand for a linear one.
bool standsFor(TypeGraph& types, TypeId found, TypeId expected);
// The labels of a choice type for which the node has no arm.
std::vector<Symbol> labelsWithoutArm(const Program& program, NodeId node, TypeId choice);

// For each binder, whether it is a session.
std::vector<bool> sessionBinders(const Program& program);
// A binder without a type, or with one that the grammar of types does not allow; otherwise none.
BinderId firstIllFormed(const Program& program);
// Whether one of the program's types has a name as a payload.
bool passesNames(const Program& program);
// Whether, in all the program's types, every prefix is followed by `end` or by itself.
bool hasMinimalTypes(const Program& program);

}  // namespace trios
