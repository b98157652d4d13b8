#include "go/resting.hpp"

#include "reduce/analysis/deadlock_finder.hpp"
#include "syntax/walk.hpp"

namespace trios::go {

bool mayRemain(const Module& module, NodeId prefix) {
  const auto& [source, typing] = module.source;
  if (!source.is<node::Prefix>(prefix)) return false;
  const auto action = source.as<node::Prefix>(prefix);
  const bool printed = action.outputs && source[source.subject(prefix).binder].kind == BinderKind::Free;
  return source[prefix].origin.mayRemain && !printed &&
         module.graph.kind(typing.type[action.subject]) == TypeKind::Channel;
}

bool leavesNoThread(const Module& module) {
  const Program& source = module.source.program;
  bool remains = false;
  forEachNode(source, source.root, [&](NodeId id) { remains = remains || mayRemain(module, id); });
  if (remains) return false;
  DeadlockFinder stuck;
  Search search(Lts(source), {}, {&stuck});
  search.explore(searchThousandths);
  return search.complete() && stuck.count() == 0 && search.sampling().empty();
}

}  // namespace trios::go
