#include "typing/check.hpp"

#include <unordered_set>

#include "typing/environment.hpp"
#include "typing/recursions.hpp"
#include "typing/type_queries.hpp"

namespace trios {
namespace {

// One function for each rule. A rule does not call its premises but schedules them, so that no term is too
// deep.
class Checker {
 public:
  explicit Checker(const Program& program)
      : program_(program),
        types_(program.types()),
        errors_(program, typing_),
        environment_(program, errors_) {
    typing_.rule = Store<NodeId, TypingRule>(program.nodeCount());
    typing_.type = typing_.expected = Store<NodeId, TypeId>(program.nodeCount());
  }

  Typing run(Diagnostics& diagnostics) {
    checkAnnotations();
    if (!environment_.failure()) bindFreeNames();
    tasks_.push_back({&Checker::process, program_.root});
    while (!tasks_.empty() && !environment_.failure()) {
      const Task task = tasks_.back();
      tasks_.pop_back();
      const size_t first = tasks_.size();
      (this->*task.rule)(task.node);
      std::reverse(tasks_.begin() + static_cast<ptrdiff_t>(first), tasks_.end());
    }
    for (const FreeName& free : program_.frees) unbindBoth(free.binder);
    if (environment_.failure()) diagnostics.push_back(*environment_.failure());
    return std::move(typing_);
  }

 private:
  using Rule = void (Checker::*)(NodeId);
  struct Task {
    Rule rule;
    NodeId node;
  };

  // What a rule schedules runs in that order, before anything that was scheduled earlier.
  void then(Rule rule, NodeId node) { tasks_.push_back({rule, node}); }
  void fail(Diagnostic diagnostic) { environment_.fail(std::move(diagnostic)); }
  [[nodiscard]] TypeKind kind(TypeId type) const { return types_.kind(type); }

  void checkAnnotations() {
    if (const BinderId binder = firstIllFormed(program_)) fail(errors_.illFormed(binder));
  }

  void bindFreeNames() {
    for (const FreeName& free : program_.frees) {
      const auto [plain, dual] = free.type;
      if ((plain && kind(plain) == TypeKind::LinearAbs) || (dual && !isSession(kind(dual)))) {
        return fail(errors_.badFreeName(free));
      }
      if (plain && dual && !types_.equal(types_.dual(plain), dual)) return fail(errors_.notDual(free));
      if (plain) environment_.bind({free.binder}, plain);
      if (dual) environment_.bind({free.binder, true}, dual);
    }
  }

  void bind(NodeId node) {
    for (const BinderId id : program_.binders(node)) {
      const Binder& binder = program_[id];
      if (binder.kind == BinderKind::Recursion) continue;
      const TypeKind bound = kind(binder.type);
      if (binder.kind == BinderKind::Parameter && isAbstraction(bound)) return fail(errors_.illFormed(id));
      if (binder.kind == BinderKind::Restricted && !isName(bound)) return fail(errors_.badRestriction(id));
      environment_.bind({id}, binder.type);
      if (binder.kind == BinderKind::Restricted && isSession(bound)) {
        environment_.bind({id, true}, types_.dual(binder.type));
      }
    }
  }

  void unbindBoth(BinderId binder) {
    environment_.unbind({binder});
    environment_.unbind({binder, true});
  }

  void unbind(NodeId node) {
    for (const BinderId binder : program_.binders(node)) unbindBoth(binder);
  }

  // The node's continuation, in the scope of its binders.
  void scope(NodeId node) {
    bind(node);
    then(&Checker::process, program_[node].next);
    if (program_[node].binders.size > 0) then(&Checker::unbind, node);
  }

  // `~a` is `a` for a shared name.
  [[nodiscard]] Endpoint endpointOf(NodeId var) const {
    const Endpoint plain{program_[var].binder()};
    const TypeId type = environment_.typeOf(plain);
    return type && kind(type) == TypeKind::Channel ? plain : Endpoint{plain.binder, program_[var].dual};
  }

  // The type of a name or variable that may be used here, or none.
  TypeId claim(NodeId var) {
    const Endpoint endpoint = endpointOf(var);
    const BinderKind binder = program_[endpoint.binder].kind;
    const TypeId type = environment_.typeOf(endpoint);
    if (binder == BinderKind::Recursion) {
      fail(errors_.recursionAsValue(var));
    } else if (!type ||
               (program_[var].dual && binder != BinderKind::Free && binder != BinderKind::Restricted)) {
      fail(errors_.noDual(var));
    } else if (environment_.claim(endpoint, var)) {
      const TypingRule variable = kind(type) == TypeKind::LinearAbs ? TypingRule::LVar : TypingRule::SVar;
      const TypingRule name = isSession(kind(type)) ? TypingRule::Sess : TypingRule::Sh;
      typing_.rule[var] = isName(kind(type)) ? name : variable;
      return typing_.type[var] = type;
    }
    return {};
  }

  void process(NodeId node) {
    switch (program_[node].kind) {
      case Kind::Send: return send(node);
      case Kind::Receive: return receive(node);
      case Kind::Select: return select(node);
      case Kind::Branch: return branch(node);
      case Kind::Apply: return apply(node);
      case Kind::Par: return parallel(node);
      case Kind::New: return restriction(node);
      case Kind::If: return condition(node);
      case Kind::Rec: return recursion(node);
      case Kind::Call: return call(node);
      default: typing_.rule[node] = TypingRule::Nil;
    }
  }

  // The type of the subject if it allows the action, or none.
  TypeId subject(NodeId action, TypeKind wanted) {
    const TypeId type = claim(program_[action].head);
    if (!type || kind(type) == wanted || (kind(type) == TypeKind::Channel && isPrefix(wanted))) return type;
    fail(errors_.wrongAction(action, type, environment_.lastUse(endpointOf(program_[action].head))));
    return {};
  }

  // The subject of an output or input of `count` values; a session moves on.
  TypeId prefix(NodeId node, TypeKind wanted, size_t count) {
    const TypeId type = subject(node, wanted);
    if (!type) return {};
    if (types_.items(type).size() != count) {
      fail(errors_.arity(node, type));
      return {};
    }
    if (kind(type) == wanted) environment_.advance(endpointOf(program_[node].head), types_.next(type), node);
    return type;
  }

  void releaseSubject(NodeId action) {
    const NodeId head = program_[action].head;
    if (isSession(kind(typing_.type[head]))) environment_.release(endpointOf(head));
  }

  // Send and Req. The rest of the subject may go to a value. By R1, Req takes linear values too.
  void send(NodeId node) {
    const TypeId type = prefix(node, TypeKind::Send, program_.items(node).size());
    if (!type) return;
    typing_.rule[node] = kind(type) == TypeKind::Send ? TypingRule::Send : TypingRule::Req;
    values(node, types_.items(type));
    then(&Checker::process, program_[node].next);
    then(&Checker::releaseSubject, node);
  }

  // Rcv and Acc.
  void receive(NodeId node) {
    const auto binders = program_.binders(node);
    const TypeId type = prefix(node, TypeKind::Receive, binders.size());
    if (!type) return;
    typing_.rule[node] = kind(type) == TypeKind::Receive ? TypingRule::Rcv : TypingRule::Acc;
    for (size_t i = 0; i < binders.size(); ++i) {
      const TypeId payload = types_.items(type)[i];
      if (!types_.equal(program_[binders[i]].type, payload)) {
        return fail(errors_.wrongVariable(binders[i], payload, node));
      }
    }
    scope(node);
    then(&Checker::releaseSubject, node);
  }

  void select(NodeId node) {
    typing_.rule[node] = TypingRule::Sel;
    const TypeId type = subject(node, TypeKind::Select);
    if (!type) return;
    const TypeId rest = types_.arm(type, program_[node].label());
    if (!rest) return fail(errors_.unknownLabel(node, node, type));
    environment_.advance(endpointOf(program_[node].head), rest, node);
    then(&Checker::process, program_[node].next);
    then(&Checker::releaseSubject, node);
  }

  void branch(NodeId node) {
    typing_.rule[node] = TypingRule::Bra;
    const TypeId type = subject(node, TypeKind::Branch);
    if (!type) return;
    std::unordered_set<uint32_t> labels;
    for (const NodeId arm : program_.items(node)) {
      typing_.type[arm] = types_.arm(type, program_[arm].label());
      if (!typing_.type[arm]) return fail(errors_.unknownLabel(node, arm, type));
      if (!labels.insert(program_[arm].atom).second) return fail(errors_.duplicateArm(arm));
      then(&Checker::beginArm, arm);
      then(&Checker::process, program_[arm].next);
      then(&Checker::endArm, arm);
    }
    if (labels.size() < types_.labels(type).size()) return fail(errors_.missingArm(node, type));
    branches_.push_back(node);
    environment_.beginArms();
    then(&Checker::endBranch, node);
  }

  void beginArm(NodeId arm) {
    environment_.advance(endpointOf(program_[branches_.back()].head), typing_.type[arm], arm);
  }
  void endArm(NodeId arm) {
    if (program_[arm].kind == Kind::Arm) releaseSubject(branches_.back());
    environment_.endArm(arm);
  }
  void endBranch(NodeId node) {
    if (program_[node].kind == Kind::Branch) branches_.pop_back();
    environment_.endArms();
  }

  void condition(NodeId node) {
    typing_.rule[node] = TypingRule::If;
    expect(program_[node].head, TypeGraph::boolean, node);
    environment_.beginArms();
    for (const NodeId arm : program_.items(node)) {
      then(&Checker::process, arm);
      then(&Checker::endArm, arm);
    }
    then(&Checker::endBranch, node);
  }

  void apply(NodeId node) {
    typing_.rule[node] = TypingRule::App;
    const NodeId function = program_[node].head;
    const TypeId type = synthesise(function);
    if (!type) return;
    if (!isAbstraction(kind(type))) return fail(errors_.notAbstraction(node, type));
    if (types_.items(type).size() != program_.items(node).size()) return fail(errors_.arity(node, type));
    values(node, types_.items(type));
  }

  void parallel(NodeId node) {
    typing_.rule[node] = TypingRule::Par;
    then(&Checker::process, program_[node].head);
    then(&Checker::process, program_[node].next);
  }

  void restriction(NodeId node) {
    const auto names = program_.binders(node);
    const auto session = [&](BinderId name) { return isSession(kind(program_[name].type)); };
    typing_.rule[node] =
        std::any_of(names.begin(), names.end(), session) ? TypingRule::ResS : TypingRule::Res;
    scope(node);
  }

  void recursion(NodeId node) {
    typing_.rule[node] = TypingRule::Rec;
    // Before the arguments, whose mismatch would hide the cause.
    for (const BinderId parameter : program_.binders(node).subspan(1)) {
      if (isAbstraction(kind(program_[parameter].type))) return fail(errors_.illFormed(parameter));
    }
    recursions_[program_.binders(node)[0].index] = node;
    recursionArguments(node, node);
    then(&Checker::recursionBody, node);
    then(&Checker::leaveBarrier, node);
  }

  void recursionArguments(NodeId node, NodeId rec) {
    std::vector<TypeId> parameters;
    for (const BinderId binder : program_.binders(rec).subspan(1))
      parameters.push_back(program_[binder].type);
    if (parameters.size() != program_.items(node).size()) return fail(errors_.callArity(node, rec));
    values(node, parameters);
  }

  void recursionBody(NodeId node) {
    if (endpoints_.empty()) endpoints_ = endpointsOfRecursions(program_, sessionBinders(program_));
    const uint32_t variable = program_.binders(node)[0].index;
    std::vector<TypedEndpoint>& us = typing_.recursions[variable];
    for (const Endpoint endpoint : endpoints_[variable]) {
      // A misplaced `~` is reported where it stands.
      if (environment_.typeOf(endpoint) && environment_.claim(endpoint, node)) {
        us.push_back({endpoint, environment_.typeOf(endpoint)});
      }
    }
    environment_.enterBarrier(node);
    scope(node);
  }

  void leaveBarrier(NodeId /*node*/) { environment_.leaveBarrier(); }

  void call(NodeId node) {
    typing_.rule[node] = TypingRule::Call;
    const BinderId variable = program_[program_[node].head].binder();
    const NodeId rec = recursions_[variable.index];
    for (const auto& [endpoint, type] : typing_.recursions[variable.index]) {
      if (!environment_.claim(endpoint, node)) return;
      const TypeId now = environment_.typeOf(endpoint);
      if (!types_.equal(now, type)) return fail(errors_.callMismatch(node, rec, endpoint, now, type));
      environment_.consume(endpoint, node);
    }
    recursionArguments(node, rec);
  }

  void values(NodeId owner, std::span<const TypeId> expected) {
    const auto items = program_.items(owner);
    for (size_t i = 0; i < items.size(); ++i) expect(items[i], expected[i], owner);
  }

  void expect(NodeId node, TypeId type, NodeId owner) {
    typing_.expected[node] = type;
    owners_.grow(node) = owner;
    then(&Checker::value, node);
  }

  void value(NodeId node) {
    const TypeId expected = typing_.expected[node];
    const TypeId found = synthesise(node);
    if (found && !standsFor(types_, found, expected)) {
      fail(errors_.mismatch(node, found, expected, owners_[node]));
    }
  }

  // The type of a value, or none. Its parts are scheduled.
  TypeId synthesise(NodeId id) {
    const Node& node = program_[id];
    if (node.kind == Kind::Var) {
      const TypeId type = claim(id);
      if (type) environment_.consume(endpointOf(id), id);
      return type;
    }
    typing_.rule[id] = node.kind == Kind::Lambda ? TypingRule::Abs : TypingRule::Data;
    switch (node.kind) {
      case Kind::Lambda: return typing_.type[id] = abstraction(id);
      case Kind::Int: return typing_.type[id] = TypeGraph::integer;
      case Kind::Bool: return typing_.type[id] = TypeGraph::boolean;
      case Kind::Str: return typing_.type[id] = TypeGraph::string;
      default: return typing_.type[id] = operation(id);
    }
  }

  // Abs, and Prom for a shared one.
  TypeId abstraction(NodeId node) {
    const bool shared = program_[node].arrow == Arrow::Shared;
    then(&Checker::abstractionBody, node);
    if (shared) then(&Checker::leaveBarrier, node);
    TypeShape shape{shared ? TypeKind::SharedAbs : TypeKind::LinearAbs};
    for (const BinderId binder : program_.binders(node)) shape.items.push_back(program_[binder].type);
    // Checking a term again and again must not grow the graph.
    const TypeId expected = typing_.expected[node];
    if (expected && kind(expected) == shape.kind && sameItems(types_, types_.items(expected), shape.items))
      return expected;
    shape.span = program_[node].origin.span;
    return types_.add(shape);
  }

  void abstractionBody(NodeId node) {
    if (program_[node].arrow == Arrow::Shared) environment_.enterBarrier(node);
    scope(node);
  }

  TypeId operation(NodeId id) {
    const Node& node = program_[id];
    if (node.op == Op::Eq || node.op == Op::Ne) {
      then(&Checker::equality, id);
    } else {
      const TypeId operand = node.op <= Op::Not ? TypeGraph::boolean : TypeGraph::integer;
      expect(node.head, operand, id);
      if (node.next) expect(node.next, operand, id);
    }
    return node.op <= Op::Ge ? TypeGraph::boolean : TypeGraph::integer;
  }

  void equality(NodeId node) {
    const TypeId left = synthesise(program_[node].head);
    if (!left) return;
    if (!isData(kind(left))) return fail(errors_.notData(program_[node].head, left));
    expect(program_[node].next, left, node);
  }

  const Program& program_;
  TypeGraph& types_;
  Typing typing_;
  TypeErrors errors_;
  Environment environment_;
  std::vector<Task> tasks_;
  std::vector<NodeId> branches_;
  Store<NodeId, NodeId> owners_;  // The node that asks a value for its type.
  std::unordered_map<uint32_t, NodeId> recursions_;
  std::unordered_map<uint32_t, std::vector<Endpoint>> endpoints_;
};

}  // namespace

std::optional<Typing> check(const Program& program, Diagnostics& diagnostics) {
  const size_t before = diagnostics.size();
  Typing typing = Checker(program).run(diagnostics);
  if (diagnostics.size() > before) return std::nullopt;
  return typing;
}

Typing typingUpToError(const Program& program) {
  Diagnostics ignored;
  return Checker(program).run(ignored);
}

}  // namespace trios
