#include "reduce/analysis/outcome.hpp"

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
  if (machine.error()) result.error = machine.error();
  if (machine.nth(0)) {
    result.status = Status::Running;
    result.error.reset();
  } else if (result.error) {
    result.status = result.error->code == "limit-run" ? Status::Limit : Status::Error;
  } else if (!result.waiting.empty()) {
    result.status = Status::Waiting;
  } else if (!result.stuck.empty()) {
    result.status = Status::Stuck;
  }
  return result;
}

}  // namespace trios
