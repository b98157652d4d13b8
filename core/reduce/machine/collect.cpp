#include "reduce/machine/state.hpp"

namespace trios {
namespace {

// Cheney's copying collector for the heap, and mark and sweep for the channels.
class Collector {
 public:
  explicit Collector(State& state) : state_(state), reached_(state.channels.entries.size()) {}

  void run(size_t freeNames) {
    for (uint32_t i = 0; i < freeNames; ++i) reach({i});
    for (uint32_t i = 0; i < state_.threads.entries.size(); ++i) {
      Thread& thread = state_.threads.entries[{i}];
      if (thread.node && thread.role != Role::Storage) thread.frame = move(thread.frame);
    }
    for (auto& [id, handle] : state_.handles) {
      for (Value& value : handle.values) value = keep(value);
    }
    for (const bool outputs : {false, true}) state_.pruneAtOutside(outputs);
    // NOLINTNEXTLINE(modernize-loop-convert): the list grows while it is scanned.
    for (size_t scan = 0; scan < kept_.size(); ++scan) {
      const Value value = keep(kept_[scan]);
      kept_[scan] = value;
    }
    state_.heap = std::move(kept_);
    sweep();
  }

 private:
  Value keep(Value value) {
    if (value.tag == Tag::Channel || value.tag == Tag::Constant) reach(value.channel());
    if (value.tag == Tag::Closure) value.ref = move(value.ref);
    return value;
  }

  uint32_t move(uint32_t address) {
    Value& header = state_.heap[address];
    if (header.tag != Tag::Moved) {
      const auto target = static_cast<uint32_t>(kept_.size());
      kept_.insert(kept_.end(), &header, &header + header.number + 1);
      header = {.tag = Tag::Moved, .ref = target};
    }
    return header.ref;
  }

  void reach(ChannelId channel) {
    if (reached_[channel.index]) return;
    reached_[channel.index] = true;
    for (const Queue queue :
         {state_.channels.entries[channel].outputs, state_.channels.entries[channel].inputs}) {
      for (ThreadId id = queue.first; id;) {
        Thread& thread = state_.threads.entries[id];
        if (thread.role != Role::Storage) break;
        thread.frame = move(thread.frame);
        id = thread.inQueue.next;
      }
    }
  }

  void sweep() {
    for (uint32_t i = 0; i < reached_.size(); ++i) {
      Channel& channel = state_.channels.entries[{i}];
      if (reached_[i] || !channel.binder) continue;
      while (const ThreadId id = channel.outputs.first ? channel.outputs.first : channel.inputs.first) {
        state_.withdraw(id);
        state_.vacate(id);
      }
      channel.binder = {};
      state_.channels.vacant.push_back({i});
    }
  }

  State& state_;
  std::vector<Value> kept_;
  std::vector<bool> reached_;
};

}  // namespace

void collectGarbage(State& state, size_t freeNames) { Collector(state).run(freeNames); }

}  // namespace trios
