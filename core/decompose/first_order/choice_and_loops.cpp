// The rules whose parts stand in an arm or a loop.

#include "decompose/first_order/first_order.hpp"

namespace trios {

constexpr Rule firstOrderBranching{
    "Branching", "[u] ▷ {[l]: [Q]}",
    "[c_k]?([xs]). [u_i] ▷ {[l]: [u_i]?([ys]). [c_j]!⟨needs [Q]⟩} | [F_j]([Q])", "",
    "After the label come fresh slices for the rest of the session. The pieces of each arm wait on shared "
    "names, since only one arm is woken."};

FirstOrder::Next FirstOrder::branching(Site& site, node::Branch process, ParallelBuilder& parallel) {
  const Builder make = bookkeeping(site);
  const Endpoint u = endpointOf(process.subject);
  const Endpoint slice = act(site, process.subject).name;
  Nodes arms;
  std::vector<PendingProcess> bodies;
  for (const NodeId id : process.arms) {
    if (overLimit()) return std::nullopt;
    const auto arm = source_.as<node::Arm>(id);
    const Binders ys =
        table_.slice(u.binder, BinderKind::Input, typing_.type[id], out_[slice.binder].index + 1);
    ContextEntry rest = table_.entryFor(u, typing_.type[id], ys, false);
    rest.received = true;
    table_.add(site.context, std::move(rest));
    bodies.push_back(inner(site, id, arm.body, Region::Arm));
    arms.push_back(make.arm(arm.label, make.receive(slice, ys, wake(site, bodies.back()))));
  }
  close(site, firstOrderBranching, acting(site).branch(slice, arms), parallel);
  for (PendingProcess& body : bodies) breakDown(std::move(body), parallel);
  return std::nullopt;
}

constexpr std::string_view firstOrderSelectionExplanation =
    "After the label, this side makes fresh slices for the rest of the session, sends their other ends, and "
    "keeps its own.";

constexpr Rule firstOrderSelection{
    "Selection", "[u] ◁ [l]. [Q]",
    "[c_k]?([xs]). [u_i] ◁ [l]. [u_i]!⟨[~us]⟩. [~c_k+1]!⟨needs [Q]⟩ | [F_k+1]([Q])", "",
    firstOrderSelectionExplanation};
constexpr Rule firstOrderInnerSelection{
    "Selection in an arm or loop", "[u] ◁ [l]. [Q]",
    "[c_k]?([xs]). [u_i] ◁ [l]. (ν [us]) [u_i]!⟨[~us]⟩. [c_k+1]!⟨needs [Q]⟩ | [F_k+1]([Q])", "",
    firstOrderSelectionExplanation};

FirstOrder::Next FirstOrder::selection(Site& site, node::Select process, ParallelBuilder& parallel) {
  const Builder make = bookkeeping(site);
  const bool outside = site.region == Region::Plain;
  const Endpoint u = endpointOf(process.subject);
  const Endpoint slice = act(site, process.subject).name;
  const TypeId rest = out_.types().arm(typing_.type[process.subject], process.label);
  const uint32_t first = out_[slice.binder].index + 1;
  const Binders us = outside ? restrictInScope(site, u, rest, first, parallel)
                             : table_.slice(u.binder, BinderKind::Restricted, rest, first);
  ContextEntry entry = table_.entryFor(u, rest, us, false);
  outside ? table_.addDirect(site.context, std::move(entry)) : table_.add(site.context, std::move(entry));
  PendingProcess next = pending(site, process.next);
  const NodeId handOver = make.send(slice, make.vars(us, true), wake(site, next));
  const NodeId action =
      acting(site).select(slice, process.label, outside ? handOver : make.restrict(us, handOver));
  for (const BinderId theirs : us) result_.origins.carriesOn[action.index].push_back({theirs, true});
  result_.origins.firstFreshSlice[action.index] = us[0];
  return close(site, outside ? firstOrderSelection : firstOrderInnerSelection, action, parallel,
               std::move(next));
}

Binders FirstOrder::restrictInScope(const Site& site, Endpoint session, TypeId rest, uint32_t first,
                                    ParallelBuilder& parallel) {
  const GroupId scope = result_.groups[site.group].scope;
  Scope*& around = scopeOf_[session.key()];
  if (around == nullptr || around->scope != scope) {
    around = &scopes_.emplace_back(
        Scope{parallel.open({}, {.span = site.origin.span, .role = Role::Bookkeeping}), scope, {}});
    result_.uses.back().made = around->restriction;
  }
  uint32_t& last = around->lastIndex[session.binder.index];
  const Binders us = table_.slice(session.binder, BinderKind::Restricted, rest, std::max(first, last + 1));
  last = out_[us.back()].index;
  around->names.insert(around->names.end(), us.begin(), us.end());
  return us;
}

constexpr Rule firstOrderCondition{
    "Condition", "if [e] then [Q] else [R]",
    "[c_k]?([xs]). if [e] then [c_k+1]!⟨needs [Q]⟩ else [c_j]!⟨needs [R]⟩ | [F_k+1]([Q]) | [F_j]([R])", "",
    "The piece wakes one arm. The pieces of both wait on shared names, and those of the other are never "
    "woken."};

FirstOrder::Next FirstOrder::condition(const Site& site, node::If process, ParallelBuilder& parallel) {
  PendingProcess then = inner(site, process.then, process.then, Region::Arm);
  PendingProcess otherwise = inner(site, process.otherwise, process.otherwise, Region::Arm);
  const NodeId test = value(site, process.test);
  const NodeId first = wake(site, then);
  close(site, firstOrderCondition, acting(site).condition(test, first, wake(site, otherwise)), parallel);
  breakDown(std::move(then), parallel);
  return otherwise;
}

constexpr Rule firstOrderRecursion{"Loop", "μ[X]([n] = [e]). [Q]",
                                   "[c_k]?([xs]). [c_k+1]!⟨takes [X], [e]⟩ | [F_k+1]([Q])", "",
                                   "The pieces of a loop are replicated, and hold nothing themselves: all "
                                   "that the loop takes, and its arguments, travel from one to the next."};

FirstOrder::Next FirstOrder::recursion(Site& site, ParallelBuilder& parallel) {
  const NodeId process = piece(site).process;
  Context takes = needs(site.context, source_.scope(process));
  if (site.region == Region::Plain) carrySessions(takes, source_.scope(process));
  Loop& loop = loops_.emplace_back(Loop{source_.as<node::Rec>(process).variable, site.piece});
  for (ContextEntry& entry : takes) {
    loop.takes.push_back(entry.source);
    loop.taken.insert(entry.source.key());
  }
  close(site, firstOrderRecursion, jump(site, loop), parallel);
  // Each definition is first called by an earlier one.
  std::vector<PieceId> firstPieces;
  for (size_t position = 0; position < loop.called.size() && !overLimit(); ++position) {
    firstPieces.push_back({result_.pieces.size()});
    breakDown(loop.called[position], parallel);
  }
  for (const auto& [caller, position] : loop.calls) {
    if (!overLimit()) result_.pieces[caller].calls = firstPieces[position];
  }
  loops_.pop_back();
  return std::nullopt;
}

constexpr Rule firstOrderCall{"Call", "[X]([e])", "[c_k]?([xs]). [c_X]!⟨takes [X], [e]⟩", "",
                              "The piece wakes the first piece of the definition that it names, with all "
                              "that the loop takes and the new arguments."};

FirstOrder::Next FirstOrder::call(const Site& site, ParallelBuilder& parallel) {
  const BinderId variable = source_.as<node::Jump>(piece(site).process).variable;
  const auto loop = std::find_if(loops_.rbegin(), loops_.rend(),
                                 [&](const Loop& open) { return open.variable == variable; });
  return close(site, firstOrderCall, jump(site, *loop), parallel);
}

// The first jump to a definition fixes what its first piece is given.
NodeId FirstOrder::jump(const Site& site, Loop& loop) {
  const Builder make = bookkeeping(site);
  const auto call = source_.as<node::Jump>(piece(site).process);
  Context given;
  Nodes values;
  for (const Endpoint name : loop.takes) {
    given.push_back(table_.whole(site.context, name));
    for (const Slice& slice : given.back().slices) values.push_back(make.var(slice.name));
  }
  effort_ += given.size();
  assert(call.position <= loop.called.size());
  if (call.position == loop.called.size())
    loop.called.push_back(enter(loop, call.definition, std::move(given)));
  loop.calls.emplace_back(site.piece, call.position);

  const auto context = static_cast<uint32_t>(values.size());
  const Tuple arguments = tuple(site, call.arguments);
  values.insert(values.end(), arguments.values.begin(), arguments.values.end());
  const NodeId output = acting(site).send({loop.called[call.position].propagator}, values);
  result_.origins.contextOfCall[output.index] = context;
  return make.restrict(arguments.spent, output);
}

FirstOrder::PendingProcess FirstOrder::enter(const Loop& loop, NodeId id, Context given) {
  const auto definition = source_.as<node::Definition>(id);
  for (const BinderId n : definition.parameters) {
    if (overLimit()) break;
    const TypeId type = source_[n].type;
    const Binders ns = table_.slice(n, BinderKind::Input, type);
    given.push_back(table_.entryFor({n}, type, ns, false));
    // A name of type `end` is passed all the same. It arrives under a key that nothing needs.
    if (given.back().slices.empty()) given.push_back({{n, true}, {{{ns[0]}, TypeGraph::end}}});
  }
  std::vector<TypeId> payload;
  for (const ContextEntry& entry : given) {
    for (const Slice& slice : entry.slices) payload.push_back(slice.type);
  }
  const GroupId group =
      result_.groups.add({id, loop.start, result_.groups[result_.pieces[loop.start].group].scope});
  return {definition.body, loop.start,       group,
          Region::Loop,    std::move(given), newPropagator(payload, Region::Loop)};
}

}  // namespace trios
