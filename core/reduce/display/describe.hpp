#pragma once

#include "print/document.hpp"
#include "reduce/machine/machine.hpp"

namespace trios {

Document describeData(const Program& program, Value value);

// Parts of a running state in a few tokens, with data evaluated and the bodies of abstractions left out.
class Describer {
 public:
  // What the printed state calls each channel, where that is not just its name.
  using Spellings = std::unordered_map<uint32_t, std::string>;

  explicit Describer(const Machine& machine, const Spellings* spellings = nullptr)
      : machine_(machine), program_(machine.program()), spellings_(spellings) {}

  [[nodiscard]] const Machine& machine() const { return machine_; }

  [[nodiscard]] Document value(Value value) const;
  [[nodiscard]] Document binders(NodeId node) const;
  // The endpoint that a prefix acts on; empty for other actions.
  [[nodiscard]] Document channel(ThreadId thread) const;
  // The message, the label, the arguments or the condition.
  [[nodiscard]] Document payload(ThreadId thread) const;
  // The whole action, as in s!<1> or s?(x).
  [[nodiscard]] Document action(ThreadId thread) const;
  // The rule and the action, as in "Pass s!<1>".
  [[nodiscard]] Document step(Step step) const;

 private:
  [[nodiscard]] Document function(NodeId node) const;
  [[nodiscard]] Document operand(ThreadId thread, NodeId node) const;

  const Machine& machine_;
  const Program& program_;
  const Spellings* spellings_;
};

}  // namespace trios
