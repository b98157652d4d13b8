#include "reduce/analysis/may_analysis.hpp"

#include "syntax/walk.hpp"

namespace trios {

MayAnalysis::MayAnalysis(const Machine& machine, Reachability& reachability,
                         const std::vector<ThreadId>& threads)
    : machine_(machine),
      program_(machine.program()),
      reachability_(reachability),
      sides_(2 * size_t{machine.channelCount()}) {
  for (const Value closure : closuresOfOutside(machine)) release(reachability.of(machine, closure));
  for (ChannelId id{0}; id.index < machine.channelCount(); ++id.index) {
    for (const bool dual : {false, true}) {
      if (machine[id].binder && (machine[id].outside & (dual ? 2U : 1U)) != 0)
        release({{id, dual, BothWays, {}}});
    }
  }
  for (const ThreadId id : threads) {
    const Thread& thread = machine[id];
    Scope& scope = scopes_.emplace_back();
    for (const Mention& mention : reachability.mentions(program_, thread.node))
      scope[mention.name.binder.index] = machine.valueOf(id, mention.name.binder);
    unread_.push_back({thread.node, &scope});
  }
  while (!unread_.empty() || !met_.empty()) {
    const bool isMet = !met_.empty();
    std::vector<Process>& list = isMet ? met_ : unread_;
    const Process next = list.back();
    list.pop_back();
    reachability.spend(4);
    isMet ? goPast(next) : read(next);
  }
}

size_t MayAnalysis::sideOf(Value name, bool outputs) const {
  return 2 * size_t{name.ref} + ((machine_[name.channel()].shared ? outputs : name.dual) ? 1 : 0);
}

bool MayAnalysis::meets(ThreadId id) const {
  const Value name = machine_.peek(id, program_.as<node::Prefix>(machine_[id].node).subject);
  return sides_[sideOf(name, machine_[id].outputs) ^ 1U].reached;
}

void MayAnalysis::read(Process process) {
  if (!program_.is<node::Prefix>(process.node)) return goPast(process);
  const Endpoint subject = program_.subject(process.node);
  const auto known = process.scope->find(subject.binder.index);
  if (known == process.scope->end()) return goPast(process);
  Value name = known->second;
  name.dual = name.dual != subject.dual;
  const size_t side = sideOf(name, program_.as<node::Prefix>(process.node).outputs);
  reach(side);
  (sides_[side ^ 1U].reached ? met_ : sides_[side].waiting).push_back(process);
}

void MayAnalysis::goPast(Process process) {
  if (program_.is<node::Passing>(process.node)) pass(process);
  if (program_.is<node::Jump>(process.node)) return enter(process);
  forEachChild(program_, process.node, [&](NodeId child) {
    if (isProcess(program_[child].kind) || program_.is<node::Arm>(child))
      unread_.push_back({child, process.scope});
  });
}

// A loop that is running already has its names in its closure.
void MayAnalysis::enter(Process jump) {
  const auto call = program_.as<node::Jump>(jump.node);
  const Scope* scope = jump.scope;
  if (const auto running = scope->find(call.variable.index); running != scope->end()) {
    const Value closure = running->second;
    const Scope*& ofLoop = loopScopes_[closure.ref];
    if (ofLoop == nullptr) {
      Scope& captured = scopes_.emplace_back(Scope{{call.variable.index, closure}});
      const Value* cell = machine_.cellsAt(closure.ref);
      for (const Code::Capture& capture : machine_.code().function(machine_.functionAt(closure.ref)).captures)
        captured[capture.binder.index] = *cell++;
      ofLoop = &captured;
    }
    scope = ofLoop;
  }
  if (entered_.emplace(scope, call.definition.index).second)
    unread_.push_back({program_.as<node::Definition>(call.definition).body, scope});
}

void MayAnalysis::reach(size_t side) {
  sides_[side].reached = true;
  std::vector<Process>& waiting = sides_[side ^ 1U].waiting;
  met_.insert(met_.end(), waiting.begin(), waiting.end());
  waiting.clear();
}

void MayAnalysis::release(const std::vector<ReachableChannel>& channels) {
  for (const ReachableChannel& later : channels) {
    const Value name{.tag = Tag::Channel, .dual = later.dual, .ref = later.channel.index};
    if ((later.directions & Inputs) != 0) reach(sideOf(name, false));
    if ((later.directions & Outputs) != 0) reach(sideOf(name, true));
  }
}

// Whatever is sent or applied may do all that its text allows.
void MayAnalysis::pass(Process process) {
  std::vector<NodeId> values = copyOf(program_.as<node::Passing>(process.node).values);
  if (program_.is<node::Apply>(process.node))
    values.push_back(program_.as<node::Apply>(process.node).function);
  for (const NodeId item : values) {
    for (const Mention& mention : reachability_.mentions(program_, item)) {
      const auto known = process.scope->find(mention.name.binder.index);
      if (known == process.scope->end()) continue;
      const Value value = known->second;
      if (value.tag == Tag::Closure) release(reachability_.of(machine_, value));
      if (value.tag == Tag::Channel)
        release({{value.channel(), value.dual != mention.name.dual, mention.directions, {}}});
    }
    // An abstraction may call a loop that is being read, and so may do all that the loop does.
    forEachNode(program_, item, [&](NodeId id) {
      if (program_.is<node::Call>(id)) enter({id, process.scope});
    });
  }
}

}  // namespace trios
