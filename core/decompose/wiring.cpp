#include "decompose/wiring.hpp"

namespace trios {
namespace {

Binder propagatorFor(Program& program, const std::vector<TypeId>& payload) {
  return {.kind = BinderKind::Restricted,
          .name = program.symbols().helper('c'),
          .type = program.types().add({TypeKind::Receive, payload, TypeGraph::end}),
          .propagator = true};
}

}  // namespace

Variable Wiring::rebind(BinderId original) {
  Binder binder = ho_[original];
  binder.type = slicer_.single(binder.type);
  return {original, out_.add(binder)};
}

void declareFree(Program& program, const FreeName& free, const Binders& slices, Slicer& slicer) {
  const size_t first = program.frees.size();
  for (const BinderId slice : slices) program.frees.push_back({slice});
  for (size_t side = 0; side < 2; ++side) {
    if (!free.type[side]) continue;
    const std::vector<TypeId> types = slicer.slices(free.type[side]).all();
    for (size_t i = 0; i < types.size(); ++i) program.frees[first + i].type[side] = types[i];
  }
}

Binders locals(const Variables& variables) {
  Binders binders;
  binders.reserve(variables.size());
  for (const Variable& variable : variables) binders.push_back(variable.local);
  return binders;
}

BinderId newPropagator(Program& program, const std::vector<TypeId>& payload) {
  return program.add(propagatorFor(program, payload));
}

Thunks::Thunks(Program& program)
    : program_(program),
      thunk_{BinderKind::Input, program.symbols().helper('b'), program.types().add({TypeKind::LinearAbs})} {
  propagator_ = propagatorFor(program, {thunk_.type});
}

NodeId Thunks::go(BinderId propagator, const Builder& make, const Nodes& beside) {
  const BinderId b = program_.add(thunk_);
  NodeId body = make.run(make.var(b));
  for (size_t i = beside.size(); i-- > 0;) body = make.par(beside[i], body);
  return make.receive({propagator}, {b}, body);
}

}  // namespace trios
