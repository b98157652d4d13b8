#include "reduce/machine/machine.hpp"

namespace trios {

void Machine::beginStep(ThreadId id) {
  const Thread actor = id ? thread(id) : Thread{};
  begin(actor, actor);
}

void Machine::endStep(NodeId node) {
  noteFork({});
  collectIfDue(node);
}

std::optional<std::vector<Value>> Machine::evaluateValues(ThreadId id) {
  return evaluateArguments(thread(id)) ? std::optional(arguments_) : std::nullopt;
}

void Machine::resume(ThreadId id, std::vector<Value> values, Symbol label) {
  const NodeId node = thread(id).node;
  arguments_ = std::move(values);
  if (program()[node].kind != Kind::Replicate) state_.withdraw(id);
  if (program().is<node::Receive>(node)) return deliver(id);
  if (program().is<node::Send>(node)) return goOn(id, program().as<node::Send>(node).next);
  if (program().is<node::Select>(node)) return goOn(id, program().as<node::Select>(node).next);
  if (label) return goOn(id, program().as<node::Arm>(code_->arm(node, label)).body);
  // Nothing follows the application of a placeholder.
  state_.vacate(id);
}

void Machine::applyClosure(Value closure, std::vector<Value> arguments) {
  arguments_ = std::move(arguments);
  enter(functionAt(closure.ref), closure);
}

void Machine::restart(ThreadId id) {
  const uint64_t cause = std::exchange(cause_, thread(id).cause);
  state_.withdraw(id);
  goOn(id, thread(id).node);
  cause_ = cause;
}

void Machine::define(BinderId constant, Value value) {
  for (Value& cell : state_.heap) {
    if (cell.tag != Tag::Constant || channel(cell.channel()).free.binder != constant) continue;
    channel(cell.channel()).outside = 1;
    cell = value;
  }
  std::vector<ThreadId> served;
  for (ThreadId id = state_.waiting.first; id; id = thread(id).inQueue.next) {
    if (!needsConstant(thread(id).node, thread(id).frame)) served.push_back(id);
  }
  for (const ThreadId id : served) restart(id);
}

Value Machine::fresh(BinderId binder) {
  Value made = newChannel(binder, program()[binder].type);
  if (!isName(program().types().kind(program()[binder].type))) made.tag = Tag::Constant;
  hasConstants_ |= made.tag == Tag::Constant;
  return made;
}

}  // namespace trios
