#include "go/module.hpp"

#include "syntax/walk.hpp"

namespace trios::go {

std::vector<Use> usesIn(const Module& module, NodeId root) {
  const Program& program = module.program;
  constexpr size_t bound = SIZE_MAX;
  std::vector<Use> uses;
  std::unordered_map<uint32_t, size_t> places;
  NodeId action;  // A subject is visited right after its action.
  forEachNode(program, root, [&](NodeId id) {
    for (const BinderId binder : program.binders(id)) places[binder.index] = bound;
    const NodeId on = std::exchange(action, program.is<node::Prefix>(id) ? id : NodeId{});
    if (!program.is<node::Var>(id)) return;
    const Endpoint name = program.as<node::Var>(id);
    const TypeKind kind = module.graph.kind(module.decomposed.typing->type[id]);
    if (kind == TypeKind::End) return;
    const size_t place = places.try_emplace(name.binder.index, uses.size()).first->second;
    if (place == bound) return;
    if (place == uses.size()) uses.push_back({name.binder});
    uses[place].sides[name.dual && isSession(kind) ? 1 : 0] = true;
    uses[place].sends |= !on || program.as<node::Prefix>(on).outputs;
    uses[place].receives |= !on || !program.as<node::Prefix>(on).outputs;
  });
  return uses;
}

}  // namespace trios::go
