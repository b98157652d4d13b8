#include "go/module.hpp"

#include "syntax/free_names.hpp"

namespace trios::go {

std::vector<Use> usesIn(const Module& module, NodeId root) {
  const Program& program = module.program;
  std::vector<Use> uses;
  std::unordered_map<uint32_t, size_t> positions;
  forEachFreeUse(program, root, [&](const FreeUse& free) {
    const Endpoint name = program.as<node::Var>(free.var);
    const TypeKind kind = module.graph.kind(module.translated.typing->type[free.var]);
    if (kind == TypeKind::End) return;
    if (positions.try_emplace(name.binder.index, uses.size()).second) uses.push_back({name.binder});
    Use& use = uses[positions[name.binder.index]];
    use.sides[name.dual && isSession(kind) ? 1 : 0] = true;
    use.sends |= (free.directions & Outputs) != 0;
    use.receives |= (free.directions & Inputs) != 0;
  });
  return uses;
}

}  // namespace trios::go
