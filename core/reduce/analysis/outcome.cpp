#include "reduce/analysis/outcome.hpp"

#include <set>

#include "reduce/analysis/deadlock.hpp"

namespace trios {
namespace {

void addOutput(const Machine& machine, ThreadId id, Outcome& result) {
  const Program& program = machine.program();
  const auto values = program.as<node::Send>(machine[id].node).values;
  PendingOutput pending{machine.freeSubject(id), {}};
  for (const NodeId item : values) {
    const Value value = machine.peek(id, item);
    if (value.isFault() && !result.error) result.error = describeFault(program, value);
    const bool constant =
        value.tag == Tag::Constant && isData(program.types().kind(machine[value.channel()].type));
    if (value.isData() || constant) pending.values.push_back(value);
  }
  if (pending.values.size() == values.size()) result.outputs.push_back(std::move(pending));
}

}  // namespace

std::string_view statusName(Status status) {
  constexpr std::array<std::string_view, 6> names{"running", "finished", "waiting",
                                                  "stuck",   "limit",    "error"};
  return names[static_cast<size_t>(status)];
}

Outcome outcome(Machine& machine) {
  Outcome result;
  for (const ThreadId id : machine.threads(Steps::Mimicking)) {
    const Thread& thread = machine[id];
    const Kind kind = machine.program()[thread.node].kind;
    if (machine.waitsForConstant(id) || machine.freeSubject(id).binder || machine.handleOf(id)) {
      result.waiting.push_back(id);
      if (kind == Kind::Send && machine.freeSubject(id).binder) addOutput(machine, id, result);
    } else if (machine.awaitsOneMessage(id)) {
      result.expecting.push_back(id);
    } else {
      (!machine.remains(id) ? result.stuck : thread.outputs ? result.leftOver : result.idle).push_back(id);
    }
  }
  result.running = machine.nth(0).has_value();
  result.atLimit = machine.atLimit();
  if (machine.error() || result.running) result.error = machine.error();
  return result;
}

Prospects prospectsOf(Lts& source, Reachability& reachability) {
  Machine& machine = source.machine;
  std::vector<ThreadId> still = neverMoving(machine, reachability);
  Prospects result{
      stuckAmong(machine, reachability, still), {}, machine.nth(0).has_value(), !source.actions(1).empty()};
  const std::set<ThreadId> stuck(result.stuck.begin(), result.stuck.end());
  std::erase_if(still, [&](ThreadId id) { return !machine.awaitsOneMessage(id) || stuck.contains(id); });
  result.unanswered = std::move(still);
  return result;
}

Status statusOf(const Outcome& state, const Prospects* source, bool open) {
  if (state.error) return state.atLimit ? Status::Limit : Status::Error;
  const bool deadlocked = source != nullptr && !source->stuck.empty();
  // A translation first catches up with a source that has come to rest.
  if (open && deadlocked && (source->running || !state.running)) return Status::Stuck;
  if (state.running) return Status::Running;
  const bool blocked = !state.waiting.empty() || !state.stuck.empty();
  if (open) return blocked && source != nullptr && source->outsideCanAct ? Status::Waiting : Status::Finished;
  if (!state.waiting.empty()) return Status::Waiting;
  return blocked || deadlocked ? Status::Stuck : Status::Finished;
}

}  // namespace trios
