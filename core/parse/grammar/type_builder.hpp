#pragma once

#include "parse/grammar/reader.hpp"

namespace trios::parsing {

// The actions of the type grammar. Each whole type is left on a stack.
class TypeBuilder {
 public:
  explicit TypeBuilder(Reader& reader) : reader_(reader), tree_(reader.tree), tokens_(reader.tokens) {}

  TypeTextId take();

  // A chain is prefixes, `rec t.` and `~` in a row, up to the type that ends it.
  void beginChain(Range here);
  void beginBinderChain(Range here);
  void endChain(Range here);
  [[nodiscard]] bool chainIsWhole(Range /*here*/) const { return chains_.back().whole; }
  [[nodiscard]] bool continues(Range here) const;
  [[nodiscard]] bool atDual(Range here) const {
    return tokens_.is(here.first, Tok::Tilde) || tokens_.says(here.first, ContextualKeyword::Dual);
  }

  [[nodiscard]] bool atQualifier(Range here) const { return tokens_.startsQualified(here.first); }
  void qualifier(Range word);

  void beginList(Range here);
  void label(Range word);
  void barePayload(Range name);
  void ambiguousPayload(Range range);
  void prefix(Range range);
  void omittedEnd(Range here);
  void dual(Range tilde);
  void recursion(Range range);
  void named(Range word);
  void choice(Range range);
  void channel(Range range);
  void group(Range range);
  void abstraction(Range arrow);
  void noArrow(Range here);

 private:
  struct Chain {
    TypeTextId first;
    TypeTextId last;
    uint32_t start;      // Its first token.
    size_t shadowed;     // The size of shadowed_ at its start.
    bool beforeProcess;  // As in `\x : C. P`, where a dot may end the type.
    bool whole = false;
  };

  [[nodiscard]] bool isSequenced(uint32_t at) const;
  TypeTextId reference(uint32_t word);
  TypeTextId endList(TypeText text);
  void extend(TypeTextId text);
  void finish(TypeTextId text);

  Reader& reader_;
  ParseTree& tree_;
  const Tokens& tokens_;
  std::vector<Chain> chains_;
  std::vector<TypeTextId> done_;
  std::vector<size_t> lists_;
  std::vector<uint32_t> labels_;
  Store<Symbol, TypeTextId> recursions_;
  std::vector<std::pair<Symbol, TypeTextId>> shadowed_;
  uint32_t lastStart_ = 0;
};

}  // namespace trios::parsing
