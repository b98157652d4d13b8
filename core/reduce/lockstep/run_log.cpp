#include "reduce/lockstep/run_log.hpp"

#include <algorithm>

#include "syntax/heap_sort.hpp"

namespace trios {
namespace {

constexpr size_t mostEntries = 1000;
constexpr size_t mostEnded = 2;

}  // namespace

std::optional<TraceEntry> RunLog::fire(Lockstep& pair, const Move& move, uint64_t position) {
  const ChannelId channel = move.step.first ? pair.source.machine[move.step.first].channel : ChannelId{};
  const std::optional<Session> after = channel ? sessionAfter(pair, move) : std::nullopt;
  std::optional<TraceEntry> entry = pair.fire(move);
  // A move that ends in an error has sent nothing.
  if (after && !pair.target.machine.error()) record(pair.source.machine.program(), channel, *after);
  if (!entry) return entry;
  ++length_;
  transcript_.push_back(std::make_shared<Entry>(Entry{*entry, position}));
  if (transcript_.size() > mostEntries) transcript_.pop_front();
  return entry;
}

RunLog::Session RunLog::sessionOn(const Machine& source, ChannelId id) const {
  const Channel& channel = source[id];
  const bool known = id.index < sessions_.size() && sessions_[id].serial == channel.serial;
  Session session = known ? sessions_[id] : Session{.serial = channel.serial, .since = channel.type};
  session.binder = source.binderOf(id);
  session.source = channel.binder;
  session.dual = channel.outside == 1;
  if (!session.sliceName || channel.name) session.sliceName = session.binder.name;
  return session;
}

std::optional<RunLog::Session> RunLog::sessionAfter(const Lockstep& pair, const Move& move) const {
  const Thread& actor = pair.source.machine[move.step.first];
  if (pair.source.machine[actor.channel].shared || (move.action && move.action->kind == ActionKind::Define))
    return std::nullopt;
  const Program& source = pair.source.machine.program();
  const Program& target = pair.target.machine.program();
  Session session = sessionOn(pair.source.machine, actor.channel);
  TypeId& type = session.binder.type;
  const bool chooses = isChoice(source.types().kind(type));
  const bool selects = source.is<node::Select>(actor.node);
  type = !chooses ? source.types().next(type)
                  : source.types().arm(type, selects ? source.as<node::Select>(actor.node).label
                                                     : Symbol{move.answer[0].ref});
  const bool ends = source.types().kind(type) == TypeKind::End;
  ++session.actions;
  if (chooses && !ends) {
    const Thread& mimic = pair.target.machine[move.target.first];
    const auto& fresh = pair.target.machine.origins().firstFreshSlice;
    const auto first = fresh.find(mimic.node.index);
    session.since = type;
    session.actions = 0;
    // The fresh slices are written without a bar for whoever acts here, whichever endpoint that is.
    session.barred =
        pair.source.machine.peek(move.step.first, source.as<node::Prefix>(actor.node).subject).dual;
    session.firstSlice = first != fresh.end() ? target[first->second].index
                                              : pair.target.machine.binderOf(mimic.channel).index + 1;
    if (first != fresh.end() && !move.action) session.sliceName = target[first->second].name;
  }
  return session;
}

void RunLog::record(const Program& source, ChannelId channel, const Session& session) {
  sessions_.grow(channel) = session;
  if (source.types().kind(session.binder.type) != TypeKind::End) return;
  if (ended_.size() == mostEnded) ended_.erase(ended_.begin());
  ended_.push_back(session);
}

std::vector<RunLog::Session> RunLog::sessions(const Machine& source, Reachability& reachability) const {
  std::vector<Session> all = ended_;
  std::vector<bool> listed(source.channelCount());
  const auto add = [&](ChannelId id) {
    const TypeKind kind = source.program().types().kind(source[id].type);
    if (!listed[id.index] && isSession(kind) && kind != TypeKind::End) all.push_back(sessionOn(source, id));
    listed[id.index] = true;
  };
  for (const ThreadId thread : source.threads()) {
    if (source[thread].channel) add(source[thread].channel);
    for (const ReachableChannel& later : reachability.of(source, thread)) add(later.channel);
  }
  for (const Value closure : closuresOfOutside(source)) {
    for (const ReachableChannel& later : reachability.of(source, closure)) add(later.channel);
  }
  heapSort(all.begin(), all.end(), [](const Session& a, const Session& b) { return a.serial < b.serial; });
  return all;
}

}  // namespace trios
