#pragma once

#include "syntax/kinds.hpp"
#include "syntax/span.hpp"
#include "syntax/symbols.hpp"
#include "syntax/types.hpp"

namespace trios {

using NodeId = Id<struct NodeTag>;
using BinderId = Id<struct BinderTag>;
using PieceId = Id<struct PieceTag>;

// Inference replaces Unknown.
enum class Arrow : uint8_t { Unknown, Linear, Shared };

enum class Role : uint8_t {
  Mimic,        // An action of the source, or the one that stands for it.
  Bookkeeping,  // Added by an encoding or a decomposition.
  Storage,      // Bookkeeping that may wait for ever, and is dropped with its channel, like c_x!<x>.
};

struct Origin {
  // What the user wrote. For a prefix, `new` or `rec` it stops before the continuation; for a Branch it is
  // `u |>`, for an Arm the label, for a Par the bar, for an If `if e`. An omitted `0` has an empty span at
  // the end of its prefix. Values, applications and calls are covered whole.
  Span span = {};
  NodeId source = {};  // The node of the source program. Each copy of a definition has its own.
  PieceId piece = {};  // In a decomposition, the piece that holds the node.
  Role role = Role::Mimic;
  // An input that is the first action of its thread, or an output that is the last. On a shared name these
  // may wait for ever, as an idle server and a left-over message.
  bool mayRemain = false;
  // The input is replicated, or is where a loop starts and is on a name from outside the loop. So it is a
  // server.
  bool repeats = false;
};

// How every node is stored, so that one walk and one copy serve all kinds. Children are visited in the order
// head, items, next, and the binders scope over `next` alone. What a field means is said by the views.
struct Node {
  Kind kind = Kind::Nil;
  bool dual = false;
  Op op = Op::Or;
  Arrow arrow = Arrow::Unknown;
  uint32_t atom = 0;
  NodeId head = {};
  NodeId next = {};
  List<NodeId> items = {};
  List<BinderId> binders = {};
  Origin origin = {};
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
  Symbol coName = {};       // The y of `(νxy)`, by which messages call the other endpoint.
  NodeId definitions = {};  // Of a Recursion: what it stands for.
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
