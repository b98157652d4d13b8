#pragma once

#include "syntax/program.hpp"

namespace trios {

// Where a running program keeps its names and variables.
//
// The top level, each abstraction, each definition of a loop and each replication is a function. Every
// activation of a function has one frame, shared by all its threads, with a slot for each of its binders;
// that is enough, since nothing in a body runs twice. A closure copies just the slots that it needs. A loop
// is a function too, which never runs: its one closure serves all its definitions, and is its variable's
// value.
class Code {
 public:
  static constexpr uint32_t itself = UINT32_MAX;

  struct Capture {
    BinderId binder;
    uint32_t outer;          // The slot where the closure is made.
    uint32_t inner;          // The slot where it runs.
    uint32_t cell = itself;  // Where the closure that is called has it.
  };
  struct Function {
    NodeId node;  // None for the top level. Its binders take the first slots.
    uint32_t slots = 0;
    std::vector<Capture> captures = {};  // Sorted by binder.
  };

  explicit Code(const Program& program);

  [[nodiscard]] const Program& program() const { return program_; }
  // The top level is function 0, and free names take its first slots.
  [[nodiscard]] const Function& function(uint32_t index) const { return functions_[index]; }
  // For a Var its slot; for a New or a Receive its first binder's slot; for what is a function, its index;
  // for a Branch, where its arms start in `arms_`.
  [[nodiscard]] uint32_t index(NodeId node) const { return indices_[node]; }
  [[nodiscard]] NodeId arm(NodeId branch, Symbol label) const;
  // The position of a binder in the function's list of captures, or the size of that list.
  [[nodiscard]] size_t captureIndex(uint32_t function, BinderId binder) const;
  // The slot of a binder that the function binds or captures.
  [[nodiscard]] uint32_t slotOf(uint32_t function, BinderId binder) const;

  // Whether some free name is a constant, on which a step may have to wait.
  [[nodiscard]] bool hasConstants() const { return hasConstants_; }
  // Nested abstractions can capture quadratically many names.
  [[nodiscard]] bool overLimit() const { return overLimit_; }

 private:
  class Compiler;

  const Program& program_;
  std::vector<Function> functions_;
  Store<NodeId, uint32_t> indices_;
  Store<BinderId, uint32_t> ownSlots_;
  std::vector<NodeId> arms_;  // Those of each branching are sorted by label.
  bool hasConstants_ = false;
  bool overLimit_ = false;
};

}  // namespace trios
