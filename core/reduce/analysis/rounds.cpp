#include "reduce/analysis/rounds.hpp"

#include <algorithm>

#include "syntax/components.hpp"

namespace trios {
namespace {

constexpr size_t mostEnabled = 100'000;
// Finding a step's mimic takes time in the number of enabled steps.
constexpr size_t longestRound = 2000;
constexpr uint32_t fairnessPeriod = 64;
constexpr uint32_t nowhere = UINT32_MAX;

bool isRepeatable(const Lts& system, const Transition& transition) {
  return transition.action && system.isRepeatable(*transition.action);
}

// What was started last is finished first, so that the branches of one choice meet again before the next.
std::pair<bool, uint64_t> urgency(const Lts& system, const Transition& transition) {
  const auto age = [&](ThreadId id) { return id ? system.machine[id].serial : 0; };
  return {!isRepeatable(system, transition),
          std::max(age(transition.step.first), age(transition.step.second))};
}

// The enabled steps, and the actions without their answers.
std::vector<Transition> enabledTransitions(Lts& system, Samples& samples, Rounds& rounds) {
  std::vector<Transition> enabled;
  for (const Step step : system.machine.enabled(mostEnabled)) enabled.push_back({step});
  rounds.tooMany = enabled.size() == mostEnabled;
  std::map<HandleId, size_t> conversations;
  for (const auto& [id, handle] : system.machine.handles()) {
    if (isSession(system.machine.program().types().kind(handle.type))) ++conversations[handle.opener];
  }
  for (const EnabledAction& action : system.actions()) {
    if (!system.isRepeatable(action) || conversations[action.handle] < mostConversations) {
      enabled.push_back(transitionOf(action));
    } else {
      rounds.sampled = true;
      samples.noteLimitedCalls();
    }
  }
  return enabled;
}

void addAlone(Lts& system, Samples& samples, const Transition& transition, Rounds& rounds) {
  if (!transition.action) return rounds.list.push_back({transition});
  for (Answer& answer : samples.answers(system.question(*transition.action), rounds.sampled))
    rounds.list.push_back({transitionOf(*transition.action, std::move(answer))});
}

// A node is where threads wait: a channel, or an action that needs no partner. It has an edge to the node of
// each thread that may come to act on it. The transitions of all nodes that one node reaches are a persistent
// set.
class ConflictGraph {
 public:
  ConflictGraph(const Lts& system, Reachability& reachability, const std::vector<Transition>& enabled)
      : machine_(system.machine), ofChannel_(machine_.channelCount(), nowhere) {
    const std::vector<ThreadId> threads = machine_.threads();
    for (const ThreadId id : threads) {
      const ChannelId channel = machine_[id].channel;
      if (channel && ofChannel_[channel] == nowhere) ofChannel_[channel] = add();
      ofThread_.grow(id) = channel ? ofChannel_[channel] : add();
    }
    std::vector<std::pair<Value, uint32_t>> closures;
    bool contested = false;
    for (const Transition& transition : enabled) {
      const ThreadId first = transition.step.first;
      ofTransition_.push_back(first ? ofThread_[first] : add());
      nodes_[ofTransition_.back()].enabled = true;
      if (!first)
        closures.emplace_back(machine_.handles().at(transition.action->handle).values[0],
                              ofTransition_.back());
      contested |= first && machine_[first].channel && machine_[machine_[first].channel].shared;
    }
    if (!contested) return;
    // The outside comes to a later slice by its actions on others, or by administrative steps.
    for (const ThreadId id : threads) {
      const ChannelId channel = machine_[id].channel;
      if (channel && machine_[channel].outside != 0 && !machine_[channel].shared &&
          !nodes_[ofThread_[id]].enabled)
        graph_[ofThread_[id]] = ofTransition_;
    }
    for (const ThreadId id : threads) link(reachability.of(machine_, id), ofThread_[id]);
    for (const auto& [closure, node] : closures) link(reachability.of(machine_, closure), node);
  }

  [[nodiscard]] const Successors& graph() const { return graph_; }
  [[nodiscard]] uint32_t of(size_t transition) const { return ofTransition_[transition]; }

  // A message that only one receiver can ever get, and which stays for the next: a replication, or the
  // outside.
  [[nodiscard]] bool hasSureReceiver(const Transition& transition) const {
    const ChannelId id = transition.step.first ? machine_[transition.step.first].channel : ChannelId{};
    if (!id || !machine_[id].shared || nodes_[ofChannel_[id]].futureInputs) return false;
    const Queue inputs = machine_[id].inputs;
    if (machine_.handleOf(transition.step.first)) return !inputs.first;
    return inputs.first == inputs.last &&
           machine_.program()[machine_[inputs.first].node].kind == Kind::Replicate;
  }

  [[nodiscard]] std::vector<bool> reachedFrom(uint32_t node) const {
    std::vector<bool> reached(graph_.size());
    for (std::vector<uint32_t> pending{node}; !pending.empty();) {
      const uint32_t at = pending.back();
      pending.pop_back();
      if (!reached[at]) pending.insert(pending.end(), graph_[at].begin(), graph_[at].end());
      reached[at] = true;
    }
    return reached;
  }

 private:
  struct Node {
    bool enabled = false;
    bool futureInputs = false;
  };

  uint32_t add() {
    graph_.emplace_back();
    nodes_.emplace_back();
    return static_cast<uint32_t>(graph_.size() - 1);
  }

  void link(const std::vector<ReachableChannel>& channels, uint32_t holder) {
    for (const ReachableChannel& later : channels) {
      const uint32_t node = ofChannel_[later.channel];
      if (node == nowhere) continue;
      const Channel& channel = machine_[later.channel];
      nodes_[node].futureInputs |= (later.directions & Inputs) != 0;
      const bool enables = (later.directions & (channel.outputs.first ? Inputs : Outputs)) != 0;
      // A step on a session has both its endpoints, so nobody else can come to it.
      if (channel.shared ? nodes_[node].enabled || enables : !nodes_[node].enabled)
        graph_[node].push_back(holder);
    }
  }

  const Machine& machine_;
  Store<ChannelId, uint32_t> ofChannel_;
  Store<ThreadId, uint32_t> ofThread_;
  std::vector<uint32_t> ofTransition_;
  std::vector<Node> nodes_;
  Successors graph_;
};

// For each transition, the size of the least persistent set that holds it, if that holds no smaller one;
// otherwise 0.
std::vector<uint32_t> leastSets(const ConflictGraph& conflicts, const Components& components, size_t count) {
  std::vector<uint32_t> counts(components.members.size());
  for (size_t i = 0; i < count; ++i) ++counts[components.of[conflicts.of(i)]];
  std::vector<bool> leadsToEnabled(counts.size());
  for (size_t component = 0; component < counts.size(); ++component) {
    for (const uint32_t node : components.members[component]) {
      for (const uint32_t next : conflicts.graph()[node]) {
        const uint32_t other = components.of[next];
        if (other != component && (counts[other] > 0 || leadsToEnabled[other]))
          leadsToEnabled[component] = true;
      }
    }
  }
  std::vector<uint32_t> sizes;
  for (size_t i = 0; i < count; ++i) {
    const uint32_t component = components.of[conflicts.of(i)];
    sizes.push_back(leadsToEnabled[component] ? 0 : counts[component]);
  }
  return sizes;
}

}  // namespace

Rounds everyTransition(Lts& system, Samples& samples) {
  Rounds rounds;
  for (const Transition& transition : enabledTransitions(system, samples, rounds))
    addAlone(system, samples, transition, rounds);
  return rounds;
}

Rounds persistentSet(Lts& system, Samples& samples, Reachability& reachability, uint32_t depth) {
  Rounds rounds;
  const std::vector<Transition> enabled = enabledTransitions(system, samples, rounds);
  const auto alone = [&](auto isChosen) {
    for (size_t i = 0; i < enabled.size(); ++i) {
      if (isChosen(i)) addAlone(system, samples, enabled[i], rounds);
      rounds.complete &= isChosen(i);
    }
    return std::move(rounds);
  };
  // Giving a constant its value disables nothing.
  for (size_t i = 0; i < enabled.size(); ++i) {
    if (enabled[i].action && enabled[i].action->kind == ActionKind::Define)
      return alone([&](size_t other) { return other == i; });
  }
  if (enabled.size() <= 1) return alone([](size_t) { return true; });

  const ConflictGraph conflicts(system, reachability, enabled);
  const Components components = componentsOf(conflicts.graph());
  const std::vector<uint32_t> sizes = leastSets(conflicts, components, enabled.size());
  Round round;
  std::vector<size_t> others;
  std::optional<size_t> least;
  for (size_t i = 0; i < enabled.size(); ++i) {
    const bool repeatable = isRepeatable(system, enabled[i]);
    const bool asks = enabled[i].action && system.question(*enabled[i].action).size() > 0;
    if ((conflicts.hasSureReceiver(enabled[i]) || sizes[i] == 1) && !repeatable && !asks &&
        round.size() < longestRound) {
      round.push_back(enabled[i]);
      continue;
    }
    others.push_back(i);
    if (sizes[i] > 0 && (!least || urgency(system, enabled[i]) > urgency(system, enabled[*least]))) least = i;
  }
  const bool overdue = depth % fairnessPeriod == fairnessPeriod - 1 && !others.empty();
  if (!round.empty() && !overdue) return {{std::move(round)}, others.empty(), rounds.sampled, rounds.tooMany};
  const size_t first = overdue ? others[depth / fairnessPeriod % others.size()] : least.value_or(0);
  const std::vector<bool> reached = conflicts.reachedFrom(conflicts.of(first));
  return alone([&](size_t i) { return reached[conflicts.of(i)]; });
}

}  // namespace trios
