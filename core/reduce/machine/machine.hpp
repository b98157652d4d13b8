#pragma once

#include <memory>
#include <optional>

#include "reduce/machine/evaluate.hpp"

namespace trios {

enum class ReductionRule : uint8_t { App, Pass, Sel, If, Rec };
std::string_view ruleName(ReductionRule rule);

// An enabled step. It is valid in the state that listed it, and in copies of that state.
struct Step {
  ThreadId first;        // The sender or selector, or the only thread.
  ThreadId second = {};  // The receiver or the branching. None if the outside does a chore with the first.
};

enum class Steps : uint8_t { All, Mimicking, Bookkeeping };

// SplitMix64's finaliser.
constexpr uint64_t scramble(uint64_t bits) {
  bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9U;
  bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBU;
  return bits ^ (bits >> 31U);
}

// Runs a well-typed program without rewriting it. A step's cost does not depend on the number of threads.
// A copy of a machine is a snapshot. The program must outlive it.
class Machine {
 public:
  explicit Machine(const Program& program);

  // Visits enabled steps until `visit` returns false. The order is part of the link format: threads are
  // numbered as they start, from left to right and a sender's continuation first; steps are sorted by their
  // youngest thread, then by the other.
  template <class Visit>
  void forEachEnabled(Steps which, Visit visit);
  std::vector<Step> enabled(size_t most = SIZE_MAX, Steps which = Steps::All);
  std::optional<Step> nth(size_t choice, Steps which = Steps::All);
  // One of the first 64 enabled steps, decided by the seed and the number of steps so far; 0 if there are
  // none.
  size_t randomChoice(uint64_t seed);

  // After an error, nothing is enabled and the state is that before the failing step.
  void fire(Step step);
  // Fires the first enabled step, at most `most` times. Returns whether none is left.
  bool run(uint64_t most, Steps which = Steps::All);

  [[nodiscard]] ReductionRule rule(Step step) const;
  [[nodiscard]] bool mimics(Step step) const { return (*this)[step.first].role == Role::Mimic; }
  [[nodiscard]] uint64_t steps() const { return steps_; }
  [[nodiscard]] const std::optional<Diagnostic>& error() const { return error_; }
  // The serial of the first thread that the last step started.
  [[nodiscard]] uint64_t firstNewThread() const { return firstNewThread_; }

  [[nodiscard]] const Program& program() const { return code_->program(); }
  [[nodiscard]] const Code& code() const { return *code_; }
  // Oldest first, of those that mimic the source or of all.
  [[nodiscard]] std::vector<ThreadId> threads(Steps which = Steps::All) const;
  [[nodiscard]] const DisplayOrder& lines() const { return state_.lines; }
  void forgetLines() { state_.lines.forget(); }
  [[nodiscard]] uint32_t channelCount() const { return state_.channels.entries.size(); }
  [[nodiscard]] const std::map<HandleId, Port>& ports() const { return state_.ports; }
  const Thread& operator[](ThreadId id) const { return state_.threads.entries[id]; }
  const Channel& operator[](ChannelId id) const { return state_.channels.entries[id]; }
  // The binder that made the channel, with the name and the type that the channel has now.
  [[nodiscard]] Binder binderOf(ChannelId id) const;
  // The function of a frame or closure, and the cells that follow its header.
  [[nodiscard]] uint32_t functionAt(uint32_t place) const { return state_.heap[place].ref; }
  [[nodiscard]] const Value* cellsAt(uint32_t place) const { return state_.heap.data() + place + 1; }
  // A name, variable or data in the thread's action. An abstraction gives Tag::Empty.
  [[nodiscard]] Value peek(ThreadId thread, NodeId value) const {
    return evaluate(*code_, value, cellsAt((*this)[thread].frame));
  }
  // The free endpoint of the source that the thread acts on, or on a slice of; none if there is none.
  [[nodiscard]] Endpoint freeSubject(ThreadId id) const;
  // The handle that the thread acts on, if the outside is ready for it; otherwise none.
  [[nodiscard]] HandleId handleOf(ThreadId id) const;
  // Whether the thread needs the value of a constant.
  [[nodiscard]] bool waitsForConstant(ThreadId id) const { return (*this)[id].waits; }

  // Whether it is an idle server or a left-over message, should nothing ever meet it.
  [[nodiscard]] bool remains(ThreadId id) const {
    return (*this)[id].channel && (*this)[(*this)[id].channel].shared &&
           program()[(*this)[id].node].origin.mayRemain;
  }

  // Frees what is dead. It happens by itself; calling it makes a snapshot smaller.
  void compact();
  [[nodiscard]] size_t bytes() const;

 private:
  friend class Adapter;

  Thread& thread(ThreadId id) { return state_.threads.entries[id]; }
  Channel& channel(ChannelId id) { return state_.channels.entries[id]; }
  Value& slot(uint32_t frame, uint32_t index) { return state_.heap[frame + 1 + index]; }

  uint32_t allocate(uint32_t function, size_t cells);
  Value newChannel(BinderId binder, TypeId type);
  Value close(uint32_t function, uint32_t frame);
  void spawn(NodeId node, uint32_t frame);
  void start(NodeId node, uint32_t frame);
  // The thread has been withdrawn, and `node` takes its place.
  void goOn(ThreadId id, NodeId node);
  void place(ThreadId parent, bool stays = false);
  void waitForConstant(ThreadId id);
  [[nodiscard]] bool needsConstant(NodeId node, uint32_t frame) const;
  // Evaluates into `arguments_`. False after a fault.
  bool evaluateValues(const Thread& owner);
  void begin(const Thread& first, const Thread& second);
  void tidy(NodeId node);
  void pass(Step step);
  // Hands `arguments_` to a receiver, which has been withdrawn unless it is replicated.
  void deliver(ThreadId id);
  void select(Step step);

  void carryOn(const Thread& selector, Endpoint free);
  void apply(ThreadId id);
  void jump(ThreadId id);
  void call(ThreadId caller, uint32_t function, Value closure);
  void enter(uint32_t function, Value closure);
  uint32_t newFrame(uint32_t function);
  void decide(ThreadId id);
  // The oldest thread that can meet this one and is older; for an action that needs no partner, itself.
  [[nodiscard]] ThreadId olderPartner(ThreadId id) const;

  std::shared_ptr<const Code> code_;
  State state_;
  uint64_t steps_ = 0;
  uint64_t mimicked_ = 0;
  uint64_t cause_ = 0;
  uint64_t threadSerial_ = 0;
  uint64_t channelSerial_ = 0;
  uint64_t firstNewThread_ = 0;
  size_t collectAt_ = 0;
  bool hasConstants_;
  std::optional<Diagnostic> error_;
  std::vector<Value> arguments_;
  std::vector<NodeId> rightParts_;
};

inline ThreadId Machine::olderPartner(ThreadId id) const {
  const Thread& young = (*this)[id];
  if (!young.channel || (*this)[young.channel].owed != AdministrativeStep::None) return id;
  const ThreadId oldest =
      (young.outputs ? (*this)[young.channel].inputs : (*this)[young.channel].outputs).first;
  return oldest && (*this)[oldest].serial < young.serial ? oldest : ThreadId{};
}

template <class Visit>
void Machine::forEachEnabled(Steps which, Visit visit) {
  if (error_) return;
  ThreadId mimicking = which == Steps::Bookkeeping ? ThreadId{} : state_.ready[0].first;
  ThreadId bookkeeping = which == Steps::Mimicking ? ThreadId{} : state_.ready[1].first;
  while (mimicking || bookkeeping) {
    const bool mimicsFirst =
        !bookkeeping || (mimicking && thread(mimicking).serial < thread(bookkeeping).serial);
    ThreadId& cursor = mimicsFirst ? mimicking : bookkeeping;
    const ThreadId id = cursor;
    Thread& young = thread(id);
    cursor = young.inReady.next;
    ThreadId partner = olderPartner(id);
    if (!partner) {
      // Its partners were taken, and no older one can come.
      state_.unlink<&Thread::inReady>(state_.readyList(young), id);
      young.ready = false;
    } else if (partner == id && !visit(Step{id})) {
      return;
    }
    for (; partner && thread(partner).serial < young.serial; partner = thread(partner).inQueue.next) {
      if (!visit(young.outputs ? Step{id, partner} : Step{partner, id})) return;
    }
  }
}

inline std::optional<Step> Machine::nth(size_t choice, Steps which) {
  std::optional<Step> found;
  forEachEnabled(which, [&](Step step) {
    if (choice-- == 0) found = step;
    return !found;
  });
  return found;
}

}  // namespace trios
