#pragma once

#include "syntax/span.hpp"
#include "syntax/symbols.hpp"
#include "syntax/types.hpp"

namespace trios {

using NodeId = Id<struct NodeTag>;
using BinderId = Id<struct BinderTag>;
using PieceId = Id<struct PieceTag>;

// Processes and values share one shape, so that one walk serves them all. Children are visited in the order
// head, items, next. The binders of a node scope over `next` alone.
enum class Kind : uint8_t {
  Nil,      // 0
  Send,     // head!<items>.next             the head of an action is a Var
  Receive,  // head?(binders).next
  Select,   // head <| label.next
  Branch,   // head |> {items}               each item is an Arm
  Arm,      // label: next
  Apply,    // head (items)
  Par,      // head | next
  New,      // (new binders) next
  If,       // if head then items[0] else items[1]
  Rec,      // rec binders[0](binders[1..] = items). next
  Call,     // head(items)                   the head is a Var of a Rec's first binder
  Var,      // binder, or ~binder
  Lambda,   // \(binders). next
  Int,      // an integer; a minus sign directly before digits is part of the literal
  Bool,
  Str,
  Unary,   // op head
  Binary,  // head op next
};

constexpr bool isProcess(Kind kind) { return kind <= Kind::Call && kind != Kind::Arm; }
constexpr bool isPrefix(Kind kind) { return kind >= Kind::Send && kind <= Kind::Branch; }

enum class Op : uint8_t { Or, And, Not, Eq, Ne, Lt, Le, Gt, Ge, Add, Sub, Mul, Div, Mod, Neg };

// Inference replaces Unknown.
enum class Arrow : uint8_t { Unknown, Linear, Shared };

enum class Role : uint8_t {
  Mimic,        // An action of the source, or the one that stands for it.
  Bookkeeping,  // Added by an encoding or a decomposition.
  Offer,        // Bookkeeping that may stay for ever: c_x!<x> of the monadic form.
};

struct Origin {
  // What the user wrote. For a prefix, `new` or `rec` it stops before the continuation; for a Branch it is
  // `u |>`, for an Arm the label, for a Par the bar, for an If `if e`. An omitted `0` has an empty span at
  // the end of its prefix. Values, applications and calls are covered whole.
  Span span = {};
  NodeId source = {};  // The node of the source program. Each copy of a macro has its own.
  PieceId piece = {};  // In a decomposition, the piece that holds the node.
  Role role = Role::Mimic;
};

struct Node {
  Kind kind = Kind::Nil;
  bool dual = false;             // Var
  Op op = Op::Or;                // Unary, Binary
  Arrow arrow = Arrow::Unknown;  // Lambda
  uint32_t atom = 0;             // Read through the functions below; for Int, through Program::integer.
  NodeId head = {};
  NodeId next = {};
  List<NodeId> items = {};
  List<BinderId> binders = {};
  Origin origin = {};

  [[nodiscard]] BinderId binder() const { return {atom}; }  // Var
  [[nodiscard]] Symbol label() const { return {atom}; }     // Select, Arm
  [[nodiscard]] Symbol text() const { return {atom}; }      // Str
  [[nodiscard]] bool truth() const { return atom != 0; }    // Bool
  [[nodiscard]] bool stacked() const { return atom != 0; }  // Par: always printed one part a line
};

enum class BinderKind : uint8_t { Free, Restricted, Input, Parameter, Recursion };

// Bound exactly once in a program. Two binders may be spelt alike; the printer keeps them apart.
struct Binder {
  BinderKind kind = BinderKind::Free;
  Symbol name = {};
  TypeId type = {};         // None until inferred. Free names keep theirs in FreeName; Recursion has none.
  Span span = {};           // The identifier where it is bound, or first used if it is not declared.
  uint32_t index = 0;       // The subscript of a slice or propagator; 0 for none.
  bool annotated = false;   // The user wrote its type.
  bool propagator = false;  // c_k, c^r or c_x.
  BinderId source = {};     // The binder of the source program that it stands for, if any; there, itself.
};

// One side of a session; anything else that is bound has only the plain side.
struct Endpoint {
  BinderId binder;
  bool dual = false;

  // Dense, for side tables of twice the number of binders.
  [[nodiscard]] uint32_t key() const { return 2 * binder.index + (dual ? 1 : 0); }
  friend bool operator==(Endpoint, Endpoint) = default;
};

}  // namespace trios
