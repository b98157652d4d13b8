#include "reduce/analysis/reachability.hpp"

#include <unordered_set>

#include "syntax/walk.hpp"

namespace trios {

const std::vector<Mention>& Reachability::mentions(const Program& program, NodeId node) {
  const auto [entry, added] = mentions_.try_emplace(node.index);
  std::vector<Mention>& found = entry->second;
  if (!added) return found;
  std::unordered_set<uint32_t> bound;
  std::unordered_map<uint32_t, size_t> places;
  NodeId action;
  forEachNode(program, node, [&](NodeId id) {
    ++work_;
    for (const BinderId binder : program.binders(id)) bound.insert(binder.index);
    if (isProcess(program[id].kind)) action = id;
    if (!program.is<node::Var>(id)) return;
    const Endpoint name = program.as<node::Var>(id);
    if (bound.contains(name.binder.index)) return;
    const auto [place, isNew] = places.try_emplace(name.key(), found.size());
    if (isNew) found.push_back({name});
    const bool isSubject =
        action && program.is<node::Prefix>(action) && program.as<node::Prefix>(action).subject == id;
    if (isSubject && action == node) return;
    Mention& mention = found[place->second];
    mention.directions |= !isSubject ? BothWays : program.as<node::Prefix>(action).outputs ? Outputs : Inputs;
    if (!mention.at) mention.at = action;
  });
  return found;
}

void Reachability::add(Value value, const Mention& mention) {
  ++work_;
  if (value.tag == Tag::Closure) closures_.push_back(value.ref);
  if (value.tag == Tag::Channel && mention.directions != 0)
    reachability_.push_back(
        {value.channel(), value.dual != mention.name.dual, mention.directions, mention.at});
}

const std::vector<ReachableChannel>& Reachability::of(const Machine& machine, ThreadId thread) {
  reachability_.clear();
  const uint32_t frame = machine[thread].frame;
  for (const Mention& mention : mentions(machine.program(), machine[thread].node))
    add(machine.cellsAt(frame)[machine.code().slotOf(machine.functionAt(frame), mention.name.binder)],
        mention);
  return openClosures(machine);
}

const std::vector<ReachableChannel>& Reachability::of(const Machine& machine, Value closure) {
  reachability_.clear();
  add(closure, {});
  return openClosures(machine);
}

const std::vector<ReachableChannel>& Reachability::openClosures(const Machine& machine) {
  const Program& program = machine.program();
  constexpr uint64_t workOfClosure = 6;
  std::unordered_set<uint32_t> opened;
  while (!closures_.empty()) {
    const uint32_t place = closures_.back();
    closures_.pop_back();
    if (!opened.insert(place).second) continue;
    work_ += workOfClosure;
    const uint32_t index = machine.functionAt(place);
    const Code::Function& function = machine.code().function(index);
    // The arguments of a loop are no part of its closure.
    const NodeId code = program.is<node::Rec>(function.node) ? program.scope(function.node) : function.node;
    for (const Mention& mention : mentions(program, code)) {
      const size_t cell = machine.code().captureIndex(index, mention.name.binder);
      if (cell < function.captures.size()) add(machine.cellsAt(place)[cell], mention);
    }
  }
  return reachability_;
}

std::vector<std::pair<HandleId, Value>> heldClosures(const Machine& machine) {
  std::vector<std::pair<HandleId, Value>> closures;
  for (const auto& [handle, port] : machine.ports()) {
    if (!port.values.empty() && port.values[0].tag == Tag::Closure)
      closures.emplace_back(handle, port.values[0]);
  }
  return closures;
}

}  // namespace trios
