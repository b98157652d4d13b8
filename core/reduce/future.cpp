#include "reduce/future.hpp"

#include "syntax/walk.hpp"

namespace trios {

Future::Future(const Machine& source, Claims& claims, const std::vector<ThreadId>& threads)
    : source_(source),
      program_(source.program()),
      claims_(claims),
      sides_(2 * size_t{source.channelCount()}) {
  for (const auto& [holding, port] : source.ports()) {
    const Value held = port.values[0];
    release(held.tag == Tag::Closure ? claims.of(source, held)
                                     : std::vector<Claim>{{held.channel(), held.dual, BothWays, {}}});
  }
  for (const ThreadId id : threads) {
    const Thread& thread = source[id];
    Scope& scope = scopes_.emplace_back();
    for (const Mention& mention : claims.mentions(program_, thread.node)) {
      const uint32_t slot = source.code().slotOf(source.functionAt(thread.frame), mention.name.binder);
      scope[mention.name.binder.index] = source.cellsAt(thread.frame)[slot];
    }
    unread_.push_back({thread.node, &scope});
  }
  while (!unread_.empty() || !met_.empty()) {
    const bool isMet = !met_.empty();
    std::vector<Process>& list = isMet ? met_ : unread_;
    const Process next = list.back();
    list.pop_back();
    claims.spend(4);
    isMet ? goPast(next) : read(next);
  }
}

size_t Future::sideOf(Value name, bool outputs) const {
  return 2 * size_t{name.ref} + ((source_[name.channel()].shared ? outputs : name.dual) ? 1 : 0);
}

bool Future::meets(ThreadId id) const {
  const Value name = source_.peek(id, program_.as<node::Prefix>(source_[id].node).subject);
  return sides_[sideOf(name, source_[id].outputs) ^ 1U].reached;
}

void Future::read(Process process) {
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

void Future::goPast(Process process) {
  if (program_.is<node::Passing>(process.node)) pass(process);
  if (program_.is<node::Jump>(process.node)) return enter(process);
  forEachChild(program_, process.node, [&](NodeId child) {
    if (isProcess(program_[child].kind) || program_.is<node::Arm>(child))
      unread_.push_back({child, process.scope});
  });
}

// A loop that is running already has its names in its closure.
void Future::enter(Process jump) {
  const auto call = program_.as<node::Jump>(jump.node);
  const Scope* scope = jump.scope;
  if (const auto running = scope->find(call.variable.index); running != scope->end()) {
    const Value closure = running->second;
    const Scope*& ofLoop = loopScopes_[closure.ref];
    if (ofLoop == nullptr) {
      Scope& captured = scopes_.emplace_back(Scope{{call.variable.index, closure}});
      const Value* cell = source_.cellsAt(closure.ref);
      for (const Code::Capture& capture : source_.code().function(source_.functionAt(closure.ref)).captures)
        captured[capture.binder.index] = *cell++;
      ofLoop = &captured;
    }
    scope = ofLoop;
  }
  if (entered_.emplace(scope, call.definition.index).second)
    unread_.push_back({program_.as<node::Definition>(call.definition).body, scope});
}

void Future::reach(size_t side) {
  sides_[side].reached = true;
  std::vector<Process>& waiting = sides_[side ^ 1U].waiting;
  met_.insert(met_.end(), waiting.begin(), waiting.end());
  waiting.clear();
}

void Future::release(const std::vector<Claim>& claims) {
  for (const Claim& claim : claims) {
    const Value name{.tag = Tag::Channel, .dual = claim.dual, .ref = claim.channel.index};
    if ((claim.directions & Inputs) != 0) reach(sideOf(name, false));
    if ((claim.directions & Outputs) != 0) reach(sideOf(name, true));
  }
}

// Whatever is sent or applied may do all that its text allows.
void Future::pass(Process process) {
  std::vector<NodeId> values = copyOf(program_.as<node::Passing>(process.node).values);
  if (program_.is<node::Apply>(process.node))
    values.push_back(program_.as<node::Apply>(process.node).function);
  for (const NodeId item : values) {
    for (const Mention& mention : claims_.mentions(program_, item)) {
      const auto known = process.scope->find(mention.name.binder.index);
      if (known == process.scope->end()) continue;
      const Value value = known->second;
      if (value.tag == Tag::Closure) release(claims_.of(source_, value));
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
