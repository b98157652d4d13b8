#include "decompose/duos.hpp"

#include "decompose/wiring.hpp"
#include "syntax/walk.hpp"

namespace trios {

Store<NodeId, uint32_t> prefixDepths(const Program& program) {
  Store<NodeId, uint32_t> depths(program.nodeCount());
  walk(
      program, program.root, [](NodeId) { return true; },
      [&](NodeId id) {
        const Node& node = program[id];
        if (node.kind == Kind::Lambda) return;
        uint32_t deepest = std::max(node.head ? depths[node.head] : 0, node.next ? depths[node.next] : 0);
        for (const NodeId item : program.items(id)) deepest = std::max(deepest, depths[item]);
        depths[id] = deepest + (isPrefix(node.kind) ? 1 : 0);
      });
  return depths;
}

void splitIntoDuos(Decomposition& decomposition) {
  Program& program = decomposition.program;
  const Store<NodeId, uint32_t> depths = prefixDepths(program);
  Store<NodeId, NodeId> parents(program.nodeCount());
  Nodes tooDeep;
  forEachNode(program, program.root, [&](NodeId id) {
    const Node& node = program[id];
    if (node.head) parents[node.head] = id;
    if (node.next) parents[node.next] = id;
    if (isPrefix(node.kind) && depths[id] > 2) tooDeep.push_back(id);
  });

  // No branching is among them: its arms hold one output each.
  Thunks thunks(program);
  for (const NodeId first : tooDeep) {
    if (program.overLimit()) return;
    const Builder make = Builder(program, program[first].origin).as(Role::Bookkeeping);
    const NodeId rest = program[first].next;
    const BinderId d = thunks.newPropagator();
    Piece& piece = decomposition.pieces[program[first].origin.piece];
    piece.propagators.push_back(d);
    if (program[rest].kind == Kind::Branch) piece.repairs |= repair(11);

    parents[rest] = make.thunk(rest);
    const NodeId handOver = make.send({d, true}, {parents[rest]});
    program[first].next = handOver;

    // The runner joins the parallel composition that the prefix is in, if there is one.
    const NodeId parent = parents[first];
    const NodeId runner = thunks.go(d, make);
    const NodeId right = program[parent].next;
    const NodeId joined = right == first ? make.par(first, runner) : make.par(runner, right);
    if (right != first && right.index < parents.size()) parents[right] = joined;
    program[joined].atom = first == piece.root ? 1 : 0;
    program[parent].next = joined;
  }
}

}  // namespace trios
