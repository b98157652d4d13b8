#include "decompose/first_order/holdings.hpp"

#include <algorithm>

namespace trios {

Binders Holdings::slice(BinderId source, BinderKind kind, TypeId type, uint32_t first) {
  const bool indexed = isName(out_.types().kind(type));
  Binders binders;
  for (const TypeId slice : slicer_.slices(type).all()) {
    binders.push_back(out_.add(Binder{.kind = kind,
                                      .name = source_[source].name,
                                      .type = slice,
                                      .span = source_[source].span,
                                      .index = indexed ? first++ : 0,
                                      .source = source}));
  }
  return binders;
}

Held Holdings::hold(Endpoint source, TypeId type, const Binders& binders, bool dual) {
  if (out_.types().kind(type) == TypeKind::End) return {source, {}};
  const Slices& sliced = slicer_.slices(type);
  Held held{source, {}, sliced.loop.size()};
  for (const TypeId slice : sliced.all()) held.slices.push_back({{binders[held.slices.size()], dual}, slice});
  return held;
}

size_t Holdings::placeOf(const Context& context, Endpoint name) const {
  const auto order = [&](Endpoint endpoint) {
    return std::pair(source_[endpoint.binder].kind != BinderKind::Free, endpoint.key());
  };
  const auto place = std::partition_point(context.begin(), context.end(),
                                          [&](const Held& held) { return order(held.source) < order(name); });
  return static_cast<size_t>(place - context.begin());
}

const Held* Holdings::find(const Context& context, Endpoint name) const {
  const size_t place = placeOf(context, name);
  return place < context.size() && context[place].source == name ? &context[place] : nullptr;
}

void Holdings::add(Context& context, Held held) const {
  const size_t place = placeOf(context, held.source);
  if (find(context, held.source) == nullptr) {
    context.insert(context.begin() + static_cast<ptrdiff_t>(place), std::move(held));
  } else {
    context[place] = std::move(held);
  }
}

void Holdings::addDirect(Context& context, Held held) {
  const auto loop = held.slices.end() - static_cast<ptrdiff_t>(held.loop);
  direct_[held.source.key()] = {{held.slices.begin(), loop}};
  renameDirect(held.source);
  held.slices.erase(held.slices.begin(), loop);
  held.whole = false;
  if (held.loop > 0 || find(context, held.source) != nullptr) add(context, std::move(held));
}

void Holdings::carry(Context& context, Endpoint session) {
  const Held* held = find(context, session);
  if (held == nullptr || !held->whole) add(context, whole(context, session));
}

Held Holdings::whole(const Context& context, Endpoint name) const {
  const Held* held = find(context, name);
  return {name, remaining(context, name), held == nullptr ? 0 : held->loop, true,
          held != nullptr && held->received};
}

std::vector<Slice> Holdings::remaining(const Context& context, Endpoint name) const {
  const Held* held = find(context, name);
  if (held != nullptr && held->whole) return held->slices;
  const Direct& direct = direct_[name.key()];
  std::vector<Slice> slices(direct.stem.begin() + static_cast<ptrdiff_t>(direct.actions), direct.stem.end());
  if (held != nullptr) slices.insert(slices.end(), held->slices.begin(), held->slices.end());
  return slices;
}

Slice Holdings::act(Context& context, Endpoint name) {
  const auto moves = [&](const Slice& slice) { return isSession(out_.types().kind(slice.type)); };
  Direct& direct = direct_[name.key()];
  const Held* found = find(context, name);
  if ((found == nullptr || !found->whole) && direct.hasNext()) {
    const Slice slice = direct.stem[direct.actions];
    if (moves(slice)) ++direct.actions;
    renameDirect(name);
    return slice;
  }
  assert(found != nullptr && !found->slices.empty());
  Held& held = context[placeOf(context, name)];
  const Slice slice = held.slices.front();
  if (!moves(slice)) return slice;
  // R9: a loop is carried from its current position.
  if (held.slices.size() == held.loop) held.slices.push_back(slice);
  held.slices.erase(held.slices.begin());
  return slice;
}

void Holdings::renameDirect(Endpoint name) {
  const Direct& direct = direct_[name.key()];
  renamings_.push_back({name, direct.hasNext() ? direct.stem[direct.actions].name : Endpoint{}});
}

void Holdings::rename(const Context& context) {
  for (const Held& held : context) {
    if (held.whole || !direct_[held.source.key()].hasNext())
      renamings_.push_back({held.source, held.slices.empty() ? Endpoint{} : held.slices.front().name});
  }
}

Context Holdings::rebind(const Context& context, Binders& binders) {
  Context rebound = context;
  for (Held& held : rebound) {
    for (Slice& slice : held.slices) {
      Binder binder = out_[slice.name.binder];
      binder.kind = BinderKind::Input;
      binder.type = slice.type;
      slice.name = {binders.emplace_back(out_.add(binder))};
    }
  }
  return rebound;
}

}  // namespace trios
