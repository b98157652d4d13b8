#include "reduce/display/replicated_pieces.hpp"

#include "syntax/walk.hpp"

namespace trios {

void markReplicatedPieces(StateTerm& state) {
  const Program& program = state.program;
  std::unordered_map<uint32_t, std::vector<StateTerm::Part*>> asleep;  // By propagator.
  std::vector<StateTerm::Part*> live;
  PieceId replicated;
  for (StateTerm::Part& part : state.parts) {
    const PieceId piece = program[part.action].origin.piece;
    part.unreachable =
        program.is<node::Receive>(part.action) && program[program.subject(part.action).binder].propagator;
    if (part.unreachable && program[part.action].kind == Kind::Replicate) replicated = piece;
    part.instance = !part.unreachable && piece && piece == replicated;
    (part.unreachable ? asleep[program.subject(part.action).binder.index] : live).push_back(&part);
  }
  // A piece can be woken if its propagator occurs in a thread that is awake, or in a piece that can be woken.
  while (!live.empty()) {
    const NodeId action = live.back()->action;
    live.pop_back();
    forEachNode(program, action, [&](NodeId id) {
      const auto woken =
          program.is<node::Var>(id) ? asleep.find(program.as<node::Var>(id).binder.index) : asleep.end();
      if (woken == asleep.end()) return;
      for (StateTerm::Part* part : woken->second) live.emplace_back(part)->unreachable = false;
      asleep.erase(woken);
    });
  }
}

}  // namespace trios
