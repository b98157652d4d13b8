#include "reduce/analysis/rounds.hpp"

#include <algorithm>

#include "syntax/components.hpp"

namespace trios {
namespace {

constexpr size_t mostMoves = 100'000;
// Finding a step's mimic takes time in the number of enabled steps.
constexpr size_t longestRound = 2000;
constexpr uint32_t fairnessPeriod = 64;
constexpr uint32_t nowhere = UINT32_MAX;

bool isCall(const Lockstep& pair, const Move& move) {
  return move.offer && isCall(pair.outside, pair.source, *move.offer);
}

// What was started last is finished first, so that the branches of one choice meet again before the next.
std::pair<bool, uint64_t> urgency(const Lockstep& pair, const Move& move) {
  const auto age = [&](ThreadId id) { return id ? pair.source[id].serial : 0; };
  return {!isCall(pair, move), std::max(age(move.source.first), age(move.source.second))};
}

// The enabled steps, and the offers without their answers.
std::vector<Move> enabledMoves(Lockstep& pair, Samples& samples, Rounds& rounds) {
  std::vector<Move> moves;
  for (const Step step : pair.source.enabled(mostMoves)) moves.push_back({step});
  rounds.tooMany = moves.size() == mostMoves;
  std::map<HandleId, size_t> conversations;
  for (const auto& [id, handle] : pair.outside.handles()) {
    if (isSession(pair.source.program().types().kind(handle.type))) ++conversations[handle.opener];
  }
  for (const EnabledAction& offer : pair.offers()) {
    if (!isCall(pair, moveOf(offer)) || conversations[offer.handle] < mostConversations) {
      moves.push_back(moveOf(offer));
    } else {
      rounds.sampled = true;
      samples.noteLimitedCalls();
    }
  }
  return moves;
}

void addAlone(Lockstep& pair, Samples& samples, const Move& move, Rounds& rounds) {
  if (!move.offer) return rounds.list.push_back({move});
  for (Answer& answer : samples.answers(pair.outside.question(pair.source, *move.offer), rounds.sampled))
    rounds.list.push_back({moveOf(*move.offer, std::move(answer))});
}

// A station is where threads wait: a channel, or an action that needs no partner. It has an edge to the
// station of each thread that may come to act on it. The moves of all stations that one station reaches are a
// persistent set.
class Stations {
 public:
  Stations(const Lockstep& pair, Reachability& reachability, const std::vector<Move>& moves)
      : source_(pair.source), ofChannel_(source_.channelCount(), nowhere) {
    const std::vector<ThreadId> threads = source_.threads();
    for (const ThreadId id : threads) {
      const ChannelId channel = source_[id].channel;
      if (channel && ofChannel_[channel] == nowhere) ofChannel_[channel] = add();
      ofThread_.grow(id) = channel ? ofChannel_[channel] : add();
    }
    std::vector<std::pair<Value, uint32_t>> closures;
    bool contested = false;
    for (const Move& move : moves) {
      const ThreadId first = move.source.first;
      ofMove_.push_back(first ? ofThread_[first] : add());
      stations_[ofMove_.back()].enabled = true;
      if (!first) closures.emplace_back(source_.ports().at(move.offer->handle).values[0], ofMove_.back());
      contested |= first && source_[first].channel && source_[source_[first].channel].shared;
    }
    if (!contested) return;
    for (const ThreadId id : threads) link(reachability.of(source_, id), ofThread_[id]);
    for (const auto& [closure, station] : closures) link(reachability.of(source_, closure), station);
  }

  [[nodiscard]] const Successors& graph() const { return graph_; }
  [[nodiscard]] uint32_t of(size_t move) const { return ofMove_[move]; }

  // A message that only one receiver can ever get, and which stays for the next: a replication, or the
  // outside.
  [[nodiscard]] bool hasSureReceiver(const Move& move) const {
    const ChannelId id = move.source.first ? source_[move.source.first].channel : ChannelId{};
    if (!id || !source_[id].shared || stations_[ofChannel_[id]].futureInputs) return false;
    const Queue inputs = source_[id].inputs;
    if (source_.handleOf(move.source.first)) return !inputs.first;
    return inputs.first == inputs.last &&
           source_.program()[source_[inputs.first].node].kind == Kind::Replicate;
  }

  [[nodiscard]] std::vector<bool> reachedFrom(uint32_t station) const {
    std::vector<bool> reached(graph_.size());
    for (std::vector<uint32_t> pending{station}; !pending.empty();) {
      const uint32_t at = pending.back();
      pending.pop_back();
      if (!reached[at]) pending.insert(pending.end(), graph_[at].begin(), graph_[at].end());
      reached[at] = true;
    }
    return reached;
  }

 private:
  struct Station {
    bool enabled = false;
    bool futureInputs = false;
  };

  uint32_t add() {
    graph_.emplace_back();
    stations_.emplace_back();
    return static_cast<uint32_t>(graph_.size() - 1);
  }

  void link(const std::vector<ReachableChannel>& reachability, uint32_t claimer) {
    for (const ReachableChannel& claim : reachability) {
      const uint32_t station = ofChannel_[claim.channel];
      if (station == nowhere) continue;
      const Channel& channel = source_[claim.channel];
      stations_[station].futureInputs |= (claim.directions & Inputs) != 0;
      const bool enables = (claim.directions & (channel.outputs.first ? Inputs : Outputs)) != 0;
      // A step on a session has both its endpoints, so nobody else can come to it.
      if (channel.shared ? stations_[station].enabled || enables : !stations_[station].enabled)
        graph_[station].push_back(claimer);
    }
  }

  const Machine& source_;
  Store<ChannelId, uint32_t> ofChannel_;
  Store<ThreadId, uint32_t> ofThread_;
  std::vector<uint32_t> ofMove_;
  std::vector<Station> stations_;
  Successors graph_;
};

// For each move, the size of the least persistent set that holds it, if that holds no smaller one; otherwise
// 0.
std::vector<uint32_t> leastSets(const Stations& stations, const Components& components, size_t moves) {
  std::vector<uint32_t> counts(components.members.size());
  for (size_t i = 0; i < moves; ++i) ++counts[components.of[stations.of(i)]];
  std::vector<bool> leadsToMoves(counts.size());
  for (size_t component = 0; component < counts.size(); ++component) {
    for (const uint32_t station : components.members[component]) {
      for (const uint32_t next : stations.graph()[station]) {
        const uint32_t other = components.of[next];
        if (other != component && (counts[other] > 0 || leadsToMoves[other])) leadsToMoves[component] = true;
      }
    }
  }
  std::vector<uint32_t> sizes;
  for (size_t i = 0; i < moves; ++i) {
    const uint32_t component = components.of[stations.of(i)];
    sizes.push_back(leadsToMoves[component] ? 0 : counts[component]);
  }
  return sizes;
}

}  // namespace

Rounds everyMove(Lockstep& pair, Samples& samples) {
  Rounds rounds;
  for (const Move& move : enabledMoves(pair, samples, rounds)) addAlone(pair, samples, move, rounds);
  return rounds;
}

Rounds persistentMoves(Lockstep& pair, Samples& samples, Reachability& reachability, uint32_t depth) {
  Rounds rounds;
  const std::vector<Move> moves = enabledMoves(pair, samples, rounds);
  const auto alone = [&](auto isChosen) {
    for (size_t i = 0; i < moves.size(); ++i) {
      if (isChosen(i)) addAlone(pair, samples, moves[i], rounds);
      rounds.complete &= isChosen(i);
    }
    return std::move(rounds);
  };
  // Giving a constant its value disables nothing.
  for (size_t i = 0; i < moves.size(); ++i) {
    if (moves[i].offer && moves[i].offer->act == ActionKind::Define)
      return alone([&](size_t other) { return other == i; });
  }
  if (moves.size() <= 1) return alone([](size_t) { return true; });

  const Stations stations(pair, reachability, moves);
  const Components components = componentsOf(stations.graph());
  const std::vector<uint32_t> sizes = leastSets(stations, components, moves.size());
  Round round;
  std::vector<size_t> others;
  std::optional<size_t> least;
  for (size_t i = 0; i < moves.size(); ++i) {
    const bool call = isCall(pair, moves[i]);
    const bool asks = moves[i].offer && pair.outside.question(pair.source, *moves[i].offer).size() > 0;
    if ((stations.hasSureReceiver(moves[i]) || sizes[i] == 1) && !call && !asks &&
        round.size() < longestRound) {
      round.push_back(moves[i]);
      continue;
    }
    others.push_back(i);
    if (sizes[i] > 0 && (!least || urgency(pair, moves[i]) > urgency(pair, moves[*least]))) least = i;
  }
  const bool impatient = depth % fairnessPeriod == fairnessPeriod - 1 && !others.empty();
  if (!round.empty() && !impatient)
    return {{std::move(round)}, others.empty(), rounds.sampled, rounds.tooMany};
  const size_t first = impatient ? others[depth / fairnessPeriod % others.size()] : least.value_or(0);
  const std::vector<bool> reached = stations.reachedFrom(stations.of(first));
  return alone([&](size_t i) { return reached[stations.of(i)]; });
}

}  // namespace trios
