// Table 3 of the paper, and the rule for `if`.

#include "decompose/breakdown.hpp"

namespace trios {

// A model for the binders that carry on a session after a choice.
Binder Breakdown::restOf(Endpoint session, BinderKind kind, Symbol name) const {
  return {.kind = kind, .name = name, .source = ho_[session.binder].source};
}

constexpr Rule branchingRule{
    "Branching", "[u] ▷ {[l]: [Q]}",
    "[c_k]?([xs]). [u_i] ▷ {[l]: [u_i]!⟨λ[ys]. (ν [cs])([~c_k+1]!⟨fv [Q]⟩ | [B_k+1]([Q]))⟩}",
    "[~c_k]!⟨{{ [u_i] ▷ {[l]: [u_i]!⟨λ[ys]. (ν [cs])([c_k+1]?([b]). run [b] | [B_k+1]([Q]))⟩} }}⟩",
    "The chosen arm is sent to the other side as an abstraction over the rest of the session. Each arm has "
    "propagators of its own, so their indices repeat."};

Breakdown::Next Breakdown::branching(const Site& site, node::Branch process, ParallelBuilder& parallel) {
  const Builder make = bookkeeping(site);
  const Endpoint u = endpointOf(process.subject);
  const Endpoint slice = act(site, process.subject).slice();
  const size_t mark = names_.mark();
  Nodes arms;
  for (const NodeId id : process.arms) {
    if (overLimit()) break;
    const auto arm = ho_.as<node::Arm>(id);
    const TypeId rest = typing_.type[id];
    const Binders ys = names_.slice(restOf(u, BinderKind::Parameter, out_.symbols().helper('y')), rest);
    const NodeId body = start(site, id, arm.body, {&names_.assign(u, rest, ys, false)}, true);
    arms.push_back(make.arm(arm.label, make.send(slice, {make.lambda(ys, body)})));
    names_.rewind(mark);
  }
  return close(site, branchingRule, acting(site).branch(slice, arms), parallel);
}

constexpr std::string_view selectionExplanation =
    "After choosing, this side receives the other side's arm and starts it on fresh slices for the rest of "
    "the session.";

constexpr Rule selectionRule{"Selection",
                             "[u] ◁ [l]. [Q]",
                             "[c_k]?([xs]). [~c_k+1]!⟨λ[ys]. [u_i] ◁ [l]. [u_i]?([z]). [~c_k+2]!⟨[xs]⟩. [z] "
                             "[ys]⟩ | (ν [us])([c_k+1]?([y]). [y] [~us] | [B_k+2]([Q]))",
                             "",
                             selectionExplanation,
                             2};

Breakdown::Next Breakdown::selection(const Site& site, node::Select process, ParallelBuilder& parallel) {
  const Builder make = bookkeeping(site);
  TypeGraph& types = out_.types();
  const IndexedName& us = afterSelection(site, process);
  PendingProcess next = wiring_->pending(site, process.next);
  if (overLimit()) return std::nullopt;
  const TypeId theirs = types.dual(types.arm(typing_.type[process.subject], process.label));
  const Symbol y = out_.symbols().helper('y');
  const Binders ys = names_.slice(restOf(endpointOf(process.subject), BinderKind::Parameter, y), theirs);
  const TypeId chooser = types.add({TypeKind::LinearAbs, slicer_.slices(theirs).all()});
  const BinderId relay = piece(site).propagators.emplace_back(newPropagator(out_, {chooser}));
  close(site, selectionRule,
        make.send({relay, true}, {make.lambda(ys, choose(site, process.label, next, ys, us, false))}),
        parallel);
  parallel.restrict(us.slices, site.origin);
  const BinderId chosen = out_.add(Binder{BinderKind::Input, y, chooser});
  parallel.add(make.receive({relay}, {chosen}, make.apply(make.var(chosen), make.vars(us.slices, true))));
  names_.startServers({&us}, site.origin, parallel);
  return next;
}

constexpr Rule monadicSelectionRule{
    "Selection", "[u] ◁ [l]. [Q]",
    "(ν [us])([~c_k]!⟨{{ [u_i] ◁ [l]. [u_i]?([z]). ([c_k+1]?([b]). run [b] | [z] [~us]) }}⟩ | [B_k+1]([Q]))",
    "", selectionExplanation};

Breakdown::Next Breakdown::monadicSelection(const Site& site, node::Select process,
                                            ParallelBuilder& parallel) {
  const IndexedName& us = afterSelection(site, process);
  PendingProcess next = wiring_->pending(site, process.next);
  if (overLimit()) return std::nullopt;
  parallel.restrict(us.slices, site.origin);
  close(site, monadicSelectionRule, choose(site, process.label, next, us.slices, us, true), parallel);
  names_.startServers({&us}, site.origin, parallel);
  return next;
}

// Acts on the session, which then goes on as fresh slices `us`.
const IndexedName& Breakdown::afterSelection(const Site& site, node::Select process) {
  const Endpoint u = endpointOf(process.subject);
  const Binder slice = out_[act(site, process.subject).slice().binder];
  const TypeId rest = out_.types().arm(typing_.type[process.subject], process.label);
  return names_.assign(
      u, rest, names_.slice(restOf(u, BinderKind::Restricted, slice.name), rest, slice.index + 1), false);
}

// u_i <| l. u_i?(z). wake. z ys
NodeId Breakdown::choose(const Site& site, Symbol label, const PendingProcess& next, const Binders& ys,
                         const IndexedName& us, bool dual) {
  const Builder make = bookkeeping(site);
  const Endpoint slice = piece(site).slice;
  const TypeGraph& types = out_.types();
  const TypeId answer = types.arm(piece(site).sliceType, label);
  const BinderId z = out_.add(Binder{BinderKind::Input, out_.symbols().helper('z'), types.items(answer)[0]});
  const NodeId rest = wiring_->wake(next, make, make.apply(make.var(z), make.vars(ys, dual)));
  const NodeId selection = acting(site).select(slice, label, make.receive(slice, {z}, rest));
  for (const BinderId y : ys) result_.origins.carriesOn[selection.index].push_back({y, dual});
  result_.origins.firstFreshSlice[selection.index] = us.slices[0];
  return selection;
}

constexpr Rule conditionRule{
    "Condition", "if [e] then [Q] else [R]",
    "[c_k]?([xs]). if [e] then run {{ (ν [cs])([~c_k+1]!⟨fv [Q]⟩ | [B_k+1]([Q])) }} else run {{ (ν "
    "[cs])([~c_k+1]!⟨fv [R]⟩ | [B_k+1]([R])) }}",
    "[~c_k]!⟨{{ [c_x]?([x]). if [e] then run {{ (ν [cs])([c_k+1]?([b]). run [b] | [B_k+1]([Q])) }} else run "
    "{{ (ν [cs])([c_k+1]?([b]). run [b] | [B_k+1]([R])) }} }}⟩",
    "Each arm is a thunk that restricts and wakes propagators of its own. The paper has no such rule."};

Breakdown::Next Breakdown::condition(const Site& site, node::If process, ParallelBuilder& parallel) {
  const Builder make = bookkeeping(site);
  const NodeId test = value(site, process.test);
  const size_t mark = names_.mark();
  Nodes arms;
  for (const NodeId arm : {process.then, process.otherwise}) {
    arms.push_back(make.run(make.thunk(start(site, arm, arm, {}, true))));
    names_.rewind(mark);
  }
  return close(site, conditionRule, acting(site).condition(test, arms[0], arms[1]), parallel);
}

}  // namespace trios
