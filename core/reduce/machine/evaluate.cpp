#include "reduce/machine/evaluate.hpp"

namespace trios {
namespace {

Value truth(bool value) { return {.tag = Tag::Bool, .number = value ? 1 : 0}; }

template <class Operate>
Value checked(NodeId node, Operate overflows) {
  int64_t result = 0;
  return overflows(&result) ? Value{.tag = Tag::Overflow, .ref = node.index}
                            : Value{.tag = Tag::Int, .number = result};
}

Value subtract(NodeId node, int64_t a, int64_t b) {
  return checked(node, [&](int64_t* result) { return __builtin_sub_overflow(a, b, result); });
}

Value divide(NodeId node, Op op, int64_t a, int64_t b) {
  if (b == 0) return {.tag = Tag::DivisionByZero, .ref = node.index};
  if (b == -1) return subtract(node, 0, op == Op::Div ? a : 0);
  return {.tag = Tag::Int, .number = op == Op::Div ? a / b : a % b};
}

// What an operation gives when this operand is no data.
Value passOn(NodeId node, Value operand) {
  return operand.tag == Tag::Constant ? Value{.tag = Tag::Unknown, .ref = node.index, .number = operand.ref}
                                      : operand;
}

Value operate(const Code& code, NodeId id, Value left, const Value* slots) {
  const auto operation = code.program().as<node::Operation>(id);
  if (!left.isData()) return passOn(id, left);
  const int64_t a = left.number;
  if ((operation.op == Op::Or && a != 0) || (operation.op == Op::And && a == 0)) return left;
  const Value right = operation.right ? evaluate(code, operation.right, slots) : left;
  if (!right.isData()) return passOn(id, right);
  const int64_t b = right.number;
  switch (operation.op) {
    case Op::Or:
    case Op::And: return right;
    case Op::Not: return truth(a == 0);
    case Op::Eq: return truth(left == right);
    case Op::Ne: return truth(left != right);
    case Op::Lt: return truth(a < b);
    case Op::Le: return truth(a <= b);
    case Op::Gt: return truth(a > b);
    case Op::Ge: return truth(a >= b);
    case Op::Add: return checked(id, [&](int64_t* result) { return __builtin_add_overflow(a, b, result); });
    case Op::Sub: return subtract(id, a, b);
    case Op::Mul: return checked(id, [&](int64_t* result) { return __builtin_mul_overflow(a, b, result); });
    case Op::Div:
    case Op::Mod: return divide(id, operation.op, a, b);
    case Op::Neg: return subtract(id, 0, a);
  }
  unreachable();
}

}  // namespace

Value evaluateOperation(const Code& code, NodeId node, const Value* slots) {
  const Program& program = code.program();
  // A long sum leans to the left, so that side is a loop.
  const auto left = [&](NodeId operation) { return program.as<node::Operation>(operation).left; };
  std::vector<NodeId> outer;
  for (; program.is<node::Operation>(left(node)); node = left(node)) outer.push_back(node);
  Value value = operate(code, node, evaluate(code, left(node), slots), slots);
  for (; !outer.empty(); outer.pop_back()) value = operate(code, outer.back(), value, slots);
  return value;
}

Diagnostic describeFault(const Program& program, Value fault) {
  const Span span = program[NodeId{fault.ref}].origin.span;
  if (fault.tag == Tag::DivisionByZero)
    return error("division-by-zero", span, "The run stops here: division by zero.");
  return error("overflow", span, "The run stops here: the result does not fit an `Int`.")
      .withHint("An `Int` has 64 bits: it lies between -9223372036854775808 and 9223372036854775807.");
}

}  // namespace trios
