#pragma once

#include "reduce/machine.hpp"
#include "reduce/outside/crossing.hpp"

namespace trios {

// The side of one machine that faces the outside.
class Border {
 public:
  explicit Border(Machine& machine)
      : machine_(machine), state_(machine.state_), program_(machine.program()) {}

  // Gives the outside one endpoint of a free name.
  void hold(HoldingId holding, const std::vector<ChannelId>& slices, bool dual, Symbol name);
  // Threads that wait on a holding or for a constant, oldest first: at most `most` of each queue.
  std::vector<ThreadId> pending(size_t most, bool inputsToo);

  // The first thread that waits on the holding's next slice, or without one for a constant, and passes the
  // test.
  template <class Test>
  ThreadId find(HoldingId holding, bool outputs, Test test) const {
    Queue queue = state_.waiting;
    if (holding) {
      const auto port = state_.ports.find(holding);
      if (port == state_.ports.end() || port->second.at >= port->second.values.size()) return {};
      const Channel& slice = machine_[port->second.values[port->second.at].channel()];
      queue = outputs ? slice.outputs : slice.inputs;
    }
    ThreadId id = queue.first;
    while (id && !test(id)) id = machine_[id].inQueue.next;
    return id;
  }

  // Carries out the program's part, `thread`, which an Apply does not have. Returns the data that went out.
  std::vector<Value> cross(ThreadId thread, const Crossing& crossing, const Dialect& dialect);
  // One step of the outside's bookkeeping, with the thread that is ready for it.
  void doChore(ThreadId id);

 private:
  std::vector<Value> takeItems(const Crossing& crossing, const Dialect& dialect, bool inMessage);
  void giveItems(const Crossing& crossing, const Dialect& dialect, node::Bound binders, bool inMessage);
  void choose(ThreadId id, const Crossing& crossing, const Dialect& dialect);
  void define(BinderId constant, Value value);
  // Moves a session on by one prefix.
  void advance(ChannelId id, const Dialect& dialect, HoldingId holding);
  void finish(ThreadId id);
  void restart(ThreadId id);

  Value fresh(BinderId binder, HoldingId holding);
  Value withChore(BinderId binder, Chore chore, HoldingId holding);
  void keep(Value value, HoldingId holding);
  void applyToFresh(Value closure, HoldingId holding);
  void enter(Value closure);
  [[nodiscard]] node::Bound parametersOf(Value closure) const;

  Machine& machine_;
  State& state_;
  const Program& program_;
};

}  // namespace trios
