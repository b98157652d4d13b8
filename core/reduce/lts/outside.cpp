#include "reduce/lts/outside.hpp"

#include <algorithm>
#include <unordered_map>

#include "syntax/builder.hpp"

namespace trios {
namespace {

// The free channels of a machine, by the name of the source that they are slices of.
std::unordered_map<uint32_t, std::vector<ChannelId>> freeSlices(const Machine& machine) {
  std::unordered_map<uint32_t, std::vector<ChannelId>> slices;
  for (ChannelId id{0}; id.index < machine.program().frees.size(); ++id.index)
    slices[machine[id].free.binder.index].push_back(id);
  return slices;
}

// The constant, if any, that must have a value before the thread's values can go anywhere.
ChannelId neededConstant(const Machine& source, ThreadId thread) {
  const Program& program = source.program();
  const NodeId node = source[thread].node;
  Nodes values;
  if (program.is<node::If>(node)) values = {program.as<node::If>(node).test};
  if (program.is<node::Passing>(node)) values = copyOf(program.as<node::Passing>(node).values);
  for (const NodeId item : values) {
    const Value value = source.peek(thread, item);
    if (value.tag == Tag::Unknown) return {static_cast<uint32_t>(value.number)};
    if (value.tag == Tag::Constant && isData(program.types().kind(source[value.channel()].type)))
      return value.channel();
  }
  return {};
}

std::optional<EnabledAction> offerOf(const Machine& source, ThreadId thread) {
  const HandleId handle = source.handleOf(thread);
  if (!handle && !source.waitsForConstant(thread)) return std::nullopt;
  if (const ChannelId constant = neededConstant(source, thread))
    return EnabledAction{ActionKind::Define, thread, {}, constant};
  const Program& program = source.program();
  const NodeId node = source[thread].node;
  if (!handle)
    return EnabledAction{ActionKind::Notice,
                         thread,
                         {},
                         source.peek(thread, program.as<node::Apply>(node).function).channel()};
  if (program.is<node::Send>(node)) return EnabledAction{ActionKind::Receive, thread, handle};
  if (program.is<node::Receive>(node)) return EnabledAction{ActionKind::Send, thread, handle};
  return EnabledAction{program.is<node::Select>(node) ? ActionKind::Branch : ActionKind::Select, thread,
                       handle};
}

std::vector<EnabledAction> offersOfThreads(Machine& source, size_t most, bool goingOut) {
  std::vector<EnabledAction> offers;
  if (source.error()) return offers;
  std::vector<ChannelId> constants;
  // An output that needs a constant is another kind of offer, so then the first of a queue may not be enough.
  for (const ThreadId thread :
       Adapter(source).pending(source.code().hasConstants() ? SIZE_MAX : most, !goingOut)) {
    const std::optional<EnabledAction> offer = offerOf(source, thread);
    if (!offer || goesOut(offer->act) != goingOut) continue;
    if (offer->act == ActionKind::Define) {
      if (std::find(constants.begin(), constants.end(), offer->constant) != constants.end()) continue;
      constants.push_back(offer->constant);
    }
    offers.push_back(*offer);
  }
  return offers;
}

}  // namespace

NodeId receiverOf(const Machine& source, const EnabledAction& offer) {
  if (offer.thread) return source[offer.thread].node;
  return source.code().function(source.functionAt(source.ports().at(offer.handle).values[0].ref)).node;
}

bool isCall(const Outside& outside, const Machine& source, const EnabledAction& offer) {
  if (!isOneOf(offer.act, ActionKind::Send, ActionKind::Apply)) return false;
  const TypeKind kind = source.program().types().kind(outside[offer.handle].type);
  if (kind != TypeKind::Channel) return kind == TypeKind::SharedAbs;
  // Only the top level is sure to run once.
  const Thread& server = source[offer.thread];
  return source.functionAt(server.frame) != 0 || source.program()[server.node].kind == Kind::Replicate;
}

Outside::Outside(Machine& source, Machine& target) {
  const Program& program = source.program();
  auto theirs = freeSlices(target);
  for (ChannelId id{0}; id.index < program.frees.size(); ++id.index) {
    const auto& [binder, types, declaration] = program.frees[id.index];
    const bool dual = !types[0];
    const TypeId type = types[dual ? 1 : 0];
    if (!type || !isName(program.types().kind(type)) || program.types().kind(type) == TypeKind::End) continue;
    // Where the program has both endpoints, the outside has none.
    if (types[0] && types[1] && !source[id].shared) continue;
    const HandleId handle{count_++};
    const Symbol name = source.binderOf(id).name;
    handles_[handle] = {type, name, binder, dual, true};
    Adapter(source).hold(handle, {id}, !dual, name);
    Adapter(target).hold(handle, theirs[binder.index], !dual, name);
  }
}

std::vector<EnabledAction> Outside::outgoing(Machine& source, size_t most) {
  return offersOfThreads(source, most, true);
}

std::vector<EnabledAction> Outside::offers(Machine& source, size_t most) const {
  std::vector<EnabledAction> all = outgoing(source, most);
  if (all.size() >= most || source.error()) return all;
  for (const EnabledAction& offer : offersOfThreads(source, most, false)) all.push_back(offer);
  for (size_t i = 0; i < abstractions_.size() && i < most; ++i)
    all.push_back({ActionKind::Apply, {}, abstractions_[i]});
  return all;
}

std::vector<TypeId> Outside::payload(const Machine& source, const EnabledAction& offer) const {
  const TypeGraph& types = source.program().types();
  if (offer.act == ActionKind::Define) return {source[offer.constant].type};
  if (offer.act == ActionKind::Notice) return copyOf(types.items(source[offer.constant].type));
  if (isOneOf(offer.act, ActionKind::Select, ActionKind::Branch)) return {};
  return copyOf(types.items((*this)[offer.handle].type));
}

Question Outside::question(const Machine& source, const EnabledAction& offer) const {
  const Program& program = source.program();
  Question asked;
  if (goesOut(offer.act)) return asked;
  for (const TypeId type : payload(source, offer)) {
    if (isData(program.types().kind(type))) asked.types.push_back(type);
  }
  if (offer.act != ActionKind::Select) return asked;
  for (const NodeId arm : program.as<node::Branch>(source[offer.thread].node).arms)
    asked.labels.push_back(program.as<node::Arm>(arm).label);
  return asked;
}

TransitionLabel Outside::accept(const Machine& source, const EnabledAction& offer, const Answer& answer) {
  const Program& program = source.program();
  const TypeGraph& types = program.types();
  TransitionLabel crossing{offer.act, offer.handle};
  const HandleId opener =
      !offer.handle || isCall(*this, source, offer) ? offer.handle : (*this)[offer.handle].opener;
  for (const TypeId type : payload(source, offer)) crossing.items.push_back({type});
  switch (offer.act) {
    case ActionKind::Receive:
    case ActionKind::Notice: takeItems(source, offer.thread, crossing); break;
    case ActionKind::Branch:
      crossing.label = program.as<node::Select>(source[offer.thread].node).label;
      break;
    case ActionKind::Select: crossing.label = {answer[0].ref}; break;
    case ActionKind::Define:
      crossing.constant = source[offer.constant].free.binder;
      crossing.items[0].data = answer[0];
      break;
    case ActionKind::Send:
    case ActionKind::Apply: giveItems(source, offer, answer, crossing); break;
  }
  if (!offer.handle) return crossing;
  for (const TransitionLabel::Item& item : crossing.items) {
    const auto gained = handles_.find(item.handle);
    if (gained != handles_.end()) gained->second.opener = opener;
  }
  // A session that is sent on itself leaves the outside with both its ends.
  if (!handles_.contains(offer.handle)) return crossing;
  TypeId& type = handles_.at(offer.handle).type;
  if (isSession(types.kind(type))) type = crossing.label ? types.arm(type, crossing.label) : types.next(type);
  crossing.ends = isOneOf(types.kind(type), TypeKind::End, TypeKind::LinearAbs);
  if (crossing.ends) handles_.erase(offer.handle);
  if (crossing.ends && offer.act == ActionKind::Apply) std::erase(abstractions_, offer.handle);
  return crossing;
}

void Outside::takeItems(const Machine& source, ThreadId thread, TransitionLabel& crossing) {
  const Program& program = source.program();
  const auto values = program.as<node::Passing>(source[thread].node).values;
  std::vector<std::pair<ChannelId, HandleId>> taken;
  for (size_t i = 0; i < values.size(); ++i) {
    TransitionLabel::Item& item = crossing.items[i];
    const TypeKind kind = program.types().kind(item.type);
    const Value value = source.peek(thread, values[i]);
    if (isOneOf(value.tag, Tag::Channel, Tag::Constant)) item.name = source.binderOf(value.channel()).name;
    item.dual = isSession(kind) && value.dual;
    if (isData(kind) || kind == TypeKind::End || value.tag == Tag::Constant) continue;
    if (isAbstraction(kind)) {
      item.handle = add(program, {item.type, program.symbols().intern("F")});
      abstractions_.push_back(item.handle);
    } else {
      const Channel& channel = source[value.channel()];
      HandleId known = handles_.contains(channel.handle) ? channel.handle : HandleId{};
      for (const auto& [id, handle] : taken) known = id == value.channel() ? handle : known;
      if (known && !channel.shared) handles_.erase(item.released = known);
      if (known) continue;
      item.handle = add(program, {program.types().dual(item.type), source.binderOf(value.channel()).name,
                                  channel.binder, !channel.shared && !value.dual});
      taken.emplace_back(value.channel(), item.handle);
    }
    item.name = (*this)[item.handle].name;
  }
}

void Outside::giveItems(const Machine& source, const EnabledAction& offer, const Answer& answer,
                        TransitionLabel& crossing) {
  const Program& program = source.program();
  const NodeId receiver = receiverOf(source, offer);
  size_t answered = 0;
  for (size_t i = 0; i < crossing.items.size(); ++i) {
    TransitionLabel::Item& item = crossing.items[i];
    const BinderId binder = program.binders(receiver)[i];
    const TypeKind kind = program.types().kind(item.type);
    item.name = program[binder].name;
    if (isData(kind)) {
      item.data = answer[answered++];
    } else if (isName(kind) && kind != TypeKind::End) {
      item.handle = add(program, {item.type, item.name, binder});
      item.name = (*this)[item.handle].name;
    }
  }
}

HandleId Outside::add(const Program& source, Handle handle) {
  handle.name = unusedName(source, handle.name);
  handles_[{count_}] = handle;
  return {count_++};
}

// Two clients of one server must be told apart in the transcript.
Symbol Outside::unusedName(const Program& source, Symbol wanted) const {
  constexpr size_t mostCompared = 64;
  const std::string plain = source.symbols()[wanted];
  for (const char* primes : {"", "'", "''"}) {
    const Symbol name = source.symbols().intern(plain + primes);
    const auto clashes = [&](const auto& entry) { return entry.second.name == name; };
    if (handles_.size() <= mostCompared && std::none_of(handles_.begin(), handles_.end(), clashes))
      return name;
  }
  return source.symbols().intern(plain + '\'' + std::to_string(count_));
}

}  // namespace trios
