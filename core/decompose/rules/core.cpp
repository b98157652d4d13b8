// Table 1 of the paper, and the monadic rules of its section 4.

#include "decompose/breakdown.hpp"
#include "decompose/expression.hpp"

namespace trios {

constexpr Rule inactionRule{"Inaction", "0", "[c_k]?()", "[~c_k]!⟨{{ 0 }}⟩",
                            "Nothing is left to do, so the piece only uses up its propagator."};

Breakdown::Next Breakdown::inaction(const Site& site, ParallelBuilder& parallel) {
  return close(site, inactionRule, bookkeeping(site).nil(), parallel);
}

constexpr Rule outputRule{"Output", "[u]!⟨[V]⟩. [Q]",
                          "[c_k]?([xs]). [u_i]!⟨[V_k+1]⟩. [~c_j]!⟨fv [Q]⟩ | [B_j]([Q])",
                          "[~c_k]!⟨{{ [c_x]?([x]). [u_i]!⟨[V_k+1]⟩. [c_j]?([b]). run [b] }}⟩ | [B_j]([Q])",
                          "The value goes out on the next slice of the name, and then the continuation is "
                          "woken. A linear abstraction takes the indices in between, so j = k + |V| + 1."};

Breakdown::Next Breakdown::output(const Site& site, node::Send process, ParallelBuilder& parallel) {
  const Position position = act(site, process.subject);
  Nodes values(process.values.size());
  // The breakdown of an abstraction rebinds the variables, so abstractions come last.
  for (const bool abstractions : {false, true}) {
    for (size_t i = 0; i < values.size(); ++i) {
      if (ho_.is<node::Lambda>(process.values[i]) == abstractions) values[i] = value(site, process.values[i]);
    }
  }
  PendingProcess next = wiring_->pending(site, process.next);
  const auto send = [&](Endpoint u, NodeId rest) { return acting(site).send(u, values, rest); };
  if (position.onLoop()) return outputOnLoop(site, position, send, std::move(next), parallel);
  const NodeId action = send(position.slice(), wiring_->wake(next, bookkeeping(site), {}));
  return close(site, outputRule, action, parallel, std::move(next));
}

constexpr Rule inputRule{
    "Input", "[u]?([y]). [Q]", "[c_k]?([xs]). [u_i]?([y]). [~c_k+1]!⟨fv [Q]⟩ | [B_k+1]([Q])",
    "(ν [c_y])([~c_k]!⟨{{ [u_i]?([y]). [c_k+1]?([b]). ([c_y]!⟨[y]⟩ | run [b]) }}⟩ | [B_k+1]([Q]))",
    "The value comes in on the next slice of the name, and is handed on to the pieces that need it."};

Breakdown::Next Breakdown::input(Site& site, node::Receive process, ParallelBuilder& parallel) {
  const Position position = act(site, process.subject);
  for (const BinderId y : process.variables) site.received.push_back(wiring_->rebind(y));
  wiring_->receive(site, parallel);
  PendingProcess next = wiring_->pending(site, process.next);
  const auto receive = [&](Endpoint u, NodeId rest) {
    return acting(site).receive(u, locals(site.received), rest);
  };
  if (position.onLoop()) return inputOnLoop(site, position, receive, std::move(next), parallel);
  const NodeId action = receive(position.slice(), wiring_->wake(next, bookkeeping(site), {}));
  return close(site, inputRule, action, parallel, std::move(next));
}

constexpr Rule applicationRule{"Application", "[V] ([u])", "[c_k]?([xs]). [V_k+1] ([u_i], …, [u_n])",
                               "[~c_k]!⟨{{ [c_x]?([x]). [V_k+1] ([u_i], …, [u_n]) }}⟩",
                               "The abstraction is given all the slices that each argument has left."};

Breakdown::Next Breakdown::application(const Site& site, node::Apply process, ParallelBuilder& parallel) {
  Arguments arguments;
  const size_t read = variablesRead_;
  for (const NodeId argument : process.arguments) {
    if (overLimit()) break;
    if (isName(ho_.types().kind(typing_.type[argument]))) {
      passName(site, names_.at(endpointOf(argument)), arguments);
    } else {
      arguments.values.push_back(value(site, argument));
    }
  }
  if (variablesRead_ > read) piece(site).repairs.add(Repair::ArgumentContext);
  const NodeId action = acting(site).apply(value(site, process.function), arguments.values);
  if (!arguments.loops.empty()) return applicationToLoops(site, arguments, action, parallel);
  return close(site, applicationRule, bookkeeping(site).restrict(arguments.spent, action), parallel);
}

// R9: the remaining stem, then the loop from the current position.
void Breakdown::passName(const Site& site, Position position, Arguments& arguments) {
  const Builder make = bookkeeping(site);
  const IndexedName& name = *position.name;
  for (size_t i = position.actions; i < name.stem; ++i)
    arguments.values.push_back(make.var({name.slices[i], name.dual}));
  if (name.loop() > 0) {
    const Binders& zs = arguments.loops.emplace_back(&name, names_.borrowed(name)).second;
    for (size_t i = 0; i < zs.size(); ++i)
      arguments.values.push_back(make.var(zs[(position.inLoop() + i) % zs.size()]));
    if (position.inLoop() > 0) piece(site).repairs.add(Repair::Rotation);
  } else if (position.actions == name.stem) {
    // R7: no slice is left, so a fresh one of type `end` is passed.
    Binder model = out_[name.slices.back()];
    model.kind = BinderKind::Restricted;
    arguments.spent.push_back(names_.slice(model, TypeGraph::end, model.index + 1)[0]);
    arguments.values.push_back(make.var(arguments.spent.back()));
    piece(site).repairs.add(Repair::SpentName);
  }
}

constexpr Rule compositionRule{
    "Parallel composition", "[Q] | [R]",
    "[c_k]?([xs]). [~c_k+1]!⟨fv [Q]⟩. [~c_j]!⟨fv [R]⟩ | [B_k+1]([Q]) | [B_j]([R])",
    "[~c_k]!⟨{{ [c_k+1]?([b]). run [b] | [c_j]?([b]). run [b] }}⟩ | [B_k+1]([Q]) | [B_j]([R])",
    "This piece mimics nothing: it wakes both sides. The left side takes its indices first, so j = k + |Q| + "
    "1."};

Breakdown::Next Breakdown::composition(const Site& site, node::Par process, ParallelBuilder& parallel) {
  const Builder make = bookkeeping(site);
  PendingProcess left = wiring_->pending(site, process.left);
  PendingProcess right = wiring_->pending(site, process.right);
  close(site, compositionRule, wiring_->wake(left, make, wiring_->wake(right, make, {})), parallel);
  breakDown(std::move(left), parallel);
  return right;
}

// (new s_1 … s_n : G(C)), with a server for each endpoint.
void Breakdown::restriction(NodeId process, ParallelBuilder& parallel) {
  const size_t use = result_.apply(RuleUse::Of::Restriction, process);
  Origin origin = ho_[process].origin;
  origin.role = Role::Bookkeeping;
  Binders all;
  Named named;
  for (const BinderId name : ho_.as<node::New>(process).names) {
    if (overLimit()) return;
    const TypeId type = ho_[name].type;
    const Binders slices = names_.slice(ho_[name], type);
    all.insert(all.end(), slices.begin(), slices.end());
    named.push_back(&names_.assign({name}, type, slices, false));
    if (named.back()->session)
      named.push_back(&names_.assign({name, true}, ho_.types().dual(type), slices, true));
  }
  if (!all.empty()) result_.uses[use].made = parallel.open(all, origin);
  names_.startServers(named, origin, parallel);
}

// V(k, V)
NodeId Breakdown::value(const Site& site, NodeId node) {
  if (!ho_.is<node::Lambda>(node)) return expression(site, node);
  const auto lambda = ho_.as<node::Lambda>(node);
  const size_t use = result_.apply(RuleUse::Of::Abstraction, node);
  Binders parameters;
  Named named;
  for (const BinderId y : lambda.parameters) {
    if (overLimit()) break;
    const Binders slices = names_.slice(ho_[y], ho_[y].type);
    parameters.insert(parameters.end(), slices.begin(), slices.end());
    named.push_back(&names_.assign({y}, ho_[y].type, slices, false));
  }
  const NodeId body = start(site, node, lambda.body, named, lambda.arrow == Arrow::Shared);
  const NodeId made = bookkeeping(site).lambda(parameters, body, lambda.arrow);
  // The outside may apply it, and then asks for the parameters that the source has.
  out_.raw(made).origin.source = ho_[node].origin.source;
  return result_.uses[use].made = made;
}

// Data or a variable. Parameters and constants count as names, with one slice.
NodeId Breakdown::expression(const Site& site, NodeId root) {
  return copyExpression(ho_, root, out_, site.piece, [&](BinderId x) {
    if (ho_[x].kind != BinderKind::Input) return names_.at({x}).slice().binder;
    ++variablesRead_;
    return variables_[x];
  });
}

}  // namespace trios
