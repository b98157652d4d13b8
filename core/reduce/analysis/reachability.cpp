#include "reduce/analysis/reachability.hpp"

#include <unordered_set>

namespace trios {

const std::vector<Mention>& Reachability::mentions(const Program& program, NodeId node) {
  const auto [entry, added] = mentions_.try_emplace(node.index);
  std::vector<Mention>& found = entry->second;
  if (!added) return found;
  std::unordered_map<uint32_t, size_t> positions;
  work_ += forEachFreeUse(program, node, [&](const FreeUse& use) {
    const Endpoint name = program.as<node::Var>(use.var);
    const auto [position, isNew] = positions.try_emplace(name.key(), found.size());
    if (isNew) found.push_back({name});
    if (use.action == node && use.directions != BothWays) return;
    Mention& mention = found[position->second];
    mention.directions |= use.directions;
    if (!mention.at) mention.at = use.action;
  });
  return found;
}

void Reachability::add(Value value, const Mention& mention) {
  ++work_;
  if (value.tag == Tag::Closure) closures_.push_back(value.ref);
  if (value.tag == Tag::Channel && mention.directions != 0)
    channels_.push_back({value.channel(), value.dual != mention.name.dual, mention.directions, mention.at});
}

const std::vector<ReachableChannel>& Reachability::of(const Machine& machine, ThreadId thread) {
  channels_.clear();
  for (const Mention& mention : mentions(machine.program(), machine[thread].node))
    add(machine.valueOf(thread, mention.name.binder), mention);
  return openClosures(machine);
}

const std::vector<ReachableChannel>& Reachability::of(const Machine& machine, Value closure) {
  channels_.clear();
  add(closure, {});
  return openClosures(machine);
}

const std::vector<ReachableChannel>& Reachability::openClosures(const Machine& machine) {
  const Program& program = machine.program();
  constexpr uint64_t workOfClosure = 6;
  std::unordered_set<uint32_t> opened;
  while (!closures_.empty()) {
    const uint32_t address = closures_.back();
    closures_.pop_back();
    if (!opened.insert(address).second) continue;
    work_ += workOfClosure;
    const uint32_t index = machine.functionAt(address);
    const Code::Function& function = machine.code().function(index);
    // The arguments of a loop are no part of its closure.
    const NodeId code = program.is<node::Rec>(function.node) ? program.scope(function.node) : function.node;
    for (const Mention& mention : mentions(program, code)) {
      const size_t cell = machine.code().captureIndex(index, mention.name.binder);
      if (cell < function.captures.size()) add(machine.cellsAt(address)[cell], mention);
    }
  }
  return channels_;
}

std::vector<Value> closuresOfOutside(const Machine& machine) {
  std::vector<Value> closures;
  for (const auto& [id, handle] : machine.handles()) {
    if (!handle.values.empty() && handle.values[0].tag == Tag::Closure) closures.push_back(handle.values[0]);
  }
  return closures;
}

}  // namespace trios
