#pragma once

#include <optional>
#include <vector>

#include "parse/ambiguities.hpp"
#include "parse/lexing/tokens.hpp"
#include "syntax/program.hpp"

namespace trios::parsing {

using TypeTextId = Id<struct TypeTextTag>;

// A type as it is written.
struct TypeText {
  enum class Form : uint8_t {
    Node,   // A node of the graph.
    Named,  // An alias or a built-in type.
    Link,   // `rec t. next`, or a `t` whose `rec` is next.
    Dual,   // ~next
    Tuple,  // The parameters before an arrow.
  };
  Form form = Form::Node;
  TypeKind kind = TypeKind::End;
  Span span = {};
  Symbol name = {};
  TypeTextId next = {};
  List<TypeTextId> items = {};
  List<Symbol> labels = {};
};

struct Declaration {
  Tok keyword = Tok::Type;
  Symbol name = {};
  Span span = {};  // Its name.
  bool dual = false;
  TypeTextId type = {};            // Of `type` and `name`.
  NodeId body = {};                // Of `val` and `proc`.
  List<BinderId> parameters = {};  // Of `proc`.
};

// The views do not hold before names are resolved, so the parser reads its nodes as they are stored.
class RawTerms : public Program {
 public:
  using Program::operator[];
  Node& operator[](NodeId id) { return raw(id); }
  const Node& operator[](NodeId id) const { return raw(id); }
};

// A text that has been read, before its identifiers mean anything.
struct ParseTree {
  // The atom of a Var is its symbol. A Call without a head is an identifier alone, whose symbol is its
  // atom; `X(e)` is still an Apply. A New has the atom 1 if it was written without brackets.
  // A Rec binds its variable and then its parameters, directly over its body.
  RawTerms terms;
  Store<BinderId, TypeTextId> annotations;
  Store<TypeTextId, TypeText> types;
  ListStore<TypeTextId> typeLists;
  ListStore<Symbol> labelLists;
  std::vector<Declaration> declarations;

  Ambiguities ambiguities;

  // For changing notation: the tokens that act as another kind, such as a `<` that is a bracket or a `new`
  // that is a label, and the payloads that compare with `>` or `≥` outside parentheses.
  std::vector<std::pair<uint32_t, Tok>> roles;
  std::vector<Span> exposedComparisons;
};

// The grammar alone. It fills the tree as far as it gets, adds at most one error, and gives the tokens that
// it has read.
Tokens readParseTree(std::string_view text, ParseTree& tree, Diagnostics& diagnostics);

}  // namespace trios::parsing
