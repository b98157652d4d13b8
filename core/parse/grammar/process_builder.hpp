#pragma once

#include "parse/grammar/value_builder.hpp"

namespace trios::parsing {

// These are the grammar's actions for processes and declarations. Whatever waits for the rest of a process (a
// prefix, a `|`, a parenthesis) waits on a stack, so that only true nesting makes the grammar recurse. Each
// process that is being read has a Bracket on that stack, below all that waits inside it. For example, `a!<>.
// b!<>. 0` pushes two continuations, and the `0` completes both, from the inside out.
class ProcessBuilder {
 public:
  ProcessBuilder(Reader& reader, TypeBuilder& types, ValueBuilder& values)
      : reader_(reader), types_(types), values_(values), terms_(reader.tree.terms), tokens_(reader.tokens) {}

  void beginProcess(Range here);
  void endProcess(Range here);
  [[nodiscard]] bool partIsWhole(Range /*here*/) const { return static_cast<bool>(part_); }
  [[nodiscard]] bool inGroup(Range /*here*/) const { return groups_.back() > 0; }
  [[nodiscard]] bool atNil(Range here) const;
  [[nodiscard]] bool atFunction(Range here) const;
  // The sign of a replication, or the `lin` that says that there is none.
  [[nodiscard]] bool atQualifier(Range here) const;
  // After a name: the sign of an output or an input, or what the π-calculus writes without one.
  [[nodiscard]] bool atOutput(Range here) const;
  [[nodiscard]] bool atInput(Range here) const;
  void openGroup(Range paren);
  void closeGroup(Range paren);
  void bar(Range sign);

  void beginStep(Range here);
  void nil(Range zero);
  void omittedNil(Range here);
  void send(Range range);
  void receive(Range range);
  void qualifier(Range sign);
  void opening(Range range);
  void closing(Range range);
  void select(Range range);
  void arm(Range range);
  void branch(Range range);
  void application(Range range);
  void identifier(Range here);
  void restriction(Range range);
  void bareRestriction(Range range);
  void groupedRestriction(Range range);
  void recursion(Range range);
  void condition(Range range);
  void conditional(Range range);

  void parameters(Range range);
  [[nodiscard]] bool atEndOfDefinitions(Range here) const;
  void declaration(Range range);
  void program(Range range);

 private:
  struct Waiting {
    enum class For : uint8_t { Continuation, Replication, Parallel, Bracket } what;
    NodeId node = {};
    uint32_t sign = 0;  // Of a replication.
  };

  // Ends the step that beginStep() began, at the token before `last`.
  NodeId endStep(Node node, uint32_t last, bool withHead);
  [[nodiscard]] Ambiguities::Parenthesised parenthesised(NodeId node, Range list) const;
  void guard(NodeId node);
  void complete(NodeId process);
  void replicate(NodeId process, uint32_t sign);
  void settleZeros();
  NodeId joinParts();
  void startGroup();

  Reader& reader_;
  TypeBuilder& types_;
  ValueBuilder& values_;
  RawTerms& terms_;
  const Tokens& tokens_;
  Ambiguities& spelling_ = reader_.tree.ambiguities;
  std::vector<Waiting> waiting_;
  std::vector<uint32_t> groups_;  // Open parentheses, for each process that is being read.
  std::vector<uint32_t> steps_;   // The first token of each step that is being read.
  std::vector<Span> conditions_;
  List<BinderId> parameters_;  // Of the definition that is being read.
  std::vector<size_t> zeros_;  // The declarations `N = 0`.
  Store<Symbol, uint8_t> isValue_;
  bool afterDef_ = false;
  NodeId part_;  // The operand of `|` that has just been read.
};

}  // namespace trios::parsing
