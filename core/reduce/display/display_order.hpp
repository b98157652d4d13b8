#pragma once

#include "syntax/program.hpp"

namespace trios {

using ThreadId = Id<struct ThreadTag>;

// A doubly linked list through the threads.
struct Links {
  ThreadId previous;
  ThreadId next;
};
struct Queue {
  ThreadId first;
  ThreadId last;
};

// The order in which a reader sees the threads. What a thread becomes takes its place, so nothing overtakes.
// It has no bearing on the order of steps.
class DisplayOrder {
 public:
  struct Line {
    uint32_t number = 0;  // Handed on to the thread's continuation.
    NodeId party = {};    // Where its party was split off. A loop comes back to the same one.
    Links links = {};
  };

  [[nodiscard]] bool kept() const { return kept_; }
  // For runs that nobody reads.
  void forget();

  void started(ThreadId id, NodeId node) { started_.push_back({id, node}); }
  // Places the threads that were started since the last call: instead of their parent, after it if it stays,
  // and last if they have none.
  void place(const Program& program, ThreadId parent, bool stays);
  void drop(ThreadId id);

  const Line& operator[](ThreadId id) const { return lines_[id]; }
  [[nodiscard]] std::vector<ThreadId> inOrder() const;

 private:
  struct Started {
    ThreadId id;
    NodeId node;
  };

  [[nodiscard]] ThreadId heir(const Program& program) const;

  bool kept_ = true;
  Store<ThreadId, Line> lines_;
  Queue all_;
  std::vector<Started> started_;
  uint32_t numbers_ = 0;
};

}  // namespace trios
