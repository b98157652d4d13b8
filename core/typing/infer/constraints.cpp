#include "typing/infer/constraints.hpp"

#include <algorithm>

#include "syntax/limits.hpp"
#include "typing/infer/usage.hpp"

namespace trios::inference {
namespace {

class Constrainer {
 public:
  Constrainer(const Program& program, const Survey& survey, Unifier& unifier, Arrows& arrows)
      : program_(program),
        survey_(survey),
        unifier_(unifier),
        arrows_(arrows),
        usage_(unifier, arrows),
        turns_(2 * size_t{program.binderCount()}),
        takenBy_(turns_.size()) {
    unknowns_.binders.resize(program.binderCount());
  }

  std::optional<Unknowns> run(Diagnostics& diagnostics) {
    for (const FreeName& name : program_.frees) declare(name);
    push(Step::Visit, program_.root);
    while (!tasks_.empty()) {
      const Task task = tasks_.back();
      tasks_.pop_back();
      perform(task);
      if (handedOver_ > limits::nodes) {
        diagnostics.push_back(
            limits::tooManyNodes("once each call of a loop is given its names", span(task.node))
                .withHint(
                    "Give types to the names and variables that the loop uses: then only sessions count."));
        return std::nullopt;
      }
    }
    usage_.settle();
    return std::move(unknowns_);
  }

 private:
  enum class Step : uint8_t {
    Visit,
    OpenChoice,
    NextArm,
    CloseChoice,
    CloseLambda,
    Advance,
    Restore,
    Define
  };
  struct Task {
    Step step;
    NodeId node;
    Slot slot;    // For a value, the slot that it fills. For Advance, the new type of the Var `node`.
    TurnId turn;  // For Restore.
  };
  using Takes = std::vector<std::pair<NodeId, Slot>>;  // A Var for each endpoint.
  struct Loop {
    NodeId rec;
    std::vector<NodeId> uses = {};  // A Var for each name that is free in it.
  };

  [[nodiscard]] Span span(NodeId id) const { return program_[id].origin.span; }
  TurnId& turnOf(NodeId var) { return turns_[Survey::endpoint(program_, var).key()]; }
  void push(Step step, NodeId node, Slot slot = {}, TurnId turn = {}) {
    tasks_.push_back({step, node, slot, turn});
  }
  void pushValues(NodeId id, const std::vector<Slot>& targets) {
    const auto values = program_.as<node::Passing>(id).values;
    for (size_t i = targets.size(); i-- > 0;) push(Step::Visit, values[i], targets[i]);
  }

  void perform(const Task& task) {
    switch (task.step) {
      case Step::Visit: return visit(task.node, task.slot);
      case Step::OpenChoice: return usage_.openChoice(armCount(task.node));
      case Step::NextArm: return usage_.nextArm();
      case Step::CloseChoice: return usage_.closeChoice();
      case Step::CloseLambda: return usage_.closeLambda();
      case Step::Advance: return advance(task.node, task.slot.type);
      case Step::Restore: turnOf(task.node) = task.turn; return;
      case Step::Define: return define(task.node);
    }
  }

  [[nodiscard]] uint32_t armCount(NodeId choice) const {
    return program_.is<node::If>(choice)
               ? 2
               : static_cast<uint32_t>(program_.as<node::Branch>(choice).arms.size());
  }

  void visit(NodeId id, Slot target) {
    for (const Argument& argument : program_.argumentsAt(id)) declareArgument(argument, target);
    switch (program_[id].kind) {
      case Kind::Nil: return;
      case Kind::Send:
      case Kind::Receive:
      case Kind::Replicate: return communicate(id);
      case Kind::Select: return select(id);
      case Kind::Branch: return branch(id);
      case Kind::Arm: return push(Step::Visit, program_.as<node::Arm>(id).body);
      case Kind::Definitions:
      case Kind::Definition: unreachable();
      case Kind::Apply: return apply(id);
      case Kind::Par:
        push(Step::Visit, program_.as<node::Par>(id).right);
        return push(Step::Visit, program_.as<node::Par>(id).left);
      case Kind::New: return restrict(id);
      case Kind::If: return condition(id);
      case Kind::Rec: return loop(id);
      case Kind::Call: return call(id);
      case Kind::Var: return variable(id, target);
      case Kind::Lambda: return lambda(id, target);
      case Kind::Int: return yield(id, TypeKind::Int, target);
      case Kind::Bool: return yield(id, TypeKind::Bool, target);
      case Kind::Str: return yield(id, TypeKind::Str, target);
      case Kind::Unary:
      case Kind::Binary: return operation(id, target);
    }
  }

  // Binders

  void begin(Endpoint endpoint, Slot slot) {
    turns_[endpoint.key()] = usage_.begin(slot, program_[endpoint.binder].span);
  }

  Slot slotFor(BinderId binder, TypeId written, Sorts sorts) {
    Slot& slot = unknowns_.binders[binder.index];
    if (written) return slot = unifier_.writtenSlot(written);
    return slot = {survey_.session[binder.index] ? unifier_.session() : unifier_.fresh(sorts),
                   arrows_.fresh()};
  }

  void declare(const FreeName& name) {
    const bool onlyDual = name.type[1] && !name.type[0];
    const Slot plain =
        slotFor(name.binder, onlyDual ? program_.types().dual(name.type[1]) : name.type[0], Any);
    arrows_.need(plain.arrow, program_[name.binder].span);
    const Slot other = {name.type[1] ? unifier_.written(name.type[1]) : plain.type.flipped()};
    for (const Endpoint endpoint : {Endpoint{name.binder, false}, Endpoint{name.binder, true}}) {
      if (survey_.used[endpoint.key()]) begin(endpoint, endpoint.dual ? other : plain);
    }
  }

  // The type on a parameter of a definition that was written out.
  void declareArgument(const Argument& argument, Slot target) {
    if (!argument.type) return;
    const Slot written = unifier_.writtenSlot(argument.type);
    if (argument.value == argument.at) {
      unifier_.unify(written.type, target.type);
      if (program_.types().kind(argument.type) == TypeKind::SharedAbs) sharedArgument_ = argument.value;
    } else if (const TurnId turn = turnOf(argument.value)) {
      fill(written, usage_[turn].slot);
    }
  }

  // A parameter may come out as an abstraction, which the checker refuses in those words.
  Slot bind(BinderId binder) {
    const Slot slot = slotFor(binder, program_[binder].type, Any);
    begin({binder}, slot);
    return slot;
  }

  void restrict(NodeId id) {
    for (const BinderId binder : program_.binders(id)) {
      const Ref type = slotFor(binder, program_[binder].type, Name).type;
      begin({binder, false}, {type});
      begin({binder, true}, {type.flipped()});
    }
    push(Step::Visit, program_.as<node::New>(id).body);
  }

  // Actions

  Slot use(NodeId var) {
    usage_.use(turnOf(var), span(var));
    return usage_[turnOf(var)].slot;
  }

  // From here to the Restore that is already waiting.
  void advance(NodeId subject, Ref type) { turnOf(subject) = usage_.begin({type}, span(subject)); }

  // Returns the subject's type before the action.
  Ref useSubject(NodeId action) {
    const NodeId subject = program_.as<node::Prefix>(action).subject;
    push(Step::Restore, subject, {}, turnOf(subject));
    return use(subject).type;
  }

  void communicate(NodeId id) {
    const auto prefix = program_.as<node::Prefix>(id);
    std::vector<Slot> payloads(prefix.outputs ? program_.as<node::Send>(id).values.size()
                                              : program_.binders(id).size());
    for (Slot& payload : payloads) payload = unifier_.payload();
    const Ref before = useSubject(id);
    advance(prefix.subject,
            unifier_.act(before, prefix.outputs ? TypeKind::Send : TypeKind::Receive, payloads, span(id)));
    if (program_[id].kind == Kind::Replicate) replicate(id, before);
    push(Step::Visit, prefix.next);
    if (prefix.outputs) return pushValues(id, payloads);
    for (size_t i = 0; i < payloads.size(); ++i) {
      const Slot variable = bind(program_.binders(id)[i]);
      unifier_.unify(payloads[i].type, variable.type);
      arrows_.unite(payloads[i].arrow, variable.arrow);
    }
  }

  // The name is shared, and what follows is typed like the body of a shared abstraction.
  void replicate(NodeId id, Ref name) {
    unifier_.reuse(name);
    const ArrowId arrow = arrows_.fresh();
    arrows_.need(arrow, span(id));
    usage_.openLambda(arrow);
    push(Step::CloseLambda, id);
  }

  void select(NodeId id) {
    const auto selection = program_.as<node::Select>(id);
    const Row row{selection.label, unifier_.session()};
    unifier_.choose(useSubject(id), TypeKind::Select, {row}, span(id));
    advance(selection.subject, row.next);
    push(Step::Visit, selection.next);
  }

  void branch(NodeId id) {
    const auto branching = program_.as<node::Branch>(id);
    std::vector<Row> rows;
    for (const NodeId arm : branching.arms)
      rows.push_back({program_.as<node::Arm>(arm).label, unifier_.session()});
    unifier_.choose(useSubject(id), TypeKind::Branch, rows, span(id));
    push(Step::CloseChoice, id);
    for (size_t i = rows.size(); i-- > 0;) {
      push(Step::Visit, branching.arms[i]);
      push(Step::Advance, branching.subject, {rows[i].next});
      push(Step::NextArm, id);
    }
    push(Step::OpenChoice, id);
  }

  // Other processes

  void condition(NodeId id) {
    const auto choice = program_.as<node::If>(id);
    push(Step::CloseChoice, id);
    push(Step::Visit, choice.otherwise);
    push(Step::NextArm, id);
    push(Step::Visit, choice.then);
    push(Step::OpenChoice, id);
    push(Step::Visit, choice.test, {unifier_.data(TypeKind::Bool, span(id))});
  }

  void apply(NodeId id) {
    const auto application = program_.as<node::Apply>(id);
    std::vector<Slot> arguments(application.arguments.size());
    for (Slot& argument : arguments) argument = {unifier_.fresh()};
    pushValues(id, arguments);
    push(Step::Visit, application.function, {unifier_.abstraction(arguments, span(id))});
  }

  // Loops. Each definition but the first has been called by an earlier one.

  void loop(NodeId id) {
    const auto rec = program_.as<node::Rec>(id);
    assert(rec.entry == rec.definitions[0]);
    Loop& loop = loops_[rec.variable.index] = {id};
    Takes& takes = takes_[rec.entry.index];
    if (const auto uses = survey_.freeInLoop.find(rec.variable.index); uses != survey_.freeInLoop.end()) {
      for (const NodeId var : uses->second) takeInto(loop, takes, var);
    }
    for (const NodeId definition : rec.definitions) {
      for (const BinderId parameter : program_.binders(definition)) bind(parameter);
    }
    for (size_t i = rec.definitions.size(); i-- > 1;) push(Step::Define, rec.definitions[i]);
    push(Step::Visit, program_.as<node::Definition>(rec.entry).body);
    passArguments(id);
  }

  void takeInto(Loop& loop, Takes& takes, NodeId var) {
    const auto take = [&](NodeId use) {
      ++handedOver_;
      const Endpoint endpoint = Survey::endpoint(program_, use);
      if (std::exchange(takenBy_[endpoint.key()], loop.rec) == loop.rec) return;
      loop.uses.push_back(use);
      const Slot slot = usage_[turnOf(use)].slot;
      if (unifier_.isOpenSession(slot.type)) takes.emplace_back(use, slot);
    };
    const BinderId binder = program_.as<node::Var>(var).binder;
    if (program_[binder].kind == BinderKind::Recursion) {
      for (const auto& taken : takes_[program_.as<node::Rec>(loops_[binder.index].rec).entry.index])
        take(taken.first);
      return;
    }
    if (const ArrowId arrow = usage_[turnOf(var)].slot.arrow) arrows_.need(arrow, span(var));
    take(var);
  }

  void call(NodeId id) {
    const auto jump = program_.as<node::Jump>(id);
    const auto [takes, isFirstCall] = takes_.try_emplace(jump.definition.index);
    if (isFirstCall) {
      Takes& starts = starts_[jump.definition.index];
      for (const NodeId use : loops_[jump.variable.index].uses)
        starts.emplace_back(use, usage_[turnOf(use)].slot);
      handedOver_ += starts.size();
      takes->second = starts;
    }
    std::erase_if(takes->second,
                  [&](const auto& taken) { return !unifier_.isOpenSession(taken.second.type); });
    handedOver_ += takes->second.size();
    for (const auto& [use, slot] : takes->second) {
      usage_.use(turnOf(use), span(id));
      unifier_.unify(slot.type, usage_[turnOf(use)].slot.type);
    }
    passArguments(id);
  }

  // A later definition starts with each session as its first call left it.
  void define(NodeId definition) {
    for (const auto& [use, slot] : starts_[definition.index]) {
      const ShapeId shape = unifier_.classOf(unifier_.find(slot.type)).shape;
      if (!unifier_.isOpenSession(slot.type) && !(shape && unifier_[shape].written)) continue;
      push(Step::Restore, use, {}, turnOf(use));
      turnOf(use) = usage_.begin(slot, span(use));
    }
    push(Step::Visit, program_.as<node::Definition>(definition).body);
  }

  void passArguments(NodeId id) {
    const auto jump = program_.as<node::Jump>(id);
    const auto parameters = program_.as<node::Definition>(jump.definition).parameters;
    std::vector<Slot> targets(jump.arguments.size());
    for (size_t i = 0; i < targets.size(); ++i) {
      targets[i] = {i < parameters.size() ? unknowns_.binders[parameters[i].index].type : unifier_.fresh()};
    }
    pushValues(id, targets);
  }

  // Values

  void fill(Slot target, Slot value) {
    unifier_.unify(target.type, value.type);
    if (target.arrow && value.arrow) arrows_.fill(target.arrow, value.arrow);
  }

  void variable(NodeId id, Slot target) { fill(target, use(id)); }

  void lambda(NodeId id, Slot target) {
    const Arrow written = program_.as<node::Lambda>(id).arrow;
    const ArrowId arrow = written == Arrow::Linear ? arrows_.linear() : arrows_.fresh();
    if (written == Arrow::Shared || id == sharedArgument_) arrows_.need(arrow, span(id));
    if (written == Arrow::Unknown) unknowns_.lambdas.emplace_back(id, arrow);
    usage_.openLambda(arrow);
    std::vector<Slot> parameters;
    for (const BinderId binder : program_.binders(id)) parameters.push_back({bind(binder).type});
    fill(target, {unifier_.abstraction(parameters, span(id)), arrow});
    push(Step::CloseLambda, id);
    push(Step::Visit, program_.as<node::Lambda>(id).body);
  }

  void yield(NodeId id, TypeKind kind, Slot target) { fill(target, {unifier_.data(kind, span(id))}); }

  void operation(NodeId id, Slot target) {
    const auto operation = program_.as<node::Operation>(id);
    const OpClass sort = classOf(operation.op);
    yield(id, sort == OpClass::Arithmetic ? TypeKind::Int : TypeKind::Bool, target);
    const Ref operand =
        sort == OpClass::Equality
            ? unifier_.fresh(Data)
            : unifier_.data(sort == OpClass::Logic ? TypeKind::Bool : TypeKind::Int, span(id));
    if (operation.right) push(Step::Visit, operation.right, {operand});
    push(Step::Visit, operation.left, {operand});
  }

  const Program& program_;
  const Survey& survey_;
  Unifier& unifier_;
  Arrows& arrows_;
  Usage usage_;
  Unknowns unknowns_;
  std::vector<Task> tasks_;
  std::vector<TurnId> turns_;                  // By endpoint: its current turn.
  std::vector<NodeId> takenBy_;                // By endpoint: the last `rec` that took it.
  std::unordered_map<uint32_t, Loop> loops_;   // By variable.
  std::unordered_map<uint32_t, Takes> takes_;  // By definition: what may be a session that a call hands over.
  std::unordered_map<uint32_t, Takes> starts_;  // By definition: all that its first call found.
  NodeId sharedArgument_;                       // The last value that was passed for a parameter with `->`.
  size_t handedOver_ = 0;  // Endpoints times calls: the one product in the walk, as in the encoding.
};

}  // namespace

std::optional<Unknowns> constrain(const Program& program, const Survey& survey, Unifier& unifier,
                                  Arrows& arrows, Diagnostics& diagnostics) {
  return Constrainer(program, survey, unifier, arrows).run(diagnostics);
}

}  // namespace trios::inference
