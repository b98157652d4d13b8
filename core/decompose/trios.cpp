#include "decompose/wiring.hpp"
#include "syntax/occurrences.hpp"

namespace trios {
namespace {

// Each piece waits on its propagator for its context, the free variables of its process.
class Trios final : public Wiring {
 public:
  Trios(const Program& ho, Decomposition& result, Slicer& slicer)
      : Wiring(ho, result, slicer), occurrences_(ho) {}

  // R5 and R6: always exactly the free variables of the process, be it an arm or an application.
  PendingProcess pending(const Site& from, NodeId process) override {
    Variables context;
    std::vector<TypeId> payload;
    for (const Variables* variables : {&from.given, &from.received}) {
      effort_ += variables->size();
      for (const Variable& variable : *variables) {
        if (!occurrences_.occursIn(variable.original, process)) continue;
        context.push_back(variable);
        payload.push_back(out_[variable.local].type);
      }
    }
    return {process, from.piece, newPropagator(out_, payload), std::move(context)};
  }

  // ~c_k!<xs>. then
  NodeId wake(const PendingProcess& pending, const Builder& make, NodeId then) override {
    return make.send({pending.propagator, true}, make.vars(locals(pending.passed)), then);
  }

  Variables given(const PendingProcess& pending) override {
    Variables context;
    context.reserve(pending.passed.size());
    for (const Variable& variable : pending.passed) context.push_back(rebind(variable.original));
    return context;
  }

  // c_k?(xs). action
  NodeId piece(const Site& site, NodeId action) override {
    return Builder(out_, site.origin).receive({site.propagator}, locals(site.given), action);
  }

 private:
  Occurrences occurrences_;
};

}  // namespace

std::unique_ptr<Wiring> triosWiring(const Program& ho, Decomposition& result, Slicer& slicer) {
  return std::make_unique<Trios>(ho, result, slicer);
}

}  // namespace trios
