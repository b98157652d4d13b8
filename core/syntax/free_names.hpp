#pragma once

#include <unordered_set>

#include "syntax/walk.hpp"

namespace trios {

// The ways in which a name may be used. One that is passed on may be used in both.
enum Directions : uint8_t { Inputs = 1, Outputs = 2, BothWays = 3 };

// One occurrence of a name or variable that is free in a term.
struct FreeUse {
  NodeId var;
  NodeId action;  // The action that is on it, or that passes it.
  Directions directions;
};

// Visits them in pre-order, and returns the size of the term.
template <class Visit>
size_t forEachFreeUse(const Program& program, NodeId root, Visit visit) {
  std::unordered_set<uint32_t> bound;
  NodeId action;
  size_t nodes = 0;
  forEachNode(program, root, [&](NodeId id) {
    ++nodes;
    for (const BinderId binder : program.binders(id)) bound.insert(binder.index);
    if (isProcess(program[id].kind)) action = id;
    if (!program.is<node::Var>(id) || bound.contains(program.as<node::Var>(id).binder.index)) return;
    const bool isSubject =
        action && program.is<node::Prefix>(action) && program.as<node::Prefix>(action).subject == id;
    visit(FreeUse{id, action,
                  !isSubject                                 ? BothWays
                  : program.as<node::Prefix>(action).outputs ? Outputs
                                                             : Inputs});
  });
  return nodes;
}

}  // namespace trios
