#include <cassert>

#include "reduce/machine/state.hpp"

namespace trios {

void checkState([[maybe_unused]] const State& state) {
#ifndef NDEBUG
  const auto& threads = state.threads.entries;
  const auto& channels = state.channels.entries;
  // Each thread must be met once for each queue that it says it is in.
  size_t memberships = 0;
  const auto checkQueue = [&](Queue queue, Links Thread::*links, auto belongs) {
    ThreadId previous;
    for (ThreadId id = queue.first; id; previous = std::exchange(id, (threads[id].*links).next)) {
      assert(threads[id].node && belongs(threads[id]) && (threads[id].*links).previous == previous);
      assert(!previous || threads[previous].serial < threads[id].serial);
      ++memberships;
    }
    assert(queue.last == previous);
  };
  for (const bool mimics : {true, false})
    checkQueue(state.ready[mimics ? 0 : 1], &Thread::inReady,
               [&](const Thread& thread) { return thread.ready && (thread.role == Role::Mimic) == mimics; });
  checkQueue(state.waiting, &Thread::inQueue, [](const Thread& thread) { return thread.waits; });
  for (ChannelId id{0}; id.index < channels.size(); ++id.index) {
    for (const bool outputs : {false, true})
      checkQueue(outputs ? channels[id].outputs : channels[id].inputs, &Thread::inQueue,
                 [&](const Thread& thread) {
                   return channels[id].binder && thread.channel == id && thread.outputs == outputs;
                 });
  }
  for (const Thread& thread : threads) {
    if (!thread.node) continue;
    assert(state.heap[thread.frame].tag == Tag::Header);
    memberships -= (thread.ready ? 1 : 0) + (thread.waits || thread.channel ? 1 : 0);
  }
  assert(memberships == 0);

  const auto checkValue = [&](Value value) {
    assert(value.tag != Tag::Moved &&
           (value.tag != Tag::Closure || state.heap[value.ref].tag == Tag::Header));
    assert(!isOneOf(value.tag, Tag::Channel, Tag::Constant) || channels[value.channel()].binder);
  };
  for (const Value value : state.heap) checkValue(value);
  for (const auto& [id, handle] : state.handles) {
    for (const Value value : handle.values) checkValue(value);
  }
#endif
}

}  // namespace trios
