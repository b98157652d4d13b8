#pragma once

#include <list>

#include "typing/environment.hpp"

namespace trios {

// The checker has one function for each typing rule (Figure 1 of the paper, and docs/theory.md). A rule does
// not call its premises but schedules them, so that no term is too deep. It reads the annotations and guesses
// nothing, and stops at the first failure. For example, the rule for `s!<1>. P` advances `s` in the
// environment, and then schedules the value, P, and the test that P has finished `s`.
class Checker {
 public:
  explicit Checker(const Program& program);
  Typing run(Diagnostics& diagnostics);

 private:
  using Rule = void (Checker::*)(NodeId);
  struct Task {
    Rule rule;
    NodeId node;
  };
  struct Loop {
    NodeId rec;
    std::list<NodeId> called = {};  // Definitions whose bodies are still to be checked.
  };

  // What a rule schedules runs in that order, before anything that was scheduled earlier.
  void then(Rule rule, NodeId node) { tasks_.push_back({rule, node}); }
  void fail(Diagnostic diagnostic) { environment_.fail(std::move(diagnostic)); }
  [[nodiscard]] TypeKind kind(TypeId type) const { return types_.kind(type); }

  // check.cpp: binders and their uses.
  void bindFreeNames();
  void bind(NodeId node);
  void unbindBoth(BinderId binder);
  void unbind(NodeId node);
  void scope(NodeId node);
  [[nodiscard]] Endpoint endpointOf(NodeId var) const;
  [[nodiscard]] Endpoint subjectOf(NodeId action) const;
  TypeId claim(NodeId var);
  void checkArguments(NodeId node);

  // rules/processes.cpp
  void process(NodeId node);
  TypeId subject(NodeId action, TypeKind wanted);
  TypeId prefix(NodeId node, TypeKind wanted, size_t count);
  void releaseSubject(NodeId action);
  void send(NodeId node);
  void receive(NodeId node);
  void replicate(NodeId node);
  void select(NodeId node);
  void branch(NodeId node);
  void beginArm(NodeId arm);
  void endArm(NodeId arm);
  void endBranch(NodeId node);
  void condition(NodeId node);
  void apply(NodeId node);
  void parallel(NodeId node);
  void restriction(NodeId node);

  // rules/loops.cpp
  void recursion(NodeId node);
  void jumpArguments(NodeId node);
  void enterLoop(NodeId node);
  void nextDefinition(NodeId rec);
  void endDefinition(NodeId definition);
  void leaveBarrier(NodeId /*node*/) { environment_.leaveBarrier(); }
  void call(NodeId node);

  // rules/values.cpp
  void values(NodeId owner, std::span<const TypeId> expected);
  void expect(NodeId node, TypeId type, NodeId owner);
  void value(NodeId node);
  TypeId synthesise(NodeId node);
  TypeId typeOf(NodeId node);
  TypeId variable(NodeId node);
  TypeId abstraction(NodeId node);
  void abstractionBody(NodeId node);
  TypeId operation(NodeId node);
  void equality(NodeId node);

  const Program& program_;
  TypeGraph& types_;
  Typing typing_;
  TypeErrors errors_;
  Environment environment_;
  std::vector<Task> tasks_;
  std::vector<NodeId> branches_;
  Store<NodeId, NodeId> owners_;              // The node that asks a value for its type.
  std::unordered_map<uint32_t, Loop> loops_;  // By variable.
  std::unordered_map<uint32_t, std::vector<Endpoint>> endpoints_;
};

}  // namespace trios
