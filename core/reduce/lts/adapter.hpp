#pragma once

#include "reduce/lts/label.hpp"
#include "reduce/machine/machine.hpp"

namespace trios {

// Carries out a label in a machine, under its program's calling convention. Where the source sends t on `a`,
// the first-order form sends the slices of t, and the handle keeps them all. The trios send `\z. z?(x). x t`
// instead, so the outside applies that to a fresh z, sends a placeholder on z, and keeps what the placeholder
// is applied to. Those further steps are administrative. Each is noted on a channel as owed, and is from then
// on an ordinary bookkeeping step of the machine. No code is generated for the outside.
class Adapter {
 public:
  Adapter(Machine& machine, const CallingConvention& convention)
      : machine_(machine), program_(machine.program()), convention_(convention) {}

  // Begins the step and makes the thread's half of it. False if one of the thread's values is a fault.
  bool cross(ThreadId thread, const TransitionLabel& label);
  // Takes one administrative step, with the thread that is ready for it.
  void administer(ThreadId thread);
  // Gives the value to the outside, as the next slice of the handle if that is live.
  void keep(Value value, HandleId id);

 private:
  void takeItems(const TransitionLabel& label, std::span<const Value> values);
  std::vector<Value> giveItems(const TransitionLabel& label, node::Bound binders);
  void choose(ChannelId id, const TransitionLabel& label);
  // Moves a session on by one prefix.
  void advance(ChannelId id, HandleId subject);
  Value fresh(BinderId binder, HandleId id);
  Value owing(BinderId binder, AdministrativeStep owed, HandleId handle);
  [[nodiscard]] node::Bound parametersOf(Value closure) const {
    return program_.binders(machine_.nodeOf(closure));
  }

  Machine& machine_;
  const Program& program_;
  const CallingConvention& convention_;
};

}  // namespace trios
