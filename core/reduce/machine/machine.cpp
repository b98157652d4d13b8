#include "reduce/machine/machine.hpp"

#include <algorithm>
#include <cassert>

#include "syntax/limits.hpp"

// Calls cost much in WebAssembly. GCC would flatten to every depth, and take ten times as long to compile.
#ifdef __EMSCRIPTEN__
#define TRIOS_FLATTEN [[gnu::flatten]]
#else
#define TRIOS_FLATTEN
#endif

namespace trios {
namespace {

constexpr size_t smallestHeap = 1U << 13U;

}  // namespace

std::string_view ruleName(ReductionRule rule) {
  constexpr std::array<std::string_view, 5> names{"App", "Pass", "Sel", "If", "Rec"};
  return names[static_cast<size_t>(rule)];
}

Machine::Machine(const Program& program, const Origins& origins)
    : code_(std::make_shared<Code>(program)),
      origins_(&origins),
      collectAt_(smallestHeap),
      hasConstants_(code_->hasConstants()) {
  const uint32_t frame = allocate(0, code_->function(0).slots);
  for (uint32_t i = 0; i < program.frees.size(); ++i) {
    const auto& [binder, type, declaration] = program.frees[i];
    const TypeId plain = type[0] || !type[1] ? type[0] : program.types().dual(type[1]);
    const Value name = newChannel(binder, plain ? plain : TypeGraph::end);
    channel(name.channel()).free = {program[binder].source};
    const bool constant = plain && !isName(program.types().kind(plain));
    slot(frame, i) = constant ? Value{.tag = Tag::Constant, .ref = name.ref} : name;
  }
  if (code_->overLimit()) {
    stopAtLimit({});
  } else {
    spawn(program.root, frame);
  }
  firstNewThread_ = threadSerial_;
}

uint32_t Machine::allocate(uint32_t function, size_t cells) {
  const auto address = static_cast<uint32_t>(state_.heap.size());
  state_.heap.resize(address + 1 + cells);
  state_.heap[address] = {.tag = Tag::Header, .ref = function, .number = static_cast<int64_t>(cells)};
  return address;
}

Value Machine::newChannel(BinderId binder, TypeId type) {
  const bool shared = program().types().kind(type) == TypeKind::Channel;
  const ChannelId id =
      state_.channels.add({.binder = binder, .type = type, .serial = channelSerial_++, .shared = shared});
  return {.tag = Tag::Channel, .ref = id.index};
}

Value Machine::close(uint32_t function, uint32_t frame) {
  const auto& captures = code_->function(function).captures;
  const uint32_t closure = allocate(function, captures.size());
  for (uint32_t i = 0; i < captures.size(); ++i) slot(closure, i) = slot(frame, captures[i].outer);
  return {.tag = Tag::Closure, .ref = closure};
}

// Structural congruence costs no step: a process is taken apart down to its actions.
void Machine::spawn(NodeId node, uint32_t frame) {
  const Program& program = this->program();
  for (;;) {
    const Kind kind = program[node].kind;
    if (kind == Kind::Par) {
      rightParts_.push_back(program.as<node::Par>(node).right);
      node = program.as<node::Par>(node).left;
    } else if (kind == Kind::New) {
      uint32_t index = code_->index(node);
      for (const BinderId name : program.as<node::New>(node).names)
        slot(frame, index++) = newChannel(name, program[name].type);
      node = program.as<node::New>(node).body;
    } else {
      if (kind != Kind::Nil) start(node, frame);
      if (rightParts_.empty()) return;
      node = rightParts_.back();
      rightParts_.pop_back();
    }
  }
}

bool Machine::needsConstant(NodeId node, uint32_t frame) const {
  const auto tag = [&](NodeId value) { return evaluate(*code_, value, cellsAt(frame)).tag; };
  const auto isUnknown = [&](NodeId value) { return isOneOf(tag(value), Tag::Constant, Tag::Unknown); };
  if (program().is<node::If>(node)) return isUnknown(program().as<node::If>(node).test);
  if (program().is<node::Apply>(node) && isUnknown(program().as<node::Apply>(node).function)) return true;
  if (!program().is<node::Passing>(node)) return false;
  const auto values = program().as<node::Passing>(node).values;
  return std::any_of(values.begin(), values.end(), [&](NodeId value) { return tag(value) == Tag::Unknown; });
}

void Machine::start(NodeId node, uint32_t frame) {
  const Role role = program()[node].origin.role;
  // A stored value may be put back long after it was first stored, and says nothing of its next reader.
  const ThreadId id = state_.threads.add({.node = node,
                                          .frame = frame,
                                          .role = role,
                                          .serial = threadSerial_++,
                                          .cause = role == Role::Storage ? 0 : cause_});
  if (state_.journal) state_.journal->push_back({ThreadEvent::Started, id, node});
  Thread& started = thread(id);
  // The application of a placeholder is ready if the outside owes that step.
  started.waits = hasConstants_ && needsConstant(node, frame) && !owedOn({id});
  started.ready = !started.waits;
  if (started.waits) return state_.append<&Thread::inQueue>(state_.waiting, id);
  if (program().is<node::Prefix>(node)) {
    const auto action = program().as<node::Prefix>(node);
    started.channel = slot(frame, code_->index(action.subject)).channel();
    started.outputs = action.outputs;
    Channel& on = channel(started.channel);
    state_.append<&Thread::inQueue>(started.outputs ? on.outputs : on.inputs, id);
    started.ready = (started.outputs ? on.inputs : on.outputs).first || on.owed != AdministrativeStep::None;
    if (on.handle) state_.listAtOutside(started.channel, started.outputs);
  }
  if (started.ready) state_.append<&Thread::inReady>(state_.readyList(started), id);
}

ChannelId Machine::owedOn(Step step) const {
  const Thread& actor = (*this)[step.first];
  if (step.second || actor.channel) return step.second ? ChannelId{} : actor.channel;
  if (!hasConstants_ || !program().is<node::Apply>(actor.node)) return {};
  const Value function = peek(step.first, program().as<node::Apply>(actor.node).function);
  const bool owed =
      function.tag == Tag::Constant && (*this)[function.channel()].owed != AdministrativeStep::None;
  return owed ? function.channel() : ChannelId{};
}

void Machine::noteFork(ThreadId parent) {
  if (state_.journal) state_.journal->push_back({ThreadEvent::Forked, parent});
}

void Machine::goOn(ThreadId id, NodeId node) {
  spawn(node, thread(id).frame);
  state_.vacate(id);
}

bool Machine::evaluateArguments(const Thread& owner) {
  arguments_.clear();
  for (const NodeId item : program().as<node::Passing>(owner.node).values) {
    const bool abstraction = program()[item].kind == Kind::Lambda;
    arguments_.push_back(abstraction ? close(code_->index(item), owner.frame)
                                     : evaluate(*code_, item, cellsAt(owner.frame)));
    if (arguments_.back().isFault()) {
      error_ = describeFault(program(), arguments_.back());
      return false;
    }
  }
  return true;
}

void Machine::begin(const Thread& first, const Thread& second) {
  ++steps_;
  cause_ = first.role == Role::Mimic ? ++mimicked_ : std::max(first.cause, second.cause);
  firstNewThread_ = threadSerial_;
}

TRIOS_FLATTEN void Machine::fire(Step step) {
  assert(!owedOn(step));
  const NodeId node = thread(step.first).node;
  switch (rule(step)) {
    case ReductionRule::Pass: pass(step); break;
    case ReductionRule::Sel: select(step); break;
    case ReductionRule::If: decide(step.first); break;
    case ReductionRule::App: apply(step.first); break;
    case ReductionRule::Rec: jump(step.first); break;
  }
  collectIfDue(node);
}

void Machine::stopAtLimit(Span span) {
  error_ = limits::runTooLarge(span);
  atLimit_ = true;
}

void Machine::collectIfDue(NodeId node) {
#ifndef NDEBUG
  // The check is spread out so that it costs a constant for each step.
  if (steps_ % (1 + (state_.heap.size() + channelCount()) / 4) == 0) checkState(state_);
#endif
  if (state_.heap.size() + state_.threads.live() + state_.handles.size() < collectAt_) return;
  // Only now is it known what is alive.
  compact();
  state_.heap.reserve(collectAt_);
  const bool tooManyThreads =
      state_.threads.live() + state_.handles.size() > limits::threads + program().nodeCount();
  if (tooManyThreads || state_.heap.size() > limits::heapCells + program().nodeCount())
    stopAtLimit(program()[node].origin.span);
}

void Machine::pass(Step step) {
  const Thread& output = thread(step.first);
  const Thread& input = thread(step.second);
  if (!evaluateArguments(output)) return;
  begin(output, input);
  Channel& on = channel(output.channel);
  if (!on.shared) on.type = program().types().next(on.type);
  state_.withdraw(step.first);
  if (program()[input.node].kind != Kind::Replicate) state_.withdraw(step.second);
  goOn(step.first, program().as<node::Send>(output.node).next);
  deliver(step.second);
}

void Machine::deliver(ThreadId id) {
  Thread& input = thread(id);
  const NodeId next = program().as<node::Receive>(input.node).next;
  if (program()[input.node].kind != Kind::Replicate) {
    std::copy(arguments_.begin(), arguments_.end(),
              state_.heap.begin() + input.frame + 1 + code_->index(input.node));
    return goOn(id, next);
  }
  // The server stays where it is, and a copy of its body starts. In HO it is a loop that has come round
  // again, and the two must go by the same cause.
  if (input.role == Role::Mimic) input.cause = cause_;
  const uint32_t frame = newFrame(code_->index(input.node));
  for (const Code::Capture& capture : code_->function(functionAt(frame)).captures)
    slot(frame, capture.inner) = slot(input.frame, capture.outer);
  spawn(next, frame);
  noteFork(id);
}

void Machine::select(Step step) {
  const Thread selector = thread(step.first);
  const Thread branching = thread(step.second);
  const auto selection = program().as<node::Select>(selector.node);
  begin(selector, branching);
  Channel& on = channel(selector.channel);
  on.type = program().types().arm(on.type, selection.label);
  const Endpoint free = freeSubject(step.first);
  state_.withdraw(step.first);
  state_.withdraw(step.second);
  goOn(step.first, selection.next);
  if (free.binder) carryOn(selector, {free.binder, !free.dual});
  goOn(step.second, program().as<node::Arm>(code_->arm(branching.node, selection.label)).body);
}

// After a choice, a decomposition carries on with restricted names. If the session was free they stand for
// it, so that a run ends with the same status in every form.
void Machine::carryOn(const Thread& selector, Endpoint free) {
  const auto names = origins_->carriesOn.find(selector.node.index);
  if (names == origins_->carriesOn.end()) return;
  for (const Endpoint y : names->second) {
    const Value name = slot(selector.frame, code_->slotOf(functionAt(selector.frame), y.binder));
    channel(name.channel()).free = {free.binder, free.dual != (name.dual != y.dual)};
  }
}

Endpoint Machine::freeSubject(ThreadId id) const {
  const Thread& actor = (*this)[id];
  if (!actor.channel || !(*this)[actor.channel].free.binder) return {};
  const Channel& on = (*this)[actor.channel];
  const bool dual = peek(id, program().as<node::Prefix>(actor.node).subject).dual;
  return {on.free.binder, !on.shared && on.free.dual != dual};
}

Binder Machine::binderOf(ChannelId id) const {
  const Channel& named = (*this)[id];
  Binder binder = program()[named.binder];
  binder.type = named.type;
  if (named.name) binder.name = named.name;
  if (named.index > 0) binder.index = named.index;
  return binder;
}

HandleId Machine::handleOf(ThreadId id) const {
  const ChannelId on = (*this)[id].channel;
  const auto found =
      on && (*this)[on].handle ? state_.handles.find((*this)[on].handle) : state_.handles.end();
  return found != state_.handles.end() && found->second.nextSlice() == on ? found->first : HandleId{};
}

void Machine::apply(ThreadId id) {
  const Thread& caller = thread(id);
  if (!evaluateArguments(caller)) return;
  const NodeId function = program().as<node::Apply>(caller.node).function;
  const Value closure = program().is<node::Var>(function) ? slot(caller.frame, code_->index(function))
                                                          : close(code_->index(function), caller.frame);
  call(id, functionAt(closure.ref), closure);
}

void Machine::jump(ThreadId id) {
  const Thread& caller = thread(id);
  if (!evaluateArguments(caller)) return;
  const Value closure = program().is<node::Call>(caller.node)
                            ? slot(caller.frame, code_->index(program().as<node::Call>(caller.node).loop))
                            : close(code_->index(caller.node), caller.frame);
  call(id, code_->index(program().as<node::Jump>(caller.node).definition), closure);
}

// With `arguments_` in its first slots.
uint32_t Machine::newFrame(uint32_t function) {
  const uint32_t frame = allocate(function, code_->function(function).slots);
  std::copy(arguments_.begin(), arguments_.end(), state_.heap.begin() + frame + 1);
  return frame;
}

void Machine::call(ThreadId caller, uint32_t function, Value closure) {
  begin(thread(caller), thread(caller));
  state_.withdraw(caller);
  enter(function, closure);
  state_.vacate(caller);
}

void Machine::enter(uint32_t function, Value closure) {
  const uint32_t frame = newFrame(function);
  for (const Code::Capture& capture : code_->function(function).captures)
    slot(frame, capture.inner) = capture.cell == Code::itself ? closure : slot(closure.ref, capture.cell);

  spawn(program().scope(code_->function(function).node), frame);
}

void Machine::decide(ThreadId id) {
  const Thread decider = thread(id);
  const auto choice = program().as<node::If>(decider.node);
  const Value test = peek(id, choice.test);
  if (test.isFault()) {
    error_ = describeFault(program(), test);
    return;
  }
  begin(decider, decider);
  state_.withdraw(id);
  goOn(id, test.number != 0 ? choice.then : choice.otherwise);
}

std::vector<Step> Machine::enabled(size_t most, Steps which) {
  std::vector<Step> steps;
  forEachEnabled(which, [&](Step step) {
    steps.push_back(step);
    return steps.size() < most;
  });
  return steps;
}

size_t Machine::randomChoice(uint64_t seed) {
  constexpr size_t candidates = 64;
  size_t count = 0;
  forEachEnabled(Steps::All, [&](Step) { return ++count < candidates; });
  return count == 0 ? 0 : static_cast<size_t>(scramble(scramble(seed) + steps_) % count);
}

TRIOS_FLATTEN bool Machine::run(uint64_t most, Steps which) {
  for (;; --most) {
    const std::optional<Step> step = nth(0, which);
    if (!step || most == 0) return !step;
    fire(*step);
  }
}

ReductionRule Machine::rule(Step step) const {
  switch (program()[(*this)[step.first].node].kind) {
    // An input or a branching is first only if the outside is its partner.
    case Kind::Send:
    case Kind::Receive:
    case Kind::Replicate: return ReductionRule::Pass;
    case Kind::Select:
    case Kind::Branch: return ReductionRule::Sel;
    case Kind::If: return ReductionRule::If;
    case Kind::Apply: return ReductionRule::App;
    case Kind::Rec:
    case Kind::Call: return ReductionRule::Rec;
    case TRIOS_NO_ACTIONS: break;
  }
  unreachable();
}

std::vector<ThreadId> Machine::threads(Steps which) const {
  std::vector<ThreadId> live;
  for (ThreadId id{0}; id.index < state_.threads.entries.size(); ++id.index) {
    if ((*this)[id].node && (which == Steps::All || mimics({id}) == (which == Steps::Mimicking)))
      live.push_back(id);
  }
  sortByAge(live);
  return live;
}

void Machine::sortByAge(std::vector<ThreadId>& threads) const {
  std::sort(threads.begin(), threads.end(),
            [&](ThreadId a, ThreadId b) { return (*this)[a].serial < (*this)[b].serial; });
}

node::Children Machine::ownValues(NodeId action) const {
  const auto call = origins_->contextOfCall.find(action.index);
  return program().as<node::Passing>(action).values.subspan(
      call == origins_->contextOfCall.end() ? 0 : call->second);
}

// Collecting only after twice as much again has been allocated makes its cost per step constant.
void Machine::compact() {
  collectGarbage(state_, program().frees.size());
  collectAt_ = std::max(smallestHeap,
                        3 * (state_.heap.size() + state_.threads.entries.size() + state_.handles.size()) +
                            state_.channels.live());
}

size_t Machine::bytes() const {
  return state_.heap.size() * sizeof(Value) + state_.threads.entries.size() * sizeof(Thread) +
         state_.channels.entries.size() * sizeof(Channel) + state_.handles.size() * 2 * sizeof(Handle);
}

}  // namespace trios
