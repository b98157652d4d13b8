#include "reduce/analysis/fingerprint.hpp"

#include <algorithm>

namespace trios {
namespace {

void put(std::string& out, uint64_t number) {
  for (; number >= 0x80; number >>= 7U) out += static_cast<char>(number | 0x80U);
  out += static_cast<char>(number);
}

// A thread or a handle: all of it but which fresh channels it has, and those.
struct Agent {
  std::string shape;
  std::vector<ChannelId> channels;
  uint64_t colour = 0;
};

class Speller {
 public:
  Speller(const Machine& machine, Reachability& reachability)
      : machine_(machine), program_(machine.program()), reachability_(reachability) {}

  Agent thread(ThreadId id) {
    const Thread& thread = machine_[id];
    Agent agent;
    put(agent.shape, message(id) ? 0 : uint64_t{thread.node.index} + 2);
    if (pending_.empty()) {
      for (const Mention& mention : reachability_.mentions(program_, thread.node))
        pending_.push_back(machine_.valueOf(id, mention.name.binder));
    }
    return values(std::move(agent));
  }

  // Slices are spelt from the next one on, since the outside acts on them in that order.
  Agent handle(const Handle& handle) {
    pending_.assign(handle.values.begin() + handle.at, handle.values.end());
    for (uint32_t i = handle.loop; i < handle.at; ++i) pending_.push_back(handle.values[i]);
    return values({{1}, {}});
  }

 private:
  // A fork on the table is the same whoever put it there, so a bare message goes by its values.
  bool message(ThreadId id) {
    if (!machine_.remains(id) || !machine_[id].outputs) return false;
    for (const NodeId item : program_.as<node::Send>(machine_[id].node).values) {
      pending_.push_back(machine_.peek(id, item));
      if (pending_.back().tag != Tag::Empty && !pending_.back().isFault()) continue;
      pending_.clear();
      return false;
    }
    pending_.push_back({.tag = Tag::Channel, .ref = machine_[id].channel.index});
    pending_.push_back({.tag = Tag::Int, .number = std::ssize(pending_)});
    return true;
  }

  Agent values(Agent agent) {
    std::unordered_map<uint32_t, size_t> closures;
    while (!pending_.empty()) {
      const Value value = pending_.back();
      pending_.pop_back();
      const bool named = isOneOf(value.tag, Tag::Channel, Tag::Constant);
      const bool dual = value.tag == Tag::Channel && value.dual && !machine_[value.channel()].shared;
      const auto owed =
          static_cast<uint64_t>(named ? machine_[value.channel()].owed : AdministrativeStep::None);
      put(agent.shape, 32 * owed + 2 * static_cast<uint64_t>(value.tag) + (dual ? 1 : 0));
      if (named) {
        const bool fresh = value.ref >= program_.frees.size();
        put(agent.shape, 4 * (fresh ? 0 : uint64_t{value.ref} + 1) + machine_[value.channel()].outside);
        if (fresh) agent.channels.push_back(value.channel());
      } else if (value.tag == Tag::Closure) {
        const auto [entry, added] = closures.try_emplace(value.ref, closures.size());
        put(agent.shape, entry->second);
        if (!added) continue;
        const uint32_t function = machine_.functionAt(value.ref);
        put(agent.shape, function);
        const Value* cells = machine_.cellsAt(value.ref);
        pending_.insert(pending_.end(), cells, cells + machine_.code().function(function).captures.size());
      } else {
        put(agent.shape, value.tag == Tag::Str ? value.ref : static_cast<uint64_t>(value.number));
      }
    }
    // Not std::hash: the page and the command line must count the same states.
    for (const char byte : agent.shape)
      agent.colour = scramble(agent.colour + static_cast<uint8_t>(byte) + 1);
    return agent;
  }

  const Machine& machine_;
  const Program& program_;
  Reachability& reachability_;
  std::vector<Value> pending_;
};

// Tells apart agents of one shape by whom they share their channels with.
void refineColours(std::vector<Agent>& agents, uint32_t channels) {
  std::vector<uint64_t> colours(channels);
  for (const Agent& agent : agents) {
    for (size_t i = 0; i < agent.channels.size(); ++i)
      colours[agent.channels[i].index] += scramble(agent.colour + i);
  }
  for (Agent& agent : agents) {
    for (const ChannelId id : agent.channels) agent.colour = scramble(agent.colour + colours[id.index]);
  }
}

// Agents that are still alike are told apart by where they are first met, along the channels.
std::string spellAlongChannels(const std::vector<Agent>& agents, std::vector<uint32_t> order,
                               uint32_t channels) {
  constexpr uint32_t none = UINT32_MAX;
  std::vector<std::vector<uint32_t>> users(channels);
  for (const uint32_t agent : order) {
    for (const ChannelId id : agents[agent].channels) users[id.index].push_back(agent);
  }
  std::string out;
  std::vector<uint32_t> numbers(channels, none);
  std::vector<bool> spelt(agents.size());
  uint32_t count = 0;
  std::reverse(order.begin(), order.end());
  while (!order.empty()) {
    const uint32_t agent = order.back();
    order.pop_back();
    if (spelt[agent]) continue;
    spelt[agent] = true;
    out += agents[agent].shape;
    for (const ChannelId id : agents[agent].channels) {
      if (numbers[id.index] == none) {
        numbers[id.index] = count++;
        order.insert(order.end(), users[id.index].rbegin(), users[id.index].rend());
      }
      put(out, numbers[id.index]);
    }
  }
  return out;
}

}  // namespace

std::string fingerprint(const Machine& machine, Reachability& reachability, std::span<const ThreadId> threads,
                        bool withOutside) {
  Speller speller(machine, reachability);
  std::vector<Agent> agents;
  for (const ThreadId id : threads) agents.push_back(speller.thread(id));
  for (const auto& [id, handle] : machine.handles()) {
    // A lone channel tells by itself that the outside has it.
    const bool alone = handle.values.size() == 1 && handle.values[0].tag == Tag::Channel;
    if (withOutside && !alone) agents.push_back(speller.handle(handle));
  }
  refineColours(agents, machine.channelCount());
  refineColours(agents, machine.channelCount());
  std::vector<uint32_t> order(agents.size());
  for (uint32_t i = 0; i < order.size(); ++i) order[i] = i;
  std::sort(order.begin(), order.end(), [&](uint32_t a, uint32_t b) {
    return std::pair(agents[a].colour, a) < std::pair(agents[b].colour, b);
  });
  return spellAlongChannels(agents, std::move(order), machine.channelCount());
}

}  // namespace trios
