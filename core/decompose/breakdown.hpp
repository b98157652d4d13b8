#pragma once

#include <functional>

#include "decompose/indexed_names.hpp"
#include "decompose/wiring.hpp"

namespace trios {

// The paper's breakdown functions B and V, with one function in rules/ for each row of its tables. A row adds
// its piece to the parallel parts and returns the pending process that follows, so that a chain is a loop;
// only abstractions, arms and left operands recurse.
class Breakdown {
 public:
  Breakdown(const Program& ho, const Typing& typing, Decomposition& result);

  // Fills in D(P), but for the indices of the propagators and the lists that restrict them. False at the
  // limit.
  bool run();

 private:
  using Next = std::optional<PendingProcess>;
  using Position = IndexedNames::Position;
  using Named = std::vector<const IndexedName*>;
  struct Arguments {
    Nodes values;
    Binders spent;
    std::vector<std::pair<const IndexedName*, Binders>> loops;
  };
  // Builds the action on a slice, with what follows it.
  using Action = std::function<NodeId(Endpoint, NodeId)>;

  Builder bookkeeping(const Site& site) { return {out_, site.origin}; }
  // For the action that stands for the piece's process.
  Builder acting(const Site& site) { return bookkeeping(site).as(ho_[piece(site).process].origin.role); }
  Piece& piece(const Site& site) { return result_.pieces[site.piece]; }

  // breakdown.cpp
  [[nodiscard]] bool overLimit() const;
  [[nodiscard]] Endpoint endpointOf(NodeId var) const;
  void freeName(const FreeName& free, Named& named);
  NodeId start(const Site& site, NodeId node, NodeId process, const Named& bound, bool own);
  void breakDown(Next next, ParallelBuilder& parallel);
  Site open(const PendingProcess& pending);
  Next close(const Site& site, const Rule& rule, NodeId action, ParallelBuilder& parallel, Next next = {});
  Next row(Site site, ParallelBuilder& parallel);
  Position act(const Site& site, NodeId subject);

  // rules/core.cpp
  Next inaction(const Site& site, ParallelBuilder& parallel);
  Next output(const Site& site, node::Send process, ParallelBuilder& parallel);
  Next input(Site& site, node::Receive process, ParallelBuilder& parallel);
  Next application(const Site& site, node::Apply process, ParallelBuilder& parallel);
  void passName(const Site& site, Position position, Arguments& arguments);
  Next composition(const Site& site, node::Par process, ParallelBuilder& parallel);
  void restriction(NodeId process, ParallelBuilder& parallel);
  NodeId value(const Site& site, NodeId node);
  NodeId expression(const Site& site, NodeId root);

  // rules/choice.cpp
  [[nodiscard]] Binder restOf(Endpoint session, BinderKind kind, Symbol name) const;
  Next branching(const Site& site, node::Branch process, ParallelBuilder& parallel);
  Next selection(const Site& site, node::Select process, ParallelBuilder& parallel);
  Next monadicSelection(const Site& site, node::Select process, ParallelBuilder& parallel);
  const IndexedName& afterSelection(const Site& site, node::Select process);
  NodeId choose(const Site& site, Symbol label, const PendingProcess& next, const Binders& ys,
                const IndexedName& us, bool dual);
  Next condition(const Site& site, node::If process, ParallelBuilder& parallel);

  // rules/loops.cpp
  Next outputOnLoop(const Site& site, Position position, const Action& action, PendingProcess next,
                    ParallelBuilder& parallel);
  Next inputOnLoop(const Site& site, Position position, const Action& action, PendingProcess next,
                   ParallelBuilder& parallel);
  Next applicationToLoops(const Site& site, const Arguments& arguments, NodeId action,
                          ParallelBuilder& parallel);
  NodeId onLoop(const Site& site, Position position, const Action& action, const PendingProcess& next);
  NodeId borrow(const Site& site, const IndexedName& name, const Binders& zs, NodeId body);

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

}  // namespace trios
