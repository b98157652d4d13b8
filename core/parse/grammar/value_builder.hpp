#pragma once

#include "parse/grammar/type_builder.hpp"

namespace trios::parsing {

// The actions for values. Finished terms and binders wait on stacks until the construct around them ends.
class ValueBuilder {
 public:
  ValueBuilder(Reader& reader, TypeBuilder& types)
      : reader_(reader), types_(types), terms_(reader.tree.terms), tokens_(reader.tokens) {}

  void push(NodeId term) { operands_.push_back({term, terms_[term].origin.span}); }
  NodeId take();
  NodeId add(const Node& node);

  void begin(Range here);
  // Gives the node the terms and binders since begin(), the first term as its head if it has one.
  NodeId end(Node node, bool withHead);
  // Ends what has binders and is no node.
  List<BinderId> endBinders();

  void binder(Range word);
  void annotation(Range type);
  void variable(Range name);
  void number(Range range);
  void string(Range range);
  void truth(Range range);
  void arrow(Range sign);
  void abstraction(Range range);

  // Operators and parentheses wait on a stack too, so that an expression takes no recursion.
  void beginExpression(Range here) { beginIn(Brackets::Plain, here); }
  void beginInAngles(Range here) { beginIn(Brackets::AsciiAngles, here); }
  void beginInPaperAngles(Range here) { beginIn(Brackets::PaperAngles, here); }
  void beginBare(Range here) { beginIn(Brackets::Bare, here); }
  void endExpression(Range here);
  void unary(Range sign);
  void binary(Range sign);
  void openGroup(Range paren);
  void closeGroup(Range paren);
  [[nodiscard]] bool inGroup(Range /*here*/) const { return expressions_.back().groups > 0; }
  [[nodiscard]] bool atOperator(Range here) const;
  // As in `s!\x. f (x). P`, where the dot belongs to the output.
  [[nodiscard]] bool inBarePayload() const;

 private:
  // Where an expression stands decides which signs end it.
  enum class Brackets : uint8_t { Plain, AsciiAngles, PaperAngles, Bare };
  struct Expression {
    Brackets around;
    size_t operators;
    size_t brackets;  // Open at its start.
    uint32_t groups = 0;
    bool exposed = false;
  };
  struct Operand {
    NodeId term;
    Span extent;  // With its parentheses.
  };
  struct Operator {
    std::optional<Op> op;  // None for a `(`.
    uint32_t begin;
  };
  struct Construct {
    size_t operands;
    size_t binders;
    trios::Arrow arrow = trios::Arrow::Unknown;
  };

  List<BinderId> takeBinders(size_t first, bool distinct);
  void beginIn(Brackets around, Range here);
  void reduce(int weakest);
  void refuseOpenComparison(uint32_t at);

  Reader& reader_;
  TypeBuilder& types_;
  RawTerms& terms_;
  const Tokens& tokens_;
  std::vector<Operand> operands_;
  std::vector<BinderId> binders_;
  std::vector<Construct> constructs_;
  std::vector<Operator> operators_;
  std::vector<Expression> expressions_;
  uint32_t groups_ = 0;
};

}  // namespace trios::parsing
