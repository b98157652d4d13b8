#pragma once

#include "reduce/machine/machine.hpp"

namespace trios {

// The order in which a reader sees the threads of a machine. Steps are ordered by the age of their threads,
// which links rely on, but by age a thread would jump to the end whenever it moved. Here what a thread
// becomes stands where it stood, so in `a!<1>. P | a?(x). Q | R` the step leaves `P | Q | R`. Every live
// thread has one line, as long as `follow` is called after each step or run of steps.
class DisplayOrder {
 public:
  struct Line {
    uint32_t number = 0;  // It is handed on to the thread's continuation.
    NodeId party = {};    // The thread's party was split off here. A loop comes back to the same party.
    Links links = {};
  };

  // This one follows nothing, and shows threads by their age.
  DisplayOrder() = default;
  // Has the machine keep a journal from now on.
  explicit DisplayOrder(Machine& machine);

  // Empties the machine's journal.
  void follow(Machine& machine);

  Line operator[](ThreadId id) const { return id.index < lines_.size() ? lines_[id] : Line{}; }
  [[nodiscard]] std::vector<ThreadId> threadsOf(const Machine& machine) const;

 private:
  void insert(const Program& program, std::span<const ThreadEvent> started, ThreadId parent, bool stays);

  Store<ThreadId, Line> lines_;
  Queue all_;
  uint32_t numbers_ = 0;
};

}  // namespace trios
