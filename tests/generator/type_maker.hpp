#pragma once

#include <string>

#include "generator/choices.hpp"
#include "syntax/types.hpp"

namespace trios::testing {

// Invents types and writes them down.
class TypeMaker {
 public:
  explicit TypeMaker(Choices& choices) : choices_(choices) {}

  TypeGraph graph;
  Symbols labels;

  // `atHand` are types of names that are in scope, which make good payloads.
  TypeId session(const std::vector<TypeId>& atHand);
  TypeId channel(const std::vector<TypeId>& atHand);
  TypeId data();
  // An equal type that is spelt differently.
  TypeId unfolded(TypeId type);
  [[nodiscard]] bool isCyclic(TypeId session) const;

  std::string text(TypeId type);
  std::string declarations();

 private:
  TypeId session(int depth, bool guarded);
  TypeId prefixes(size_t count, int depth, bool loop);
  TypeId choice(int depth);
  TypeId name(int depth);
  std::vector<TypeId> payloads(int depth);
  TypeId abstraction(int depth);
  std::string inlined(TypeId type, std::vector<std::pair<TypeId, bool>>& enclosing);
  std::string spelledOut(TypeId type, std::vector<std::pair<TypeId, bool>>& enclosing);

  Choices& choices_;
  std::vector<TypeId> atHand_;
  std::vector<TypeId> continuing_;  // The session's earlier nodes, which a continuation may return to.
  std::vector<TypeId> enclosing_;   // Sessions whose payload is being made.
  std::vector<TypeId> aliased_;
};

}  // namespace trios::testing
