#pragma once

#include "parse/grammar/parse_tree.hpp"

namespace trios::parsing {

// What the grammar needs next.
enum class Want : uint8_t {
  Program,
  Process,
  Value,
  Type,
  Session,
  Name,
  NewName,
  Variable,
  Parameters,
  Action,
  Label,
  Arms,
  Payload,
  PayloadType,
  Argument,
  LabelColon,
  NameColon,
  Equals,
  InitialValue,
  Body,
  RecursionDot,
  RestrictionEnd,
  Then,
  Else,
  Proc,
  Arrow,
  SecondBrace,
  EndOfText,
};

// The reader holds what all builders share: the tokens, the open brackets, and the first error. After that
// error no rule matches and no action runs, so a builder never sees a half-built construct twice. A function
// that takes a Range is an action or, if it is const, a test at the range's start. For example, on `s!<1.`
// the grammar calls open() at `<` and unclosedList() at `.`, which words the error from the open brackets.
class Reader {
 public:
  Reader(const Tokens& source, ParseTree& result, Diagnostics& diagnostics)
      : tokens(source), tree(result), diagnostics_(diagnostics) {}

  const Tokens& tokens;
  ParseTree& tree;

  [[nodiscard]] bool failed() const { return failed_; }
  [[nodiscard]] size_t openBrackets() const { return open_.size(); }
  void fail(Diagnostic diagnostic);
  void expected(uint32_t at, Want want);
  // The `;` of `proc P = s!<1>; s!<2>` ends the definition. If a second process follows, it was meant as `.`.
  void suspect(uint32_t semicolon) { suspect_ = semicolon; }

  void open(Range bracket);
  void close(Range bracket);
  void unclosed(Range here);
  void unclosedList(Range here);
  void lolli(Range sign);
  // Around every recursion of the grammar.
  void descend(Range here);
  void ascend(Range /*here*/) { --depth_; }

  [[nodiscard]] bool atWord(Range here) const { return tokens.isWord(here.first); }
  [[nodiscard]] bool atIn(Range here) const;
  [[nodiscard]] bool atOpening(Range here) const { return tokens.startsOpening(here.first); }
  [[nodiscard]] bool atClosing(Range here) const { return tokens.startsClosing(here.first); }
  [[nodiscard]] bool atLolli(Range here) const;
  [[nodiscard]] bool atNegativeNumber(Range here) const;
  [[nodiscard]] bool atArgument(Range here) const;

  [[nodiscard]] const std::string& text(Symbol symbol) const { return tree.terms.symbols()[symbol]; }
  // The symbol of a word that is being bound or used as a label, where an overbar would be lost.
  Symbol plainWord(uint32_t at);
  // Whether `~` and overbars make the identifier that ends the range a dual.
  [[nodiscard]] bool isDual(Range name) const;
  // Refuses the second of two equal spellings.
  void refuseRepeats(const std::vector<std::pair<Symbol, Span>>& words, bool labels);

 private:
  Diagnostics& diagnostics_;
  std::vector<uint32_t> open_;
  uint32_t suspect_ = 0;
  uint32_t depth_ = 0;
  bool failed_ = false;
};

}  // namespace trios::parsing
