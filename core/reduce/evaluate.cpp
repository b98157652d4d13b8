#include "reduce/evaluate.hpp"

namespace trios {
namespace {

Value truth(bool value) { return {.tag = Tag::Bool, .number = value ? 1 : 0}; }

Value arithmetic(NodeId node, Op op, int64_t a, int64_t b) {
  Value result{.tag = Tag::Int};
  bool overflows = false;
  switch (op) {
    case Op::Add: overflows = __builtin_add_overflow(a, b, &result.number); break;
    case Op::Sub: overflows = __builtin_sub_overflow(a, b, &result.number); break;
    case Op::Mul: overflows = __builtin_mul_overflow(a, b, &result.number); break;
    default:
      if (b == 0) return {.tag = Tag::DivisionByZero, .ref = node.index};
      if (b != -1) {
        result.number = op == Op::Div ? a / b : a % b;
      } else if (op == Op::Div) {
        return arithmetic(node, Op::Sub, 0, a);
      }
  }
  return overflows ? Value{.tag = Tag::Overflow, .ref = node.index} : result;
}

// What an operation gives when this operand is no data.
Value passOn(NodeId node, Value operand) {
  return operand.tag == Tag::Constant ? Value{.tag = Tag::Unknown, .ref = node.index} : operand;
}

Value operate(const Code& code, NodeId id, Value left, const Value* slots) {
  const Node& node = code.program()[id];
  if (!left.isData()) return passOn(id, left);
  if (node.op == Op::Not) return truth(left.number == 0);
  if (node.op == Op::Neg) return arithmetic(id, Op::Sub, 0, left.number);
  if ((node.op == Op::Or && left.number != 0) || (node.op == Op::And && left.number == 0)) return left;
  const Value right = evaluate(code, node.next, slots);
  if (!right.isData()) return passOn(id, right);
  switch (node.op) {
    case Op::Or:
    case Op::And: return right;
    case Op::Eq: return truth(left == right);
    case Op::Ne: return truth(left != right);
    case Op::Lt: return truth(left.number < right.number);
    case Op::Le: return truth(left.number <= right.number);
    case Op::Gt: return truth(left.number > right.number);
    case Op::Ge: return truth(left.number >= right.number);
    default: return arithmetic(id, node.op, left.number, right.number);
  }
}

}  // namespace

Value evaluateOperation(const Code& code, NodeId node, const Value* slots) {
  const Program& program = code.program();
  // A long sum leans to the left, so that side is a loop.
  std::vector<NodeId> outer;
  for (; program[program[node].head].head; node = program[node].head) outer.push_back(node);
  Value value = operate(code, node, evaluate(code, program[node].head, slots), slots);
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
