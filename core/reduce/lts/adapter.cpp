#include "reduce/lts/adapter.hpp"

#include <algorithm>

namespace trios {

bool Adapter::cross(ThreadId thread, const TransitionLabel& label) {
  const Thread actor = thread ? machine_[thread] : Thread{};
  const bool passes = isOneOf(label.kind, ActionKind::Receive, ActionKind::Notice);
  const std::optional<std::vector<Value>> values =
      passes ? machine_.evaluateValues(thread) : std::vector<Value>{};
  if (!values) return false;
  machine_.beginStep(thread);
  switch (label.kind) {
    case ActionKind::Notice:
    case ActionKind::Receive:
      if (actor.channel) advance(actor.channel, label.subject);
      machine_.resume(thread);
      takeItems(label, *values);
      break;
    case ActionKind::Send:
      advance(actor.channel, label.subject);
      machine_.resume(thread, giveItems(label, program_.binders(actor.node)));
      break;
    case ActionKind::Branch:
    case ActionKind::Select:
      choose(actor.channel, label);
      machine_.resume(thread, {}, label.choice);
      break;
    case ActionKind::Define: machine_.define(label.constant, label.items[0].data); break;
    case ActionKind::Apply: {
      const Value closure = machine_.handles().at(label.subject).values[0];
      machine_.applyClosure(closure, giveItems(label, parametersOf(closure)));
      break;
    }
  }
  return true;
}

void Adapter::takeItems(const TransitionLabel& label, std::span<const Value> values) {
  size_t at = 0;
  for (const TransitionLabel::Item& item : label.items) {
    const TypeKind kind = program_.types().kind(item.type);
    machine_.handles().erase(item.released);
    if (convention_.packs(kind, label.kind == ActionKind::Receive)) {
      const Value packet = values[at++];
      machine_.applyClosure(packet, {owing(parametersOf(packet)[0], AdministrativeStep::Ask, item.handle)});
    } else {
      for (size_t count = isName(kind) ? convention_.width(item.type) : 1; count > 0; --count)
        keep(values[at++], item.handle);
    }
  }
}

// What is fresh gets the type of the binder that receives it.
std::vector<Value> Adapter::giveItems(const TransitionLabel& label, node::Bound binders) {
  std::vector<Value> values;
  for (const TransitionLabel::Item& item : label.items) {
    const TypeKind kind = program_.types().kind(item.type);
    if (isData(kind)) {
      values.push_back(item.data);
    } else if (isAbstraction(kind)) {
      Channel& placeholder =
          machine_.channel(values.emplace_back(fresh(binders[values.size()], {})).channel());
      placeholder.name = item.name;
      placeholder.sourceType = item.type;
    } else if (convention_.packs(kind, label.kind == ActionKind::Send)) {
      values.push_back(owing(binders[values.size()], AdministrativeStep::Open, item.handle));
    } else {
      for (size_t count = convention_.width(item.type); count > 0; --count)
        values.push_back(fresh(binders[values.size()], item.handle));
    }
  }
  return values;
}

void Adapter::choose(ChannelId id, const TransitionLabel& label) {
  using enum CallingConvention::AfterChoice;
  Channel& channel = machine_.channel(id);
  channel.type = program_.types().arm(channel.type, label.choice);
  if (convention_.afterChoice == Unsliced) return;
  const bool outsideSelects = label.kind == ActionKind::Select;
  if (convention_.afterChoice == AsSlices) {
    channel.owed = outsideSelects ? AdministrativeStep::Give : AdministrativeStep::Collect;
  } else {
    channel.owed = outsideSelects ? AdministrativeStep::Apply : AdministrativeStep::Ask;
  }
  Handle& handle = machine_.handles().at(label.subject);
  handle.values.clear();
  handle.at = 0;
  handle.loop = UINT32_MAX;
  handle.index = machine_.binderOf(id).index;
}

void Adapter::advance(ChannelId id, HandleId subject) {
  Channel& channel = machine_.channel(id);
  if (channel.shared) return;
  channel.type = program_.types().next(channel.type);
  Handle& handle = machine_.handles().at(subject);
  if (program_.types().kind(channel.type) != TypeKind::End) handle.loop = std::min(handle.loop, handle.at);
  if (++handle.at == handle.values.size()) handle.at = std::min(handle.loop, handle.at);
}

void Adapter::administer(ThreadId thread) {
  const Thread actor = machine_[thread];
  Channel& channel = machine_.channel(machine_.owedOn({thread}));
  const AdministrativeStep owed = std::exchange(channel.owed, AdministrativeStep::None);
  const HandleId handle = std::exchange(channel.handle, {});
  if (actor.channel) channel.type = program_.types().next(channel.type);
  machine_.beginStep(thread);
  const auto given = [&](node::Bound binders) {
    std::vector<Value> values;
    for (const BinderId y : binders)
      values.push_back(owed == AdministrativeStep::Ask ? owing(y, AdministrativeStep::Collect, handle)
                                                       : fresh(y, handle));
    return values;
  };
  const bool inputs = program_.is<node::Receive>(actor.node);
  const std::vector<Value> values = inputs ? given(program_.binders(actor.node))
                                           : machine_.evaluateValues(thread).value_or(std::vector<Value>{});
  // It starts before the sender ends, so that an arm is shown where it was written.
  if (owed == AdministrativeStep::Apply) machine_.applyClosure(values[0], given(parametersOf(values[0])));
  machine_.resume(thread, values);
  if (owed == AdministrativeStep::Collect) {
    for (const Value value : values) keep(value, handle);
  } else if (owed == AdministrativeStep::Open) {
    keep(values[0], {});
    Channel& opener = machine_.channel(values[0].channel());
    opener.owed = AdministrativeStep::Apply;
    opener.handle = handle;
    if (opener.outputs.first) machine_.restart(opener.outputs.first);
  }
  machine_.endStep(actor.node);
}

// Makes a placeholder, or a name whose plain endpoint goes to the program.
Value Adapter::fresh(BinderId binder, HandleId id) {
  const Value made = machine_.fresh(binder);
  const auto handle = machine_.handles().find(id);
  if (handle != machine_.handles().end() && program_[binder].index > 0)
    machine_.channel(made.channel()).index = ++handle->second.index;
  keep({.tag = Tag::Channel, .dual = true, .ref = made.ref}, id);
  return made;
}

Value Adapter::owing(BinderId binder, AdministrativeStep owed, HandleId handle) {
  const Value made = fresh(binder, {});
  machine_.channel(made.channel()).owed = owed;
  machine_.channel(made.channel()).handle = handle;
  return made;
}

void Adapter::keep(Value value, HandleId id) {
  std::map<HandleId, Handle>& handles = machine_.handles();
  if (value.tag == Tag::Channel) {
    Channel& channel = machine_.channel(value.channel());
    channel.outside |= value.dual || channel.shared ? 2 : 1;
    // Only now does it show that the outside had this name, or the other end of this session.
    if (handles.contains(id) && channel.handle != id && handles.contains(channel.handle)) {
      handles.erase(id);
      if (!channel.shared) handles.erase(channel.handle);
    }
  }
  const auto handle = handles.find(id);
  if (handle == handles.end()) return;
  handle->second.values.push_back(value);
  if (value.tag != Tag::Channel) return;
  machine_.channel(value.channel()).handle = id;
  machine_.channel(value.channel()).name = handle->second.name;
  for (const bool outputs : {false, true}) machine_.listAtOutside(value.channel(), outputs);
}

}  // namespace trios
