#pragma once

#include <array>
#include <memory>
#include <string>
#include <unordered_map>

#include "syntax/views.hpp"

namespace trios {

// Index 0 is the name and index 1 is `~name`. An endpoint without a type is not in the environment.
// Only a session has the second one.
struct FreeName {
  BinderId binder;
  std::array<TypeId, 2> type = {};
  std::array<Span, 2> declaration = {};  // The name in `name x : T`; empty if the type is inferred.
};

// What is left of a parameter once its definition is written out.
struct Argument {
  NodeId at;     // The process that the definition became. For an argument that is no name, `value`.
  NodeId value;  // A name is a Var that is no part of the term. Anything else is a copy in the term.
  Symbol parameter;
  Span span;                      // Of the parameter.
  TypeId type;                    // As written on the parameter, if it is.
  std::vector<NodeId> uses = {};  // The Vars that stand where the parameter stood.
};

// A `proc` or `val`, from its name to the end of its body.
struct DefinitionText {
  Symbol name;
  Span span;
};

// A process with its free names. The term is a tree: no node has two parents.
// A source and all that is made from it share their symbols and types.
class Program : public StoredTerms {
 public:
  Program() : Program(std::make_shared<Symbols>(), std::make_shared<TypeGraph>()) {}
  // An empty program over the same symbols and types.
  [[nodiscard]] Program sibling() const { return {symbols_, types_}; }

  NodeId root;
  std::vector<FreeName> frees;
  std::vector<Argument> arguments;          // Ordered by `at`.
  std::vector<DefinitionText> definitions;  // Of a source.

  // Both only grow, so every holder of the program may add to them.
  [[nodiscard]] Symbols& symbols() const { return *symbols_; }
  [[nodiscard]] TypeGraph& types() const { return *types_; }

  // Without `~`, and without the primes that the printer may add: "s", "s_1".
  [[nodiscard]] std::string spelling(const Binder& binder) const;
  [[nodiscard]] std::string spelling(BinderId id) const { return spelling((*this)[id]); }

  // The endpoint that an action is on, as it is written.
  [[nodiscard]] Endpoint subject(NodeId prefix) const {
    return as<node::Var>(as<node::Prefix>(prefix).subject);
  }
  // What a Rec or a Call is written with.
  [[nodiscard]] Symbol callee(NodeId jump) const;
  [[nodiscard]] std::span<const Argument> argumentsAt(NodeId node) const;

  // A pass that can multiply a term's size asks this as it goes.
  [[nodiscard]] bool overLimit() const;

 private:
  Program(std::shared_ptr<Symbols> symbols, std::shared_ptr<TypeGraph> types)
      : symbols_(std::move(symbols)), types_(std::move(types)) {}

  std::shared_ptr<Symbols> symbols_;
  std::shared_ptr<TypeGraph> types_;
};

}  // namespace trios
