#pragma once

#include <deque>
#include <functional>
#include <unordered_set>

#include "decompose/decompose.hpp"
#include "decompose/first_order/holdings.hpp"
#include "decompose/soup.hpp"
#include "syntax/occurrences.hpp"

namespace trios {

// The first-order breakdown: F* of Arslanagić, Palamariuc and Pérez (PPDP 2021), as in sections 5.3 and 5.4
// of Arslanagić's thesis, with the changes F1 to F5 of docs/theory.md. It works on the source as written
// and adds no abstraction. A rule returns the trigger of the process that follows, so that a chain is a loop.
class FirstOrder {
 public:
  FirstOrder(const Program& source, const Typing& typing, Decomposition& result);

  // Fills in the result, but for the indices of the propagators and the lists that restrict them. False at
  // the limit.
  bool run();

 private:
  // A process that is still to be broken down, as the piece that wakes it sees it.
  struct Trigger {
    NodeId process;
    PieceId parent;
    GroupId group;
    Place place;
    Context context;
    BinderId propagator = {};
    size_t restricted = 0;  // `(new a, b)` is `(new a)(new b)`: how many of its names are done.
  };
  using Next = std::optional<Trigger>;
  // A piece that is being built.
  struct Site {
    PieceId piece;
    GroupId group;
    Place place;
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
  struct Home {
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
    std::vector<Trigger> called = {};                      // Its definitions, by position.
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
  void breakDown(Next next, Soup& soup);
  Site open(const Trigger& trigger);
  Next close(const Site& site, const Rule& rule, NodeId action, Soup& soup, Next next = {});
  Context needs(const Context& context, NodeId process);
  void carrySessions(Context& context, NodeId process);
  Trigger trigger(const Site& site, NodeId process);
  Trigger inner(const Site& site, NodeId node, NodeId process, Place place);
  BinderId newPropagator(const std::vector<TypeId>& payload, Place place);
  NodeId wake(const Site& site, Trigger& next, NodeId then = {});
  Slice act(Site& site, NodeId subject);

  // rules.cpp
  Next row(Site site, Soup& soup);
  Next inaction(const Site& site, Soup& soup);
  Next output(Site& site, node::Send process, Soup& soup);
  Next input(Site& site, node::Receive process, Soup& soup);
  Next replication(Site& site, node::Receive process, Soup& soup);
  Binders receive(Site& site, node::Bound variables);
  Next composition(const Site& site, node::Par process, Soup& soup);
  NodeId restrictOutside(node::Bound names, Origin origin, GroupId group, Context& context, Soup& soup);
  Trigger afterName(const Site& site, node::New process);
  Next loopRestriction(Site& site, node::New process, Soup& soup);
  Next innerRestriction(Site& site, node::New process, Soup& soup);
  Binders newNames(node::Bound names, const std::function<void(Held)>& add);
  Next application(const Site& site, node::Apply process, Soup& soup);
  Tuple tuple(const Site& site, node::Children values);
  NodeId value(const Site& site, NodeId node);

  // choice_and_loops.cpp
  Next branching(Site& site, node::Branch process, Soup& soup);
  Next selection(Site& site, node::Select process, Soup& soup);
  Binders restrictAtHome(const Site& site, Endpoint session, TypeId rest, uint32_t first, Soup& soup);
  Next condition(const Site& site, node::If process, Soup& soup);
  Next recursion(Site& site, Soup& soup);
  Next call(const Site& site, Soup& soup);
  NodeId jump(const Site& site, Loop& loop);
  Trigger enter(const Loop& loop, NodeId id, Context given);

  const Program& source_;
  const Typing& typing_;
  Decomposition& result_;
  Program& out_;
  Holdings holdings_;
  Occurrences occurrences_;
  std::vector<bool> sessions_;
  std::deque<Home> homes_;
  std::unordered_map<uint32_t, Home*> homeOf_;  // By endpoint.
  std::deque<Loop> loops_;                      // Those around the piece that is being built.
  size_t effort_ = 0;                           // Work that leaves no node behind, and so is limited apart.
};

}  // namespace trios
