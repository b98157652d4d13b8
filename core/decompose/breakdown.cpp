#include "decompose/breakdown.hpp"

#include "decompose/indexed_names.hpp"
#include "decompose/wiring.hpp"
#include "syntax/limits.hpp"
#include "syntax/walk.hpp"

namespace trios {
namespace {

using Position = IndexedNames::Position;
using Named = std::vector<const IndexedName*>;

// One function for each row of the breakdown. A row adds its piece to the soup and returns the trigger of the
// process that follows, so that a chain is a loop; only abstractions, arms and left operands recurse.
class Breakdown {
 public:
  Breakdown(const Program& ho, const Typing& typing, Decomposition& result)
      : ho_(ho),
        typing_(typing),
        result_(result),
        out_(result.program),
        slicer_(ho.types()),
        names_(ho, out_, slicer_),
        wiring_(isMonadic(result.form) ? monadicWiring(ho, result, slicer_)
                                       : triosWiring(ho, result, slicer_)),
        variables_(ho.binderCount()) {}

  bool run() {
    Named named;
    for (const FreeName& free : ho_.frees) {
      if (!overLimit()) freeName(free, named);
    }
    if (overLimit()) return false;
    out_.root = start(Site{{}, {.role = Role::Bookkeeping}, {}, {}}, {}, ho_.root, named, true);
    return !overLimit();
  }

 private:
  using Next = std::optional<Trigger>;

  [[nodiscard]] bool overLimit() const {
    return out_.overLimit() || wiring_->effort() > 10 * size_t{limits::nodes};
  }
  Builder bookkeeping(const Site& site) { return {out_, site.origin}; }
  // For the action that stands for the piece's process.
  Builder acting(const Site& site) { return bookkeeping(site).as(ho_[piece(site).process].origin.role); }
  Piece& piece(const Site& site) { return result_.pieces[site.piece]; }

  [[nodiscard]] Endpoint endpointOf(NodeId var) const {
    return {ho_[var].binder(), ho_[var].dual && isSession(ho_.types().kind(typing_.type[var]))};
  }

  void freeName(const FreeName& free, Named& named) {
    const TypeId any = free.type[0] ? free.type[0] : free.type[1];
    if (!any) return;
    const Binders slices = names_.slice(ho_[free.binder], any);
    const size_t first = out_.frees.size();
    for (const BinderId slice : slices) out_.frees.push_back({slice});
    for (size_t side = 0; side < 2; ++side) {
      if (!free.type[side]) continue;
      const std::vector<TypeId> types = slicer_.slices(free.type[side]).all();
      for (size_t i = 0; i < types.size(); ++i) out_.frees[first + i].type[side] = types[i];
      named.push_back(&names_.assign({free.binder, side == 1}, free.type[side], slices, side == 1));
    }
  }

  // start(k, Q), or own(k, Q), after the servers of the names that have just been bound.
  NodeId start(const Site& site, NodeId node, NodeId process, const Named& bound, bool own) {
    const GroupId outer = group_;
    Soup soup(out_);
    group_ = result_.groups.add(
        {node, site.piece, own ? GroupId{result_.groups.size()} : result_.groups[outer].scope});
    if (own) result_.groups[group_].restriction = soup.open({}, site.origin);
    names_.startServers(bound, site.origin, soup);
    Trigger first = wiring_->trigger(site, process);
    result_.groups[group_].start = first.propagator;
    if (node && ho_[node].kind == Kind::Arm && first.passed.size() < site.given.size())
      piece(site).repairs |= repair(5);
    soup.add(wiring_->wake(first, bookkeeping(site), {}));
    breakDown(std::move(first), soup);
    group_ = outer;
    return soup.finish();
  }

  // B(k, P)
  void breakDown(Next next, Soup& soup) {
    const size_t depth = soup.depth();
    while (next && !overLimit()) {
      if (ho_[next->process].kind == Kind::New) {
        restriction(next->process, soup);
        next->process = ho_[next->process].next;
      } else {
        next = row(open(*next), soup);
      }
    }
    soup.closeTo(depth);
  }

  Site open(const Trigger& trigger) {
    Origin origin = ho_[trigger.process].origin;
    origin.role = Role::Bookkeeping;
    origin.piece = result_.pieces.add({trigger.process, trigger.parent, group_, {trigger.propagator}});
    Site site{origin.piece, origin, trigger.propagator, wiring_->given(trigger)};
    for (const Variable& variable : site.given) variables_[variable.original] = variable.local;
    piece(site).context = locals(site.given);
    return site;
  }

  void close(const Site& site, NodeId action, Soup& soup) {
    const NodeId root = wiring_->piece(site, action);
    piece(site).root = root;
    soup.add(root);
  }

  Next row(Site site, Soup& soup) {
    const NodeId process = piece(site).process;
    switch (ho_[process].kind) {
      case Kind::Send: return output(site, process, soup);
      case Kind::Receive: return input(site, process, soup);
      case Kind::Select: return selection(site, process, soup);
      case Kind::Par: return composition(site, process, soup);
      case Kind::Branch: close(site, branching(site, process), soup); break;
      case Kind::Apply: close(site, application(site, process), soup); break;
      case Kind::If: close(site, condition(site, process), soup); break;
      default: close(site, bookkeeping(site).nil(), soup);
    }
    return std::nullopt;
  }

  // (new s_1 … s_n : G(C)), with a server for each endpoint.
  void restriction(NodeId process, Soup& soup) {
    Origin origin = ho_[process].origin;
    origin.role = Role::Bookkeeping;
    Binders all;
    Named named;
    for (const BinderId name : ho_.binders(process)) {
      if (overLimit()) return;
      const TypeId type = ho_[name].type;
      const Binders slices = names_.slice(ho_[name], type);
      all.insert(all.end(), slices.begin(), slices.end());
      named.push_back(&names_.assign({name}, type, slices, false));
      if (named.back()->session)
        named.push_back(&names_.assign({name, true}, ho_.types().dual(type), slices, true));
    }
    soup.restrict(all, origin);
    names_.startServers(named, origin, soup);
  }

  Position act(const Site& site, NodeId process) {
    const Position position = names_.act(endpointOf(ho_[process].head));
    piece(site).slice = position.slice();
    piece(site).sliceType = position.type();
    if (position.name->stem > 0 && position.name->loop() > 0) piece(site).repairs |= repair(3);
    return position;
  }

  // `prefix(u, rest)` is the action on u. On a loop: c^r!<\zs -o z_f …. wake. c^r?(b). b zs>
  template <class Prefix>
  NodeId communicate(const Site& site, Position position, const Trigger& next, Prefix prefix) {
    const Builder make = bookkeeping(site);
    if (!position.onLoop()) return prefix(position.slice(), wiring_->wake(next, make, {}));
    const Binders zs = names_.borrowed(*position.name);
    const NodeId rest = wiring_->wake(next, make, names_.server(*position.name, make.vars(zs), make));
    return borrow(site, *position.name, zs, prefix({zs[position.inLoop()]}, rest));
  }

  NodeId borrow(const Site& site, const IndexedName& name, const Binders& zs, NodeId body) {
    const auto linear = [&](Variable variable) {
      return isLinear(out_.types().kind(out_[variable.local].type));
    };
    piece(site).onLoop = true;
    piece(site).repairs |= repair(8);
    if (std::any_of(site.given.begin(), site.given.end(), linear)) piece(site).repairs |= repair(1);
    return bookkeeping(site).send({name.server}, {bookkeeping(site).lambda(zs, body)});
  }

  Next output(const Site& site, NodeId process, Soup& soup) {
    const Position position = act(site, process);
    const auto items = ho_.items(process);
    Nodes values(items.size());
    // The breakdown of an abstraction rebinds the variables, so abstractions come last.
    for (const bool abstractions : {false, true}) {
      for (size_t i = 0; i < items.size(); ++i) {
        if ((ho_[items[i]].kind == Kind::Lambda) == abstractions) values[i] = value(site, items[i]);
      }
    }
    Trigger next = wiring_->trigger(site, ho_[process].next);
    const auto prefix = [&](Endpoint u, NodeId rest) { return acting(site).send(u, values, rest); };
    close(site, communicate(site, position, next, prefix), soup);
    return next;
  }

  Next input(Site& site, NodeId process, Soup& soup) {
    const Position position = act(site, process);
    for (const BinderId y : ho_.binders(process)) site.received.push_back(wiring_->rebind(y));
    wiring_->receive(site, soup);
    Trigger next = wiring_->trigger(site, ho_[process].next);
    const auto prefix = [&](Endpoint u, NodeId rest) {
      return acting(site).receive(u, locals(site.received), rest);
    };
    close(site, communicate(site, position, next, prefix), soup);
    return next;
  }

  Next composition(const Site& site, NodeId process, Soup& soup) {
    const Builder make = bookkeeping(site);
    Trigger left = wiring_->trigger(site, ho_[process].head);
    Trigger right = wiring_->trigger(site, ho_[process].next);
    close(site, wiring_->wake(left, make, wiring_->wake(right, make, {})), soup);
    breakDown(std::move(left), soup);
    return right;
  }

  struct Arguments {
    Nodes values;
    Binders spent;
    std::vector<std::pair<const IndexedName*, Binders>> loops;
  };

  // R9: the remaining stem, then the loop from the current position.
  void passName(const Site& site, Position position, Arguments& arguments) {
    const Builder make = bookkeeping(site);
    const IndexedName& name = *position.name;
    for (size_t i = position.actions; i < name.stem; ++i)
      arguments.values.push_back(make.var({name.slices[i], name.dual}));
    if (name.loop() > 0) {
      const Binders& zs = arguments.loops.emplace_back(&name, names_.borrowed(name)).second;
      for (size_t i = 0; i < zs.size(); ++i)
        arguments.values.push_back(make.var(zs[(position.inLoop() + i) % zs.size()]));
      if (position.inLoop() > 0) piece(site).repairs |= repair(9);
    } else if (position.actions == name.stem) {
      // R7: no slice is left, so a fresh one of type `end` is passed.
      Binder model = out_[name.slices.back()];
      model.kind = BinderKind::Restricted;
      arguments.spent.push_back(names_.slice(model, TypeGraph::end, model.index + 1)[0]);
      arguments.values.push_back(make.var(arguments.spent.back()));
      piece(site).repairs |= repair(7);
    }
  }

  NodeId application(const Site& site, NodeId process) {
    Arguments arguments;
    const size_t read = variablesRead_;
    for (const NodeId argument : ho_.items(process)) {
      if (overLimit()) break;
      if (isName(ho_.types().kind(typing_.type[argument]))) {
        passName(site, names_.at(endpointOf(argument)), arguments);
      } else {
        arguments.values.push_back(value(site, argument));
      }
    }
    if (variablesRead_ > read) piece(site).repairs |= repair(6);
    NodeId action = acting(site).apply(value(site, ho_[process].head), arguments.values);
    for (; !arguments.loops.empty(); arguments.loops.pop_back()) {
      const auto& [name, zs] = arguments.loops.back();
      action = borrow(site, *name, zs, action);
    }
    return bookkeeping(site).restrict(arguments.spent, action);
  }

  // A model for the binders that carry on the session of `subject` after a choice.
  Binder heir(BinderKind kind, Symbol name, Endpoint subject) const {
    return {.kind = kind, .name = name, .source = ho_[subject.binder].source};
  }

  // u_i |> {l: u_i!<\ys -o own(k+1, Q)>}
  NodeId branching(const Site& site, NodeId process) {
    const Builder make = bookkeeping(site);
    const Endpoint u = endpointOf(ho_[process].head);
    const Endpoint slice = act(site, process).slice();
    const size_t mark = names_.mark();
    Nodes arms;
    for (const NodeId arm : ho_.items(process)) {
      if (overLimit()) break;
      const TypeId rest = typing_.type[arm];
      const Binders ys = names_.slice(heir(BinderKind::Parameter, out_.symbols().intern("y"), u), rest);
      const NodeId body = start(site, arm, ho_[arm].next, {&names_.assign(u, rest, ys, false)}, true);
      arms.push_back(make.arm(ho_[arm].label(), make.send(slice, {make.lambda(ys, body)})));
      names_.rewind(mark);
    }
    return acting(site).branch(slice, arms);
  }

  // u_i <| l. u_i?(z). wake. z ys
  NodeId choose(const Site& site, NodeId process, const Trigger& next, const Nodes& ys) {
    const Builder make = bookkeeping(site);
    const Endpoint slice = piece(site).slice;
    const TypeGraph& types = out_.types();
    const TypeId answer = types.arm(piece(site).sliceType, ho_[process].label());
    const BinderId z =
        out_.add(Binder{BinderKind::Input, out_.symbols().intern("z"), types.items(answer)[0]});
    const NodeId rest = wiring_->wake(next, make, make.apply(make.var(z), ys));
    return acting(site).select(slice, ho_[process].label(), make.receive(slice, {z}, rest));
  }

  Next selection(const Site& site, NodeId process, Soup& soup) {
    const Builder make = bookkeeping(site);
    TypeGraph& types = out_.types();
    const Endpoint u = endpointOf(ho_[process].head);
    const Binder slice = out_[act(site, process).slice().binder];
    const TypeId rest = types.arm(typing_.type[ho_[process].head], ho_[process].label());
    const Binders us = names_.slice(heir(BinderKind::Restricted, slice.name, u), rest, slice.index + 1);
    const Named named{&names_.assign(u, rest, us, false)};
    Trigger next = wiring_->trigger(site, ho_[process].next);
    if (overLimit()) return std::nullopt;

    if (isMonadic(result_.form)) {
      soup.restrict(us, site.origin);
      close(site, choose(site, process, next, make.vars(us, true)), soup);
    } else {
      // c_k?(xs). ~c_{k+1}!<\ys -o choose>  |  (new us)(c_{k+1}?(y). y ~us | B(k+2, Q))
      const Symbol y = out_.symbols().intern("y");
      const Binders ys = names_.slice(heir(BinderKind::Parameter, y, u), types.dual(rest));
      const TypeId chooser = types.add({TypeKind::LinearAbs, slicer_.slices(types.dual(rest)).all()});
      const BinderId relay = piece(site).propagators.emplace_back(newPropagator(out_, {chooser}));
      close(site, make.send({relay, true}, {make.lambda(ys, choose(site, process, next, make.vars(ys)))}),
            soup);
      soup.restrict(us, site.origin);
      const BinderId chosen = out_.add(Binder{BinderKind::Input, y, chooser});
      soup.add(make.receive({relay}, {chosen}, make.apply(make.var(chosen), make.vars(us, true))));
    }
    names_.startServers(named, site.origin, soup);
    return next;
  }

  // if e then run {{own(k+1, Q)}} else run {{own(k+1, R)}}
  NodeId condition(const Site& site, NodeId process) {
    const Builder make = bookkeeping(site);
    const NodeId test = value(site, ho_[process].head);
    const size_t mark = names_.mark();
    Nodes arms;
    for (const NodeId arm : ho_.items(process)) {
      arms.push_back(make.run(make.thunk(start(site, arm, arm, {}, true))));
      names_.rewind(mark);
    }
    return acting(site).condition(test, arms[0], arms[1]);
  }

  // V(k, V)
  NodeId value(const Site& site, NodeId node) {
    if (ho_[node].kind != Kind::Lambda) return expression(site, node);
    Binders parameters;
    Named named;
    for (const BinderId y : ho_.binders(node)) {
      if (overLimit()) break;
      const Binders slices = names_.slice(ho_[y], ho_[y].type);
      parameters.insert(parameters.end(), slices.begin(), slices.end());
      named.push_back(&names_.assign({y}, ho_[y].type, slices, false));
    }
    const Arrow arrow = ho_[node].arrow;
    return bookkeeping(site).lambda(parameters,
                                    start(site, node, ho_[node].next, named, arrow == Arrow::Shared), arrow);
  }

  // Data or a variable. Parameters and constants count as names, with one slice.
  NodeId expression(const Site& site, NodeId root) {
    Rebuilder rebuilder(ho_, out_);
    const auto leave = [&](NodeId id) {
      Node node = rebuilder.finish(id);
      node.origin.piece = site.piece;
      if (node.kind == Kind::Var) {
        const bool variable = ho_[node.binder()].kind == BinderKind::Input;
        variablesRead_ += variable ? 1 : 0;
        node.atom = (variable ? variables_[node.binder()] : names_.at({node.binder()}).slice().binder).index;
      }
      rebuilder.push(out_.add(node));
    };
    walk(
        ho_, root, [](NodeId) { return true; }, leave);
    return rebuilder.pop();
  }

  const Program& ho_;
  const Typing& typing_;
  Decomposition& result_;
  Program& out_;
  Slicer slicer_;
  IndexedNames names_;
  std::unique_ptr<Wiring> wiring_;
  Store<BinderId, BinderId> variables_;  // What the piece that was opened last calls each variable.
  size_t variablesRead_ = 0;
  GroupId group_;
};

}  // namespace

bool breakDown(const Program& ho, const Typing& typing, Decomposition& result) {
  return Breakdown(ho, typing, result).run();
}

}  // namespace trios
