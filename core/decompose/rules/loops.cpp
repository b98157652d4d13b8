// Table 4 of the paper: actions on a name whose type has a loop.

#include "decompose/breakdown.hpp"

namespace trios {

constexpr Rule outputOnLoopRule{
    "Output on a loop", "[r]!⟨[V]⟩. [Q]",
    "[c_k]?([xs]). [c^r]!⟨λ[zs]. [z_f]!⟨[V_k+1]⟩. [~c_j]!⟨fv [Q]⟩. [c^r]?([b]). [b] [zs]⟩ | [B_j]([Q])",
    "[~c_k]!⟨{{ [c_x]?([x]). [c^r]!⟨λ[zs]. [z_f]!⟨[V_k+1]⟩. ([c_j]?([b]). run [b] | [c^r]?([b]). [b] [zs])⟩ "
    "}}⟩ | [B_j]([Q])",
    "The piece borrows the loop's slices from their server, sends on the one at position f, and puts the "
    "server back."};

Breakdown::Next Breakdown::outputOnLoop(const Site& site, Position position, const Action& action,
                                        PendingProcess next, ParallelBuilder& parallel) {
  const NodeId borrower = onLoop(site, position, action, next);
  return close(site, outputOnLoopRule, borrower, parallel, std::move(next));
}

constexpr Rule inputOnLoopRule{
    "Input on a loop", "[r]?([y]). [Q]",
    "[c_k]?([xs]). [c^r]!⟨λ[zs]. [z_f]?([y]). [~c_k+1]!⟨fv [Q]⟩. [c^r]?([b]). [b] [zs]⟩ | [B_k+1]([Q])",
    "(ν [c_y])([~c_k]!⟨{{ [c^r]!⟨λ[zs]. [z_f]?([y]). ([c_k+1]?([b]). ([c_y]!⟨[y]⟩ | run [b]) | [c^r]?([b]). "
    "[b] [zs])⟩ }}⟩ | [B_k+1]([Q]))",
    "The piece borrows the loop's slices from their server, receives on the one at position f, and puts the "
    "server back."};

Breakdown::Next Breakdown::inputOnLoop(const Site& site, Position position, const Action& action,
                                       PendingProcess next, ParallelBuilder& parallel) {
  const NodeId borrower = onLoop(site, position, action, next);
  return close(site, inputOnLoopRule, borrower, parallel, std::move(next));
}

constexpr Rule applicationToLoopRule{
    "Application to a loop", "[V] ([r])", "[c_k]?([xs]). [c^r]!⟨λ[zs]. [V_k+1] ([z_f], …, [z_f−1])⟩",
    "[~c_k]!⟨{{ [c_x]?([x]). [c^r]!⟨λ[zs]. [V_k+1] ([z_f], …, [z_f−1])⟩ }}⟩",
    "The piece takes each argument's loop from its server for good, and hands it to the abstraction."};

Breakdown::Next Breakdown::applicationToLoops(const Site& site, const Arguments& arguments, NodeId action,
                                              ParallelBuilder& parallel) {
  for (size_t i = arguments.loops.size(); i-- > 0;)
    action = borrow(site, *arguments.loops[i].first, arguments.loops[i].second, action);
  return close(site, applicationToLoopRule, bookkeeping(site).restrict(arguments.spent, action), parallel);
}

// Acts on z_f, wakes the next piece and puts the server back.
NodeId Breakdown::onLoop(const Site& site, Position position, const Action& action,
                         const PendingProcess& next) {
  const Builder make = bookkeeping(site);
  const Binders zs = names_.borrowed(*position.name);
  const NodeId rest = wiring_->wake(next, make, names_.server(*position.name, make.vars(zs), make));
  return borrow(site, *position.name, zs, action({zs[position.inLoop()]}, rest));
}

// c^r!<\zs -o body>
NodeId Breakdown::borrow(const Site& site, const IndexedName& name, const Binders& zs, NodeId body) {
  const auto linear = [&](Variable variable) {
    return isLinear(out_.types().kind(out_[variable.local].type));
  };
  piece(site).repairs.add(Repair::OwnServer);
  if (std::any_of(site.given.begin(), site.given.end(), linear))
    piece(site).repairs.add(Repair::LinearOnShared);
  return bookkeeping(site).send({name.server}, {bookkeeping(site).lambda(zs, body)});
}

}  // namespace trios
