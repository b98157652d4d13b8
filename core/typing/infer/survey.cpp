#include "typing/infer/survey.hpp"

#include "syntax/walk.hpp"

namespace trios::inference {

Endpoint Survey::endpoint(const Program& program, NodeId var) {
  const BinderId binder = program[var].binder();
  const BinderKind kind = program[binder].kind;
  return {binder, program[var].dual && (kind == BinderKind::Free || kind == BinderKind::Restricted)};
}

Survey::Survey(const Program& program)
    : used(2 * size_t{program.binderCount()}), session(program.binderCount()) {
  struct Loop {
    NodeId rec;
    uint32_t start = 0;  // By the clock; 0 while its arguments are walked.
  };
  std::vector<Loop> loops;
  std::vector<uint32_t> lastSeen(used.size());  // When each endpoint was bound or last used.
  uint32_t clock = 0;

  const auto bind = [&](NodeId node) {
    for (const BinderId binder : program.binders(node)) {
      lastSeen[Endpoint{binder, false}.key()] = lastSeen[Endpoint{binder, true}.key()] = clock;
    }
  };
  const auto use = [&](NodeId var) {
    const Endpoint end = endpoint(program, var);
    used[end.key()] = true;
    if (end.dual) session[end.binder.index] = true;
    for (size_t i = loops.size(); i-- > 0;) {
      if (loops[i].start == 0) continue;
      if (loops[i].start <= lastSeen[end.key()]) break;
      freeInLoop[program.binders(loops[i].rec)[0].index].push_back(var);
    }
    lastSeen[end.key()] = clock;
  };
  const auto enter = [&](NodeId id) {
    const Node& node = program[id];
    ++clock;
    if (!loops.empty() && program[loops.back().rec].next == id) {
      loops.back().start = clock;
      bind(loops.back().rec);
    }
    bind(id);
    if (node.kind == Kind::Rec) loops.push_back({id});
    if (node.kind == Kind::Var) use(id);
    if (node.kind == Kind::Select || node.kind == Kind::Branch)
      session[program[node.head].binder().index] = true;
    return true;
  };
  walk(program, program.root, enter, [&](NodeId id) {
    if (program[id].kind == Kind::Rec) loops.pop_back();
  });
}

}  // namespace trios::inference
