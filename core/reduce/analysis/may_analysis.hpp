#pragma once

#include <list>
#include <set>

#include "reduce/analysis/reachability.hpp"

namespace trios {

// Finds all actions that the threads and the outside may ever come to, and perhaps more. It reads on from
// each thread, and goes past an action only once a partner for it has been found. In `a?(). b!<> | b?().
// a!<>` it reaches the two inputs and no output, so neither thread meets. Data is not followed, and a name
// that is passed on may be used in any way. So a thread that does not meet is sure never to move.
class MayAnalysis {
 public:
  MayAnalysis(const Machine& machine, Reachability& reachability, const std::vector<ThreadId>& threads);

  // Whether the thread, which waits on a channel, may get a partner.
  [[nodiscard]] bool meets(ThreadId id) const;

 private:
  // The values of a process's free identifiers. Those that are still to be bound have none.
  using Scope = std::unordered_map<uint32_t, Value>;
  struct Process {
    NodeId node;
    const Scope* scope;
  };
  // One endpoint of a session, or one direction of a shared name.
  struct Side {
    bool reached = false;
    std::vector<Process> waiting = {};  // For the other side.
  };

  [[nodiscard]] size_t sideOf(Value name, bool outputs) const;
  void read(Process process);
  void goPast(Process process);
  void enter(Process jump);
  void reach(size_t side);
  void release(const std::vector<ReachableChannel>& channels);
  void pass(Process process);

  const Machine& machine_;
  const Program& program_;
  Reachability& reachability_;
  std::vector<Side> sides_;
  std::list<Scope> scopes_;
  std::unordered_map<uint32_t, const Scope*> loopScopes_;  // By closure.
  std::set<std::pair<const Scope*, uint32_t>> entered_;
  std::vector<Process> unread_;
  std::vector<Process> met_;
};

}  // namespace trios
