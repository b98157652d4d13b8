#include "explain/graph.hpp"

#include "print/term_printer.hpp"
#include "reduce/machine/machine.hpp"
#include "syntax/walk.hpp"

namespace trios {
namespace {

constexpr size_t mostArcs = 4000;
constexpr size_t trialSteps = 3000;
constexpr uint32_t shortLabel = 3;

using Arcs = PieceGraph::Arcs;

// Slices that are passed to an abstraction go by another name there, so only a run shows who meets on them.
void addMeetings(const Program& target, uint32_t shown, Arcs& arcs) {
  Machine machine(target);
  const auto pieceOf = [&](ThreadId thread) { return target[machine[thread].node].origin.piece; };
  for (size_t i = 0; i < trialSteps; ++i) {
    const std::optional<Step> step = machine.nth(0);
    if (!step) return;
    if (step->second && pieceOf(step->first).index < shown && pieceOf(step->second).index < shown) {
      const BinderId slice = machine[machine[step->first].channel].binder;
      if (!target[slice].propagator) arcs.try_emplace({pieceOf(step->first), pieceOf(step->second)}, slice);
    }
    machine.fire(*step);
  }
}

Arcs findArcs(const Decomposed& decomposed, uint32_t shown) {
  std::map<BinderId, std::array<std::vector<PieceId>, 2>> users;
  for (PieceId id{0}; id.index < shown; ++id.index) {
    const Piece& piece = decomposed.pieces[id];
    const Kind kind = decomposed.input[piece.process].kind;
    if (piece.sliceType)
      users[piece.slice.binder][kind == Kind::Send || kind == Kind::Select ? 0 : 1].push_back(id);
  }
  Arcs arcs;
  for (const auto& [slice, sides] : users) {
    for (const PieceId sender : sides[0]) {
      for (size_t i = 0; i < sides[1].size() && arcs.size() < mostArcs; ++i)
        arcs[{sender, sides[1][i]}] = slice;
    }
  }
  addMeetings(decomposed.program, shown, arcs);
  // The arm that answers a selection travels back along the same arc.
  std::erase_if(arcs, [&](const auto& arc) {
    return decomposed.input[decomposed.pieces[arc.first.first].process].kind == Kind::Branch;
  });
  return arcs;
}

std::string titleOf(const Decomposed& decomposed, const Group& group, const Names& names) {
  const Program& input = decomposed.input;
  if (!group.node) return "top level";
  const NodeId owner = decomposed.pieces[group.owner].process;
  if (input.is<node::If>(owner)) return input.as<node::If>(owner).then == group.node ? "then" : "else";
  if (input.is<node::Arm>(group.node)) return input.symbols()[input.as<node::Arm>(group.node).label];
  if (input.is<node::Receive>(group.node)) return "server " + names[input.subject(group.node).binder];
  if (input.is<node::Definition>(group.node)) {
    const Symbol name = input.as<node::Definition>(group.node).name;
    return input.symbols()[name ? name : input.callee(owner)];
  }
  std::string title;
  for (const BinderId parameter : input.binders(group.node))
    title += (title.empty() ? "λ " : ", ") + names[parameter];
  return title.empty() ? "thunk" : title;
}

}  // namespace

Document labelOf(const Decomposed& decomposed, const Names& names, PieceId piece, GraphSize size) {
  const Program& input = decomposed.input;
  const NodeId process = decomposed.pieces[piece].process;
  if (input.is<node::Par>(process)) return Document{} << Glyph::Bar;
  // A restriction has no action of its own, and would go on with its body.
  bool holdsMore = input.is<node::New>(process);
  forEachChild(input, process, [&](NodeId child) { holdsMore = holdsMore || input.is<node::Lambda>(child); });
  return briefAction(input, names, process, holdsMore ? shortLabel : size.labelTokens);
}

PieceGraph graphOf(const Decomposed& decomposed, GraphSize size) {
  const Program& input = decomposed.input;
  const uint32_t shown = std::min(decomposed.pieces.size(), size.pieces);
  const Names names(input);
  PieceGraph graph;
  uint32_t groups = 0;
  for (PieceId id{0}; id.index < shown; ++id.index) {
    graph.labels.add(labelOf(decomposed, names, id, size));
    groups = std::max(groups, decomposed.pieces[id].group.index + 1);
  }
  for (GroupId id{0}; id.index < groups; ++id.index) {
    const Group& group = decomposed.groups[id];
    const bool isArm = group.node && (input.is<node::Arm>(group.node) ||
                                      input.is<node::If>(decomposed.pieces[group.owner].process));
    graph.clusters.add({titleOf(decomposed, group, names), isArm});
  }
  graph.arcs = findArcs(decomposed, shown);
  return graph;
}

}  // namespace trios
