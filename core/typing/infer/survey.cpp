#include "typing/infer/survey.hpp"

#include "syntax/walk.hpp"

namespace trios::inference {

Endpoint Survey::endpoint(const Program& program, NodeId var) {
  const auto [binder, dual] = Endpoint(program.as<node::Var>(var));
  const BinderKind kind = program[binder].kind;
  return {binder, dual && (kind == BinderKind::Free || kind == BinderKind::Restricted)};
}

Survey::Survey(const Program& program)
    : usedElsewhere(program.binderCount()),
      served(program.binderCount()),
      used(2 * size_t{program.binderCount()}),
      session(program.binderCount()) {
  struct Loop {
    NodeId rec;
    uint32_t start = 0;  // By the clock; 0 while its arguments are walked.
  };
  std::vector<Loop> loops;
  std::vector<uint32_t> lastSeen(used.size());  // When each endpoint was bound or last used.
  uint32_t clock = 0;
  std::vector<BinderId> choosers;

  const auto bind = [&](NodeId node) {
    for (const BinderId binder : program.binders(node)) {
      lastSeen[Endpoint{binder, false}.key()] = lastSeen[Endpoint{binder, true}.key()] = clock;
    }
  };
  const auto use = [&](NodeId var) {
    const Endpoint end = endpoint(program, var);
    used[end.key()] = true;
    if (program[var].origin.span != program[end.binder].span) usedElsewhere[end.binder.index] = true;
    if (end.dual) session[end.binder.index] = true;
    for (size_t i = loops.size(); i-- > 0;) {
      if (loops[i].start == 0) continue;
      if (loops[i].start <= lastSeen[end.key()]) break;
      freeInLoop[program.as<node::Rec>(loops[i].rec).variable.index].push_back(var);
    }
    lastSeen[end.key()] = clock;
  };
  const auto enter = [&](NodeId id) {
    ++clock;
    if (!loops.empty() && program.scope(loops.back().rec) == id) {
      loops.back().start = clock;
      bind(loops.back().rec);
    }
    bind(id);
    const Kind kind = program[id].kind;
    if (kind == Kind::Rec) loops.push_back({id});
    if (kind == Kind::Var) use(id);
    if (kind == Kind::Select || kind == Kind::Branch) choosers.push_back(program.subject(id).binder);
    if (kind == Kind::Replicate) served[program.subject(id).binder.index] = true;
    return true;
  };
  walk(program, program.root, enter, [&](NodeId id) {
    if (program[id].kind == Kind::Rec) loops.pop_back();
  });
  // The π-calculus puts a bar on every output, and `~a` is `a` for a shared name.
  for (BinderId name{0}; name.index < program.binderCount(); ++name.index) {
    if (!served[name.index]) continue;
    session[name.index] = false;
    used[Endpoint{name}.key()] = true;
  }
  for (const BinderId name : choosers) session[name.index] = true;
}

}  // namespace trios::inference
