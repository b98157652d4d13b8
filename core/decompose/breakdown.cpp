#include "decompose/breakdown.hpp"

#include "syntax/limits.hpp"

namespace trios {

Breakdown::Breakdown(const Program& ho, const Typing& typing, Decomposition& result)
    : ho_(ho),
      typing_(typing),
      result_(result),
      out_(result.program),
      slicer_(ho.types()),
      names_(ho, out_, slicer_, result.renamings),
      wiring_(isMonadic(result.form) ? monadicWiring(ho, result, slicer_) : triosWiring(ho, result, slicer_)),
      variables_(ho.binderCount()) {}

bool Breakdown::run() {
  Named named;
  for (const FreeName& free : ho_.frees) {
    if (!overLimit()) freeName(free, named);
  }
  if (overLimit()) return false;
  out_.root = start(Site{{}, {.role = Role::Bookkeeping}, {}, {}}, {}, ho_.root, named, true);
  result_.servers = names_.servers();
  return !overLimit();
}

bool Breakdown::overLimit() const {
  return out_.overLimit() || wiring_->effort() > 10 * size_t{limits::nodes};
}

Endpoint Breakdown::endpointOf(NodeId var) const {
  const Endpoint written = ho_.as<node::Var>(var);
  return {written.binder, written.dual && isSession(ho_.types().kind(typing_.type[var]))};
}

void Breakdown::freeName(const FreeName& free, Named& named) {
  const TypeId any = free.type[0] ? free.type[0] : free.type[1];
  if (!any) return;
  const Binders slices = names_.slice(ho_[free.binder], any);
  declareFree(out_, free, slices, slicer_);
  for (size_t side = 0; side < 2; ++side) {
    if (!free.type[side]) continue;
    named.push_back(&names_.assign({free.binder, side == 1}, free.type[side], slices, side == 1));
  }
}

// start(k, Q), or own(k, Q), after the servers of the names that have just been bound.
NodeId Breakdown::start(const Site& site, NodeId node, NodeId process, const Named& bound, bool own) {
  const GroupId outer = group_;
  ParallelBuilder parallel(out_);
  group_ = result_.groups.add(
      {node, site.piece, own ? GroupId{result_.groups.size()} : result_.groups[outer].scope});
  if (own) result_.groups[group_].restriction = parallel.open({}, site.origin);
  names_.startServers(bound, site.origin, parallel);
  PendingProcess first = wiring_->pending(site, process);
  result_.starts.insert(first.propagator.index);
  if (node && ho_[node].kind == Kind::Arm && first.passed.size() < site.given.size())
    piece(site).repairs.add(Repair::ArmContext);
  parallel.add(wiring_->wake(first, bookkeeping(site), {}));
  breakDown(std::move(first), parallel);
  group_ = outer;
  return parallel.finish();
}

// B(k, P)
void Breakdown::breakDown(Next next, ParallelBuilder& parallel) {
  const size_t depth = parallel.depth();
  while (next && !overLimit()) {
    if (ho_[next->process].kind == Kind::New) {
      restriction(next->process, parallel);
      next->process = ho_.as<node::New>(next->process).body;
    } else {
      next = row(open(*next), parallel);
    }
  }
  parallel.closeTo(depth);
}

Site Breakdown::open(const PendingProcess& pending) {
  result_.apply(RuleUse::Of::Piece, pending.process);
  Origin origin = ho_[pending.process].origin;
  origin.role = Role::Bookkeeping;
  origin.piece = result_.pieces.add({pending.process, pending.parent, group_, {pending.propagator}});
  Site site{origin.piece, origin, pending.propagator, wiring_->given(pending)};
  for (const Variable& variable : site.given) variables_[variable.original] = variable.local;
  piece(site).context = locals(site.given);
  return site;
}

Breakdown::Next Breakdown::close(const Site& site, const Rule& rule, NodeId action, ParallelBuilder& parallel,
                                 Next next) {
  const NodeId root = wiring_->piece(site, action);
  piece(site).root = root;
  piece(site).rule = &rule;
  parallel.add(root);
  return next;
}

Breakdown::Next Breakdown::row(Site site, ParallelBuilder& parallel) {
  const NodeId process = piece(site).process;
  switch (ho_[process].kind) {
    case Kind::Nil: return inaction(site, parallel);
    case Kind::Send: return output(site, ho_.as<node::Send>(process), parallel);
    case Kind::Receive: return input(site, ho_.as<node::Receive>(process), parallel);
    case Kind::Select:
      return isMonadic(result_.form) ? monadicSelection(site, ho_.as<node::Select>(process), parallel)
                                     : selection(site, ho_.as<node::Select>(process), parallel);
    case Kind::Branch: return branching(site, ho_.as<node::Branch>(process), parallel);
    case Kind::Apply: return application(site, ho_.as<node::Apply>(process), parallel);
    case Kind::Par: return composition(site, ho_.as<node::Par>(process), parallel);
    case Kind::If: return condition(site, ho_.as<node::If>(process), parallel);
    // A restriction has no piece, and the others are not in HO.
    case Kind::New:
    case Kind::Replicate:
    case Kind::Rec:
    case Kind::Call:
    case TRIOS_PARTS:
    case TRIOS_VALUES: break;
  }
  unreachable();
}

Breakdown::Position Breakdown::act(const Site& site, NodeId subject) {
  const Position position = names_.act(endpointOf(subject));
  piece(site).slice = position.slice();
  piece(site).sliceType = position.type();
  if (position.name->stem > 0 && position.name->loop() > 0) piece(site).repairs.add(Repair::Stem);
  return position;
}

}  // namespace trios
