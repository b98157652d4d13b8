#pragma once

#include "go/module.hpp"

namespace trios::go {

// A circle is a set of actions of the source that may each wait for ever, but are stuck when they all wait,
// since each holds what another waits for. Go cannot see what a goroutine holds, so a short search finds the
// circles before the run, and the program only notes which of their actions are waiting.
class Circles {
 public:
  explicit Circles(Module& module);

  // Gives the line of `main` that lists the circles, if there are any.
  [[nodiscard]] std::string declaration() const;
  // Gives the line by which a thread starts (1) or stops (-1) waiting at this action, if it is in a circle.
  [[nodiscard]] std::string note(NodeId action, int change) const;

 private:
  std::set<std::set<NodeId>> circles_;
  std::map<NodeId, size_t> numbers_;
};

}  // namespace trios::go
