// The rules for sequencing, names and values. In the formulas a piece stands outside arms and loops; in an
// arm its propagator is a shared name, and in a loop the piece is also replicated.

#include "decompose/expression.hpp"
#include "decompose/first_order/first_order.hpp"

namespace trios {

FirstOrder::Next FirstOrder::row(Site site, ParallelBuilder& parallel) {
  const NodeId process = piece(site).process;
  switch (source_[process].kind) {
    case Kind::Nil: return inaction(site, parallel);
    case Kind::Send: return output(site, source_.as<node::Send>(process), parallel);
    case Kind::Receive: return input(site, source_.as<node::Receive>(process), parallel);
    case Kind::Replicate: return replication(site, source_.as<node::Receive>(process), parallel);
    case Kind::Select: return selection(site, source_.as<node::Select>(process), parallel);
    case Kind::Branch: return branching(site, source_.as<node::Branch>(process), parallel);
    case Kind::Apply: return application(site, source_.as<node::Apply>(process), parallel);
    case Kind::Par: return composition(site, source_.as<node::Par>(process), parallel);
    case Kind::New:
      return site.region == Region::Plain ? loopRestriction(site, source_.as<node::New>(process), parallel)
                                          : innerRestriction(site, source_.as<node::New>(process), parallel);
    case Kind::If: return condition(site, source_.as<node::If>(process), parallel);
    case Kind::Rec: return recursion(site, parallel);
    case Kind::Call: return call(site, parallel);
    case TRIOS_PARTS:
    case TRIOS_VALUES: break;
  }
  unreachable();
}

constexpr Rule firstOrderInaction{"Inaction", "0", "[c_k]?([xs])", "",
                                  "Nothing is left to do, so the piece only takes its message."};

FirstOrder::Next FirstOrder::inaction(const Site& site, ParallelBuilder& parallel) {
  return close(site, firstOrderInaction, bookkeeping(site).nil(), parallel);
}

constexpr Rule firstOrderOutput{"Output", "[u]!⟨[V]⟩. [Q]",
                                "[c_k]?([xs]). [u_i]!⟨[Vs]⟩. [~c_k+1]!⟨needs [Q]⟩ | [F_k+1]([Q])", "",
                                "The values go out on the next slice of the name. A name among them travels "
                                "as all the slices that it has left."};

FirstOrder::Next FirstOrder::output(Site& site, node::Send process, ParallelBuilder& parallel) {
  const Slice u = act(site, process.subject);
  const Tuple sent = tuple(site, process.values);
  PendingProcess next = pending(site, process.next);
  const NodeId action = acting(site).send(u.name, sent.values, wake(site, next));
  return close(site, firstOrderOutput, bookkeeping(site).restrict(sent.spent, action), parallel,
               std::move(next));
}

constexpr Rule firstOrderInput{"Input", "[u]?([y]). [Q]",
                               "[c_k]?([xs]). [u_i]?([ys]). [~c_k+1]!⟨needs [Q]⟩ | [F_k+1]([Q])", "",
                               "The values come in on the next slice of the name, a name as its slices, and "
                               "are handed on to the pieces that need them."};

FirstOrder::Next FirstOrder::input(Site& site, node::Receive process, ParallelBuilder& parallel) {
  const Slice u = act(site, process.subject);
  const Binders ys = receive(site, process.variables);
  PendingProcess next = pending(site, process.next);
  const NodeId action = acting(site).receive(u.name, ys, wake(site, next));
  return close(site, firstOrderInput, action, parallel, std::move(next));
}

constexpr Rule firstOrderReplication{"Replication", "*[a]?([y]). [Q]",
                                     "[c_k]?([xs]). *[a_1]?([ys]). [c_k+1]!⟨needs [Q]⟩ | [F_k+1]([Q])", "",
                                     "The server stays in place, and each message wakes the pieces of its "
                                     "body, which are replicated like those of a loop."};

FirstOrder::Next FirstOrder::replication(Site& site, node::Receive process, ParallelBuilder& parallel) {
  const Slice a = act(site, process.subject);
  const Binders ys = receive(site, process.variables);
  PendingProcess next = inner(site, piece(site).process, process.next, Region::Loop);
  const NodeId action = acting(site).replicate(a.name, ys, wake(site, next));
  return close(site, firstOrderReplication, action, parallel, std::move(next));
}

Binders FirstOrder::receive(Site& site, node::Bound variables) {
  Binders all;
  for (const BinderId y : variables) {
    if (overLimit()) break;
    const Binders ys = table_.slice(y, BinderKind::Input, source_[y].type);
    all.insert(all.end(), ys.begin(), ys.end());
    ContextEntry entry = table_.entryFor({y}, source_[y].type, ys, false);
    entry.received = true;
    table_.add(site.context, std::move(entry));
  }
  return all;
}

constexpr Rule firstOrderComposition{
    "Parallel composition", "[Q] | [R]",
    "[c_k]?([xs]). [~c_k+1]!⟨needs [Q]⟩. [~c_j]!⟨needs [R]⟩ | [F_k+1]([Q]) | [F_j]([R])", "",
    "This piece mimics nothing: it wakes both sides. The left side takes its indices first, so j = k + |Q| + "
    "1."};

FirstOrder::Next FirstOrder::composition(const Site& site, node::Par process, ParallelBuilder& parallel) {
  PendingProcess left = pending(site, process.left);
  PendingProcess right = pending(site, process.right);
  const NodeId second = wake(site, right);
  close(site, firstOrderComposition, wake(site, left, second), parallel);
  breakDown(std::move(left), parallel);
  return right;
}

Binders FirstOrder::newNames(node::Bound names, const std::function<void(ContextEntry)>& add) {
  Binders all;
  for (const BinderId name : names) {
    if (overLimit()) break;
    const TypeId type = source_[name].type;
    const Binders slices = table_.slice(name, BinderKind::Restricted, type);
    all.insert(all.end(), slices.begin(), slices.end());
    add(table_.entryFor({name}, type, slices, false));
    if (isSession(name)) add(table_.entryFor({name, true}, out_.types().dual(type), slices, true));
  }
  return all;
}

// Outside arms and loops, the slices are restricted around the pieces.
NodeId FirstOrder::restrictOutside(node::Bound names, Origin origin, GroupId group, Context& context,
                                   ParallelBuilder& parallel) {
  origin.role = Role::Bookkeeping;
  Scope& around = scopes_.emplace_back(Scope{parallel.open({}, origin), result_.groups[group].scope, {}});
  around.names = newNames(names, [&](ContextEntry entry) {
    scopeOf_[entry.source.key()] = &around;
    table_.addDirect(context, std::move(entry));
  });
  return around.restriction;
}

FirstOrder::PendingProcess FirstOrder::afterName(const Site& site, node::New process) {
  if (site.restricted + 1 == process.names.size()) return pending(site, process.body);
  PendingProcess next = pending(site, piece(site).process);
  next.restricted = site.restricted + 1;
  return next;
}

constexpr Rule firstOrderLoopRestriction{"Restriction of a loop", "(ν [r]) [Q]",
                                         "(ν [rs])([c_k]?([xs]). [~c_k+1]!⟨needs [Q]⟩ | [F_k+1]([Q]))", "",
                                         "The slices of a type's loop are used again and again, so they "
                                         "travel from piece to piece. This piece sets them off."};

FirstOrder::Next FirstOrder::loopRestriction(Site& site, node::New process, ParallelBuilder& parallel) {
  restrictOutside(process.names.subspan(site.restricted, 1), site.origin, site.group, site.context, parallel);
  PendingProcess next = afterName(site, process);
  const NodeId action = wake(site, next);
  return close(site, firstOrderLoopRestriction, action, parallel, std::move(next));
}

constexpr Rule firstOrderInnerRestriction{
    "Restriction in an arm or loop", "(ν [s]) [Q]",
    "[c_k]?([xs]). (ν [ss]) [c_k+1]!⟨needs [Q]⟩ | [F_k+1]([Q])", "",
    "The slices are made anew each time that the piece is woken, and travel in the context."};

FirstOrder::Next FirstOrder::innerRestriction(Site& site, node::New process, ParallelBuilder& parallel) {
  const Binders slices = newNames(process.names.subspan(site.restricted, 1),
                                  [&](ContextEntry entry) { table_.add(site.context, std::move(entry)); });
  PendingProcess next = afterName(site, process);
  const NodeId action = bookkeeping(site).restrict(slices, wake(site, next));
  return close(site, firstOrderInnerRestriction, action, parallel, std::move(next));
}

constexpr Rule firstOrderApplication{"Application", "[V] ([u])", "[c_k]?([xs]). [V_k+1] ([u_i], …, [u_n])",
                                     "",
                                     "The abstraction is given all the slices that each argument has left. "
                                     "Its body has propagators of its own."};

FirstOrder::Next FirstOrder::application(const Site& site, node::Apply process, ParallelBuilder& parallel) {
  const Tuple arguments = tuple(site, process.arguments);
  const NodeId action = acting(site).apply(value(site, process.function), arguments.values);
  return close(site, firstOrderApplication, bookkeeping(site).restrict(arguments.spent, action), parallel);
}

FirstOrder::Tuple FirstOrder::tuple(const Site& site, node::Children values) {
  const Builder make = bookkeeping(site);
  Tuple made;
  for (const NodeId node : values) {
    if (overLimit()) break;
    const TypeKind kind = out_.types().kind(typing_.type[node]);
    if (!isName(kind)) {
      made.values.push_back(value(site, node));
    } else if (kind == TypeKind::End) {
      made.spent.push_back(
          table_.slice(endpointOf(node).binder, BinderKind::Restricted, TypeGraph::end, 0)[0]);
      made.values.push_back(make.var(made.spent.back()));
      piece(site).repairs.add(Repair::SpentName);
    } else {
      for (const Slice& slice : table_.remaining(site.context, endpointOf(node)))
        made.values.push_back(make.var(slice.name));
    }
  }
  return made;
}

// The body of an abstraction stands outside arms and loops again, whatever is around it.
NodeId FirstOrder::value(const Site& site, NodeId node) {
  if (!source_.is<node::Lambda>(node)) {
    return copyExpression(source_, node, out_, site.piece,
                          [&](BinderId x) { return table_.remaining(site.context, {x})[0].name.binder; });
  }
  const auto lambda = source_.as<node::Lambda>(node);
  Context captured = needs(site.context, node);
  table_.rename(captured);
  const size_t use = result_.apply(RuleUse::Of::Abstraction, node);
  Site inside{site.piece, site.group, Region::Plain, {}, site.origin};
  for (ContextEntry& entry : captured) {
    if (entry.received || !entry.whole) {
      inside.context.push_back(std::move(entry));
    } else {
      table_.addDirect(inside.context, std::move(entry));
    }
  }
  Binders parameters;
  for (const BinderId y : lambda.parameters) {
    if (overLimit()) break;
    const Binders ys = table_.slice(y, BinderKind::Parameter, source_[y].type);
    parameters.insert(parameters.end(), ys.begin(), ys.end());
    table_.addDirect(inside.context, table_.entryFor({y}, source_[y].type, ys, false));
  }
  const NodeId body = overLimit() ? bookkeeping(site).nil() : whole(inside, node, lambda.body);
  const NodeId made = bookkeeping(site).lambda(parameters, body, lambda.arrow);
  // The outside may apply it, and then asks for the parameters that the source has.
  out_.raw(made).origin.source = source_[node].origin.source;
  return result_.uses[use].made = made;
}

}  // namespace trios
