#pragma once

#include "reduce/lts/label.hpp"
#include "reduce/lts/question.hpp"
#include "reduce/machine/machine.hpp"

namespace trios {

// Something that the outside can do now, once it has given its answer.
struct EnabledAction {
  ActionKind kind;
  ThreadId thread = {};  // An Apply has none.
  HandleId handle = {};  // A Notice and a Define have none.

  friend bool operator==(const EnabledAction&, const EnabledAction&) = default;
};

// A silent step, or an action of the outside with its answer. Then the step has just the action's thread.
struct Transition {
  Step step = {};
  std::optional<EnabledAction> action = {};
  Answer answer = {};
};

inline Transition transitionOf(const EnabledAction& action, Answer answer = {}) {
  return {{action.thread}, action, std::move(answer)};
}

// The labelled transition system of one program, in its present state. Silent transitions are the steps of
// its machine. Visible ones are those with the outside, which has the other end of each free name, and of
// each name and abstraction that crosses. For `a?(k). k!<1>` the outside starts with a handle for `a`. It
// sends a fresh name there, by which it gains a handle for `k`, and then receives 1.
//
// Handles are numbered by the values that have crossed and keep the source's types, so a source and all its
// translations have the same labels. There is one exception. A packed name is known only after administrative
// steps, so its label has a new handle even if the outside had the name; that handle is dropped once it is
// unpacked. A copy is a snapshot. The program or the translation must outlive it.
class Lts {
 public:
  explicit Lts(const Program& source) : Lts(source, source, noOrigins, unchanged) {}
  explicit Lts(const Translation& of) : Lts(of.source, *of.program, of.origins, of.convention) {}

  Machine machine;

  [[nodiscard]] const Program& source() const { return *source_; }
  const Handle& operator[](HandleId id) const { return machine.handles().at(id); }

  // The order is part of the link format: what goes out, then what needs a thread to go in, each by the age
  // of its thread; then the abstractions, oldest first. At least the first `most` are listed.
  std::vector<EnabledAction> actions(size_t most = SIZE_MAX);
  // Lists the first part of those. It costs nothing for the inputs that are waiting.
  std::vector<EnabledAction> outgoing(size_t most) { return actionsOfThreads(most, true); }

  [[nodiscard]] Question question(const EnabledAction& action) const;
  // Gives the node of the source that acts: the thread's, or the abstraction that is applied.
  [[nodiscard]] NodeId nodeOf(const EnabledAction& action) const;
  // Gives the constant of a Define, or the placeholder of a Notice.
  [[nodiscard]] ChannelId constantOf(const EnabledAction& action) const;
  // Whether it may be enabled again and again, as a message to a server or the use of a shared abstraction
  // is.
  [[nodiscard]] bool isRepeatable(const EnabledAction& action) const;

  // A silent transition has no label.
  [[nodiscard]] std::optional<TransitionLabel> labelOf(const Transition& transition) const;
  void fire(const Transition& transition) { fire(transition.step, labelOf(transition)); }
  // The label may be that of another translation of the source, in the corresponding state.
  void fire(Step step, const std::optional<TransitionLabel>& label) {
    label ? cross(step.first, *label) : fire(step);
  }
  void fire(Step step) { step.second || !machine.owedOn(step) ? machine.fire(step) : administer(step.first); }

 private:
  static inline const CallingConvention unchanged;

  Lts(const Program& source, const Program& program, const Origins& origins,
      const CallingConvention& convention);
  std::vector<EnabledAction> actionsOfThreads(size_t most, bool goingOut);
  [[nodiscard]] std::vector<TypeId> payload(const EnabledAction& action) const;
  void describeOutput(const EnabledAction& action, TransitionLabel& label) const;
  void describeInput(const Transition& transition, TransitionLabel& label) const;
  void giveHandle(TransitionLabel& label, size_t item, Symbol name) const;
  void administer(ThreadId thread);
  void cross(ThreadId thread, const TransitionLabel& label);

  const Program* source_;
  const CallingConvention* convention_;
  std::vector<HandleId> abstractions_;
  uint32_t crossed_ = 0;  // Counts the values that have crossed, and the free names.
  uint32_t gained_ = 0;   // Counts the handles that there have been.
};

}  // namespace trios
