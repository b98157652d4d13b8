#include "decompose/first_order/first_order.hpp"

#include <unordered_set>

#include "decompose/wiring.hpp"
#include "syntax/heap_sort.hpp"
#include "syntax/limits.hpp"
#include "syntax/walk.hpp"
#include "typing/type_queries.hpp"

namespace trios {
namespace {

// A runner at twice the speed meets the other if the prefixes go round.
bool hasLoop(const TypeGraph& types, TypeId type) {
  const auto next = [&](TypeId at) { return isPrefix(types.kind(at)) ? types.next(at) : at; };
  for (TypeId fast = type; isPrefix(types.kind(fast));) {
    type = next(type);
    fast = next(next(fast));
    if (fast == type && isPrefix(types.kind(fast))) return true;
  }
  return false;
}

// Outside arms and loops, only these need a piece.
size_t countLoops(const Program& source, node::Bound names) {
  return static_cast<size_t>(std::count_if(
      names.begin(), names.end(), [&](BinderId name) { return hasLoop(source.types(), source[name].type); }));
}

}  // namespace

uint32_t firstOrderDegree(const Program& source, NodeId process) {
  uint32_t count = 0;
  uint32_t depth = 0;  // In arms and loops.
  const auto nests = [&](NodeId id) {
    return isOneOf(source[id].kind, Kind::Branch, Kind::If, Kind::Rec, Kind::Replicate);
  };
  const auto enter = [&](NodeId id) {
    if (source.is<node::Lambda>(id)) return false;
    if (nests(id)) ++depth;
    if (source.is<node::New>(id)) {
      const auto names = source.as<node::New>(id).names;
      count += static_cast<uint32_t>(depth == 0 ? countLoops(source, names) : names.size());
    } else if (isProcess(source[id].kind)) {
      ++count;
    }
    return true;
  };
  walk(source, process, enter, [&](NodeId id) { depth -= nests(id) ? 1 : 0; });
  return count;
}

uint32_t firstOrderPieces(const Program& source) {
  uint32_t count = firstOrderDegree(source, source.root);
  forEachNode(source, source.root, [&](NodeId id) {
    if (source.is<node::Lambda>(id)) count += firstOrderDegree(source, source.as<node::Lambda>(id).body);
  });
  return count;
}

FirstOrder::FirstOrder(const Program& source, const Typing& typing, Decomposition& result)
    : source_(source),
      typing_(typing),
      result_(result),
      out_(result.program),
      table_(source, out_, result.renamings),
      occurrences_(source),
      sessions_(sessionBinders(source)) {}

bool FirstOrder::run() {
  Site top{{}, {}, Region::Plain, {}};
  for (const FreeName& free : source_.frees) {
    if (!overLimit()) freeName(free, top.context);
  }
  if (overLimit()) return false;
  out_.root = whole(top, {}, source_.root);
  for (const Scope& around : scopes_) setBinders(out_, around.restriction, around.names);
  result_.origins.replicatesPieces = true;
  return !overLimit();
}

bool FirstOrder::overLimit() const { return out_.overLimit() || effort_ > 10 * size_t{limits::nodes}; }

Endpoint FirstOrder::endpointOf(NodeId var) const {
  const Endpoint written = source_.as<node::Var>(var);
  return {written.binder, written.dual && isSession(written.binder)};
}

void FirstOrder::freeName(const FreeName& free, Context& context) {
  const TypeId any = free.type[0] ? free.type[0] : free.type[1];
  if (!any) return;
  const Binders slices = table_.slice(free.binder, BinderKind::Free, any);
  declareFree(out_, free, slices, table_.slicer());
  for (size_t side = 0; side < 2; ++side) {
    if (!free.type[side]) continue;
    table_.addDirect(context, table_.entryFor({free.binder, side == 1}, free.type[side], slices, side == 1));
  }
}

// (new cs)(wake(P) | the pieces of P), for the program and for the body of an abstraction.
NodeId FirstOrder::whole(const Site& site, NodeId node, NodeId process) {
  ParallelBuilder parallel(out_);
  const GroupId group{result_.groups.size()};
  result_.groups.add({node, site.piece, group, parallel.open({}, site.origin)});
  PendingProcess first{process, site.piece, group, Region::Plain, needs(site.context, process)};
  parallel.add(wake(site, first));
  result_.starts.insert(first.propagator.index);
  breakDown(std::move(first), parallel);
  return parallel.finish();
}

void FirstOrder::breakDown(Next next, ParallelBuilder& parallel) {
  const size_t depth = parallel.depth();
  while (next && !overLimit()) {
    if (next->region == Region::Plain && source_.is<node::New>(next->process)) {
      const auto process = source_.as<node::New>(next->process);
      const node::Bound rest = process.names.subspan(next->restricted);
      const auto looped = std::find_if(rest.begin(), rest.end(), [&](BinderId name) {
        return hasLoop(source_.types(), source_[name].type);
      });
      const auto plain = static_cast<size_t>(looped - rest.begin());
      if (plain > 0) {
        // Restrictions in a row have one context.
        if (result_.uses.back().of != RuleUse::Of::Restriction) table_.rename(next->context);
        const size_t use = result_.apply(RuleUse::Of::Restriction, next->process, next->restricted);
        result_.uses[use].made = restrictOutside(rest.first(plain), source_[next->process].origin,
                                                 next->group, next->context, parallel);
      }
      next->restricted += plain;
      if (looped == rest.end()) {
        next->process = process.body;
        next->restricted = 0;
        continue;
      }
    }
    next = row(open(*next), parallel);
  }
  parallel.closeTo(depth);
}

FirstOrder::Site FirstOrder::open(const PendingProcess& pending) {
  Origin origin = source_[pending.process].origin;
  origin.role = Role::Bookkeeping;
  Piece made{pending.process, pending.parent, pending.group, {pending.propagator}};
  made.region = pending.region;
  Context context = table_.rebind(pending.context, made.context);
  table_.rename(context);
  result_.apply(RuleUse::Of::Piece, pending.process, pending.restricted);
  origin.piece = result_.pieces.add(std::move(made));
  return {origin.piece, pending.group, pending.region, std::move(context), origin, pending.restricted};
}

FirstOrder::Next FirstOrder::close(const Site& site, const Rule& rule, NodeId action,
                                   ParallelBuilder& parallel, Next next) {
  Piece& made = piece(site);
  // In an abstraction, a piece that may never be woken must not outlive the application that made it.
  const bool mayLinger =
      site.region != Region::Plain && result_.groups[result_.groups[site.group].scope].owner;
  const Builder make = bookkeeping(site).as(mayLinger ? Role::Storage : Role::Bookkeeping);
  const Endpoint c{made.propagators[0]};
  made.root = site.region == Region::Loop ? make.replicate(c, made.context, action)
                                          : make.receive(c, made.context, action);
  made.rule = &rule;
  parallel.add(made.root);
  return next;
}

// A process needs its free identifiers, and all that each loop takes which it calls.
Context FirstOrder::needs(const Context& context, NodeId process) {
  std::vector<const Loop*> called;
  for (const Loop& loop : loops_) {
    if (occurrences_.occursIn(loop.variable, process)) called.push_back(&loop);
  }
  effort_ += (1 + context.size()) * (1 + called.size());
  Context needed;
  for (const ContextEntry& entry : context) {
    const Endpoint name = entry.source;
    const auto takes = [&](const Loop* loop) { return loop->taken.contains(name.key()); };
    const bool occurs = isSession(name.binder) ? occurrences_.occursIn(name, process)
                                               : occurrences_.occursIn(name.binder, process);
    if (occurs || std::any_of(called.begin(), called.end(), takes)) needed.push_back(entry);
  }
  return needed;
}

// A piece that may run never, or often, cannot hold a session by itself.
void FirstOrder::carrySessions(Context& context, NodeId process) {
  std::vector<Endpoint> sessions;
  std::unordered_set<uint32_t> bound;
  forEachNode(source_, process, [&](NodeId id) {
    ++effort_;
    for (const BinderId binder : source_.binders(id)) bound.insert(binder.index);
    if (source_.is<node::Var>(id) && !bound.contains(endpointOf(id).binder.index))
      sessions.push_back(endpointOf(id));
  });
  for (const Loop& loop : loops_) {
    if (occurrences_.occursIn(loop.variable, process))
      sessions.insert(sessions.end(), loop.takes.begin(), loop.takes.end());
  }
  heapSort(sessions.begin(), sessions.end(), [](Endpoint a, Endpoint b) { return a.key() < b.key(); });
  for (const Endpoint name : sessions) {
    if (isSession(name.binder)) table_.carry(context, name);
  }
}

FirstOrder::PendingProcess FirstOrder::pending(const Site& site, NodeId process) {
  return {process, site.piece, site.group, site.region, needs(site.context, process)};
}

// For an arm or the body of a server, which is a group of its own.
FirstOrder::PendingProcess FirstOrder::inner(const Site& site, NodeId node, NodeId process, Region region) {
  PendingProcess next = pending(site, process);
  next.group = result_.groups.add({node, site.piece, result_.groups[site.group].scope});
  if (site.region != Region::Loop) next.region = region;
  if (site.region == Region::Plain) carrySessions(next.context, process);
  return next;
}

BinderId FirstOrder::newPropagator(const std::vector<TypeId>& payload, Region region) {
  const BinderId c = trios::newPropagator(out_, payload);

  if (region != Region::Plain) out_[c].type = out_.types().add({TypeKind::Channel, payload});
  return c;
}

// ~c_k!<xs>. then
NodeId FirstOrder::wake(const Site& site, PendingProcess& next, NodeId then) {
  const Builder make = bookkeeping(site);
  Nodes values;
  std::vector<TypeId> payload;
  for (const ContextEntry& entry : next.context) {
    for (const Slice& slice : entry.slices) {
      values.push_back(make.var(slice.name));
      payload.push_back(slice.type);
    }
  }
  next.propagator = newPropagator(payload, next.region);
  return make.send({next.propagator, next.region == Region::Plain}, values, then);
}

Slice FirstOrder::act(Site& site, NodeId subject) {
  const Slice slice = table_.act(site.context, endpointOf(subject));
  piece(site).slice = slice.name;
  piece(site).sliceType = slice.type;
  return slice;
}

}  // namespace trios
