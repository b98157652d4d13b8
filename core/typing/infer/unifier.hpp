#pragma once

#include <deque>
#include <functional>
#include <queue>
#include <unordered_map>

#include "syntax/types.hpp"
#include "typing/infer/arrows.hpp"

namespace trios::inference {

using VarId = Id<struct VarTag>;
using ShapeId = Id<struct ShapeTag>;

// A type variable, or its dual.
struct Ref {
  VarId var;
  bool dual = false;

  [[nodiscard]] Ref flipped(bool flip = true) const { return {var, dual != flip}; }
};

// The type of a value, or of the target that a value fills. The arrow stands apart, since it alone admits
// subtyping; it means nothing unless the type is an abstraction. A parameter has none.
struct Slot {
  Ref type;
  ArrowId arrow = {};
};

// The sorts that a variable may still take, as a set of bits.
enum Sorts : uint8_t { Name = 1, Data = 2, Abstraction = 4, Any = 7 };

struct Row {
  Symbol label;
  Ref next;
};

// The top of a type. Every abstraction has the kind LinearAbs here, and a shared name has no shape of its
// own.
struct Shape {
  TypeKind kind = TypeKind::End;
  Span span = {};
  TypeId written = {};  // An annotation: nothing below is used, and nothing changes it.
  List<Slot> items = {};
  Ref next = {};
  std::vector<Row> rows = {};
  bool closed = false;       // A branching has all its labels; a selection may gain more.
  ShapeId laterAction = {};  // In the list of its family.
};

enum class Mode : uint8_t { Undecided, Session, Shared };

// The types that one name has over time, and those of every name that it meets. They are all sessions, or all
// one shared name.
struct Family {
  Mode mode = Mode::Undecided;
  bool broken = false;  // It does not type as a session.
  TypeId written = {};  // An annotation `<U>`.
  ShapeId firstAction = {};
  ShapeId lastAction = {};
};

// What is known of a class of equal variables.
struct Class {
  ShapeId shape = {};
  bool dual = false;  // The class is the dual of its shape.
  uint8_t sorts = Any;
  bool payload = false;
  bool ends = false;  // As a session, it must be `end`.
};

// The unifier solves equations between regular trees, up to duality: each link of its union-find says whether
// it flips the type. Where two types clash, both stay as they are, and the checker reports the clash later.
//
// Every name starts as a session. Turning a family into a shared name only adds equations, since it makes all
// its payloads equal, so nothing is ever undone. For example, `a!<1> | a!<x>` uses one turn of `a` twice,
// which breaks its family, and sharing the family makes `x` an `Int`.
class Unifier {
 public:
  Unifier(TypeGraph& types, Arrows& arrows) : types_(types), arrows_(arrows) {}

  Ref fresh(Sorts sorts = Any);
  Ref session();
  Slot payload();
  Ref written(TypeId type);
  Slot writtenSlot(TypeId type);
  Ref data(TypeKind kind, Span span);
  Ref abstraction(const std::vector<Slot>& parameters, Span span);
  // Each of these says what `subject` does next. The result, or each row's `next`, is its type afterwards.
  Ref act(Ref subject, TypeKind kind, const std::vector<Slot>& payloads, Span span);
  void choose(Ref subject, TypeKind kind, const std::vector<Row>& rows, Span span);

  void unify(Ref a, Ref b);
  // Nothing more is done with it, on some path.
  void drop(Ref type);
  // It is used more often than a session can be.
  void reuse(Ref type) { breakFamily(type.var); }
  // Makes the oldest family that fails as a session shared, if it may be. False when none is left.
  bool shareNextFamily();
  // Whether further uses can tell anything about it as a session.
  bool isOpenSession(Ref type);

  Ref find(Ref type);
  [[nodiscard]] const Class& classOf(Ref root) const { return vars_[root.var].known; }
  VarId familyOf(VarId var);
  [[nodiscard]] const Family& family(VarId root) const { return vars_[root].family; }
  [[nodiscard]] const Shape& operator[](ShapeId shape) const { return shapes_[shape]; }
  [[nodiscard]] std::span<const Slot> items(ShapeId shape) const { return slots_[shapes_[shape].items]; }
  [[nodiscard]] uint32_t size() const { return vars_.size(); }

 private:
  struct Var {
    Ref parent;
    VarId familyParent;
    Class known;
    Family family;
  };
  // A shape, or its dual.
  struct View {
    ShapeId shape;
    bool dual = false;
  };

  Ref shaped(Shape shape);
  void solve();
  void merge(Ref a, Ref b);
  [[nodiscard]] View viewOf(Ref root) const;
  [[nodiscard]] size_t arity(ShapeId shape) const;
  bool agree(View a, View b, VarId member);
  [[nodiscard]] bool outranks(ShapeId a, ShapeId b) const;
  void absorb(View winner, View loser);
  void absorbRows(View winner, View loser);
  void equateItems(ShapeId winner, ShapeId loser);
  void equateItems(TypeId written, ShapeId loser);
  void equate(Slot a, Slot b);

  bool joinFamilies(VarId a, VarId b);
  void breakFamily(VarId member);
  void equatePayloads(VarId root);

  TypeGraph& types_;
  Arrows& arrows_;
  Store<VarId, Var> vars_;
  Store<ShapeId, Shape> shapes_;
  ListStore<Slot> slots_;
  std::unordered_map<uint64_t, Ref> rows_;  // By shape and label.
  std::deque<std::pair<Ref, Ref>> equations_;
  std::priority_queue<uint32_t, std::vector<uint32_t>, std::greater<>> broken_;
};

}  // namespace trios::inference
