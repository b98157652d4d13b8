#pragma once

#include <unordered_map>

#include "reduce/machine/machine.hpp"
#include "syntax/free_names.hpp"

namespace trios {

// A free identifier of a process.
struct Mention {
  Endpoint name;
  uint8_t directions = 0;  // None if only the first action is on it.
  NodeId at = {};          // The first later action that is on it, or passes it.
};

// A channel on which a thread may act after its present action.
struct ReachableChannel {
  ChannelId channel;
  bool dual;
  uint8_t directions;
  NodeId at;
};

// What the threads of one program can still reach. It remembers what it has found out about the program's
// text.
class Reachability {
 public:
  const std::vector<Mention>& mentions(const Program& program, NodeId node);
  // Through abstractions too. The list is valid until the next call.
  const std::vector<ReachableChannel>& of(const Machine& machine, ThreadId thread);
  const std::vector<ReachableChannel>& of(const Machine& machine, Value closure);

  // Grows with the time that all this has taken.
  [[nodiscard]] uint64_t work() const { return work_; }
  void spend(uint64_t work) { work_ += work; }

 private:
  void add(Value value, const Mention& mention);
  const std::vector<ReachableChannel>& openClosures(const Machine& machine);

  std::unordered_map<uint32_t, std::vector<Mention>> mentions_;
  std::vector<ReachableChannel> channels_;
  std::vector<uint32_t> closures_;
  uint64_t work_ = 0;
};

// The closures that the outside has.
std::vector<Value> closuresOfOutside(const Machine& machine);

}  // namespace trios
