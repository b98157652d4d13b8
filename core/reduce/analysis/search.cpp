#include "reduce/analysis/search.hpp"

#include "reduce/analysis/fingerprint.hpp"

namespace trios {
namespace {

constexpr uint64_t workOfState = 200;
constexpr uint64_t workOfThread = 60;
constexpr uint64_t workOfStep = 6;
constexpr uint64_t bytesInWork = 48;

}  // namespace

void Budget::spendOn(const Machine& machine, uint64_t before) {
  reachability.spend(workOfStep * (machine.steps() - before) + machine.bytes() / bytesInWork);
}

Search::Search(Lts system, SearchOptions options, std::vector<Observer*> observers)
    : budget{options.states},
      initial_(std::move(system)),
      full_(options.full),
      observers_(std::move(observers)),
      samples_(initial_.source()) {
  arrive(initial_, {}, {});
}

uint32_t Search::percent() const {
  const uint64_t ofStates = 100 * uint64_t{states()} / std::max<uint64_t>(budget.states, 1);
  return static_cast<uint32_t>(
      std::min<uint64_t>(std::max(100 * budget.work() / budget.mostWork, ofStates), 100));
}

void Search::stop() {
  cutOff_ |= !done_;
  done_ = true;
}

void Search::explore(uint64_t thousandths) {
  const uint64_t pause = budget.work() + thousandths * (Budget::usualWork / 1000);
  while (!done_ && budget.work() < pause) {
    if (frontier_.empty()) judgeEnds();
    done_ |= frontier_.empty();
    if (!done_) expand(frontier_.front());
    if (budget.work() >= budget.mostWork) stop();
  }
  if (done_) frontier_.clear();
}

Rounds Search::roundsOf(Lts& system, StateId state, bool full) {
  Rounds rounds = full ? everyTransition(system, samples_)
                       : persistentSet(system, samples_, budget.reachability, vertices_[state].depth);
  budget.reachability.spend(workOfStep * rounds.list.size());
  return rounds;
}

// Takes one more round out of the state, and closes the state after its last.
void Search::expand(Open& open) {
  if (!open.rounds) {
    open.rounds = roundsOf(open.system, open.state, open.full);
    vertices_[open.state].complete = open.rounds->complete;
    vertices_[open.state].inexact |= open.rounds->sampled;
    if (open.rounds->tooMany) return stop();
    if (open.rounds->list.empty()) judge(open.system, {&open.state, 1});
  }
  if (open.next < open.rounds->list.size()) {
    const Round& round = open.rounds->list[open.next];
    if (!arrive(open.system, round, {open.state, open.next++, open.full})) {
      vertices_[open.state].inexact = true;
      if (!open.full && (!open.rounds->complete || round.size() > 1)) {
        open.full = true;
        open.next = 0;
        open.rounds.reset();
        return;
      }
    }
  }
  if (open.next < open.rounds->list.size()) return;
  for (Observer* observer : observers_) observer->close(*this);
  budget.bytes -= open.system.machine.bytes();
  frontier_.pop_front();
}

void Search::take(Lts& system, const Round& round, const Visit& visit) {
  const uint64_t before = system.machine.steps();
  for (size_t i = 0; i < round.size() && !system.machine.error(); ++i) {
    if (visit) visit(system, round[i]);
    system.fire(round[i]);
  }
  budget.spendOn(system.machine, before);
  system.machine.compact();
}

bool Search::arrive(Lts system, const Round& round, Arrival arrival) {
  here_ = arrival;
  for (Observer* observer : observers_) observer->depart(*this, arrival.from);
  take(system, round, observed_);
  if (system.machine.atLimit()) stop();
  for (Observer* observer : observers_) {
    if (!done_) observer->arrive(*this, system);
  }
  if (done_ || system.machine.error()) return done_;

  const std::vector<ThreadId> threads = system.machine.threads();
  std::string key = fingerprint(system.machine, budget.reachability, threads, true);
  budget.reachability.spend(workOfState + workOfThread * threads.size() + 2 * key.size());
  const auto state = static_cast<StateId>(states());
  const auto [entry, isNew] = seen_.try_emplace(std::move(key), state);
  if (isNew && (states() >= budget.states || budget.bytes > Budget::memory)) stop();
  if (arrival.from != start) graph_[arrival.from].push_back(entry->second);
  if (done_ || !isNew) return true;
  vertices_.push_back({arrival, arrival.from == start ? 0 : vertices_[arrival.from].depth + 1});
  graph_.emplace_back();
  budget.bytes += entry->first.size();
  open(state, std::move(system), full_);
  return true;
}

void Search::open(StateId state, Lts system, bool full) {
  for (Observer* observer : observers_) observer->open(*this, system);
  budget.bytes += system.machine.bytes();
  frontier_.push_back({state, std::move(system), full});
}

Lts Search::replay(const Visit& visit) {
  std::vector<Arrival> way;
  for (Arrival at = here_; at.from != start; at = vertices_[at.from].arrival) way.push_back(at);
  Lts system = initial_;
  take(system, {}, visit);
  for (; !way.empty(); way.pop_back()) {
    budget.reachability.spend(workOfState);
    take(system, roundsOf(system, way.back().from, way.back().full).list[way.back().round], visit);
  }
  return system;
}

void Search::judgeEnds() {
  const Components components = componentsOf(graph_);
  budget.reachability.spend(workOfStep * states());
  for (const std::vector<StateId>& states : components.members) {
    const auto leaves = [&](StateId state) {
      return std::any_of(graph_[state].begin(), graph_[state].end(),
                         [&](StateId next) { return components.of[next] != components.of[state]; });
    };
    const StateId first = *std::min_element(states.begin(), states.end());
    if (vertices_[first].judged || std::any_of(states.begin(), states.end(), leaves)) continue;
    if (budget.work() >= budget.mostWork) return stop();
    here_ = vertices_[first].arrival;
    if (std::any_of(states.begin(), states.end(), [&](StateId state) { return vertices_[state].complete; })) {
      judge(replay({}), states);
      continue;
    }
    for (Observer* observer : observers_) observer->depart(*this, start);
    Lts system = replay(observed_);
    for (Observer* observer : observers_) observer->arrive(*this, system);
    open(first, std::move(system), true);
  }
}

void Search::judge(const Lts& system, std::span<const StateId> states) {
  Vertex& first = vertices_[*std::min_element(states.begin(), states.end())];
  first.judged = true;
  here_ = first.arrival;
  const bool exact =
      std::none_of(states.begin(), states.end(), [&](StateId id) { return vertices_[id].inexact; });
  for (Observer* observer : observers_) observer->end(*this, system, states, exact);
}

}  // namespace trios
