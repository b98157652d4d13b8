#include "reduce/machine.hpp"

#include <algorithm>

#include "syntax/limits.hpp"
#include "syntax/walk.hpp"

namespace trios {
namespace {

constexpr size_t smallestHeap = 1U << 13U;

// SplitMix64's finaliser.
uint64_t scramble(uint64_t bits) {
  bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9U;
  bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBU;
  return bits ^ (bits >> 31U);
}

}  // namespace

std::string_view ruleName(ReductionRule rule) {
  constexpr std::array<std::string_view, 5> names{"App", "Pass", "Sel", "If", "Rec"};
  return names[static_cast<size_t>(rule)];
}

Machine::Machine(const Program& program) : code_(std::make_shared<Code>(program)), collectAt_(smallestHeap) {
  const uint32_t frame = allocate(0, code_->function(0).slots);
  for (uint32_t i = 0; i < program.frees.size(); ++i) {
    const auto& [binder, type, declaration] = program.frees[i];
    const TypeId plain = type[0] || !type[1] ? type[0] : program.types().dual(type[1]);
    const Value name = newChannel(binder, plain ? plain : TypeGraph::end);
    state_.channels.entries[name.channel()].free = {program[binder].source};
    const bool constant = plain && !isName(program.types().kind(plain));
    slot(frame, i) = constant ? Value{.tag = Tag::Constant, .ref = name.ref} : name;
  }
  if (code_->overLimit()) {
    error_ = limits::runTooLarge({});
  } else {
    spawn(program.root, frame);
  }
  firstNewThread_ = threadSerial_;
}

uint32_t Machine::allocate(uint32_t function, size_t cells) {
  const auto place = static_cast<uint32_t>(state_.heap.size());
  state_.heap.resize(place + 1 + cells);
  state_.heap[place] = {.tag = Tag::Header, .ref = function, .number = static_cast<int64_t>(cells)};
  return place;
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
    const Node& process = program[node];
    if (process.kind == Kind::Par) {
      rightParts_.push_back(process.next);
      node = process.head;
    } else if (process.kind == Kind::New) {
      uint32_t index = code_->place(node);
      for (const BinderId name : program.binders(node))
        slot(frame, index++) = newChannel(name, program[name].type);
      node = process.next;
    } else {
      if (process.kind != Kind::Nil) start(node, frame);
      if (rightParts_.empty()) return;
      node = rightParts_.back();
      rightParts_.pop_back();
    }
  }
}

bool Machine::needsConstant(NodeId node, uint32_t frame) const {
  const Node& action = program()[node];
  const auto tag = [&](NodeId value) { return evaluate(*code_, value, cellsAt(frame)).tag; };
  if (action.kind == Kind::If || action.kind == Kind::Apply) {
    const Tag head = tag(action.head);
    if (head == Tag::Constant || head == Tag::Unknown) return true;
  }
  if (action.kind == Kind::If || action.kind == Kind::Branch) return false;
  const auto items = program().items(node);
  return std::any_of(items.begin(), items.end(), [&](NodeId item) { return tag(item) == Tag::Unknown; });
}

void Machine::start(NodeId node, uint32_t frame) {
  const Node& action = program()[node];
  const Role role = action.origin.role;
  // An offer may be put back long after it was first made, and says nothing of its next reader.
  const ThreadId id = state_.threads.add({.node = node,
                                          .frame = frame,
                                          .role = role,
                                          .serial = threadSerial_++,
                                          .cause = role == Role::Offer ? 0 : cause_});
  if (code_->hasConstants() && needsConstant(node, frame)) return;
  Thread& started = thread(id);
  started.ready = true;
  if (isPrefix(action.kind)) {
    started.channel = slot(frame, code_->place(action.head)).channel();
    started.outputs = action.kind == Kind::Send || action.kind == Kind::Select;
    Channel& channel = state_.channels.entries[started.channel];
    state_.append<&Thread::inQueue>(started.outputs ? channel.outputs : channel.inputs, id);
    started.ready = bool((started.outputs ? channel.inputs : channel.outputs).first);
  }
  if (started.ready) state_.append<&Thread::inReady>(state_.readyList(started), id);
}

bool Machine::evaluateItems(const Thread& owner) {
  arguments_.clear();
  for (const NodeId item : program().items(owner.node)) {
    const bool abstraction = program()[item].kind == Kind::Lambda;
    arguments_.push_back(abstraction ? close(code_->place(item), owner.frame)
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

// Flattened, since calls cost much in WebAssembly.
[[gnu::flatten]] void Machine::fire(Step step) {
  const NodeId node = thread(step.first).node;
  switch (program()[node].kind) {
    case Kind::Send: pass(step); break;
    case Kind::Select: select(step); break;
    case Kind::If: decide(step.first); break;
    default: apply(step.first);
  }
  if (state_.heap.size() + state_.threads.live() < collectAt_) return;
  // Only now is it known what is alive.
  compact();
  state_.heap.reserve(collectAt_);
  const bool tooManyThreads = state_.threads.live() > limits::threads + program().nodeCount();
  if (tooManyThreads || state_.heap.size() > limits::heapCells + program().nodeCount()) {
    error_ = limits::runTooLarge(program()[node].origin.span);
  }
}

void Machine::pass(Step step) {
  const Thread& output = thread(step.first);
  const Thread& input = thread(step.second);
  if (!evaluateItems(output)) return;
  begin(output, input);
  Channel& channel = state_.channels.entries[output.channel];
  if (!channel.shared) channel.type = program().types().next(channel.type);
  std::copy(arguments_.begin(), arguments_.end(),
            state_.heap.begin() + input.frame + 1 + code_->place(input.node));
  const std::array<std::pair<NodeId, uint32_t>, 2> continuations{
      {{program()[output.node].next, output.frame}, {program()[input.node].next, input.frame}}};
  state_.remove(step.first);
  state_.remove(step.second);
  for (const auto& [node, frame] : continuations) spawn(node, frame);
}

void Machine::select(Step step) {
  const Thread selector = thread(step.first);
  const Thread branching = thread(step.second);
  const Node& selection = program()[selector.node];
  begin(selector, branching);
  Channel& channel = state_.channels.entries[selector.channel];
  channel.type = program().types().arm(channel.type, selection.label());
  if (channel.free.binder && selection.origin.piece) {
    bequeath(selector, {channel.free.binder, channel.free.dual == peek(step.first, selection.head).dual});
  }
  state_.remove(step.first);
  state_.remove(step.second);
  spawn(selection.next, selector.frame);
  spawn(program()[code_->arm(branching.node, selection.label())].next, branching.frame);
}

// After a choice, a decomposition carries on with restricted names: those in the `z ys` that follows the
// selection. If the session was free they stand for it, so that a run ends with the same status in every
// form.
void Machine::bequeath(const Thread& selector, Endpoint free) {
  forEachNode(program(), program()[selector.node].next, [&](NodeId node) {
    if (program()[node].kind != Kind::Apply) return;
    for (const NodeId y : program().items(node)) {
      const Value name =
          slot(selector.frame, code_->slotOf(functionAt(selector.frame), program()[y].binder()));
      state_.channels.entries[name.channel()].free = {free.binder,
                                                      free.dual != (name.dual != program()[y].dual)};
    }
  });
}

// App, and Rec: a `rec` is an abstraction that is applied at once, and has itself as its first parameter.
void Machine::apply(ThreadId id) {
  const Thread& caller = thread(id);
  const Node& node = program()[caller.node];
  if (!evaluateItems(caller)) return;
  begin(caller, caller);
  const NodeId callee = node.kind == Kind::Rec ? caller.node : node.head;
  const bool variable = program()[callee].kind == Kind::Var;
  const Value closure =
      variable ? slot(caller.frame, code_->place(callee)) : close(code_->place(callee), caller.frame);
  const Code::Function& function = code_->function(functionAt(closure.ref));
  const uint32_t frame = allocate(functionAt(closure.ref), function.slots);
  uint32_t index = 0;
  if (node.kind != Kind::Apply) slot(frame, index++) = closure;
  for (const Value& argument : arguments_) slot(frame, index++) = argument;
  index = 0;
  for (const Code::Capture& capture : function.captures)
    slot(frame, capture.inner) = slot(closure.ref, index++);
  state_.remove(id);
  spawn(program()[function.node].next, frame);
}

void Machine::decide(ThreadId id) {
  const Thread decider = thread(id);
  const Value test = peek(id, program()[decider.node].head);
  if (test.isFault()) {
    error_ = describeFault(program(), test);
    return;
  }
  begin(decider, decider);
  state_.remove(id);
  spawn(program().items(decider.node)[test.number != 0 ? 0 : 1], decider.frame);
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

[[gnu::flatten]] bool Machine::run(uint64_t most, Steps which) {
  for (;; --most) {
    const std::optional<Step> step = nth(0, which);
    if (!step || most == 0) return !step;
    fire(*step);
  }
}

ReductionRule Machine::rule(Step step) const {
  const Node& node = program()[(*this)[step.first].node];
  switch (node.kind) {
    case Kind::Send: return ReductionRule::Pass;
    case Kind::Select: return ReductionRule::Sel;
    case Kind::If: return ReductionRule::If;
    case Kind::Apply: return ReductionRule::App;
    default: return ReductionRule::Rec;
  }
}

std::vector<ThreadId> Machine::threads() const {
  std::vector<ThreadId> live;
  for (ThreadId id{0}; id.index < state_.threads.entries.size(); ++id.index) {
    if ((*this)[id].node) live.push_back(id);
  }
  std::sort(live.begin(), live.end(),
            [&](ThreadId a, ThreadId b) { return (*this)[a].serial < (*this)[b].serial; });
  return live;
}

// Collecting only after twice as much again has been allocated makes its cost per step constant.
void Machine::compact() {
  collectGarbage(state_, program().frees.size());
  collectAt_ = std::max(smallestHeap,
                        3 * (state_.heap.size() + state_.threads.entries.size()) + state_.channels.live());
}

size_t Machine::bytes() const {
  return state_.heap.size() * sizeof(Value) + state_.threads.entries.size() * sizeof(Thread) +
         state_.channels.entries.size() * sizeof(Channel);
}

}  // namespace trios
