#pragma once

#include "reduce/code.hpp"
#include "reduce/state.hpp"
#include "syntax/diagnostic.hpp"

namespace trios {

Value evaluateOperation(const Code& code, NodeId node, const Value* slots);

// Anything but an abstraction, in the frame whose slots are given.
inline Value evaluate(const Code& code, NodeId id, const Value* slots) {
  const Node& node = code.program()[id];
  switch (node.kind) {
    case Kind::Var: {
      Value value = slots[code.place(id)];
      value.dual = value.dual != node.dual;
      return value;
    }
    case Kind::Int: return {.tag = Tag::Int, .number = code.program().integer(id)};
    case Kind::Bool: return {.tag = Tag::Bool, .number = node.atom};
    case Kind::Str: return {.tag = Tag::Str, .ref = node.atom};
    case Kind::Lambda: return {};
    default: return evaluateOperation(code, id, slots);
  }
}

// The message for a value that is a fault, at the operation that made it.
Diagnostic describeFault(const Program& program, Value fault);

}  // namespace trios
