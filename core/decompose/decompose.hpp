#pragma once

#include <optional>

#include "syntax/builder.hpp"
#include "typing/check.hpp"

namespace trios {

enum class Form : uint8_t { Trios, Duos, Monadic, MonadicDuos };

inline constexpr std::array allForms{Form::Trios, Form::Duos, Form::Monadic, Form::MonadicDuos};
constexpr bool isMonadic(Form form) { return form == Form::Monadic || form == Form::MonadicDuos; }
constexpr bool hasDuos(Form form) { return form == Form::Duos || form == Form::MonadicDuos; }
std::string_view formName(Form form);
std::optional<Form> formNamed(std::string_view name);

// The repairs R1 to R11 of docs/theory.md.
using Repairs = uint16_t;
constexpr Repairs repair(unsigned number) { return static_cast<Repairs>(1U << number); }

using GroupId = Id<struct GroupTag>;

// The top level, the body of an abstraction, or an arm.
struct Group {
  NodeId node;    // In the HO process: the Lambda, the Arm, or the part of the If. None for the top level.
  PieceId owner;  // None for the top level.
  GroupId scope;  // The group that restricts its propagators: itself, unless it is a linear abstraction.
  NodeId restriction = {};
  BinderId start = {};  // The propagator of its first piece. It grows from one group to the next.
};

// What one row of the breakdown makes of one process, apart from the breakdowns of its parts.
struct Piece {
  NodeId process;  // In the HO process.
  PieceId parent;
  GroupId group;
  Binders propagators;  // c_k first.
  NodeId root = {};
  Binders context = {};  // The variables that it is given, or reads.
  Endpoint slice = {};   // That it acts on, if any.
  TypeId sliceType = {};
  bool onLoop = false;  // It borrows slices from a server.
  Repairs repairs = 0;
};

struct Decomposition {
  Program program;
  Form form = Form::Trios;
  Store<PieceId, Piece> pieces = {};  // In pre-order.
  Store<GroupId, Group> groups = {};

  [[nodiscard]] uint32_t index(PieceId piece) const { return program[pieces[piece].propagators[0]].index; }
  // The propagators that the piece and its parts take from their scope.
  [[nodiscard]] uint32_t degree(PieceId piece) const;
};

// |P| of an HO process.
uint32_t degree(const Program& ho, NodeId process);

// D(P) of a well-typed HO process. Fails only at a limit.
std::optional<Decomposition> decompose(const Program& ho, const Typing& typing, Form form,
                                       Diagnostics& diagnostics);

}  // namespace trios
