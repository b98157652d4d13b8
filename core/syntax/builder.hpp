#pragma once

#include "syntax/program.hpp"

namespace trios {

using Nodes = std::vector<NodeId>;
using Binders = std::vector<BinderId>;

// Makes nodes with one origin. Cheap to copy.
class Builder {
 public:
  Builder(Program& program, Origin origin) : program_(&program), origin_(origin) {}

  [[nodiscard]] Builder as(Role role) const {
    Builder other = *this;
    other.origin_.role = role;
    return other;
  }

  [[nodiscard]] NodeId nil() const { return make({Kind::Nil}); }
  [[nodiscard]] NodeId var(Endpoint endpoint) const {
    return make({.kind = Kind::Var, .dual = endpoint.dual, .atom = endpoint.binder.index});
  }
  [[nodiscard]] NodeId var(BinderId binder) const { return var(Endpoint{binder}); }
  [[nodiscard]] Nodes vars(const Binders& binders, bool dual = false) const;
  // Without `next`, a prefix is followed by 0.
  [[nodiscard]] NodeId send(Endpoint subject, const Nodes& values, NodeId next = {}) const;
  [[nodiscard]] NodeId receive(Endpoint subject, const Binders& binders, NodeId next = {}) const;
  [[nodiscard]] NodeId select(Endpoint subject, Symbol label, NodeId next) const;
  [[nodiscard]] NodeId branch(Endpoint subject, const Nodes& arms) const;
  [[nodiscard]] NodeId arm(Symbol label, NodeId body) const;
  [[nodiscard]] NodeId apply(NodeId function, const Nodes& arguments) const;
  [[nodiscard]] NodeId run(NodeId thunk) const { return apply(thunk, {}); }
  [[nodiscard]] NodeId par(NodeId left, NodeId right) const;
  // parts[0] | (parts[1] | ...), printed one part a line; 0 if there are none.
  [[nodiscard]] NodeId stack(std::span<const NodeId> parts) const;
  // Just `body` if there are no names.
  [[nodiscard]] NodeId restrict(const Binders& names, NodeId body) const;
  [[nodiscard]] NodeId condition(NodeId test, NodeId then, NodeId otherwise) const;
  [[nodiscard]] NodeId lambda(const Binders& parameters, NodeId body, Arrow arrow = Arrow::Linear) const;
  [[nodiscard]] NodeId thunk(NodeId body) const { return lambda({}, body); }

 private:
  [[nodiscard]] NodeId make(Node node) const {
    node.origin = origin_;
    return program_->add(node);
  }

  Program* program_;
  Origin origin_;
};

// Rebuilds a term bottom-up in another program: call finish() on leaving each node of a walk.
class Rebuilder {
 public:
  Rebuilder(const Program& from, Program& to) : from_(&from), to_(&to) {}

  void push(NodeId made) { made_.push_back(made); }
  NodeId pop() {
    const NodeId made = made_.back();
    made_.pop_back();
    return made;
  }
  // A copy of the node, not yet added, that has taken its children off the stack. Its binders and, if it is a
  // Var, its atom are the caller's to replace.
  Node finish(NodeId original);

 private:
  const Program* from_;
  Program* to_;
  Nodes made_;
};

}  // namespace trios
