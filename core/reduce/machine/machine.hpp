#pragma once

#include <memory>
#include <optional>

#include "reduce/machine/evaluate.hpp"
#include "syntax/translation.hpp"

namespace trios {

enum class ReductionRule : uint8_t { App, Pass, Sel, If, Rec };
std::string_view ruleName(ReductionRule rule);

// An enabled step. It is valid in the state that listed it, and in copies of that state.
struct Step {
  ThreadId first;        // The sender or selector, or the only thread of the program.
  ThreadId second = {};  // The receiver or the branching, unless the outside is the partner.

  friend bool operator==(const Step&, const Step&) = default;
};

inline std::vector<ThreadId> threadsOf(Step step) {
  std::vector<ThreadId> both{step.first, step.second};
  std::erase(both, ThreadId{});
  return both;
}

enum class Steps : uint8_t { All, Mimicking, Bookkeeping };

// SplitMix64's finaliser.
constexpr uint64_t scramble(uint64_t bits) {
  bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9U;
  bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBU;
  return bits ^ (bits >> 31U);
}

// Runs a well-typed program without rewriting it. A thread is a node of the program and a frame, which holds
// the values of the node's names and variables. `|` and `new` are taken apart at once, so every thread is at
// an action. For `(new s)(s!<1> | ~s?(x). P)` there is one channel, with one thread in its queue of outputs
// and one in its queue of inputs. The step between them writes 1 into the slot of x, ends both threads and
// starts P.
//
// Every queue is ordered by age. A thread that can act alone, or that found an older partner, is also in a
// ready list, so a step's cost does not depend on the number of threads. Debug builds check this as they go.
// The state holds no pointers, so a copy of a machine is a snapshot. The program and its origins must outlive
// it.
class Machine {
 public:
  explicit Machine(const Program& program, const Origins& origins = noOrigins);

  // Visits enabled steps until `visit` returns false. The order is part of the link format: threads are
  // numbered as they start, from left to right and a sender's continuation first; steps are sorted by their
  // youngest thread, then by the other.
  template <class Visit>
  void forEachEnabled(Steps which, Visit visit);
  std::vector<Step> enabled(size_t most = SIZE_MAX, Steps which = Steps::All);
  template <class Test>
  std::optional<Step> find(Steps which, Test test);
  std::optional<Step> nth(size_t choice, Steps which = Steps::All) {
    return find(which, [&](Step) { return choice-- == 0; });
  }
  // One of the first 64 enabled steps, decided by the seed and the number of steps so far; 0 if there are
  // none.
  size_t randomChoice(uint64_t seed);

  // The step must not be administrative. After an error, nothing is enabled and the state is that before the
  // failing step.
  void fire(Step step);
  // Fires the first enabled step, at most `most` times. Returns whether none is left.
  bool run(uint64_t most, Steps which = Steps::All);

  [[nodiscard]] ReductionRule rule(Step step) const;
  [[nodiscard]] bool mimics(Step step) const { return (*this)[step.first].role == Role::Mimic; }
  // Gives the name or placeholder on which the outside owes the step. Other steps have none.
  [[nodiscard]] ChannelId owedOn(Step step) const;
  [[nodiscard]] uint64_t steps() const { return steps_; }
  [[nodiscard]] const std::optional<Diagnostic>& error() const { return error_; }
  [[nodiscard]] bool atLimit() const { return atLimit_; }
  // The serial of the first thread that the last step started.
  [[nodiscard]] uint64_t firstNewThread() const { return firstNewThread_; }

  [[nodiscard]] const Program& program() const { return code_->program(); }
  [[nodiscard]] const Origins& origins() const { return *origins_; }
  [[nodiscard]] const Code& code() const { return *code_; }
  // Oldest first, of those that mimic the source or of all.
  [[nodiscard]] std::vector<ThreadId> threads(Steps which = Steps::All) const;
  void sortByAge(std::vector<ThreadId>& threads) const;
  [[nodiscard]] uint32_t channelCount() const { return state_.channels.entries.size(); }
  [[nodiscard]] const std::map<HandleId, Handle>& handles() const { return state_.handles; }
  [[nodiscard]] Queue waitingForConstants() const { return state_.waiting; }
  const Thread& operator[](ThreadId id) const { return state_.threads.entries[id]; }
  const Channel& operator[](ChannelId id) const { return state_.channels.entries[id]; }
  // The binder that made the channel, with the name and the type that the channel has now.
  [[nodiscard]] Binder binderOf(ChannelId id) const;
  // The function of a frame or closure, and the cells that follow its header.
  [[nodiscard]] uint32_t functionAt(uint32_t address) const { return state_.heap[address].ref; }
  [[nodiscard]] const Value* cellsAt(uint32_t address) const { return state_.heap.data() + address + 1; }
  [[nodiscard]] NodeId nodeOf(Value closure) const { return code_->function(functionAt(closure.ref)).node; }
  // The binder must be in scope at the thread's action.
  [[nodiscard]] Value valueOf(ThreadId id, BinderId binder) const {
    return cellsAt((*this)[id].frame)[code_->slotOf(functionAt((*this)[id].frame), binder)];
  }
  // Gives the values of an output, application or call, without the context that a translation sends along.
  [[nodiscard]] node::Children ownValues(NodeId action) const;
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

  // Whether it may wait for ever on a shared name without being stuck for that alone.
  [[nodiscard]] bool remains(ThreadId id) const {
    return (*this)[id].channel && (*this)[(*this)[id].channel].shared &&
           program()[(*this)[id].node].origin.mayRemain;
  }
  // Whether it remains, and is an input that is no server.
  [[nodiscard]] bool awaitsOneMessage(ThreadId id) const {
    return remains(id) && !(*this)[id].outputs && !program()[(*this)[id].node].origin.repeats;
  }

  // Frees what is dead. It happens by itself; calling it makes a snapshot smaller.
  void compact();
  [[nodiscard]] size_t bytes() const;

  // A step with the outside has only one half in the program. It is made of these calls, between `beginStep`
  // and `endStep`. The outside has no thread, and so it starts a step with none if it applies an abstraction.
  void beginStep(ThreadId id);
  void endStep(NodeId node);
  // Gives what the thread sends, or applies something to. After a fault there is an error instead.
  std::optional<std::vector<Value>> evaluateValues(ThreadId id);
  // Takes the thread past its action. An input receives the values, and a branching takes the label's arm.
  void resume(ThreadId id, std::vector<Value> values = {}, Symbol label = {});
  void applyClosure(Value closure, std::vector<Value> arguments);
  // The thread comes back as the youngest, and finds what has changed for it.
  void restart(ThreadId id);
  void define(BinderId constant, Value value);
  // Makes a channel, or a placeholder if the binder's type is no name's.
  Value fresh(BinderId binder);
  Channel& channel(ChannelId id) { return state_.channels.entries[id]; }
  std::map<HandleId, Handle>& handles() { return state_.handles; }
  void listAtOutside(ChannelId id, bool outputs) { state_.listAtOutside(id, outputs); }
  const std::vector<ChannelId>& atOutside(bool outputs) { return state_.pruneAtOutside(outputs); }

  std::optional<std::vector<ThreadEvent>>& journal() { return state_.journal; }

 private:
  Thread& thread(ThreadId id) { return state_.threads.entries[id]; }
  Value& slot(uint32_t frame, uint32_t index) { return state_.heap[frame + 1 + index]; }

  uint32_t allocate(uint32_t function, size_t cells);
  Value newChannel(BinderId binder, TypeId type);
  Value close(uint32_t function, uint32_t frame);
  void spawn(NodeId node, uint32_t frame);
  void start(NodeId node, uint32_t frame);
  // The thread has been withdrawn, and `node` takes its place.
  void goOn(ThreadId id, NodeId node);
  void noteFork(ThreadId parent);
  [[nodiscard]] bool needsConstant(NodeId node, uint32_t frame) const;
  // Evaluates into `arguments_`. False after a fault.
  bool evaluateArguments(const Thread& owner);
  void begin(const Thread& first, const Thread& second);
  void collectIfDue(NodeId node);
  void stopAtLimit(Span span);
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
  const Origins* origins_;
  State state_;
  uint64_t steps_ = 0;
  uint64_t mimicked_ = 0;
  uint64_t cause_ = 0;
  uint64_t threadSerial_ = 0;
  uint64_t channelSerial_ = 0;
  uint64_t firstNewThread_ = 0;
  size_t collectAt_ = 0;
  bool hasConstants_;
  bool atLimit_ = false;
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

template <class Test>
std::optional<Step> Machine::find(Steps which, Test test) {
  std::optional<Step> found;
  forEachEnabled(which, [&](Step step) {
    if (test(step)) found = step;
    return !found;
  });
  return found;
}

}  // namespace trios
