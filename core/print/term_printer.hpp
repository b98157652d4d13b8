#pragma once

#include "print/names.hpp"

namespace trios {

struct PrintOptions {
  bool types = true;        // Declarations, and a type on every binder.
  bool abbreviate = false;  // c_1...c_9 in a restriction without types. Such a text does not read back.
  bool ofState = false;  // The definitions in a state are those of the program that runs, and are left out.
};

Document printProgram(const Program& program, PrintOptions options);
Document printProgram(const Program& program, const Names& names, PrintOptions options);

// A process or value without types. An ellipsis stands for whatever lies beyond about `budget` tokens.
Document briefTerm(const Program& program, const Names& names, NodeId node, uint32_t budget);
// Just the first action of a process.
Document briefAction(const Program& program, const Names& names, NodeId node, uint32_t budget);

}  // namespace trios
