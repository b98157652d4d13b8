#pragma once

#include "reduce/lts/label.hpp"
#include "reduce/machine/machine.hpp"

namespace trios {

// The side of one machine that faces the outside.
class Adapter {
 public:
  explicit Adapter(Machine& machine)
      : machine_(machine), state_(machine.state_), program_(machine.program()) {}

  // Gives the outside one endpoint of a free name.
  void hold(HandleId handle, const std::vector<ChannelId>& slices, bool dual, Symbol name);
  // Threads that wait on a handle or for a constant, oldest first: at most `most` of each queue.
  std::vector<ThreadId> pending(size_t most, bool inputsToo);

  // The first thread that waits on the handle's next slice, or without one for a constant, and passes the
  // test.
  template <class Test>
  ThreadId find(HandleId handle, bool outputs, Test test) const {
    Queue queue = state_.waiting;
    if (handle) {
      const auto port = state_.ports.find(handle);
      if (port == state_.ports.end() || port->second.at >= port->second.values.size()) return {};
      const Channel& slice = machine_[port->second.values[port->second.at].channel()];
      queue = outputs ? slice.outputs : slice.inputs;
    }
    ThreadId id = queue.first;
    while (id && !test(id)) id = machine_[id].inQueue.next;
    return id;
  }

  // Carries out the program's part, `thread`, which an Apply does not have. Returns the data that went out.
  std::vector<Value> cross(ThreadId thread, const TransitionLabel& crossing,
                           const CallingConvention& convention);
  // One step of the outside's bookkeeping, with the thread that is ready for it.
  void administer(ThreadId id);

 private:
  std::vector<Value> takeItems(const TransitionLabel& crossing, const CallingConvention& convention,
                               bool inMessage);
  void giveItems(const TransitionLabel& crossing, const CallingConvention& convention, node::Bound binders,
                 bool inMessage);
  void choose(ThreadId id, const TransitionLabel& crossing, const CallingConvention& convention);
  void define(BinderId constant, Value value);
  // Moves a session on by one prefix.
  void advance(ChannelId id, const CallingConvention& convention, HandleId handle);
  void finish(ThreadId id);
  void restart(ThreadId id);

  Value fresh(BinderId binder, HandleId handle);
  Value withChore(BinderId binder, AdministrativeStep owed, HandleId handle);
  void keep(Value value, HandleId handle);
  void applyToFresh(Value closure, HandleId handle);
  void enter(Value closure);
  [[nodiscard]] node::Bound parametersOf(Value closure) const;

  Machine& machine_;
  State& state_;
  const Program& program_;
};

}  // namespace trios
