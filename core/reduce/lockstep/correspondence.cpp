#include "reduce/lockstep/correspondence.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "print/render.hpp"
#include "reduce/display/describe.hpp"
#include "reduce/lockstep/lockstep.hpp"

namespace trios {
namespace {

using Pending = std::vector<std::pair<ActionKey, ThreadId>>;

Pending pendingActions(const Machine& machine) {
  Pending actions;
  for (const ThreadId id : machine.threads(Steps::Mimicking)) actions.emplace_back(keyOf(machine, id), id);
  std::sort(actions.begin(), actions.end());
  return actions;
}

// All of an action that the decomposition must keep.
struct Observation {
  Kind kind = Kind::Nil;
  std::vector<Symbol> labels = {};
  std::vector<Value> data = {};
  HandleId handle = {};
  Endpoint free = {};  // If the outside has no part in it.
  bool waitsForConstant = false;

  friend bool operator==(const Observation&, const Observation&) = default;
};

Observation observe(const Machine& machine, ThreadId id) {
  const Program& program = machine.program();
  const NodeId action = machine[id].node;
  const HandleId handle = machine.handleOf(id);
  Observation seen{program[action].kind,        {}, {}, handle, handle ? Endpoint{} : machine.freeSubject(id),
                   machine.waitsForConstant(id)};
  const auto note = [&](NodeId node) {
    const Value value = machine.peek(id, node);
    if (value.isData()) seen.data.push_back(value);
    if (value.tag == Tag::Constant)
      seen.data.push_back({.tag = value.tag, .ref = machine[value.channel()].free.binder.index});
    if (value.tag == Tag::Unknown || value.isFault()) seen.data.push_back({.tag = value.tag});
  };
  if (machine.origins().contextOfCall.contains(action.index)) seen.kind = Kind::Call;
  switch (seen.kind) {
    // A loop is mimicked by an application, and a server by an input.
    case Kind::Rec:
    case Kind::Call: seen.kind = Kind::Apply; [[fallthrough]];
    case Kind::Send:
    case Kind::Apply:
      for (const NodeId value : machine.ownValues(action)) note(value);
      break;
    case Kind::Receive:
    case Kind::Replicate: seen.kind = Kind::Receive; break;
    case Kind::Select: seen.labels.push_back(program.as<node::Select>(action).label); break;
    case Kind::Branch:
      for (const NodeId arm : program.as<node::Branch>(action).arms)
        seen.labels.push_back(program.as<node::Arm>(arm).label);
      break;
    case Kind::If: note(program.as<node::If>(action).test); break;
    case TRIOS_NO_ACTIONS: unreachable();
  }
  return seen;
}

std::string show(const Machine& machine, ThreadId id) {
  return fmt::format("`{}`", render(Describer(machine).action(id)));
}

// For each pending action, the first one on its channel from the other direction. Since an output meets every
// input on its channel, two states with the same such partners have the same pairs.
std::vector<size_t> firstPartners(const Machine& machine, const Pending& actions) {
  std::map<std::pair<ChannelId, bool>, size_t> first;
  for (size_t i = 0; i < actions.size(); ++i) {
    const Thread& thread = machine[actions[i].second];
    if (thread.channel) first.try_emplace({thread.channel, thread.outputs}, i);
  }
  std::vector<size_t> partners;
  for (const auto& action : actions) {
    const auto found = first.find({machine[action.second].channel, !machine[action.second].outputs});
    partners.push_back(found == first.end() ? actions.size() : found->second);
  }
  return partners;
}

}  // namespace

bool settle(Lts& target) {
  for (size_t fuel = mostBookkeeping(target.machine.program()); fuel > 0; --fuel) {
    const std::optional<Step> step = target.machine.nth(0, Steps::Bookkeeping);
    if (!step) return true;
    target.fire(*step);
  }
  return false;
}

std::optional<std::string> difference(const Machine& source, const Machine& target) {
  if (source.error() || target.error()) {
    if (source.error() && target.error() && source.error()->code == target.error()->code) return std::nullopt;
    return fmt::format("Only the {} stops with this error.", source.error() ? "source" : "decomposition");
  }
  const Pending ours = pendingActions(source);
  const Pending theirs = pendingActions(target);
  for (size_t i = 0; i < std::max(ours.size(), theirs.size()); ++i) {
    if (i < ours.size() && (i >= theirs.size() || ours[i].first < theirs[i].first)) {
      return fmt::format("The source is at {}, and nothing in the decomposition mimics it.",
                         show(source, ours[i].second));
    }
    if (i >= ours.size() || theirs[i].first < ours[i].first) {
      return fmt::format("The decomposition is at {}, which the source has not reached.",
                         show(target, theirs[i].second));
    }
    if (observe(source, ours[i].second) != observe(target, theirs[i].second)) {
      return fmt::format("The source is at {}, but the decomposition is at {}.", show(source, ours[i].second),
                         show(target, theirs[i].second));
    }
  }
  const std::vector<size_t> ourPartners = firstPartners(source, ours);
  const std::vector<size_t> theirPartners = firstPartners(target, theirs);
  for (size_t i = 0; i < ours.size(); ++i) {
    if (ourPartners[i] == theirPartners[i]) continue;
    return fmt::format("{} and {} can meet in the {} only.", show(source, ours[i].second),
                       show(source, ours[std::min(ourPartners[i], theirPartners[i])].second),
                       ourPartners[i] < theirPartners[i] ? "source" : "decomposition");
  }
  return std::nullopt;
}

void Correspondence::catchUp() {
  if (!settle(target_)) failure_ = "The bookkeeping does not end.";
}

void Correspondence::depart(Search& /*search*/, Search::StateId from) {
  fromStart_ = from == Search::start;
  if (!fromStart_ && !oldest_ && !open_.front().steps.empty()) {
    target_ = *open_.front().base;
    for (const auto& [step, label] : open_.front().steps) {
      target_.fire(step, label);
      catchUp();
    }
    oldest_ = std::move(target_);
  }
  target_ = fromStart_ ? initial_ : oldest_ ? *oldest_ : *open_.front().base;
  taken_ = fromStart_ ? Mimics{} : open_.front().steps;
  stepsAtDeparture_ = target_.machine.steps();
  catchUp();
}

void Correspondence::take(Search& /*search*/, const Lts& source, const Transition& transition) {
  if (failure_) return;
  if (const std::optional<Step> step = mimicOf(source, transition, target_.machine)) {
    target_.fire(*step, taken_.emplace_back(*step, source.labelOf(transition)).second);
    return catchUp();
  }
  failure_ = difference(source.machine, target_.machine)
                 .value_or("The decomposition cannot take a step of the source.");
}

void Correspondence::arrive(Search& search, const Lts& source) {
  search.budget.spendOn(target_.machine, stepsAtDeparture_);
  if (target_.machine.atLimit()) return search.stop();
  if (!failure_) failure_ = difference(source.machine, target_.machine);
  if (!failure_) return;
  finding_.emplace(search, *failure_);
  search.stop();
}

// Replicated pieces make every state of a target as large as its program, and a wide choice opens many at
// once. Such a state is kept as the steps from an earlier one, while taking them costs less than copying it.
void Correspondence::open(Search& search, const Lts& source) {
  constexpr size_t usualOverhead = 32U << 10U;
  constexpr size_t bytesInStep = 1024;
  if (!fromStart_ &&
      target_.machine.bytes() > usualOverhead + 8 * source.machine.bytes() + bytesInStep * taken_.size())
    return open_.push_back({open_.front().base, std::move(taken_)});
  target_.machine.compact();
  search.budget.bytes += target_.machine.bytes();
  open_.push_back({std::make_shared<Lts>(std::move(target_))});
}

void Correspondence::close(Search& search) {
  if (open_.front().base.use_count() == 1) search.budget.bytes -= open_.front().base->machine.bytes();
  open_.pop_front();
  oldest_.reset();
}

}  // namespace trios
