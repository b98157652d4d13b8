#pragma once

#include <cstdint>

#include "syntax/invariant.hpp"

namespace trios {

// Each kind is read through the view of its name in views.hpp. A switch over kinds has no `default`, so the
// compiler lists the passes that a new one must visit.
enum class Kind : uint8_t {
  Nil,
  Send,
  Receive,
  Replicate,
  Select,
  Branch,
  Apply,
  Par,
  New,
  If,
  Rec,
  Call,
  Arm,
  Definitions,
  Definition,
  Var,
  Lambda,
  Int,
  Bool,
  Str,
  Unary,
  Binary,
};

// Case labels for a whole class of kinds, as in `case TRIOS_VALUES:`. A part is reached through the process
// that holds it.
// clang-format off
#define TRIOS_PROCESSES                                                                                    \
  Kind::Nil: case Kind::Send: case Kind::Receive: case Kind::Replicate: case Kind::Select:                 \
  case Kind::Branch: case Kind::Apply: case Kind::Par: case Kind::New: case Kind::If: case Kind::Rec:      \
  case Kind::Call
#define TRIOS_PARTS Kind::Arm: case Kind::Definitions: case Kind::Definition
#define TRIOS_DATA Kind::Int: case Kind::Bool: case Kind::Str: case Kind::Unary: case Kind::Binary
#define TRIOS_VALUES Kind::Var: case Kind::Lambda: case TRIOS_DATA
// No thread is ever at one of these, since the machine takes the first three apart as they start.
#define TRIOS_NO_ACTIONS Kind::Nil: case Kind::Par: case Kind::New: case TRIOS_PARTS: case TRIOS_VALUES
// clang-format on

template <class Enum, class... Others>
constexpr bool isOneOf(Enum value, Others... others) {
  return ((value == others) || ...);
}

constexpr bool isProcess(Kind kind) {
  switch (kind) {
    case TRIOS_PROCESSES: return true;
    case TRIOS_PARTS:
    case TRIOS_VALUES: break;
  }
  return false;
}

// An action on a name.
constexpr bool isPrefix(Kind kind) {
  switch (kind) {
    case Kind::Send:
    case Kind::Receive:
    case Kind::Replicate:
    case Kind::Select:
    case Kind::Branch: return true;
    case Kind::Nil:
    case Kind::Apply:
    case Kind::Par:
    case Kind::New:
    case Kind::If:
    case Kind::Rec:
    case Kind::Call:
    case TRIOS_PARTS:
    case TRIOS_VALUES: break;
  }
  return false;
}

// Whether it has a list of binders, be that empty.
constexpr bool isBinding(Kind kind) {
  switch (kind) {
    case Kind::Receive:
    case Kind::Replicate:
    case Kind::New:
    case Kind::Rec:
    case Kind::Definition:
    case Kind::Lambda: return true;
    case Kind::Nil:
    case Kind::Send:
    case Kind::Select:
    case Kind::Branch:
    case Kind::Apply:
    case Kind::Par:
    case Kind::If:
    case Kind::Call:
    case Kind::Arm:
    case Kind::Definitions:
    case Kind::Var:
    case TRIOS_DATA: break;
  }
  return false;
}

enum class Op : uint8_t { Or, And, Not, Eq, Ne, Lt, Le, Gt, Ge, Add, Sub, Mul, Div, Mod, Neg };

// What an operator takes and gives.
enum class OpClass : uint8_t {
  Logic,       // Bool to Bool
  Equality,    // Any data to Bool
  Order,       // Int to Bool
  Arithmetic,  // Int to Int
};

constexpr OpClass classOf(Op op) {
  switch (op) {
    case Op::Or:
    case Op::And:
    case Op::Not: return OpClass::Logic;
    case Op::Eq:
    case Op::Ne: return OpClass::Equality;
    case Op::Lt:
    case Op::Le:
    case Op::Gt:
    case Op::Ge: return OpClass::Order;
    case Op::Add:
    case Op::Sub:
    case Op::Mul:
    case Op::Div:
    case Op::Mod:
    case Op::Neg: break;
  }
  return OpClass::Arithmetic;
}

// The loosest is 0.
constexpr int precedence(Op op) {
  switch (op) {
    case Op::Or: return 0;
    case Op::And: return 1;
    case Op::Not: return 2;
    case Op::Eq:
    case Op::Ne:
    case Op::Lt:
    case Op::Le:
    case Op::Gt:
    case Op::Ge: return 3;
    case Op::Add:
    case Op::Sub: return 4;
    case Op::Mul:
    case Op::Div:
    case Op::Mod: return 5;
    case Op::Neg: break;
  }
  return 6;
}

}  // namespace trios
