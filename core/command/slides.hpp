#pragma once

#include "command/job.hpp"
#include "reduce/lockstep/run.hpp"

// What slides and pictures show beyond a text: colours, marks and threads.
namespace trios {

std::vector<std::string> headingsFor(const Job& job);

// Marks the first action of a process, but not what follows it.
void markAction(Document& document, NodeId action);

// The states of one machine, one after another.
class StatePanes {
 public:
  // The threads of `next` are marked, and so are those that have started since the last call.
  Pane of(const Job& job, Run& run, Side side, Step next);

 private:
  std::optional<uint64_t> youngest_;
};

// The job's source, or what is made of it.
Output termOutput(const Job& job, const Program& term);
Output slicesOutput(const Job& job);
Output proofOutput(const Job& job, const Program& term, const Typing& typing);
// D(P), and the term after each rule.
Output breakdownOutput(const Job& job);
Output treeOutput(const Job& job);

}  // namespace trios
