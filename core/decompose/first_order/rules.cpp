// The rules for sequencing, names and values. In the formulas a piece stands outside arms and loops; in an
// arm its propagator is a shared name, and in a loop the piece is also replicated.

#include "decompose/expression.hpp"
#include "decompose/first_order/first_order.hpp"

namespace trios {

FirstOrder::Next FirstOrder::row(Site site, Soup& soup) {
  const NodeId process = piece(site).process;
  switch (source_[process].kind) {
    case Kind::Nil: return inaction(site, soup);
    case Kind::Send: return output(site, source_.as<node::Send>(process), soup);
    case Kind::Receive: return input(site, source_.as<node::Receive>(process), soup);
    case Kind::Replicate: return replication(site, source_.as<node::Receive>(process), soup);
    case Kind::Select: return selection(site, source_.as<node::Select>(process), soup);
    case Kind::Branch: return branching(site, source_.as<node::Branch>(process), soup);
    case Kind::Apply: return application(site, source_.as<node::Apply>(process), soup);
    case Kind::Par: return composition(site, source_.as<node::Par>(process), soup);
    case Kind::New:
      return site.place == Place::Outside ? loopRestriction(site, source_.as<node::New>(process), soup)
                                          : innerRestriction(site, source_.as<node::New>(process), soup);
    case Kind::If: return condition(site, source_.as<node::If>(process), soup);
    case Kind::Rec: return recursion(site, soup);
    case Kind::Call: return call(site, soup);
    case TRIOS_PARTS:
    case TRIOS_VALUES: break;
  }
  unreachable();
}

constexpr Rule firstOrderInaction{"Inaction", "0", "[c_k]?([xs])", "",
                                  "Nothing is left to do, so the piece only takes its message."};

FirstOrder::Next FirstOrder::inaction(const Site& site, Soup& soup) {
  return close(site, firstOrderInaction, bookkeeping(site).nil(), soup);
}

constexpr Rule firstOrderOutput{"Output", "[u]!⟨[V]⟩. [Q]",
                                "[c_k]?([xs]). [u_i]!⟨[Vs]⟩. [~c_k+1]!⟨needs [Q]⟩ | [F_k+1]([Q])", "",
                                "The values go out on the next slice of the name. A name among them travels "
                                "as all the slices that it has left."};

FirstOrder::Next FirstOrder::output(Site& site, node::Send process, Soup& soup) {
  const Slice u = act(site, process.subject);
  const Tuple sent = tuple(site, process.values);
  Trigger next = trigger(site, process.next);
  const NodeId action = acting(site).send(u.name, sent.values, wake(site, next));
  return close(site, firstOrderOutput, bookkeeping(site).restrict(sent.spent, action), soup, std::move(next));
}

constexpr Rule firstOrderInput{"Input", "[u]?([y]). [Q]",
                               "[c_k]?([xs]). [u_i]?([ys]). [~c_k+1]!⟨needs [Q]⟩ | [F_k+1]([Q])", "",
                               "The values come in on the next slice of the name, a name as its slices, and "
                               "are handed on to the pieces that need them."};

FirstOrder::Next FirstOrder::input(Site& site, node::Receive process, Soup& soup) {
  const Slice u = act(site, process.subject);
  const Binders ys = receive(site, process.variables);
  Trigger next = trigger(site, process.next);
  const NodeId action = acting(site).receive(u.name, ys, wake(site, next));
  return close(site, firstOrderInput, action, soup, std::move(next));
}

constexpr Rule firstOrderReplication{"Replication", "*[a]?([y]). [Q]",
                                     "[c_k]?([xs]). *[a_1]?([ys]). [c_k+1]!⟨needs [Q]⟩ | [F_k+1]([Q])", "",
                                     "The server stays in place, and each message wakes the pieces of its "
                                     "body, which are replicated like those of a loop."};

FirstOrder::Next FirstOrder::replication(Site& site, node::Receive process, Soup& soup) {
  const Slice a = act(site, process.subject);
  const Binders ys = receive(site, process.variables);
  Trigger next = inner(site, piece(site).process, process.next, Place::Loop);
  const NodeId action = acting(site).replicate(a.name, ys, wake(site, next));
  return close(site, firstOrderReplication, action, soup, std::move(next));
}

Binders FirstOrder::receive(Site& site, node::Bound variables) {
  Binders all;
  for (const BinderId y : variables) {
    if (overLimit()) break;
    const Binders ys = holdings_.slice(y, BinderKind::Input, source_[y].type);
    all.insert(all.end(), ys.begin(), ys.end());
    Held held = holdings_.hold({y}, source_[y].type, ys, false);
    held.received = true;
    holdings_.add(site.context, std::move(held));
  }
  return all;
}

constexpr Rule firstOrderComposition{
    "Parallel composition", "[Q] | [R]",
    "[c_k]?([xs]). [~c_k+1]!⟨needs [Q]⟩. [~c_j]!⟨needs [R]⟩ | [F_k+1]([Q]) | [F_j]([R])", "",
    "This piece mimics nothing: it wakes both sides. The left side takes its indices first, so j = k + |Q| + "
    "1."};

FirstOrder::Next FirstOrder::composition(const Site& site, node::Par process, Soup& soup) {
  Trigger left = trigger(site, process.left);
  Trigger right = trigger(site, process.right);
  const NodeId second = wake(site, right);
  close(site, firstOrderComposition, wake(site, left, second), soup);
  breakDown(std::move(left), soup);
  return right;
}

Binders FirstOrder::newNames(node::Bound names, const std::function<void(Held)>& add) {
  Binders all;
  for (const BinderId name : names) {
    if (overLimit()) break;
    const TypeId type = source_[name].type;
    const Binders slices = holdings_.slice(name, BinderKind::Restricted, type);
    all.insert(all.end(), slices.begin(), slices.end());
    add(holdings_.hold({name}, type, slices, false));
    if (isSession(name)) add(holdings_.hold({name, true}, out_.types().dual(type), slices, true));
  }
  return all;
}

// Outside arms and loops, the slices are restricted around the pieces.
NodeId FirstOrder::restrictOutside(node::Bound names, Origin origin, GroupId group, Context& context,
                                   Soup& soup) {
  origin.role = Role::Bookkeeping;
  Home& home = homes_.emplace_back(Home{soup.open({}, origin), result_.groups[group].scope, {}});
  home.names = newNames(names, [&](Held held) {
    homeOf_[held.source.key()] = &home;
    holdings_.addDirect(context, std::move(held));
  });
  return home.restriction;
}

FirstOrder::Trigger FirstOrder::afterName(const Site& site, node::New process) {
  if (site.restricted + 1 == process.names.size()) return trigger(site, process.body);
  Trigger next = trigger(site, piece(site).process);
  next.restricted = site.restricted + 1;
  return next;
}

constexpr Rule firstOrderLoopRestriction{"Restriction of a loop", "(ν [r]) [Q]",
                                         "(ν [rs])([c_k]?([xs]). [~c_k+1]!⟨needs [Q]⟩ | [F_k+1]([Q]))", "",
                                         "The slices of a type's loop are used again and again, so they "
                                         "travel from piece to piece. This piece sets them off."};

FirstOrder::Next FirstOrder::loopRestriction(Site& site, node::New process, Soup& soup) {
  restrictOutside(process.names.subspan(site.restricted, 1), site.origin, site.group, site.context, soup);
  Trigger next = afterName(site, process);
  const NodeId action = wake(site, next);
  return close(site, firstOrderLoopRestriction, action, soup, std::move(next));
}

constexpr Rule firstOrderInnerRestriction{
    "Restriction in an arm or loop", "(ν [s]) [Q]",
    "[c_k]?([xs]). (ν [ss]) [c_k+1]!⟨needs [Q]⟩ | [F_k+1]([Q])", "",
    "The slices are made anew each time that the piece is woken, and travel in the context."};

FirstOrder::Next FirstOrder::innerRestriction(Site& site, node::New process, Soup& soup) {
  const Binders slices = newNames(process.names.subspan(site.restricted, 1),
                                  [&](Held held) { holdings_.add(site.context, std::move(held)); });
  Trigger next = afterName(site, process);
  const NodeId action = bookkeeping(site).restrict(slices, wake(site, next));
  return close(site, firstOrderInnerRestriction, action, soup, std::move(next));
}

constexpr Rule firstOrderApplication{"Application", "[V] ([u])", "[c_k]?([xs]). [V_k+1] ([u_i], …, [u_n])",
                                     "",
                                     "The abstraction is given all the slices that each argument has left. "
                                     "Its body has propagators of its own."};

FirstOrder::Next FirstOrder::application(const Site& site, node::Apply process, Soup& soup) {
  const Tuple arguments = tuple(site, process.arguments);
  const NodeId action = acting(site).apply(value(site, process.function), arguments.values);
  return close(site, firstOrderApplication, bookkeeping(site).restrict(arguments.spent, action), soup);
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
          holdings_.slice(endpointOf(node).binder, BinderKind::Restricted, TypeGraph::end, 0)[0]);
      made.values.push_back(make.var(made.spent.back()));
      piece(site).repairs.add(Repair::SpentName);
    } else {
      for (const Slice& slice : holdings_.remaining(site.context, endpointOf(node)))
        made.values.push_back(make.var(slice.name));
    }
  }
  return made;
}

// The body of an abstraction stands outside arms and loops again, whatever is around it.
NodeId FirstOrder::value(const Site& site, NodeId node) {
  if (!source_.is<node::Lambda>(node)) {
    return copyExpression(source_, node, out_, site.piece,
                          [&](BinderId x) { return holdings_.remaining(site.context, {x})[0].name.binder; });
  }
  const auto lambda = source_.as<node::Lambda>(node);
  Context captured = needs(site.context, node);
  holdings_.rename(captured);
  const size_t use = result_.apply(RuleUse::Of::Abstraction, node);
  Site inside{site.piece, site.group, Place::Outside, {}, site.origin};
  for (Held& held : captured) {
    if (held.received || !held.whole) {
      inside.context.push_back(std::move(held));
    } else {
      holdings_.addDirect(inside.context, std::move(held));
    }
  }
  Binders parameters;
  for (const BinderId y : lambda.parameters) {
    if (overLimit()) break;
    const Binders ys = holdings_.slice(y, BinderKind::Parameter, source_[y].type);
    parameters.insert(parameters.end(), ys.begin(), ys.end());
    holdings_.addDirect(inside.context, holdings_.hold({y}, source_[y].type, ys, false));
  }
  const NodeId body = overLimit() ? bookkeeping(site).nil() : whole(inside, node, lambda.body);
  return result_.uses[use].made = bookkeeping(site).lambda(parameters, body, lambda.arrow);
}

}  // namespace trios
