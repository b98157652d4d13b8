#include "decompose/decompose.hpp"

#include "decompose/breakdown.hpp"
#include "decompose/duos.hpp"
#include "decompose/first_order/first_order.hpp"
#include "encode/encode.hpp"
#include "syntax/limits.hpp"
#include "syntax/walk.hpp"

namespace trios {
namespace {

// Indices run in pre-order. A scope of its own starts at the next free index and uses up none of the outer
// ones.
void numberPropagators(Decomposition& result) {
  Store<GroupId, uint32_t> next(result.groups.size());
  Store<GroupId, Binders> restricted(result.groups.size());
  for (const Piece& piece : result.pieces) {
    const GroupId scope = result.groups[piece.group].scope;
    if (next[scope] == 0) {
      const PieceId owner = result.groups[scope].owner;
      next[scope] = owner ? next[result.groups[result.pieces[owner].group].scope] : 1;
    }
    for (const BinderId propagator : piece.propagators) {
      result.program[propagator].index = next[scope]++;
      restricted[scope].push_back(propagator);
    }
  }
  for (uint32_t i = 0; i < result.groups.size(); ++i) {
    const NodeId restriction = result.groups[{i}].restriction;
    if (restriction) setBinders(result.program, restriction, restricted[{i}]);
  }
}

// By the rules for HO. `added` gives what the encoding of a node takes besides.
template <class Added>
uint32_t countPropagators(const Program& program, NodeId process, Added added) {
  uint32_t count = 0;
  walk(
      program, process,
      [&](NodeId id) {
        count += added(id);
        switch (program[id].kind) {
          case Kind::Nil:
          case Kind::Send:
          case Kind::Receive:
          case Kind::Apply:
          case Kind::Par: ++count; return true;
          case Kind::Select: count += 2; return true;
          case Kind::New: return true;
          // Arms and shared abstractions have propagators of their own.
          case Kind::Branch:
          case Kind::If: ++count; return false;
          case Kind::Lambda: return program.as<node::Lambda>(id).arrow == Arrow::Linear;
          case Kind::Replicate:
          case Kind::Rec:
          case Kind::Var:
          case TRIOS_DATA: return false;
          case Kind::Call:
          case TRIOS_PARTS: break;
        }
        unreachable();
      },
      [](NodeId) {});
  return count;
}

template <class Rules>
std::optional<Decomposition> decomposeBy(const Program& input, const Typing& typing, Form form,
                                         Diagnostics& diagnostics) {
  Decomposition result{input.sibling(), form};
  result.apply(RuleUse::Of::Program, input.root);
  const bool complete = Rules(input, typing, result).run();
  if (complete && hasDuos(form)) splitIntoDuos(result);
  if (!complete || result.program.overLimit()) {
    diagnostics.push_back(limits::tooManyNodes("once it is decomposed"));
    return std::nullopt;
  }
  numberPropagators(result);
  return result;
}

}  // namespace

uint32_t Decomposition::degree(PieceId piece) const {
  const GroupId scope = groups[pieces[piece].group].scope;
  size_t count = 0;
  for (PieceId part = piece; part.index < pieces.size(); ++part.index) {
    if (part != piece && pieces[part].parent < piece) break;
    if (groups[pieces[part].group].scope == scope) count += pieces[part].propagators.size();
  }
  return static_cast<uint32_t>(count);
}

std::string Decomposition::formula(PieceId id) const {
  const Piece& piece = pieces[id];
  const bool monadic = isMonadic(form) && !piece.rule->monadicFormula.empty();
  std::string text(monadic ? piece.rule->monadicFormula : piece.rule->formula);
  if (piece.region == Region::Plain) return text;
  // The propagators are shared names, which have no other end.
  for (size_t at = 0; (at = text.find("[~c_", at)) != std::string::npos;) text.erase(at + 1, 1);
  return piece.region == Region::Loop ? '*' + text : text;
}

uint32_t degree(const Program& ho, NodeId process) {
  return countPropagators(ho, process, [&](NodeId id) -> uint32_t {
    if (isOneOf(ho[id].kind, Kind::Rec, Kind::Replicate)) unreachable();
    return 0;
  });
}

uint32_t degreeOfEncoding(const Program& source, const Typing& typing) {
  return countPropagators(source, source.root,
                          [&](NodeId id) { return degreeAddedByEncoding(source, typing, id); });
}

uint64_t leastNodes(const Program& source, Form form) {
  // A smaller loop is cheap to encode, and the breakdown stops at the limit by itself.
  constexpr size_t largeLoop = 100;
  uint64_t nodes = 0;
  for (NodeId loop{0}; loop.index < source.nodeCount(); ++loop.index) {
    if (!source.is<node::Rec>(loop) || source.as<node::Rec>(loop).definitions.size() < largeLoop) continue;
    const auto rec = source.as<node::Rec>(loop);
    std::unordered_set<uint32_t> leadsToCall;
    const auto leave = [&](NodeId id) {
      const bool calls = source.is<node::Call>(id) && source.as<node::Jump>(id).variable == rec.variable;
      bool leads = calls;
      forEachChild(source, id, [&](NodeId child) { leads = leads || leadsToCall.contains(child.index); });
      if (leads) leadsToCall.insert(id.index);
      if (calls) nodes += 3 * rec.definitions.size();
      if (leads && !isMonadic(form) && isOneOf(source[id].kind, Kind::Send, Kind::Receive, Kind::Par))
        nodes += rec.definitions.size();
    };
    walk(
        source, loop, [](NodeId) { return true; }, [](NodeId) {}, leave);
  }
  return nodes;
}

std::optional<Decomposition> decompose(const Program& ho, const Typing& typing, Form form,
                                       Diagnostics& diagnostics) {
  return decomposeBy<Breakdown>(ho, typing, form, diagnostics);
}

std::optional<Decomposition> decomposeFirstOrder(const Program& source, const Typing& typing,
                                                 Diagnostics& diagnostics) {
  return decomposeBy<FirstOrder>(source, typing, Form::FirstOrder, diagnostics);
}

}  // namespace trios
