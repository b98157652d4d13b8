#pragma once

#include "reduce/machine/code.hpp"
#include "reduce/machine/state.hpp"
#include "syntax/diagnostic.hpp"

namespace trios {

Value evaluateOperation(const Code& code, NodeId node, const Value* slots);

// Anything but an abstraction, in the frame whose slots are given.
inline Value evaluate(const Code& code, NodeId id, const Value* slots) {
  const Program& program = code.program();
  switch (program[id].kind) {
    case Kind::Var: {
      Value value = slots[code.index(id)];
      value.dual = value.dual != program.as<node::Var>(id).dual;
      return value;
    }
    case Kind::Int: return {.tag = Tag::Int, .number = program.as<node::Int>(id).value};
    case Kind::Bool: return {.tag = Tag::Bool, .number = program.as<node::Bool>(id).value ? 1 : 0};
    case Kind::Str: return {.tag = Tag::Str, .ref = program.as<node::Str>(id).text.index};
    case Kind::Lambda: return {};
    case Kind::Unary:
    case Kind::Binary: return evaluateOperation(code, id, slots);
    case TRIOS_PROCESSES:
    case TRIOS_PARTS: break;
  }
  unreachable();
}

// The message for a value that is a fault, at the operation that made it.
Diagnostic describeFault(const Program& program, Value fault);

}  // namespace trios
