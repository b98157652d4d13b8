#pragma once

#include <array>
#include <map>
#include <optional>
#include <utility>

#include "syntax/program.hpp"

namespace trios {

using ThreadId = Id<struct ThreadTag>;
using ChannelId = Id<struct ChannelTag>;
// A name or abstraction that the outside has. These are numbered as they cross, alike in every form.
using HandleId = Id<struct HandleTag>;

enum class Tag : uint8_t {
  Empty,
  Int,       // number
  Bool,      // number
  Str,       // ref is a Symbol
  Channel,   // ref is a ChannelId
  Closure,   // ref is an address in the heap
  Constant,  // ref is a ChannelId, which only lends it a name and a type
  // What evaluation gives in place of a value; ref is the NodeId of the operation.
  Unknown,  // number is the ChannelId of the constant that it needs.
  Overflow,
  DivisionByZero,
  // In the heap only.
  Header,  // Of a frame or a closure: ref is its function, and `number` cells follow.
  Moved,   // While collecting; ref is the new address.
};

struct Value {
  Tag tag = Tag::Empty;
  bool dual = false;
  uint32_t ref = 0;
  int64_t number = 0;

  [[nodiscard]] bool isData() const { return isOneOf(tag, Tag::Int, Tag::Bool, Tag::Str); }
  [[nodiscard]] bool isFault() const { return tag == Tag::Overflow || tag == Tag::DivisionByZero; }
  [[nodiscard]] ChannelId channel() const { return {ref}; }
  friend bool operator==(const Value&, const Value&) = default;
};

// Queues are doubly linked lists through the threads.
struct Links {
  ThreadId previous;
  ThreadId next;
};
struct Queue {
  ThreadId first;
  ThreadId last;
};

// A process at its next action.
struct Thread {
  NodeId node;  // None if the entry is vacant.
  uint32_t frame = 0;
  ChannelId channel = {};  // None if the action needs no partner, or waits for a constant.
  bool outputs = false;    // It is at an output or a selection.
  bool ready = false;      // It is in a ready list.
  bool waits = false;      // It needs a constant, and is in the queue of such threads.
  Role role = Role::Mimic;
  uint64_t serial = 0;  // Threads are numbered as they start.
  // The number of the mimicking step that it stems from. With the node's origin this names the same action
  // in a source and in its decomposition.
  uint64_t cause = 0;
  Links inQueue = {};
  Links inReady = {};
};

// The bookkeeping that the outside still owes, when a form hands a name over in several steps.
enum class AdministrativeStep : uint8_t {
  None,
  Give,     // Send fresh slices.
  Collect,  // Keep the slices that are sent, or that this placeholder is applied to.
  Apply,    // Receive an abstraction, and apply it to fresh slices.
  Ask,      // Send a placeholder, which is to Collect.
  Open,     // This placeholder is a packed name: Apply what comes on its argument.
};

// Both endpoints share one channel: typing ensures that an output can only meet the other side's input.
struct Channel {
  BinderId binder;  // None if the entry is vacant.
  TypeId type;      // Of the plain endpoint, as far as it has come.
  uint64_t serial = 0;
  Endpoint free = {};  // The free name of the source that the plain endpoint is, or is a slice of.
  bool shared = false;
  uint8_t outside = 0;  // The endpoints that the outside has: 1 for the plain one, 2 for its dual.
  std::array<bool, 2> listed = {};  // It is in State::atOutside.
  AdministrativeStep owed = AdministrativeStep::None;
  HandleId handle = {};  // The channel is a slice of this handle, or the step that is owed fills the handle.
  TypeId sourceType = {};  // A constant or a placeholder has this type in the source.
  Symbol name = {};        // With `index` as its subscript, this replaces the binder's name.
  uint32_t index = 0;
  Queue outputs = {};
  Queue inputs = {};
};

// A name or an abstraction that the outside can act on. The first group of fields is in the terms of the
// source, and so is the same in every translation.
struct Handle {
  TypeId type;  // For a session, this is the type of the program's endpoint.
  Symbol name;
  BinderId binder = {};  // It is named after this binder.
  bool dual = false;     // The program writes its endpoint with `~`.
  bool free = false;     // The outside had it from the start.
  HandleId opener = {};  // The outside gained it by calling this server or abstraction.

  // These are a closure, or the slices that the outside acts on in turn. Administrative steps may still owe
  // them.
  std::vector<Value> values = {};
  uint32_t at = 0;
  uint32_t loop = UINT32_MAX;  // The first slice that has been used, and will be again.
  uint32_t index = 0;          // The subscript of the last fresh slice.

  [[nodiscard]] ChannelId nextSlice() const {
    return at < values.size() && values[at].tag == Tag::Channel ? values[at].channel() : ChannelId{};
  }
};

// The threads that have started since the last other event stem from the thread that next ends or forks.
struct ThreadEvent {
  enum What : uint8_t { Started, Ended, Forked };

  What what;
  ThreadId thread;  // If none forks, the outside has started them.
  NodeId node = {};
};

// Entries that are reused, so that a loop runs in constant memory.
template <class Key, class Entry>
struct Pool {
  Store<Key, Entry> entries;
  std::vector<Key> vacant;

  Key add(const Entry& entry) {
    if (vacant.empty()) return entries.add(entry);
    const Key key = vacant.back();
    vacant.pop_back();
    entries[key] = entry;
    return key;
  }
  [[nodiscard]] size_t live() const { return entries.size() - vacant.size(); }
};

// All that changes in a run. It holds no pointers, so a copy is a snapshot.
struct State {
  std::vector<Value> heap;
  Pool<ThreadId, Thread> threads;
  Pool<ChannelId, Channel> channels;  // Those of the free names come first, and stay.
  // By age, the threads that can act alone or found an older partner: mimicking ones, then bookkeeping.
  std::array<Queue, 2> ready;
  Queue waiting;  // These threads need a constant.
  std::map<HandleId, Handle> handles;
  // The channels of handles on which inputs wait, and those on which outputs do; perhaps others too.
  std::array<std::vector<ChannelId>, 2> atOutside;
  // Only a run that is shown keeps a journal, and its reader empties it.
  std::optional<std::vector<ThreadEvent>> journal;

  void listAtOutside(ChannelId id, bool outputs) {
    if (!std::exchange(channels.entries[id].listed[outputs ? 1 : 0], true))
      atOutside[outputs ? 1 : 0].push_back(id);
  }
  const std::vector<ChannelId>& pruneAtOutside(bool outputs) {
    std::vector<ChannelId>& list = atOutside[outputs ? 1 : 0];
    std::erase_if(list, [&](ChannelId id) {
      Channel& channel = channels.entries[id];
      const bool waitedOn = static_cast<bool>((outputs ? channel.outputs : channel.inputs).first);
      channel.listed[outputs ? 1 : 0] = waitedOn;
      return !waitedOn;
    });
    return list;
  }

  template <Links Thread::*links>
  void append(Queue& queue, ThreadId id) {
    threads.entries[id].*links = {queue.last, {}};
    (queue.last ? (threads.entries[queue.last].*links).next : queue.first) = id;
    queue.last = id;
  }
  template <Links Thread::*links>
  void unlink(Queue& queue, ThreadId id) {
    const auto [previous, next] = threads.entries[id].*links;
    (previous ? (threads.entries[previous].*links).next : queue.first) = next;
    (next ? (threads.entries[next].*links).previous : queue.last) = previous;
  }

  Queue& readyList(const Thread& thread) { return ready[thread.role == Role::Mimic ? 0 : 1]; }

  // Takes a thread out of all queues. Its entry stays until it is vacated.
  void withdraw(ThreadId id) {
    Thread& thread = threads.entries[id];
    if (thread.ready) unlink<&Thread::inReady>(readyList(thread), id);
    if (thread.waits) unlink<&Thread::inQueue>(waiting, id);
    if (thread.channel) {
      Channel& channel = channels.entries[thread.channel];
      unlink<&Thread::inQueue>(thread.outputs ? channel.outputs : channel.inputs, id);
    }
  }
  void vacate(ThreadId id) {
    if (journal) journal->push_back({ThreadEvent::Ended, id});
    threads.entries[id].node = {};
    threads.vacant.push_back(id);
  }
};

// Frees the cells and channels that no thread can reach, and the stored values on those channels.
void collectGarbage(State& state, size_t freeNames);

// Asserts the invariants of the queues and the heap. It takes time in the size of the state.
void checkState(const State& state);

}  // namespace trios
