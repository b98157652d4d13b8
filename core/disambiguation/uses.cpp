#include "disambiguation/uses.hpp"

#include <algorithm>

#include "syntax/walk.hpp"

namespace trios::disambiguation {

Store<BinderId, Uses> findUses(const Program& program, const Ambiguities& ambiguities) {
  struct Open {
    NodeId node;
    uint32_t entered;
  };
  Store<BinderId, Uses> all(program.binderCount());
  std::vector<Open> path;
  std::vector<uint32_t> lastUse(2 * size_t{program.binderCount()});
  uint32_t clock = 0;
  uint32_t loops = 0;
  uint32_t arms = 0;
  Store<BinderId, uint32_t> armsAround(program.binderCount());

  const auto use = [&](NodeId id, NodeId parent) {
    const Endpoint name = program.as<node::Var>(id);
    const uint32_t offset = program[id].origin.span.begin;
    const size_t side = name.dual ? 1 : 0;
    Uses& uses = all[name.binder];
    if (uses.used[side]) {
      // The innermost node that holds the last use too.
      const auto later = std::partition_point(
          path.begin(), path.end(), [&](const Open& open) { return open.entered < lastUse[name.key()]; });
      assert(later != path.begin());
      uses.manyOwners[side] |= program.is<node::Par>(std::prev(later)->node);
    }
    lastUse[name.key()] = clock;
    uses.used[side] = true;
    uses.inLoop |= loops > 0;
    uses.inArm |= arms > armsAround[name.binder];
    uses.dual |= name.dual && !Ambiguities::lists(ambiguities.barredOutputs, offset);
    if (!program.is<node::Prefix>(parent) || program.as<node::Prefix>(parent).subject != id) {
      uses.passed = true;
      return;
    }
    uses.outputs[side] += program.is<node::Send>(parent) ? 1 : 0;
    uses.inputs[side] += program.is<node::Receive>(parent) ? 1 : 0;
    uses.chooses |= program.is<node::Select>(parent) || program.is<node::Branch>(parent);
    uses.service |=
        program[parent].kind == Kind::Replicate || Ambiguities::lists(ambiguities.services, offset);
  };
  const auto repeats = [&](NodeId id) {
    return isOneOf(program[id].kind, Kind::Definition, Kind::Replicate) ? 1U : 0U;
  };
  const auto forks = [&](NodeId id) {
    return isOneOf(program[id].kind, Kind::If, Kind::Arm) ? 1U : repeats(id);
  };
  const auto enter = [&](NodeId id) {
    ++clock;
    if (program.is<node::Var>(id)) use(id, path.back().node);
    loops += repeats(id);
    arms += forks(id);
    for (const BinderId binder : program.binders(id)) armsAround[binder] = arms;
    path.push_back({id, clock});
    return true;
  };
  walk(program, program.root, enter, [&](NodeId id) {
    loops -= repeats(id);
    arms -= forks(id);
    path.pop_back();
  });
  for (const Argument& argument : program.arguments) {
    for (const NodeId var : argument.uses) {
      if (Ambiguities::lists(ambiguities.barredOutputs, program[var].origin.span.begin))
        all[program.as<node::Var>(var).binder].barredParameters.push_back(var);
    }
  }
  return all;
}

}  // namespace trios::disambiguation
