#include "go/expressions.hpp"

#include <fmt/format.h>

namespace trios::go {
namespace {

class Expressions {
 public:
  Expressions(const Program& program, Library& library, const std::function<std::string(NodeId)>& variable)
      : program_(program), library_(library), variable_(variable) {}

  std::string write(NodeId id) {
    if (program_.is<node::Int>(id)) return std::to_string(program_.as<node::Int>(id).value);
    if (program_.is<node::Bool>(id)) return program_.as<node::Bool>(id).value ? "true" : "false";
    if (program_.is<node::Str>(id)) return quoted(program_.symbols()[program_.as<node::Str>(id).text]);
    if (!program_.is<node::Operation>(id)) return variable_(id);
    const auto operation = program_.as<node::Operation>(id);
    switch (classOf(operation.op)) {
      case OpClass::Logic:
        return operation.op == Op::Not ? '!' + operand(operation.left) : chain(id, operation.op);
      case OpClass::Equality:
      case OpClass::Order: return comparison(operation, operation.op);
      case OpClass::Arithmetic: break;
    }
    return arithmetic(id);
  }

 private:
  [[nodiscard]] bool applies(NodeId id, Op op) const {
    return program_.is<node::Operation>(id) && program_.as<node::Operation>(id).op == op;
  }
  [[nodiscard]] bool isArithmetic(NodeId id) const {
    return program_.is<node::Operation>(id) &&
           classOf(program_.as<node::Operation>(id).op) == OpClass::Arithmetic;
  }

  std::string operand(NodeId id) {
    const bool infix = program_[id].kind == Kind::Binary && !isArithmetic(id);
    return infix ? '(' + write(id) + ')' : write(id);
  }

  std::string comparison(node::Operation operation, Op op) {
    constexpr std::array signs{"==", "!=", "<", "<=", ">", ">="};
    const std::string left = operand(operation.left);
    return fmt::format("{} {} {}", left, signs[static_cast<size_t>(op) - static_cast<size_t>(Op::Eq)],
                       operand(operation.right));
  }

  // `go vet` takes `p && p` and `x == 1 && x == 2` for slips. So a repeated operand is left out, and a second
  // test of one value is turned round.
  std::string chain(NodeId root, Op op) {
    const auto [suspect, opposite] = op == Op::And ? std::pair(Op::Eq, Op::Ne) : std::pair(Op::Ne, Op::Eq);
    std::unordered_set<std::string> operands;
    std::unordered_set<std::string> tested;
    std::string out;
    for (std::vector<NodeId> pending{root}; !pending.empty();) {
      const NodeId id = pending.back();
      pending.pop_back();
      if (applies(id, op)) {
        pending.insert(pending.end(),
                       {program_.as<node::Operation>(id).right, program_.as<node::Operation>(id).left});
        continue;
      }
      std::string text = applies(id, Op::Or) || applies(id, Op::And) ? operand(id) : write(id);
      if (!operands.insert(text).second) continue;
      if (applies(id, suspect) && isTestedAgain(program_.as<node::Operation>(id), tested))
        text = fmt::format("!({})", comparison(program_.as<node::Operation>(id), opposite));
      out.append(out.empty() ? "" : op == Op::And ? " && " : " || ").append(text);
    }
    return out;
  }

  bool isTestedAgain(node::Operation test, std::unordered_set<std::string>& tested) {
    const bool again = tested.contains(write(test.left)) || tested.contains(write(test.right));
    tested.insert({write(test.left), write(test.right)});
    return again;
  }

  // A long sum leans to the left, so that side is a loop.
  std::string arithmetic(NodeId id) {
    constexpr std::array functions{"plus", "minus", "times", "quotient", "remainder", "minus"};
    std::string out;
    std::vector<NodeId> rights;
    for (; isArithmetic(id); id = program_.as<node::Operation>(id).left) {
      const auto operation = program_.as<node::Operation>(id);
      out += library_.use(functions[static_cast<size_t>(operation.op) - static_cast<size_t>(Op::Add)]);
      out += operation.right ? "(" : "(0, ";
      rights.push_back(operation.right);
    }
    for (out += write(id); !rights.empty(); rights.pop_back())
      out += rights.back() ? ", " + write(rights.back()) + ')' : ")";
    return out;
  }

  const Program& program_;
  Library& library_;
  const std::function<std::string(NodeId)>& variable_;
};

}  // namespace

std::string expression(const Program& program, NodeId root, Library& library,
                       const std::function<std::string(NodeId)>& variable) {
  return Expressions(program, library, variable).write(root);
}

}  // namespace trios::go
