#include <unordered_set>

#include "decompose/wiring.hpp"
#include "syntax/walk.hpp"

namespace trios {
namespace {

// Each piece offers a thunk on its propagator. A variable x waits on a shared name c_x for its readers.
class Monadic final : public Wiring {
 public:
  Monadic(const Program& ho, Decomposition& result, Slicer& slicer)
      : Wiring(ho, result, slicer), thunks_(out_), carriers_(ho.binderCount()), readers_(ho.binderCount()) {
    countReaders();
  }

  PendingProcess pending(const Site& from, NodeId process) override {
    return {process, from.piece, thunks_.newPropagator(), from.received};
  }

  // c_k?(b). (c_y!<y> | run b) | then
  NodeId wake(const PendingProcess& pending, const Builder& make, NodeId then) override {
    Nodes offers;
    for (const Variable& variable : pending.passed) offers.push_back(offer(variable, make));
    const NodeId go = thunks_.go(pending.propagator, make, offers);
    return then ? make.par(go, then) : go;
  }

  // Variables inside an abstraction are read by its own pieces.
  Variables given(const PendingProcess& pending) override {
    Variables read;
    std::unordered_set<uint32_t> seen;
    const auto enter = [&](NodeId id) {
      if (ho_.is<node::Var>(id)) {
        const BinderId x = ho_.as<node::Var>(id).binder;
        if (ho_[x].kind == BinderKind::Input && seen.insert(x.index).second) read.push_back(rebind(x));
      }
      return id == pending.process || ho_.is<node::Operation>(id);
    };
    walk(ho_, pending.process, enter, [](NodeId) {});
    return read;
  }

  void receive(const Site& site, ParallelBuilder& parallel) override {
    Binders names;
    for (const auto [original, local] : site.received) {
      names.push_back(out_.add(Binder{
          .kind = BinderKind::Restricted,
          .name =
              out_.symbols().intern(out_.symbols()[out_.symbols().helper('c')] + '_' + out_.spelling(local)),
          .type = out_.types().add({TypeKind::Channel, {out_[local].type}}),
          .propagator = true}));
      carriers_[original] = names.back();
    }
    parallel.restrict(names, site.origin);
  }

  // ~c_k!<{{ c_x?(x). action }}>
  NodeId piece(const Site& site, NodeId action) override {
    const Builder make(out_, site.origin);
    for (auto variable = site.given.rbegin(); variable != site.given.rend(); ++variable) {
      if (isPutBack(*variable)) {
        action = make.par(offer(*variable, make), action);
        result_.pieces[site.piece].repairs.add(Repair::PutBack);
      }
      action = make.receive({carriers_[variable->original]}, {variable->local}, action);
    }
    return make.send({site.propagator, true}, {make.thunk(action)});
  }

 private:
  NodeId offer(Variable variable, const Builder& make) {
    return make.as(Role::Storage).send({carriers_[variable.original]}, {make.var(variable.local)});
  }

  // R10: a reader puts x back, unless x is linear or there can be no other reader.
  [[nodiscard]] bool isPutBack(Variable variable) const {
    return !isLinear(out_.types().kind(out_[variable.local].type)) && readers_[variable.original] > 1;
  }

  // An occurrence inside a shared abstraction counts as two, since it may run any number of times.
  void countReaders() {
    Store<BinderId, uint32_t> boundAt(ho_.binderCount());
    uint32_t shared = 0;
    const auto isShared = [&](NodeId id) {
      return ho_.is<node::Lambda>(id) && ho_.as<node::Lambda>(id).arrow == Arrow::Shared;
    };
    walk(
        ho_, ho_.root,
        [&](NodeId id) {
          if (isShared(id)) ++shared;
          if (ho_.is<node::Var>(id)) {
            const BinderId x = ho_.as<node::Var>(id).binder;
            readers_[x] += shared > boundAt[x] ? 2 : 1;
          }
          for (const BinderId binder : ho_.binders(id)) boundAt[binder] = shared;
          return true;
        },
        [&](NodeId id) {
          if (isShared(id)) --shared;
        });
  }

  Thunks thunks_;
  Store<BinderId, BinderId> carriers_;  // c_x
  Store<BinderId, uint32_t> readers_;
};

}  // namespace

std::unique_ptr<Wiring> monadicWiring(const Program& ho, Decomposition& result, Slicer& slicer) {
  return std::make_unique<Monadic>(ho, result, slicer);
}

}  // namespace trios
