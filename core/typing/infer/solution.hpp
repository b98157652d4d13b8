#pragma once

#include <array>

#include "typing/infer/unifier.hpp"

namespace trios::inference {

// Turns solved variables into nodes of the type graph, with the defaults for what nothing constrains.
class Solution {
 public:
  Solution(TypeGraph& types, Unifier& unifier, Arrows& arrows)
      : types_(types), unifier_(unifier), arrows_(arrows), made_(unifier.size()), channels_(unifier.size()) {}

  TypeId typeOf(Slot slot);

 private:
  struct Pending {
    TypeId type;
    TypeKind kind;
    ShapeId shape;
    Span span;
  };

  TypeId request(Slot slot);
  TypeId requestChannel(VarId family);
  TypeId requestAbstraction(Ref root, ArrowId arrow);
  TypeId reserve(TypeKind kind, ShapeId shape, Span span);
  void define(const Pending& pending);

  TypeGraph& types_;
  Unifier& unifier_;
  Arrows& arrows_;
  // By class: a session and its dual, or a linear and a shared abstraction.
  Store<VarId, std::array<TypeId, 2>> made_;
  Store<VarId, TypeId> channels_;  // By family.
  std::vector<Pending> pending_;
};

}  // namespace trios::inference
