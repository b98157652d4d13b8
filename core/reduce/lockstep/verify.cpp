#include "reduce/lockstep/verify.hpp"

#include <algorithm>

#include "print/render.hpp"
#include "reduce/analysis/deadlock.hpp"
#include "reduce/analysis/fingerprint.hpp"
#include "reduce/lockstep/correspondence.hpp"

namespace trios {
namespace {

constexpr uint32_t nowhere = UINT32_MAX;
constexpr size_t memoryBudget = 200U << 20U;
constexpr size_t mostFindings = 5;

// Work is counted and not timed, so that a verdict is the same on every machine. A unit is some 25 ns.
constexpr uint64_t usualWork = 100'000'000;
constexpr uint64_t workOfState = 200;
constexpr uint64_t workOfThread = 60;
constexpr uint64_t workOfStep = 6;
constexpr uint64_t bytesInWork = 48;

std::string stuckOn(const Machine& source, std::span<const ThreadId> threads, bool more) {
  std::string message = "Stuck on ";
  for (size_t i = 0; i < threads.size(); ++i)
    message += (i > 0 ? ", `" : "`") + render(Describer(source).action(threads[i])) + '`';
  return message + (more ? " and more." : ".");
}

bool atLimit(const Machine& machine) { return machine.error() && machine.error()->code == "limit-run"; }

}  // namespace

std::string_view verdictName(Verdict verdict) {
  constexpr std::array<std::string_view, 3> names{"agree", "agree-so-far", "differ"};
  return names[static_cast<size_t>(verdict)];
}

Verifier::Verifier(Lockstep start, SearchOptions options)
    : initial_(std::move(start)),
      options_(options),
      mostWork_(usualWork / SearchOptions::usualStates *
                std::clamp<uint64_t>(options.states, SearchOptions::usualStates, UINT32_MAX)),
      samples_(initial_.source.program()) {
  initial_.source.forgetLines();
  initial_.target.forgetLines();
  arrive(initial_, {}, {});
}

Verdict Verifier::verdict() const {
  if (difference_) return Verdict::Differ;
  return done_ && !cutOff_ ? Verdict::Agree : Verdict::AgreeSoFar;
}

uint32_t Verifier::percent() const {
  const uint64_t ofStates = 100 * uint64_t{states()} / std::max<uint64_t>(options_.states, 1);
  return static_cast<uint32_t>(std::min<uint64_t>(std::max(100 * work() / mostWork_, ofStates), 100));
}

void Verifier::stop() {
  cutOff_ |= !done_;
  done_ = true;
  frontier_.clear();
}

void Verifier::explore(uint64_t thousandths) {
  const uint64_t pause = work() + thousandths * (usualWork / 1000);
  while (!done_ && work() < pause) {
    if (frontier_.empty() && !cutOff_ && !difference_) judgeEnds();
    done_ = frontier_.empty();
    if (!done_ && !cutOff_ && !difference_) expand(frontier_.front());
    if (cutOff_ || difference_ || work() >= mostWork_) stop();
  }
}

Rounds Verifier::roundsOf(Lockstep& pair, uint32_t state, bool full) {
  Rounds rounds = full ? everyMove(pair, samples_)
                       : persistentMoves(pair, samples_, reachability_, vertices_[state].depth);
  work_ += workOfStep * rounds.list.size();
  return rounds;
}

// Takes one more round out of the state, and drops the state after its last.
void Verifier::expand(Open& open) {
  if (!open.rounds) {
    open.rounds = roundsOf(open.pair, open.state, open.full);
    Vertex& vertex = vertices_[open.state];
    vertex.complete = open.rounds->complete;
    vertex.inexact |= open.rounds->sampled;
    vertex.judged = open.rounds->list.empty();
    cutOff_ = open.rounds->tooMany;
    if (vertex.judged)
      noteStuck(open.pair.source, neverMoving(open.pair.source, reachability_), vertex.arrival, true);
  }
  if (open.next < open.rounds->list.size()) {
    const Round& round = open.rounds->list[open.next];
    for (const Move& move : round) {
      for (const ThreadId id : {move.source.first, move.source.second}) {
        if (id) vertices_[open.state].fired.push_back(open.pair.source[id].node);
      }
    }
    if (!arrive(open.pair, round, {open.state, open.next++, open.full})) {
      vertices_[open.state].inexact = true;
      // An error ends the run, so it commutes with nothing.
      if (!open.full && (!open.rounds->complete || round.size() > 1)) {
        open.full = true;
        open.next = 0;
        open.rounds.reset();
        return;
      }
    }
  }
  if (open.next < open.rounds->list.size()) return;
  bytes_ -= open.pair.bytes();
  frontier_.pop_front();
}

// Says what went wrong, if the decomposition does not follow.
std::optional<std::string> Verifier::play(Lockstep& pair, const Round& round, Finding* notes) {
  Path* const path = notes != nullptr ? &notes->path : nullptr;
  const uint64_t before = pair.target.steps();
  bool settled = settle(pair, path);
  for (size_t i = 0; i < round.size() && settled && !pair.source.error(); ++i) {
    Move move = round[i];
    if (!pair.match(move))
      return trios::difference(pair).value_or("The decomposition cannot take a step of the source.");
    if (notes != nullptr) {
      extend(notes->path, pair.choiceOf(move));
      if (!move.offer) notes->trace.push_back(render(Describer(pair.source).step(move.source)));
    }
    const std::optional<TraceEntry> exchange = pair.fire(move);
    if (exchange && notes != nullptr)
      notes->trace.push_back("Outside " + render(describeExchange(pair.source.program(), *exchange)));
    settled = settle(pair, path);
  }
  work_ += workOfStep * (pair.target.steps() - before) + pair.bytes() / bytesInWork;
  pair.source.compact();
  pair.target.compact();
  return settled ? std::nullopt : std::optional<std::string>("The bookkeeping does not end.");
}

bool Verifier::arrive(Lockstep pair, const Round& round, Arrival arrival) {
  std::optional<std::string> how = play(pair, round);
  cutOff_ |= atLimit(pair.source) || atLimit(pair.target);
  if (cutOff_) return true;
  if (!how) how = trios::difference(pair);
  if (how) {
    Finding found{std::move(*how)};
    replay(arrival, &found);
    difference_ = std::move(found);
    return true;
  }
  if (pair.source.error()) return false;

  const std::vector<ThreadId> threads = pair.source.threads();
  std::string key = fingerprint(pair.source, reachability_, threads, heldClosures(pair.source));
  work_ += workOfState + workOfThread * threads.size() + 2 * key.size();
  const auto state = static_cast<uint32_t>(states());
  const size_t keyBytes = key.size();
  const auto [entry, isNew] = seen_.try_emplace(std::move(key), state);
  cutOff_ = isNew && (states() >= options_.states || bytes_ > memoryBudget);
  if (cutOff_) return true;
  if (arrival.from != nowhere) graph_[arrival.from].push_back(entry->second);
  if (!isNew) return true;
  vertices_.push_back({arrival, arrival.from == nowhere ? 0 : vertices_[arrival.from].depth + 1});
  graph_.emplace_back();
  // Ends are judged anyway. This is for a search that comes to none, and gets only a part of its work.
  if (stuck_.empty() && earlyWork_ <= work() / 4 + usualWork / 100) {
    const uint64_t before = work();
    noteStuck(pair.source, neverMoving(pair.source, reachability_), arrival, false);
    earlyWork_ += work() - before;
  }
  bytes_ += keyBytes + pair.bytes();
  frontier_.push_back({state, std::move(pair), options_.full});
  return true;
}

Lockstep Verifier::replay(Arrival arrival, Finding* notes) {
  std::vector<Arrival> way;
  for (; arrival.from != nowhere; arrival = vertices_[arrival.from].arrival) way.push_back(arrival);
  Lockstep pair = initial_;
  play(pair, {}, notes);
  for (; !way.empty(); way.pop_back()) {
    work_ += workOfState;
    play(pair, roundsOf(pair, way.back().from, way.back().full).list[way.back().round], notes);
  }
  return pair;
}

// An end is a set of states that the search cannot leave. If a move was put off in all of them, it may have
// been put off for ever, so one of them is expanded in full.
void Verifier::judgeEnds() {
  const Components components = componentsOf(graph_);
  work_ += workOfStep * states();
  for (const std::vector<uint32_t>& states : components.members) {
    const auto leaves = [&](uint32_t state) {
      return std::any_of(graph_[state].begin(), graph_[state].end(),
                         [&](uint32_t next) { return components.of[next] != components.of[state]; });
    };
    const uint32_t first = *std::min_element(states.begin(), states.end());
    if (vertices_[first].judged || std::any_of(states.begin(), states.end(), leaves)) continue;
    cutOff_ = work() >= mostWork_;
    if (cutOff_) return;
    if (std::any_of(states.begin(), states.end(),
                    [&](uint32_t state) { return vertices_[state].complete; })) {
      judgeEnd(states);
    } else {
      frontier_.push_back({first, replay(vertices_[first].arrival), true});
      bytes_ += frontier_.back().pair.bytes();
    }
  }
}

// Besides what one state shows, a thread is stuck if its action is made in no state of the end.
void Verifier::judgeEnd(const std::vector<uint32_t>& states) {
  Vertex& first = vertices_[*std::min_element(states.begin(), states.end())];
  first.judged = true;
  const Lockstep pair = replay(first.arrival);
  std::vector<ThreadId> still = neverMoving(pair.source, reachability_);
  if (std::none_of(states.begin(), states.end(), [&](uint32_t state) { return vertices_[state].inexact; })) {
    std::unordered_set<uint32_t> fired;
    for (const uint32_t state : states) {
      for (const NodeId node : vertices_[state].fired) fired.insert(node.index);
    }
    std::erase_if(still, [&](ThreadId id) {
      return !pair.source.remains(id) && !fired.contains(pair.source[id].node.index);
    });
    for (const ThreadId id : stuckAmong(pair.source, pair.source.threads())) {
      if (!fired.contains(pair.source[id].node.index)) still.push_back(id);
    }
  }
  noteStuck(pair.source, still, first.arrival, true);
}

void Verifier::noteStuck(const Machine& source, const std::vector<ThreadId>& still, Arrival arrival,
                         bool atEnd) {
  const std::vector<ThreadId> stuck = stuckAmong(source, still);
  if (stuck.empty()) return;
  if (atEnd) {
    if (deadlocks_.empty()) stuck_.clear();
    if (!deadlocks_.insert(fingerprint(source, reachability_, still)).second || stuck_.size() == mostFindings)
      return;
  }
  const auto shown = std::span(stuck).first(std::min(stuck.size(), mostFindings));
  Finding found{stuckOn(source, shown, stuck.size() > shown.size())};
  found.waits = explainWaits(source, reachability_, shown);
  replay(arrival, &found);
  stuck_.push_back(std::move(found));
}

}  // namespace trios
