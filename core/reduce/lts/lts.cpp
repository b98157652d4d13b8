#include "reduce/lts/lts.hpp"

#include <algorithm>
#include <unordered_map>

#include "reduce/lts/adapter.hpp"

namespace trios {
namespace {

// The constant, if any, that must have a value before the thread's values can go anywhere.
ChannelId neededConstant(const Machine& machine, ThreadId thread) {
  const Program& program = machine.program();
  const NodeId node = machine[thread].node;
  std::vector<NodeId> values;
  if (program.is<node::If>(node)) values = {program.as<node::If>(node).test};
  if (program.is<node::Passing>(node)) values = copyOf(machine.ownValues(node));
  for (const NodeId item : values) {
    const Value value = machine.peek(thread, item);
    if (value.tag == Tag::Unknown) return {static_cast<uint32_t>(value.number)};
    if (value.tag == Tag::Constant && isData(program.types().kind(machine[value.channel()].type)))
      return value.channel();
  }
  return {};
}

std::optional<EnabledAction> actionOf(const Machine& machine, ThreadId thread) {
  const HandleId handle = machine.handleOf(thread);
  if (!handle && !machine.waitsForConstant(thread)) return std::nullopt;
  if (neededConstant(machine, thread)) return EnabledAction{ActionKind::Define, thread};
  if (!handle) return EnabledAction{ActionKind::Notice, thread};
  const bool chooses = isChoice(machine.program().types().kind(machine.handles().at(handle).type));
  if (machine[thread].outputs)
    return EnabledAction{chooses ? ActionKind::Branch : ActionKind::Receive, thread, handle};
  return EnabledAction{chooses ? ActionKind::Select : ActionKind::Send, thread, handle};
}

}  // namespace

Lts::Lts(const Program& source, const Program& program, const Origins& origins,
         const CallingConvention& convention)
    : machine(program, origins), source_(&source), convention_(&convention) {
  std::unordered_map<uint32_t, std::vector<ChannelId>> slices;
  for (ChannelId id{0}; id.index < program.frees.size(); ++id.index)
    slices[machine[id].free.binder.index].push_back(id);
  for (const auto& [binder, types, declaration] : source.frees) {
    const bool dual = !types[0];
    const TypeId type = types[dual ? 1 : 0];
    const TypeKind kind = type ? source.types().kind(type) : TypeKind::End;
    for (const ChannelId id : slices[binder.index]) machine.channel(id).sourceType = type;
    // Where the program has both endpoints, the outside has none.
    if (!isName(kind) || kind == TypeKind::End || (types[0] && types[1] && isSession(kind))) continue;
    const HandleId handle{crossed_++};
    machine.handles()[handle] = {type, source[binder].name, binder, dual, true};
    for (const ChannelId id : slices[binder.index])
      Adapter(machine, convention).keep({.tag = Tag::Channel, .dual = !dual, .ref = id.index}, handle);
  }
  gained_ = crossed_;
}

std::vector<EnabledAction> Lts::actionsOfThreads(size_t most, bool goingOut) {
  if (machine.error()) return {};
  // An output that needs a constant is another kind of action, so then the first of a queue may not be
  // enough.
  if (machine.code().hasConstants()) most = SIZE_MAX;
  std::vector<ThreadId> threads;
  const auto list = [&](Queue queue, size_t count) {
    for (ThreadId id = queue.first; id && count-- > 0; id = machine[id].inQueue.next) threads.push_back(id);
  };
  for (const ChannelId id : machine.atOutside(true)) list(machine[id].outputs, most);
  if (!goingOut) {
    for (const ChannelId id : machine.atOutside(false)) list(machine[id].inputs, most);
  }
  list(machine.waitingForConstants(), SIZE_MAX);
  machine.sortByAge(threads);

  std::vector<EnabledAction> found;
  std::vector<ChannelId> constants;
  for (const ThreadId thread : threads) {
    const std::optional<EnabledAction> action = actionOf(machine, thread);
    if (!action || goesOut(action->kind) != goingOut) continue;
    if (action->kind == ActionKind::Define) {
      if (std::find(constants.begin(), constants.end(), constantOf(*action)) != constants.end()) continue;
      constants.push_back(constantOf(*action));
    }
    found.push_back(*action);
  }
  return found;
}

std::vector<EnabledAction> Lts::actions(size_t most) {
  std::vector<EnabledAction> all = outgoing(most);
  if (all.size() >= most || machine.error()) return all;
  for (const EnabledAction& action : actionsOfThreads(most, false)) all.push_back(action);
  for (size_t i = 0; i < abstractions_.size() && i < most; ++i)
    all.push_back({ActionKind::Apply, {}, abstractions_[i]});
  return all;
}

NodeId Lts::nodeOf(const EnabledAction& action) const {
  const NodeId node =
      action.thread ? machine[action.thread].node : machine.nodeOf((*this)[action.handle].values[0]);
  return machine.program()[node].origin.source;
}

ChannelId Lts::constantOf(const EnabledAction& action) const {
  if (action.kind == ActionKind::Define) return neededConstant(machine, action.thread);
  const auto application = machine.program().as<node::Apply>(machine[action.thread].node);
  return machine.peek(action.thread, application.function).channel();
}

bool Lts::isRepeatable(const EnabledAction& action) const {
  if (!isOneOf(action.kind, ActionKind::Send, ActionKind::Apply)) return false;
  const TypeKind kind = source().types().kind((*this)[action.handle].type);
  if (kind != TypeKind::Channel) return kind == TypeKind::SharedAbs;
  // Only the top level is sure to run once.
  const Thread& server = machine[action.thread];
  return machine.functionAt(server.frame) != 0 || machine.program()[server.node].kind == Kind::Replicate;
}

std::vector<TypeId> Lts::payload(const EnabledAction& action) const {
  if (isOneOf(action.kind, ActionKind::Select, ActionKind::Branch)) return {};
  const TypeId type = action.handle ? (*this)[action.handle].type : machine[constantOf(action)].sourceType;
  return action.kind == ActionKind::Define ? std::vector{type} : copyOf(source().types().items(type));
}

Question Lts::question(const EnabledAction& action) const {
  Question asked;
  if (goesOut(action.kind)) return asked;
  for (const TypeId type : payload(action)) {
    if (isData(source().types().kind(type))) asked.types.push_back(type);
  }
  if (action.kind != ActionKind::Select) return asked;
  for (const NodeId arm : source().as<node::Branch>(nodeOf(action)).arms)
    asked.labels.push_back(source().as<node::Arm>(arm).label);
  return asked;
}

std::optional<TransitionLabel> Lts::labelOf(const Transition& transition) const {
  if (!transition.action) return std::nullopt;
  const EnabledAction& action = *transition.action;
  TransitionLabel label{action.kind, action.handle};
  label.opener = !action.handle || isRepeatable(action) ? action.handle : (*this)[action.handle].opener;
  for (const TypeId type : payload(action)) label.items.push_back({type});
  switch (action.kind) {
    case ActionKind::Receive:
    case ActionKind::Notice: describeOutput(action, label); break;
    case ActionKind::Branch: label.choice = source().as<node::Select>(nodeOf(action)).label; break;
    case ActionKind::Select: label.choice = {transition.answer[0].ref}; break;
    case ActionKind::Define:
      label.constant = machine[constantOf(action)].free.binder;
      label.items[0].data = transition.answer[0];
      break;
    case ActionKind::Send:
    case ActionKind::Apply: describeInput(transition, label); break;
  }
  return label;
}

void Lts::describeOutput(const EnabledAction& action, TransitionLabel& label) const {
  const auto values = machine.program().as<node::Passing>(machine[action.thread].node).values;
  std::vector<std::pair<ChannelId, HandleId>> taken;
  for (size_t i = 0, at = 0; i < label.items.size(); ++i) {
    TransitionLabel::Item& item = label.items[i];
    const TypeKind kind = source().types().kind(item.type);
    const bool packed = convention_->packs(kind, action.kind == ActionKind::Receive);
    const size_t width = isName(kind) && !packed ? convention_->width(item.type) : 1;
    const Value value = width > 0 ? machine.peek(action.thread, values[at]) : Value{};
    at += width;
    if (value.isData()) item.data = value;
    if (packed) {
      item.binder = source().as<node::Var>(source().as<node::Passing>(nodeOf(action)).values[i]).binder;
      item.name = source()[item.binder].name;
    } else if (isOneOf(value.tag, Tag::Channel, Tag::Constant)) {
      item.binder = machine.binderOf(value.channel()).source;
      item.name = machine.binderOf(value.channel()).name;
    }
    item.dual = isSession(kind) && value.dual;
    if (isData(kind) || kind == TypeKind::End || value.tag == Tag::Constant) continue;
    if (value.tag != Tag::Channel) {
      giveHandle(label, i, packed ? item.name : source().symbols().intern("F"));
      continue;
    }
    HandleId known = machine[value.channel()].handle;
    if (!machine.handles().contains(known)) known = {};
    for (const auto& [id, handle] : taken) known = id == value.channel() ? handle : known;
    if (isSession(kind)) item.released = known;
    if (known) continue;
    giveHandle(label, i, item.name);
    taken.emplace_back(value.channel(), item.handle);
  }
}

void Lts::describeInput(const Transition& transition, TransitionLabel& label) const {
  const node::Bound binders = source().binders(nodeOf(*transition.action));
  size_t answered = 0;
  for (size_t i = 0; i < label.items.size(); ++i) {
    TransitionLabel::Item& item = label.items[i];
    const TypeKind kind = source().types().kind(item.type);
    item.binder = binders[i];
    item.name = source()[item.binder].name;
    if (isData(kind)) item.data = transition.answer[answered++];
    if (isName(kind) && kind != TypeKind::End) giveHandle(label, i, item.name);
  }
}

// Two clients of one server must be told apart in the transcript, so a name that is in use gets primes.
void Lts::giveHandle(TransitionLabel& label, size_t item, Symbol name) const {
  constexpr size_t mostCompared = 64;
  std::map<HandleId, Symbol> inUse;
  const bool crowded = machine.handles().size() > mostCompared;
  for (auto at = machine.handles().begin(); !crowded && at != machine.handles().end(); ++at)
    inUse[at->first] = at->second.name;
  uint32_t gained = gained_;
  for (const TransitionLabel::Item& earlier : std::span(label.items).first(item)) {
    if (earlier.handle) inUse[earlier.handle] = earlier.name;
    gained += earlier.handle ? 1 : 0;
    inUse.erase(earlier.released);
  }
  const std::string plain = source().symbols()[name];
  for (const std::string& primes : {std::string("'"), std::string("''"), '\'' + std::to_string(gained)}) {
    if (crowded ||
        std::any_of(inUse.begin(), inUse.end(), [&](const auto& other) { return other.second == name; }))
      name = source().symbols().intern(plain + primes);
  }
  label.items[item].handle = {crossed_ + static_cast<uint32_t>(item)};
  label.items[item].name = name;
}

void Lts::administer(ThreadId thread) { Adapter(machine, *convention_).administer(thread); }

void Lts::cross(ThreadId thread, const TransitionLabel& label) {
  TypeGraph& types = source().types();
  std::map<HandleId, Handle>& handles = machine.handles();
  const NodeId node = thread ? machine[thread].node : machine.program().root;
  for (const TransitionLabel::Item& item : label.items) {
    if (!item.handle) continue;
    const TypeKind kind = types.kind(item.type);
    // The program keeps the other endpoint of a session that it sends.
    const bool sent = goesOut(label.kind) && isSession(kind);
    const TypeId type = sent ? types.dual(item.type) : item.type;
    handles[item.handle] = {type, item.name, item.binder, sent && !item.dual, false, label.opener};
    if (isAbstraction(kind)) abstractions_.push_back(item.handle);
    ++gained_;
  }
  crossed_ += static_cast<uint32_t>(label.items.size());
  if (!Adapter(machine, *convention_).cross(thread, label)) return;
  // A session that is sent on itself has left the outside with both its ends, and so with no handle.
  if (const auto subject = handles.find(label.subject); subject != handles.end()) {
    TypeId& type = subject->second.type;
    if (isSession(types.kind(type))) type = label.choice ? types.arm(type, label.choice) : types.next(type);
    if (types.kind(type) == TypeKind::LinearAbs) std::erase(abstractions_, label.subject);
    if (isOneOf(types.kind(type), TypeKind::End, TypeKind::LinearAbs)) handles.erase(subject);
  }
  machine.endStep(node);
}

}  // namespace trios
