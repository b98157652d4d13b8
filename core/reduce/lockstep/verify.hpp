#pragma once

#include <deque>
#include <unordered_map>
#include <unordered_set>

#include "reduce/analysis/rounds.hpp"
#include "syntax/components.hpp"

namespace trios {

enum class Verdict : uint8_t { Agree, AgreeSoFar, Differ };
std::string_view verdictName(Verdict verdict);

struct Finding {
  std::string message;
  Path path = {};                       // The decomposition's steps there.
  std::vector<std::string> trace = {};  // The source's.
  std::vector<std::string> waits = {};  // In a stuck state, who waits for whom.
};

struct SearchOptions {
  static constexpr size_t usualStates = 100'000;

  // The budget. The work that the usual number allows takes a few seconds, and a larger number allows more.
  size_t states = usualStates;
  bool full = false;  // Tries every order of the steps, and not one for those that commute.
};

// Explores the source breadth first, with the outside, and tests the correspondence in each state that it
// comes to, also one that it has seen before.
class Verifier {
 public:
  Verifier(Lockstep start, SearchOptions options);

  // Goes on for about so many thousandths of the usual budget of work.
  void explore(uint64_t thousandths = UINT32_MAX);
  // Ends the search where it is.
  void stop();

  [[nodiscard]] bool done() const { return done_; }
  // Agree only if the search came to its end.
  [[nodiscard]] Verdict verdict() const;
  [[nodiscard]] size_t states() const { return vertices_.size(); }
  // How much of the budget is spent, from 0 to 100.
  [[nodiscard]] uint32_t percent() const;
  // What the outside left untried; empty if nothing.
  [[nodiscard]] std::string sampling() const { return samples_.report(); }
  [[nodiscard]] const std::optional<Finding>& difference() const { return difference_; }
  // A stuck state counts once the rest of the program has gone as far as it can. Until one has, the first
  // counts.
  [[nodiscard]] size_t stuckStates() const { return std::max(deadlocks_.size(), stuck_.size()); }
  // The first few.
  [[nodiscard]] const std::vector<Finding>& stuck() const { return stuck_; }
  // The fingerprint of the threads that never move, in each stuck state.
  [[nodiscard]] const std::unordered_set<std::string>& deadlocks() const { return deadlocks_; }

 private:
  // By which round out of which state a state is reached.
  struct Arrival {
    uint32_t from = UINT32_MAX;
    uint32_t round = 0;
    bool full = false;
  };
  struct Vertex {
    Arrival arrival;
    uint32_t depth = 0;
    bool complete = false;
    bool inexact = false;  // It has moves that were not tried, or that end in an error.
    bool judged = false;
    std::vector<NodeId> fired = {};
  };
  struct Open {
    uint32_t state;
    Lockstep pair;
    bool full;
    std::optional<Rounds> rounds = {};
    uint32_t next = 0;
  };

  [[nodiscard]] uint64_t work() const { return work_ + reachability_.work(); }
  Rounds roundsOf(Lockstep& pair, uint32_t state, bool full);
  void expand(Open& open);
  std::optional<std::string> play(Lockstep& pair, const Round& round, Finding* notes = nullptr);
  // False if the round ended in an error.
  bool arrive(Lockstep pair, const Round& round, Arrival arrival);
  Lockstep replay(Arrival arrival, Finding* notes = nullptr);
  void judgeEnds();
  void judgeEnd(const std::vector<uint32_t>& states);
  void noteStuck(const Machine& source, const std::vector<ThreadId>& still, Arrival arrival, bool atEnd);

  Lockstep initial_;
  SearchOptions options_;
  uint64_t mostWork_;
  Reachability reachability_;
  Samples samples_;
  std::unordered_map<std::string, uint32_t> seen_;
  std::vector<Vertex> vertices_;
  Successors graph_;
  std::deque<Open> frontier_;
  uint64_t work_ = 0;
  uint64_t earlyWork_ = 0;
  size_t bytes_ = 0;
  bool done_ = false;
  bool cutOff_ = false;
  std::optional<Finding> difference_;
  std::vector<Finding> stuck_;
  std::unordered_set<std::string> deadlocks_;
};

}  // namespace trios
