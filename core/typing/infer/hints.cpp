#include "typing/infer/hints.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace trios::inference {
namespace {

// Of each kind: nobody reads more.
constexpr size_t maxHints = 20;

Diagnostic takenAsShared(const Program& program, BinderId binder) {
  return hint("inferred-shared", program[binder].span,
              fmt::format("`{0}` is taken to be a shared name, since `{0}` does not type as a session.",
                          program.spelling(binder)));
}

Diagnostic takenAsConstant(const Program& program, BinderId binder) {
  return hint("inferred-constant", program[binder].span,
              fmt::format("Nothing binds `{}`, so it is taken to be a constant whose value is unknown.",
                          program.spelling(binder)));
}

}  // namespace

void addHints(const Program& program, Diagnostics& diagnostics) {
  const TypeGraph& types = program.types();
  std::vector<Span> shared;  // Copies of a macro get one hint.
  for (BinderId id{0}; id.index < program.binderCount() && shared.size() < maxHints; ++id.index) {
    const Binder& binder = program[id];
    if (binder.kind != BinderKind::Restricted || binder.annotated || !binder.type) continue;
    if (types.kind(binder.type) != TypeKind::Channel) continue;
    if (std::find(shared.begin(), shared.end(), binder.span) != shared.end()) continue;
    shared.push_back(binder.span);
    diagnostics.push_back(takenAsShared(program, id));
  }
  size_t constants = 0;
  for (const FreeName& name : program.frees) {
    if (!name.type[0] || !name.declaration[0].empty() || isName(types.kind(name.type[0]))) continue;
    if (++constants <= maxHints) diagnostics.push_back(takenAsConstant(program, name.binder));
  }
}

}  // namespace trios::inference
