#pragma once

#include <optional>
#include <unordered_set>

#include "decompose/renamings.hpp"
#include "decompose/rule.hpp"
#include "syntax/builder.hpp"
#include "syntax/translation.hpp"
#include "typing/check.hpp"

namespace trios {

enum class Form : uint8_t { Trios, Duos, Monadic, MonadicDuos, FirstOrder };

constexpr bool isMonadic(Form form) { return form == Form::Monadic || form == Form::MonadicDuos; }
constexpr bool hasDuos(Form form) { return form == Form::Duos || form == Form::MonadicDuos; }

using GroupId = Id<struct GroupTag>;

// The top level, the body of an abstraction, or an arm; in the first-order form also a definition of a loop,
// or the body of a server.
struct Group {
  NodeId
      node;  // In the input: what holds the group's process, or the part of the If. None for the top level.
  PieceId owner;  // None for the top level.
  GroupId scope;  // The group that restricts its propagators.
  NodeId restriction = {};
};

// In the first-order form, a piece outside runs once. One in an arm may never run, and one in a loop any
// number of times.
enum class Region : uint8_t { Plain, Arm, Loop };

// What one row of the breakdown makes of one process, apart from the breakdowns of its parts.
struct Piece {
  NodeId process;  // In the input.
  PieceId parent;
  GroupId group;
  Binders propagators;  // c_k first.
  NodeId root = {};
  Binders context = {};  // The variables that it is given, or reads.
  Endpoint slice = {};   // That it acts on, if any.
  TypeId sliceType = {};
  const Rule* rule = nullptr;
  Repairs repairs = {};
  Region region = Region::Plain;
  PieceId calls = {};  // For a loop or a call: the first piece of the definition.
};

// One application of a rule. A restriction and an abstraction have rules too, but no piece.
struct RuleUse {
  enum class Of : uint8_t { Program, Abstraction, Restriction, Piece };

  Of of;
  NodeId subject;        // In the input.
  PieceId piece;         // Its own, or else the first that is made of the subject.
  size_t renamed;        // How many renamings came before it.
  size_t namesDone = 0;  // Those of a restriction's names that earlier rules have taken.
  NodeId made = {};      // The restriction or abstraction that it makes, if no origin says so.
};

struct Decomposition {
  Program program;
  Form form = Form::Trios;
  Origins origins = {};
  Store<PieceId, Piece> pieces = {};  // In pre-order.
  Store<GroupId, Group> groups = {};
  std::vector<RuleUse> uses = {};  // In pre-order.
  Renamings renamings = {};
  uint32_t servers = 0;  // Of loops: the names c^r.
  std::unordered_set<uint32_t> starts =
      {};  // The propagators that are woken from outside any piece's action.

  // Records that a rule is about to be applied. Returns its place among the uses.
  size_t apply(RuleUse::Of of, NodeId subject, size_t namesDone = 0) {
    uses.push_back({of, subject, {pieces.size()}, renamings.size(), namesDone});
    return uses.size() - 1;
  }

  [[nodiscard]] uint32_t index(PieceId piece) const { return program[pieces[piece].propagators[0]].index; }
  // The propagators that the piece and its parts take from their scope.
  [[nodiscard]] uint32_t degree(PieceId piece) const;
  // The right side of the piece's rule, for this form and this place.
  [[nodiscard]] std::string formula(PieceId id) const;
};

// |P| of an HO process (Definitions 3.5 and 3.14).
uint32_t degree(const Program& ho, NodeId process);
// That of a source's encoding, without making it: for a group of definitions it would take quadratic time.
uint32_t degreeOfEncoding(const Program& source, const Typing& typing);

// Gives a lower bound on the nodes of one of the paper's forms of a source, without making its encoding. It
// counts only what is quadratic: each call passes on all definitions of its loop, and so does each trio on
// the way there.
uint64_t leastNodes(const Program& source, Form form);

// The propagators of the first-order form of a source, and its pieces, which include those in abstractions.
uint32_t firstOrderDegree(const Program& source, NodeId process);
uint32_t firstOrderPieces(const Program& source);

// D(P) of a well-typed HO process (Definitions 3.8 and 3.25), in one of the paper's forms. Both functions
// fail only at a limit.
std::optional<Decomposition> decompose(const Program& ho, const Typing& typing, Form form,
                                       Diagnostics& diagnostics);
std::optional<Decomposition> decomposeFirstOrder(const Program& source, const Typing& typing,
                                                 Diagnostics& diagnostics);

}  // namespace trios
