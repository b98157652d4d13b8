#include "reduce/analysis/outcome.hpp"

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
  return {stuckAmong(source.machine, neverMoving(source.machine, reachability)),
          source.machine.nth(0).has_value(), !source.actions(1).empty()};
}

Status statusOf(const Outcome& state, const Prospects* open) {
  if (state.error) return state.atLimit ? Status::Limit : Status::Error;
  // A translation first catches up with a source that has come to rest.
  if (open != nullptr && !open->stuck.empty() && (open->running || !state.running)) return Status::Stuck;
  if (state.running) return Status::Running;
  if (state.waiting.empty() && state.stuck.empty()) return Status::Finished;
  if (open != nullptr) return open->outsideCanAct ? Status::Waiting : Status::Finished;
  return state.waiting.empty() ? Status::Stuck : Status::Waiting;
}

}  // namespace trios
