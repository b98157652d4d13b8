#include "decompose/indexed_names.hpp"

namespace trios {

Binders IndexedNames::slice(Binder model, TypeId type, uint32_t first) {
  Binders binders;
  model.index = first;
  for (const TypeId slice : slicer_.slices(type).all()) {
    model.type = slice;
    binders.push_back(out_.add(model));
    ++model.index;
  }
  return binders;
}

const IndexedName& IndexedNames::assign(Endpoint endpoint, TypeId type, const Binders& slices, bool dual) {
  TypeGraph& types = out_.types();
  const Slices& sliced = slicer_.slices(type);
  IndexedName& name = names_.emplace_back(
      IndexedName{slices, sliced.stem.size(), dual, isSession(types.kind(type)), &sliced});
  if (!sliced.loop.empty()) {
    ++servers_;
    const Binder first = out_[slices[0]];
    // A loop's parameter may stand for the barred endpoint of its namesake.
    const bool barred = dual != (first.coName == first.name);
    name.server = out_.add(Binder{
        .kind = BinderKind::Restricted,
        .name = out_.symbols().intern(out_.symbols()[out_.symbols().helper('c')] + (barred ? "^~" : "^") +
                                      out_.symbols()[first.name]),
        .type = types.add({TypeKind::Channel, {types.add({TypeKind::LinearAbs, sliced.loop})}}),
        .propagator = true,
    });
  }
  move(endpoint, {&name, 0});
  return name;
}

void IndexedNames::startServers(const std::vector<const IndexedName*>& names, Origin origin,
                                ParallelBuilder& parallel) {
  Binders servers;
  for (const IndexedName* name : names) {
    if (name->server) servers.push_back(name->server);
  }
  parallel.restrict(servers, origin);
  const Builder make(out_, origin);
  for (const IndexedName* name : names) {
    if (!name->server) continue;
    const Binders loop(name->slices.begin() + static_cast<ptrdiff_t>(name->stem), name->slices.end());
    parallel.add(server(*name, make.vars(loop, name->dual), make));
  }
}

NodeId IndexedNames::server(const IndexedName& name, const Nodes& slices, const Builder& make) {
  const TypeId borrower = out_.types().items(out_[name.server].type)[0];
  const BinderId b = out_.add(Binder{BinderKind::Input, out_.symbols().helper('b'), borrower});
  return make.receive({name.server}, {b}, make.apply(make.var(b), slices));
}

Binders IndexedNames::borrowed(const IndexedName& name) {
  Binder z{.kind = BinderKind::Parameter,
           .name = out_.symbols().helper('z'),
           .source = out_[name.slices[0]].source};
  Binders zs;
  for (const TypeId type : name.types->loop) {
    z.type = type;
    ++z.index;
    zs.push_back(out_.add(z));
  }
  return zs;
}

IndexedNames::Position IndexedNames::act(Endpoint endpoint) {
  const Position position = at(endpoint);
  if (position.name->session) move(endpoint, {position.name, position.actions + 1});
  return position;
}

void IndexedNames::move(Endpoint endpoint, Position position) {
  trail_.emplace_back(endpoint, at(endpoint));
  put(endpoint, position);
}

// As in Table 4, a name on its loop has no index.
void IndexedNames::put(Endpoint endpoint, Position position) {
  positions_[endpoint.key()] = position;
  const bool onStem = position.name != nullptr && position.actions < position.name->stem;
  renamings_.push_back({endpoint, onStem ? position.slice() : Endpoint{}});
}

void IndexedNames::rewind(size_t mark) {
  for (; trail_.size() > mark; trail_.pop_back()) put(trail_.back().first, trail_.back().second);
}

}  // namespace trios
