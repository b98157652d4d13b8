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
  enum class Step : uint8_t { Visit, OpenChoice, NextArm, CloseChoice, CloseLambda, Advance, Restore };
  struct Task {
    Step step;
    NodeId node;
    Slot slot;    // For a value, the place that it fills. For Advance, the new type of the Var `node`.
    TurnId turn;  // For Restore.
  };
  struct Loop {
    NodeId rec;
    std::vector<std::pair<Endpoint, Ref>> takes;
  };

  [[nodiscard]] Span span(NodeId id) const { return program_[id].origin.span; }
  TurnId& turnOf(NodeId var) { return turns_[Survey::endpoint(program_, var).key()]; }
  void push(Step step, NodeId node, Slot slot = {}, TurnId turn = {}) {
    tasks_.push_back({step, node, slot, turn});
  }
  void pushItems(NodeId id, const std::vector<Slot>& places) {
    for (size_t i = places.size(); i-- > 0;) push(Step::Visit, program_.items(id)[i], places[i]);
  }

  void perform(const Task& task) {
    switch (task.step) {
      case Step::Visit: return visit(task.node, task.slot);
      case Step::OpenChoice: return usage_.openChoice(program_[task.node].items.size);
      case Step::NextArm: return usage_.nextArm();
      case Step::CloseChoice: return usage_.closeChoice();
      case Step::CloseLambda: return usage_.closeLambda();
      case Step::Advance: return advance(task.node, task.slot.type);
      case Step::Restore: turnOf(task.node) = task.turn;
    }
  }

  void visit(NodeId id, Slot place) {
    const Node& node = program_[id];
    switch (node.kind) {
      case Kind::Nil: return;
      case Kind::Send:
      case Kind::Receive: return communicate(id);
      case Kind::Select: return select(id);
      case Kind::Branch: return branch(id);
      case Kind::Arm: return push(Step::Visit, node.next);
      case Kind::Apply: return apply(id);
      case Kind::Par: push(Step::Visit, node.next); return push(Step::Visit, node.head);
      case Kind::New: return restrict(id);
      case Kind::If: return condition(id);
      case Kind::Rec: return loop(id);
      case Kind::Call: return call(id);
      case Kind::Var: return variable(id, place);
      case Kind::Lambda: return lambda(id, place);
      case Kind::Int: return yield(id, TypeKind::Int, place);
      case Kind::Bool: return yield(id, TypeKind::Bool, place);
      case Kind::Str: return yield(id, TypeKind::Str, place);
      case Kind::Unary:
      case Kind::Binary: return operation(id, place);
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
    push(Step::Visit, program_[id].next);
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
    const NodeId subject = program_[action].head;
    push(Step::Restore, subject, {}, turnOf(subject));
    return use(subject).type;
  }

  void communicate(NodeId id) {
    const Node& node = program_[id];
    const bool sends = node.kind == Kind::Send;
    std::vector<Slot> payloads(sends ? node.items.size : node.binders.size);
    for (Slot& payload : payloads) payload = unifier_.payload();
    const Ref before = useSubject(id);
    advance(node.head, unifier_.act(before, sends ? TypeKind::Send : TypeKind::Receive, payloads, span(id)));
    push(Step::Visit, node.next);
    if (sends) return pushItems(id, payloads);
    for (size_t i = 0; i < payloads.size(); ++i) {
      const Slot variable = bind(program_.binders(id)[i]);
      unifier_.unify(payloads[i].type, variable.type);
      arrows_.unite(payloads[i].arrow, variable.arrow);
    }
  }

  void select(NodeId id) {
    const Node& node = program_[id];
    const Row row{node.label(), unifier_.session()};
    unifier_.choose(useSubject(id), TypeKind::Select, {row}, span(id));
    advance(node.head, row.next);
    push(Step::Visit, node.next);
  }

  void branch(NodeId id) {
    const auto arms = program_.items(id);
    std::vector<Row> rows;
    for (const NodeId arm : arms) rows.push_back({program_[arm].label(), unifier_.session()});
    unifier_.choose(useSubject(id), TypeKind::Branch, rows, span(id));
    push(Step::CloseChoice, id);
    for (size_t i = arms.size(); i-- > 0;) {
      push(Step::Visit, arms[i]);
      push(Step::Advance, program_[id].head, {rows[i].next});
      push(Step::NextArm, id);
    }
    push(Step::OpenChoice, id);
  }

  // Other processes

  void condition(NodeId id) {
    push(Step::CloseChoice, id);
    push(Step::Visit, program_.items(id)[1]);
    push(Step::NextArm, id);
    push(Step::Visit, program_.items(id)[0]);
    push(Step::OpenChoice, id);
    push(Step::Visit, program_[id].head, {unifier_.data(TypeKind::Bool, span(id))});
  }

  void apply(NodeId id) {
    std::vector<Slot> arguments(program_[id].items.size);
    for (Slot& argument : arguments) argument = {unifier_.fresh()};
    pushItems(id, arguments);
    push(Step::Visit, program_[id].head, {unifier_.abstraction(arguments, span(id))});
  }

  void loop(NodeId id) {
    const auto binders = program_.binders(id);
    Loop& loop = loops_[binders[0].index] = {id, {}};
    if (const auto uses = survey_.freeInLoop.find(binders[0].index); uses != survey_.freeInLoop.end()) {
      for (const NodeId var : uses->second) takeInto(loop, var);
    }
    for (const BinderId parameter : binders.subspan(1)) bind(parameter);
    push(Step::Visit, program_[id].next);
    passArguments(id, id);
  }

  void takeInto(Loop& loop, NodeId var) {
    const auto take = [&](Endpoint endpoint) {
      ++handedOver_;
      const Ref type = usage_[turns_[endpoint.key()]].slot.type;
      if (std::exchange(takenBy_[endpoint.key()], loop.rec) == loop.rec) return;
      if (unifier_.isOpenSession(type)) loop.takes.emplace_back(endpoint, type);
    };
    const Endpoint endpoint = Survey::endpoint(program_, var);
    if (program_[endpoint.binder].kind == BinderKind::Recursion) {
      for (const auto& taken : loops_[endpoint.binder.index].takes) take(taken.first);
      return;
    }
    if (const ArrowId arrow = usage_[turnOf(var)].slot.arrow) arrows_.need(arrow, span(var));
    take(endpoint);
  }

  void call(NodeId id) {
    Loop& loop = loops_[program_[program_[id].head].binder().index];
    std::erase_if(loop.takes, [&](const auto& taken) { return !unifier_.isOpenSession(taken.second); });
    handedOver_ += loop.takes.size();
    for (const auto& [endpoint, type] : loop.takes) {
      const TurnId turn = turns_[endpoint.key()];
      usage_.use(turn, span(id));
      unifier_.unify(type, usage_[turn].slot.type);
    }
    passArguments(id, loop.rec);
  }

  void passArguments(NodeId id, NodeId rec) {
    const auto parameters = program_.binders(rec).subspan(1);
    std::vector<Slot> places(program_[id].items.size);
    for (size_t i = 0; i < places.size(); ++i) {
      places[i] = {i < parameters.size() ? unknowns_.binders[parameters[i].index].type : unifier_.fresh()};
    }
    pushItems(id, places);
  }

  // Values

  void fill(Slot place, Slot value) {
    unifier_.unify(place.type, value.type);
    if (place.arrow && value.arrow) arrows_.fill(place.arrow, value.arrow);
  }

  void variable(NodeId id, Slot place) { fill(place, use(id)); }

  void lambda(NodeId id, Slot place) {
    const Arrow written = program_[id].arrow;
    const ArrowId arrow = written == Arrow::Linear ? arrows_.linear() : arrows_.fresh();
    if (written == Arrow::Shared) arrows_.need(arrow, span(id));
    if (written == Arrow::Unknown) unknowns_.lambdas.emplace_back(id, arrow);
    usage_.openLambda(arrow);
    std::vector<Slot> parameters;
    for (const BinderId binder : program_.binders(id)) parameters.push_back({bind(binder).type});
    fill(place, {unifier_.abstraction(parameters, span(id)), arrow});
    push(Step::CloseLambda, id);
    push(Step::Visit, program_[id].next);
  }

  void yield(NodeId id, TypeKind kind, Slot place) { fill(place, {unifier_.data(kind, span(id))}); }

  void operation(NodeId id, Slot place) {
    const Node& node = program_[id];
    const bool logical = node.op <= Op::Not;
    const bool equality = node.op == Op::Eq || node.op == Op::Ne;
    yield(id, node.op <= Op::Ge ? TypeKind::Bool : TypeKind::Int, place);
    const Ref operand =
        equality ? unifier_.fresh(Data) : unifier_.data(logical ? TypeKind::Bool : TypeKind::Int, span(id));
    if (node.next) push(Step::Visit, node.next, {operand});
    push(Step::Visit, node.head, {operand});
  }

  const Program& program_;
  const Survey& survey_;
  Unifier& unifier_;
  Arrows& arrows_;
  Usage usage_;
  Unknowns unknowns_;
  std::vector<Task> tasks_;
  std::vector<TurnId> turns_;    // By endpoint: its current turn.
  std::vector<NodeId> takenBy_;  // By endpoint: the last `rec` that took it.
  std::unordered_map<uint32_t, Loop> loops_;
  size_t handedOver_ = 0;  // Endpoints times calls: the one product in the walk, as in the encoding.
};

}  // namespace

std::optional<Unknowns> constrain(const Program& program, const Survey& survey, Unifier& unifier,
                                  Arrows& arrows, Diagnostics& diagnostics) {
  return Constrainer(program, survey, unifier, arrows).run(diagnostics);
}

}  // namespace trios::inference
