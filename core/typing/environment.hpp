#pragma once

#include <optional>

#include "syntax/diagnostic.hpp"
#include "syntax/program.hpp"
#include "typing/errors.hpp"

namespace trios {

// The environment is Γ, Λ and Δ as one table, which the checker updates as it reads the process from left to
// right. Nothing is ever split: a linear entry belongs to whoever uses it first, and a second user finds it
// spent. An arm's changes go on a trail, so that the next arm starts from the same entries. For example, in
// `s!<1> | s!<2>` the left side advances and releases `s`, and the claim of the right side fails.
class Environment {
 public:
  Environment(const Program& program, const TypeErrors& errors);

  [[nodiscard]] const std::optional<Diagnostic>& failure() const { return failure_; }
  // Keeps the first failure.
  void fail(Diagnostic diagnostic) {
    if (!failure_) failure_ = std::move(diagnostic);
  }

  void bind(Endpoint endpoint, TypeId type);
  // The end of a binder's scope: what is linear must have been used up.
  void unbind(Endpoint endpoint);
  // From here to unshadow(), the endpoint starts afresh, as if it were bound again.
  void shadow(Endpoint endpoint, TypeId type);
  void unshadow();
  [[nodiscard]] bool isAvailable(Endpoint endpoint) const {
    return entries_[endpoint.key()].state == State::Available;
  }
  // None if the endpoint is not in the environment.
  [[nodiscard]] TypeId typeOf(Endpoint endpoint) const { return entries_[endpoint.key()].type; }
  // Its last action so far, or none.
  [[nodiscard]] NodeId lastUse(Endpoint endpoint) const { return entries_[endpoint.key()].lastUse; }

  // Whether `use` may touch the endpoint; fails otherwise.
  bool claim(Endpoint endpoint, NodeId use);
  // After a claim: the session goes on as `rest`, in the continuation of `action` only.
  void advance(Endpoint endpoint, TypeId rest, NodeId action);
  // After that continuation. Rule End lets the endpoint be dropped if it has type `end`.
  void release(Endpoint endpoint);
  // After a claim: a linear entry is handed on.
  void consume(Endpoint endpoint, NodeId use);

  // Within a shared abstraction or a replication nothing linear from outside may be used; within a loop, no
  // linear variable.
  void enterBarrier(NodeId node);
  void leaveBarrier() { barriers_.pop_back(); }

  // Every arm of a Branch or an If starts from the same entries and must use up the same.
  void beginArms();
  void endArm(NodeId arm);
  void endArms();

 private:
  enum class State : uint8_t { Available, Spent, Abandoned };
  struct Entry {
    TypeId type;
    State state = State::Available;
    NodeId lastUse = {};
    uint32_t barriers = 0;  // Around its binder.
    uint32_t choices = 0;   // Likewise.
  };
  struct Barrier {
    NodeId node;
    uint32_t innermostShared;  // The number of barriers up to the last that is no loop.
  };
  struct Use {
    Endpoint endpoint;
    NodeId node;
  };
  struct Arm {
    NodeId node;
    std::vector<Use> uses;
  };
  struct Choice {
    size_t trailSize;
    std::vector<Arm> arms;
  };

  Entry& change(Endpoint endpoint);
  void requireInAll(const Choice& choice, const Arm& user, const Use& use);

  const Program& program_;
  const TypeErrors& errors_;
  std::vector<Entry> entries_;
  std::vector<Barrier> barriers_;
  std::vector<Choice> choices_;
  std::vector<std::pair<Endpoint, Entry>> trail_;  // Former entries, to start the next arm from.
  std::vector<std::pair<Endpoint, Entry>> shadowed_;
  std::optional<Diagnostic> failure_;
};

}  // namespace trios
