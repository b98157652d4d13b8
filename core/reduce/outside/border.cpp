#include "reduce/outside/border.hpp"

#include <algorithm>

namespace trios {
namespace {

constexpr uint8_t sideOf(bool dual) { return dual ? 2 : 1; }

size_t widthOf(const Crossing::Item& item, const Dialect& dialect) {
  return dialect.rest == Dialect::Rest::Unsliced ? 1 : dialect.slices(item.type);
}

}  // namespace

void Border::hold(HoldingId holding, const std::vector<ChannelId>& slices, bool dual, Symbol name) {
  state_.ports[holding].name = name;
  for (const ChannelId id : slices) keep({.tag = Tag::Channel, .dual = dual, .ref = id.index}, holding);
}

std::vector<ThreadId> Border::pending(size_t most, bool inputsToo) {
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

std::vector<Value> Border::cross(ThreadId thread, const Crossing& crossing, const Dialect& dialect) {
  const Thread actor = thread ? machine_[thread] : Thread{};
  const bool passes = isOneOf(crossing.act, Act::Receive, Act::Notice);
  if (passes && !machine_.evaluateValues(actor)) return {};
  machine_.begin(actor, actor);
  for (const Crossing::Item& item : crossing.items) {
    if (item.holding) state_.ports[item.holding].name = item.name;
  }
  std::vector<Value> data;
  switch (crossing.act) {
    case Act::Notice:
    case Act::Receive:
      if (actor.channel) advance(actor.channel, dialect, crossing.subject);
      finish(thread);
      data = takeItems(crossing, dialect, crossing.act == Act::Receive);
      break;
    case Act::Send:
      advance(actor.channel, dialect, crossing.subject);
      giveItems(crossing, dialect, program_.as<node::Receive>(actor.node).variables, true);
      finish(thread);
      break;
    case Act::Branch:
    case Act::Select: choose(thread, crossing, dialect); break;
    case Act::Define: define(crossing.constant, crossing.items[0].data); break;
    case Act::Apply: {
      const Value closure = state_.ports.at(crossing.subject).values[0];
      giveItems(crossing, dialect, parametersOf(closure), false);
      enter(closure);
      break;
    }
  }
  if (crossing.ends) state_.ports.erase(crossing.subject);
  machine_.tidy(thread ? actor.node : program_.root);
  return data;
}

// Takes them from the machine's arguments.
std::vector<Value> Border::takeItems(const Crossing& crossing, const Dialect& dialect, bool inMessage) {
  const std::vector<Value> values = machine_.arguments_;
  std::vector<Value> data;
  size_t at = 0;
  for (const Crossing::Item& item : crossing.items) {
    const TypeKind kind = program_.types().kind(item.type);
    state_.ports.erase(item.released);
    if (isData(kind)) {
      data.push_back(values[at++]);
    } else if (isName(kind) && inMessage && dialect.packsNames) {
      // The packet is \z. z?(x). x m, so the outside applies it, and then sends an x of its own.
      const Value packet = values[at++];
      machine_.arguments_ = {withChore(parametersOf(packet)[0], Chore::Ask, item.holding)};
      enter(packet);
    } else {
      for (size_t count = widthOf(item, dialect); count > 0; --count) keep(values[at++], item.holding);
    }
  }
  return data;
}

// Leaves them in the machine's arguments. What is fresh gets the type of the binder that receives it.
void Border::giveItems(const Crossing& crossing, const Dialect& dialect, node::Bound binders,
                       bool inMessage) {
  std::vector<Value> values;
  for (const Crossing::Item& item : crossing.items) {
    const TypeKind kind = program_.types().kind(item.type);
    if (isData(kind)) {
      values.push_back(item.data);
    } else if (isAbstraction(kind)) {
      values.push_back(withChore(binders[values.size()], Chore::None, {}));
      machine_.channel(values.back().channel()).name = item.name;
    } else if (inMessage && dialect.packsNames) {
      values.push_back(withChore(binders[values.size()], Chore::Open, item.holding));
    } else {
      for (size_t count = widthOf(item, dialect); count > 0; --count)
        values.push_back(fresh(binders[values.size()], item.holding));
    }
  }
  machine_.arguments_ = std::move(values);
}

void Border::choose(ThreadId id, const Crossing& crossing, const Dialect& dialect) {
  const Thread actor = machine_[id];
  const bool outsideSelects = crossing.act == Act::Select;
  Channel& channel = machine_.channel(actor.channel);
  channel.type = program_.types().arm(channel.type, crossing.label);
  if (dialect.rest != Dialect::Rest::Unsliced) {
    if (dialect.rest == Dialect::Rest::AsSlices) {
      channel.chore = outsideSelects ? Chore::Give : Chore::Collect;
    } else {
      channel.chore = outsideSelects ? Chore::Apply : Chore::Ask;
    }
    Port& port = state_.ports.at(crossing.subject);
    port = {.name = port.name, .index = machine_.binderOf(actor.channel).index};
  }
  state_.withdraw(id);
  machine_.goOn(id, outsideSelects
                        ? program_.as<node::Arm>(machine_.code().arm(actor.node, crossing.label)).body
                        : program_.as<node::Select>(actor.node).next);
}

void Border::define(BinderId constant, Value value) {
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

void Border::advance(ChannelId id, const Dialect& dialect, HoldingId holding) {
  Channel& channel = machine_.channel(id);
  if (channel.shared) return;
  channel.type = program_.types().next(channel.type);
  if (dialect.rest == Dialect::Rest::Unsliced) return;
  Port& port = state_.ports.at(holding);
  if (program_.types().kind(channel.type) != TypeKind::End) port.loop = std::min(port.loop, port.at);
  if (++port.at == port.values.size()) port.at = std::min(port.loop, port.at);
}

// The program's half of a message, or of the application of a placeholder.
void Border::finish(ThreadId id) {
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
void Border::restart(ThreadId id) {
  const uint64_t cause = std::exchange(machine_.cause_, machine_[id].cause);
  state_.withdraw(id);
  machine_.goOn(id, machine_[id].node);
  machine_.cause_ = cause;
}

void Border::doChore(ThreadId id) {
  const Thread actor = machine_[id];
  const ChannelId on = actor.channel
                           ? actor.channel
                           : machine_.peek(id, program_.as<node::Apply>(actor.node).function).channel();
  Channel& channel = machine_.channel(on);
  const Chore chore = std::exchange(channel.chore, Chore::None);
  const HoldingId holding = std::exchange(channel.holding, {});
  if (actor.channel) channel.type = program_.types().next(channel.type);
  machine_.begin(actor, actor);
  std::vector<Value> values;
  if (program_.is<node::Receive>(actor.node)) {
    for (const BinderId y : program_.as<node::Receive>(actor.node).variables)
      values.push_back(chore == Chore::Give ? fresh(y, holding) : withChore(y, Chore::Collect, holding));
    machine_.arguments_ = std::move(values);
    return finish(id);
  }
  machine_.evaluateValues(actor);
  values = machine_.arguments_;
  if (chore == Chore::Apply) applyToFresh(values[0], holding);
  finish(id);
  if (chore == Chore::Apply) return;
  for (const Value value : values) keep(value, chore == Chore::Collect ? holding : HoldingId{});
  if (chore != Chore::Open) return;
  Channel& opener = machine_.channel(values[0].channel());
  opener.chore = Chore::Apply;
  opener.holding = holding;
  if (opener.outputs.first) restart(opener.outputs.first);
}

// A name whose plain endpoint goes to the program.
Value Border::fresh(BinderId binder, HoldingId holding) {
  const Value name = machine_.newChannel(binder, program_[binder].type);
  const auto port = state_.ports.find(holding);
  if (port != state_.ports.end() && program_[binder].index > 0)
    machine_.channel(name.channel()).index = ++port->second.index;
  keep({.tag = Tag::Channel, .dual = true, .ref = name.ref}, holding);
  return name;
}

// A placeholder, or a name that serves only the chore.
Value Border::withChore(BinderId binder, Chore chore, HoldingId holding) {
  Value made = fresh(binder, {});
  Channel& channel = machine_.channel(made.channel());
  channel.chore = chore;
  channel.holding = holding;
  if (isName(program_.types().kind(channel.type))) return made;
  machine_.hasConstants_ = true;
  made.tag = Tag::Constant;
  return made;
}

void Border::keep(Value value, HoldingId holding) {
  const auto port = state_.ports.find(holding);
  if (port != state_.ports.end()) port->second.values.push_back(value);
  if (value.tag != Tag::Channel) return;
  Channel& channel = machine_.channel(value.channel());
  channel.outside |= sideOf(value.dual || channel.shared);
  if (port == state_.ports.end()) return;
  channel.holding = holding;
  channel.name = port->second.name;
  for (const bool outputs : {false, true}) state_.listAtBorder(value.channel(), outputs);
}

void Border::applyToFresh(Value closure, HoldingId holding) {
  std::vector<Value> slices;
  for (const BinderId y : parametersOf(closure)) slices.push_back(fresh(y, holding));
  machine_.arguments_ = std::move(slices);
  // Its threads are placed with the sender's continuation, so an arm stays where it was written.
  machine_.enter(machine_.functionAt(closure.ref), closure);
}

void Border::enter(Value closure) {
  machine_.enter(machine_.functionAt(closure.ref), closure);
  machine_.place({});
}

node::Bound Border::parametersOf(Value closure) const {
  return program_.binders(machine_.code().function(machine_.functionAt(closure.ref)).node);
}

}  // namespace trios
