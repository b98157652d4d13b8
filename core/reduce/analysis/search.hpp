#pragma once

#include <algorithm>
#include <list>
#include <unordered_map>

#include "reduce/analysis/rounds.hpp"
#include "syntax/components.hpp"

namespace trios {

struct SearchOptions {
  static constexpr size_t usualStates = 100'000;

  // The work that the usual number of states allows takes a few seconds, and a larger number allows more.
  size_t states = usualStates;
  bool full = false;  // Tries every order of the transitions, and not one for those that commute.
};

// What a search may use. Work is counted and not timed, so that a verdict is the same on every machine.
struct Budget {
  // A unit of work is some 25 ns.
  static constexpr uint64_t usualWork = 100'000'000;
  static constexpr size_t memory = 200U << 20U;

  // Charges for the steps that a machine has taken since it had `before`, and for its copy.
  void spendOn(const Machine& machine, uint64_t before);
  [[nodiscard]] uint64_t work() const { return reachability.work(); }

  size_t states;
  uint64_t mostWork = usualWork / SearchOptions::usualStates *
                      std::clamp<uint64_t>(states, SearchOptions::usualStates, UINT32_MAX);
  size_t bytes = 0;
  Reachability reachability = {};  // It counts the work, of which it does the most.
};

// Explores a labelled transition system breadth first, up to the naming of channels. It asks nothing of the
// states itself: its observers do. It takes one round at a time out of the oldest open state, so it can
// pause.
//
// Unless it is full, it takes only a persistent set out of each state; rounds.hpp says why that loses no
// state in which the system stays. It closes the two gaps that are left there. If a round ends in an error,
// its state is expanded in full. And once no state is open, it looks at each end, which is a set of states
// that cannot be left. If every state of an end put something off, one of them is expanded in full and the
// search goes on. So each transition that the system can take is taken in some state, after the same
// transitions that it depends on.
class Search {
 public:
  using StateId = uint32_t;
  using Visit = std::function<void(const Lts&, const Transition&)>;
  static constexpr StateId start = UINT32_MAX;  // This stands for what comes before the first state.

  class Observer {
   public:
    virtual ~Observer() = default;
    // A round leaves the oldest open state, or the way to a state starts over.
    virtual void depart(Search& /*search*/, StateId /*from*/) {}
    // The system is about to take the transition.
    virtual void take(Search& /*search*/, const Lts& /*system*/, const Transition& /*transition*/) {}
    // The round is over, perhaps in a state that has been seen, or in an error.
    virtual void arrive(Search& /*search*/, const Lts& /*system*/) {}
    // The state that was last arrived at is open. States are closed in the order in which they are opened.
    virtual void open(Search& /*search*/, const Lts& /*system*/) {}
    virtual void close(Search& /*search*/) {}
    // The system is in the first state of an end. It is exact if nothing was left untried or failed there.
    virtual void end(Search& /*search*/, const Lts& /*system*/, std::span<const StateId> /*states*/,
                     bool /*exact*/) {}
  };

  // The observers must outlive it.
  Search(Lts system, SearchOptions options, std::vector<Observer*> observers);
  Search(const Search&) = delete;

  // Goes on for about so many thousandths of the usual budget of work.
  void explore(uint64_t thousandths = UINT32_MAX);
  void stop();

  [[nodiscard]] bool done() const { return done_; }
  [[nodiscard]] bool complete() const { return done_ && !cutOff_; }
  [[nodiscard]] size_t states() const { return vertices_.size(); }
  // Says how much of the budget is spent, from 0 to 100.
  [[nodiscard]] uint32_t percent() const;
  // Says what the outside left untried, if anything.
  [[nodiscard]] std::string sampling() const { return samples_.report(); }
  // Goes again from the start to the point that the observers are being told of, and visits each transition.
  Lts replay(const Visit& visit);

  Budget budget;

 private:
  // A state is reached by this round out of that state.
  struct Arrival {
    StateId from = start;
    uint32_t round = 0;
    bool full = false;
  };
  struct Vertex {
    Arrival arrival;
    uint32_t depth = 0;
    bool complete = false;
    bool inexact = false;
    bool judged = false;
  };
  struct Open {
    StateId state;
    Lts system;
    bool full;
    std::optional<Rounds> rounds = {};
    uint32_t next = 0;
  };

  Rounds roundsOf(Lts& system, StateId state, bool full);
  void expand(Open& open);
  void take(Lts& system, const Round& round, const Visit& visit);
  // False if the round ended in an error.
  bool arrive(Lts system, const Round& round, Arrival arrival);
  void open(StateId state, Lts system, bool full);
  void judgeEnds();
  void judge(const Lts& system, std::span<const StateId> states);

  Lts initial_;
  bool full_;
  std::vector<Observer*> observers_;
  Samples samples_;
  std::unordered_map<std::string, StateId> seen_;
  std::vector<Vertex> vertices_;
  Successors graph_;
  std::list<Open> frontier_;
  Arrival here_;
  Visit observed_ = [this](const Lts& system, const Transition& transition) {
    for (Observer* observer : observers_) observer->take(*this, system, transition);
  };
  bool done_ = false;
  bool cutOff_ = false;
};

}  // namespace trios
