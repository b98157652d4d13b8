#include "reduce/lts/adapter.hpp"

#include <algorithm>

namespace trios {
namespace {

constexpr uint8_t sideOf(bool dual) { return dual ? 2 : 1; }

size_t widthOf(const TransitionLabel::Item& item, const CallingConvention& convention) {
  return convention.rest == CallingConvention::Rest::Unsliced ? 1 : convention.slices(item.type);
}

}  // namespace

void Adapter::hold(HandleId handle, const std::vector<ChannelId>& slices, bool dual, Symbol name) {
  state_.ports[handle].name = name;
  for (const ChannelId id : slices) keep({.tag = Tag::Channel, .dual = dual, .ref = id.index}, handle);
}

std::vector<ThreadId> Adapter::pending(size_t most, bool inputsToo) {
  std::vector<ThreadId> found;
  const auto list = [&](Queue queue, size_t count) {
    for (ThreadId id = queue.first; id && count-- > 0; id = machine_[id].inQueue.next) found.push_back(id);
  };
  for (const ChannelId id : state_.pruneBorder(true)) list(machine_[id].outputs, most);
  if (inputsToo) {
    for (const ChannelId id : state_.pruneBorder(false)) list(machine_[id].inputs, most);
  }
  list(state_.waiting, SIZE_MAX);
  std::sort(found.begin(), found.end(),
            [&](ThreadId a, ThreadId b) { return machine_[a].serial < machine_[b].serial; });
  return found;
}

std::vector<Value> Adapter::cross(ThreadId thread, const TransitionLabel& crossing,
                                  const CallingConvention& convention) {
  const Thread actor = thread ? machine_[thread] : Thread{};
  const bool passes = isOneOf(crossing.act, ActionKind::Receive, ActionKind::Notice);
  if (passes && !machine_.evaluateValues(actor)) return {};
  machine_.begin(actor, actor);
  for (const TransitionLabel::Item& item : crossing.items) {
    if (item.handle) state_.ports[item.handle].name = item.name;
  }
  std::vector<Value> data;
  switch (crossing.act) {
    case ActionKind::Notice:
    case ActionKind::Receive:
      if (actor.channel) advance(actor.channel, convention, crossing.subject);
      finish(thread);
      data = takeItems(crossing, convention, crossing.act == ActionKind::Receive);
      break;
    case ActionKind::Send:
      advance(actor.channel, convention, crossing.subject);
      giveItems(crossing, convention, program_.as<node::Receive>(actor.node).variables, true);
      finish(thread);
      break;
    case ActionKind::Branch:
    case ActionKind::Select: choose(thread, crossing, convention); break;
    case ActionKind::Define: define(crossing.constant, crossing.items[0].data); break;
    case ActionKind::Apply: {
      const Value closure = state_.ports.at(crossing.subject).values[0];
      giveItems(crossing, convention, parametersOf(closure), false);
      enter(closure);
      break;
    }
  }
  if (crossing.ends) state_.ports.erase(crossing.subject);
  machine_.tidy(thread ? actor.node : program_.root);
  return data;
}

// Takes them from the machine's arguments.
std::vector<Value> Adapter::takeItems(const TransitionLabel& crossing, const CallingConvention& convention,
                                      bool inMessage) {
  const std::vector<Value> values = machine_.arguments_;
  std::vector<Value> data;
  size_t at = 0;
  for (const TransitionLabel::Item& item : crossing.items) {
    const TypeKind kind = program_.types().kind(item.type);
    state_.ports.erase(item.released);
    if (isData(kind)) {
      data.push_back(values[at++]);
    } else if (isName(kind) && inMessage && convention.packsNames) {
      // The packet is \z. z?(x). x m, so the outside applies it, and then sends an x of its own.
      const Value packet = values[at++];
      machine_.arguments_ = {withChore(parametersOf(packet)[0], AdministrativeStep::Ask, item.handle)};
      enter(packet);
    } else {
      for (size_t count = widthOf(item, convention); count > 0; --count) keep(values[at++], item.handle);
    }
  }
  return data;
}

// Leaves them in the machine's arguments. What is fresh gets the type of the binder that receives it.
void Adapter::giveItems(const TransitionLabel& crossing, const CallingConvention& convention,
                        node::Bound binders, bool inMessage) {
  std::vector<Value> values;
  for (const TransitionLabel::Item& item : crossing.items) {
    const TypeKind kind = program_.types().kind(item.type);
    if (isData(kind)) {
      values.push_back(item.data);
    } else if (isAbstraction(kind)) {
      values.push_back(withChore(binders[values.size()], AdministrativeStep::None, {}));
      machine_.channel(values.back().channel()).name = item.name;
    } else if (inMessage && convention.packsNames) {
      values.push_back(withChore(binders[values.size()], AdministrativeStep::Open, item.handle));
    } else {
      for (size_t count = widthOf(item, convention); count > 0; --count)
        values.push_back(fresh(binders[values.size()], item.handle));
    }
  }
  machine_.arguments_ = std::move(values);
}

void Adapter::choose(ThreadId id, const TransitionLabel& crossing, const CallingConvention& convention) {
  const Thread actor = machine_[id];
  const bool outsideSelects = crossing.act == ActionKind::Select;
  Channel& channel = machine_.channel(actor.channel);
  channel.type = program_.types().arm(channel.type, crossing.label);
  if (convention.rest != CallingConvention::Rest::Unsliced) {
    if (convention.rest == CallingConvention::Rest::AsSlices) {
      channel.owed = outsideSelects ? AdministrativeStep::Give : AdministrativeStep::Collect;
    } else {
      channel.owed = outsideSelects ? AdministrativeStep::Apply : AdministrativeStep::Ask;
    }
    Port& port = state_.ports.at(crossing.subject);
    port = {.name = port.name, .index = machine_.binderOf(actor.channel).index};
  }
  state_.withdraw(id);
  machine_.goOn(id, outsideSelects
                        ? program_.as<node::Arm>(machine_.code().arm(actor.node, crossing.label)).body
                        : program_.as<node::Select>(actor.node).next);
}

void Adapter::define(BinderId constant, Value value) {
  for (Value& cell : state_.heap) {
    if (cell.tag != Tag::Constant || machine_[cell.channel()].free.binder != constant) continue;
    machine_.channel(cell.channel()).outside = sideOf(false);
    cell = value;
  }
  std::vector<ThreadId> served;
  for (ThreadId id = state_.waiting.first; id; id = machine_[id].inQueue.next) {
    if (!machine_.needsConstant(machine_[id].node, machine_[id].frame)) served.push_back(id);
  }
  for (const ThreadId id : served) restart(id);
}

void Adapter::advance(ChannelId id, const CallingConvention& convention, HandleId handle) {
  Channel& channel = machine_.channel(id);
  if (channel.shared) return;
  channel.type = program_.types().next(channel.type);
  if (convention.rest == CallingConvention::Rest::Unsliced) return;
  Port& port = state_.ports.at(handle);
  if (program_.types().kind(channel.type) != TypeKind::End) port.loop = std::min(port.loop, port.at);
  if (++port.at == port.values.size()) port.at = std::min(port.loop, port.at);
}

// The program's half of a message, or of the application of a placeholder.
void Adapter::finish(ThreadId id) {
  const NodeId node = machine_[id].node;
  if (program_[node].kind != Kind::Replicate) state_.withdraw(id);
  if (program_.is<node::Receive>(node)) {
    machine_.deliver(id);
  } else if (program_.is<node::Send>(node)) {
    machine_.goOn(id, program_.as<node::Send>(node).next);
  } else {
    state_.vacate(id);
  }
}

// It comes back as the youngest thread, and finds what has changed for it.
void Adapter::restart(ThreadId id) {
  const uint64_t cause = std::exchange(machine_.cause_, machine_[id].cause);
  state_.withdraw(id);
  machine_.goOn(id, machine_[id].node);
  machine_.cause_ = cause;
}

void Adapter::administer(ThreadId id) {
  const Thread actor = machine_[id];
  const ChannelId on = actor.channel
                           ? actor.channel
                           : machine_.peek(id, program_.as<node::Apply>(actor.node).function).channel();
  Channel& channel = machine_.channel(on);
  const AdministrativeStep owed = std::exchange(channel.owed, AdministrativeStep::None);
  const HandleId handle = std::exchange(channel.handle, {});
  if (actor.channel) channel.type = program_.types().next(channel.type);
  machine_.begin(actor, actor);
  std::vector<Value> values;
  if (program_.is<node::Receive>(actor.node)) {
    for (const BinderId y : program_.as<node::Receive>(actor.node).variables)
      values.push_back(owed == AdministrativeStep::Give ? fresh(y, handle)
                                                        : withChore(y, AdministrativeStep::Collect, handle));
    machine_.arguments_ = std::move(values);
    return finish(id);
  }
  machine_.evaluateValues(actor);
  values = machine_.arguments_;
  if (owed == AdministrativeStep::Apply) applyToFresh(values[0], handle);
  finish(id);
  if (owed == AdministrativeStep::Apply) return;
  for (const Value value : values) keep(value, owed == AdministrativeStep::Collect ? handle : HandleId{});
  if (owed != AdministrativeStep::Open) return;
  Channel& opener = machine_.channel(values[0].channel());
  opener.owed = AdministrativeStep::Apply;
  opener.handle = handle;
  if (opener.outputs.first) restart(opener.outputs.first);
}

// A name whose plain endpoint goes to the program.
Value Adapter::fresh(BinderId binder, HandleId handle) {
  const Value name = machine_.newChannel(binder, program_[binder].type);
  const auto port = state_.ports.find(handle);
  if (port != state_.ports.end() && program_[binder].index > 0)
    machine_.channel(name.channel()).index = ++port->second.index;
  keep({.tag = Tag::Channel, .dual = true, .ref = name.ref}, handle);
  return name;
}

// A placeholder, or a name that serves only the chore.
Value Adapter::withChore(BinderId binder, AdministrativeStep owed, HandleId handle) {
  Value made = fresh(binder, {});
  Channel& channel = machine_.channel(made.channel());
  channel.owed = owed;
  channel.handle = handle;
  if (isName(program_.types().kind(channel.type))) return made;
  machine_.hasConstants_ = true;
  made.tag = Tag::Constant;
  return made;
}

void Adapter::keep(Value value, HandleId handle) {
  const auto port = state_.ports.find(handle);
  if (port != state_.ports.end()) port->second.values.push_back(value);
  if (value.tag != Tag::Channel) return;
  Channel& channel = machine_.channel(value.channel());
  channel.outside |= sideOf(value.dual || channel.shared);
  if (port == state_.ports.end()) return;
  channel.handle = handle;
  channel.name = port->second.name;
  for (const bool outputs : {false, true}) state_.listAtBorder(value.channel(), outputs);
}

void Adapter::applyToFresh(Value closure, HandleId handle) {
  std::vector<Value> slices;
  for (const BinderId y : parametersOf(closure)) slices.push_back(fresh(y, handle));
  machine_.arguments_ = std::move(slices);
  // Its threads are placed with the sender's continuation, so an arm stays where it was written.
  machine_.enter(machine_.functionAt(closure.ref), closure);
}

void Adapter::enter(Value closure) {
  machine_.enter(machine_.functionAt(closure.ref), closure);
  machine_.place({});
}

node::Bound Adapter::parametersOf(Value closure) const {
  return program_.binders(machine_.code().function(machine_.functionAt(closure.ref)).node);
}

}  // namespace trios
