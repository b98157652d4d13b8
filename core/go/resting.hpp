#pragma once

#include "go/module.hpp"

// What is known, before a run, of the threads that it may leave waiting.
namespace trios::go {

// An export searches only for this much of the usual budget, so that it stays quick.
constexpr uint64_t searchThousandths = 10;

// A prefix of the source that is an idle server or a left-over message, unless the terminal is sure to take
// it.
bool mayRemain(const Module& module, NodeId prefix);

// No thread may rest, and a short search has seen every state and none that is stuck.
bool leavesNoThread(const Module& module);

}  // namespace trios::go
