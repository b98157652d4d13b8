#include "decompose/first_order/slice_table.hpp"

#include <algorithm>

namespace trios {

Binders SliceTable::slice(BinderId source, BinderKind kind, TypeId type, uint32_t first) {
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

ContextEntry SliceTable::entryFor(Endpoint source, TypeId type, const Binders& binders, bool dual) {
  if (out_.types().kind(type) == TypeKind::End) return {source, {}};
  const Slices& sliced = slicer_.slices(type);
  ContextEntry entry{source, {}, sliced.loop.size()};
  for (const TypeId slice : sliced.all())
    entry.slices.push_back({{binders[entry.slices.size()], dual}, slice});
  return entry;
}

size_t SliceTable::placeOf(const Context& context, Endpoint name) const {
  const auto order = [&](Endpoint endpoint) {
    return std::pair(source_[endpoint.binder].kind != BinderKind::Free, endpoint.key());
  };
  const auto place = std::partition_point(context.begin(), context.end(), [&](const ContextEntry& entry) {
    return order(entry.source) < order(name);
  });
  return static_cast<size_t>(place - context.begin());
}

const ContextEntry* SliceTable::find(const Context& context, Endpoint name) const {
  const size_t place = placeOf(context, name);
  return place < context.size() && context[place].source == name ? &context[place] : nullptr;
}

void SliceTable::add(Context& context, ContextEntry entry) const {
  const size_t place = placeOf(context, entry.source);
  if (find(context, entry.source) == nullptr) {
    context.insert(context.begin() + static_cast<ptrdiff_t>(place), std::move(entry));
  } else {
    context[place] = std::move(entry);
  }
}

void SliceTable::addDirect(Context& context, ContextEntry entry) {
  const auto loop = entry.slices.end() - static_cast<ptrdiff_t>(entry.loop);
  direct_[entry.source.key()] = {{entry.slices.begin(), loop}};
  renameDirect(entry.source);
  entry.slices.erase(entry.slices.begin(), loop);
  entry.whole = false;
  if (entry.loop > 0 || find(context, entry.source) != nullptr) add(context, std::move(entry));
}

void SliceTable::carry(Context& context, Endpoint session) {
  const ContextEntry* entry = find(context, session);
  if (entry == nullptr || !entry->whole) add(context, whole(context, session));
}

ContextEntry SliceTable::whole(const Context& context, Endpoint name) const {
  const ContextEntry* entry = find(context, name);
  return {name, remaining(context, name), entry == nullptr ? 0 : entry->loop, true,
          entry != nullptr && entry->received};
}

std::vector<Slice> SliceTable::remaining(const Context& context, Endpoint name) const {
  const ContextEntry* entry = find(context, name);
  if (entry != nullptr && entry->whole) return entry->slices;
  const Direct& direct = direct_[name.key()];
  std::vector<Slice> slices(direct.stem.begin() + static_cast<ptrdiff_t>(direct.actions), direct.stem.end());
  if (entry != nullptr) slices.insert(slices.end(), entry->slices.begin(), entry->slices.end());
  return slices;
}

Slice SliceTable::act(Context& context, Endpoint name) {
  const auto moves = [&](const Slice& slice) { return isSession(out_.types().kind(slice.type)); };
  Direct& direct = direct_[name.key()];
  const ContextEntry* found = find(context, name);
  if ((found == nullptr || !found->whole) && direct.hasNext()) {
    const Slice slice = direct.stem[direct.actions];
    if (moves(slice)) ++direct.actions;
    renameDirect(name);
    return slice;
  }
  assert(found != nullptr && !found->slices.empty());
  ContextEntry& entry = context[placeOf(context, name)];
  const Slice slice = entry.slices.front();
  if (!moves(slice)) return slice;
  // R9: a loop is carried from its current position.
  if (entry.slices.size() == entry.loop) entry.slices.push_back(slice);
  entry.slices.erase(entry.slices.begin());
  return slice;
}

void SliceTable::renameDirect(Endpoint name) {
  const Direct& direct = direct_[name.key()];
  renamings_.push_back({name, direct.hasNext() ? direct.stem[direct.actions].name : Endpoint{}});
}

void SliceTable::rename(const Context& context) {
  for (const ContextEntry& entry : context) {
    if (entry.whole || !direct_[entry.source.key()].hasNext())
      renamings_.push_back({entry.source, entry.slices.empty() ? Endpoint{} : entry.slices.front().name});
  }
}

Context SliceTable::rebind(const Context& context, Binders& binders) {
  Context rebound = context;
  for (ContextEntry& entry : rebound) {
    for (Slice& slice : entry.slices) {
      Binder binder = out_[slice.name.binder];
      binder.kind = BinderKind::Input;
      binder.type = slice.type;
      slice.name = {binders.emplace_back(out_.add(binder))};
    }
  }
  return rebound;
}

}  // namespace trios
