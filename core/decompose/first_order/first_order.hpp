#pragma once

#include <functional>
#include <list>
#include <unordered_set>

#include "decompose/decompose.hpp"
#include "decompose/first_order/slice_table.hpp"
#include "decompose/parallel_builder.hpp"
#include "syntax/occurrences.hpp"

namespace trios {

// The first-order breakdown: F* of Arslanagić, Palamariuc and Pérez (PPDP 2021), as in sections 5.3 and 5.4
// of Arslanagić's thesis, with the changes F1 to F5 of docs/theory.md. It works on the source as written
// and adds no abstraction. A rule returns the pending process that follows, so that a chain is a loop.
class FirstOrder {
 public:
  FirstOrder(const Program& source, const Typing& typing, Decomposition& result);

  // Fills in the result, but for the indices of the propagators and the lists that restrict them. False at
  // the limit.
  bool run();

 private:
  // A process that is still to be broken down, as the piece that wakes it sees it.
  struct PendingProcess {
    NodeId process;
    PieceId parent;
    GroupId group;
    Region region;
    Context context;
    BinderId propagator = {};
    size_t restricted = 0;  // `(new a, b)` is `(new a)(new b)`: how many of its names are done.
  };
  using Next = std::optional<PendingProcess>;
  // A piece that is being built.
  struct Site {
    PieceId piece;
    GroupId group;
    Region region;
    Context context;
    Origin origin = {.role = Role::Bookkeeping};
    size_t restricted = 0;
  };
  // The values of an output, an application or a call.
  struct Tuple {
    Nodes values;
    Binders spent;  // Fresh names of type `end`.
  };
  // A restriction around pieces. It also takes the slices with which its sessions go on after a selection, so
  // that the pieces stay side by side.
  struct Scope {
    NodeId restriction;
    GroupId scope;
    Binders names;
    std::unordered_map<uint32_t, uint32_t> lastIndex = {};  // Of those slices, by name of the source.
  };
  struct Loop {
    BinderId variable;
    PieceId start;
    std::vector<Endpoint> takes = {};                      // In the order of binding.
    std::unordered_set<uint32_t> taken = {};               // The same, by key.
    std::vector<PendingProcess> called = {};               // Its definitions, by position.
    std::vector<std::pair<PieceId, uint32_t>> calls = {};  // A piece, and the position that it calls.
  };

  Builder bookkeeping(const Site& site) { return {out_, site.origin}; }
  Builder acting(const Site& site) { return bookkeeping(site).as(Role::Mimic); }
  Piece& piece(const Site& site) { return result_.pieces[site.piece]; }

  // first_order.cpp: pieces, and how they wake each other.
  [[nodiscard]] bool overLimit() const;
  [[nodiscard]] Endpoint endpointOf(NodeId var) const;
  [[nodiscard]] bool isSession(BinderId name) const { return sessions_[name.index]; }
  void freeName(const FreeName& free, Context& context);
  NodeId whole(const Site& site, NodeId node, NodeId process);
  void breakDown(Next next, ParallelBuilder& parallel);
  Site open(const PendingProcess& pending);
  Next close(const Site& site, const Rule& rule, NodeId action, ParallelBuilder& parallel, Next next = {});
  Context needs(const Context& context, NodeId process);
  void carrySessions(Context& context, NodeId process);
  PendingProcess pending(const Site& site, NodeId process);
  PendingProcess inner(const Site& site, NodeId node, NodeId process, Region region);
  BinderId newPropagator(const std::vector<TypeId>& payload, Region region);
  NodeId wake(const Site& site, PendingProcess& next, NodeId then = {});
  Slice act(Site& site, NodeId subject);

  // rules.cpp
  Next row(Site site, ParallelBuilder& parallel);
  Next inaction(const Site& site, ParallelBuilder& parallel);
  Next output(Site& site, node::Send process, ParallelBuilder& parallel);
  Next input(Site& site, node::Receive process, ParallelBuilder& parallel);
  Next replication(Site& site, node::Receive process, ParallelBuilder& parallel);
  Binders receive(Site& site, node::Bound variables);
  Next composition(const Site& site, node::Par process, ParallelBuilder& parallel);
  NodeId restrictOutside(node::Bound names, Origin origin, GroupId group, Context& context,
                         ParallelBuilder& parallel);
  PendingProcess afterName(const Site& site, node::New process);
  Next loopRestriction(Site& site, node::New process, ParallelBuilder& parallel);
  Next innerRestriction(Site& site, node::New process, ParallelBuilder& parallel);
  Binders newNames(node::Bound names, const std::function<void(ContextEntry)>& add);
  Next application(const Site& site, node::Apply process, ParallelBuilder& parallel);
  Tuple tuple(const Site& site, node::Children values);
  NodeId value(const Site& site, NodeId node);

  // choice_and_loops.cpp
  Next branching(Site& site, node::Branch process, ParallelBuilder& parallel);
  Next selection(Site& site, node::Select process, ParallelBuilder& parallel);
  Binders restrictInScope(const Site& site, Endpoint session, TypeId rest, uint32_t first,
                          ParallelBuilder& parallel);
  Next condition(const Site& site, node::If process, ParallelBuilder& parallel);
  Next recursion(Site& site, ParallelBuilder& parallel);
  Next call(const Site& site, ParallelBuilder& parallel);
  NodeId jump(const Site& site, Loop& loop);
  PendingProcess enter(const Loop& loop, NodeId id, Context given);

  const Program& source_;
  const Typing& typing_;
  Decomposition& result_;
  Program& out_;
  SliceTable table_;
  Occurrences occurrences_;
  std::vector<bool> sessions_;
  std::list<Scope> scopes_;
  std::unordered_map<uint32_t, Scope*> scopeOf_;  // By endpoint.
  std::list<Loop> loops_;                         // Those around the piece that is being built.
  size_t effort_ = 0;                             // Work that leaves no node behind, and so is limited apart.
};

}  // namespace trios
