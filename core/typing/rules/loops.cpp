// Rec and Call. The first call of a definition fixes the types at which it takes the loop's endpoints, so the
// definitions are checked in the order in which they are first called.

#include "typing/checker.hpp"
#include "typing/recursions.hpp"
#include "typing/type_queries.hpp"

namespace trios {

void Checker::recursion(NodeId node) {
  const auto rec = program_.as<node::Rec>(node);
  typing_.rule[node] = TypingRule::Rec;
  // Before the arguments, whose mismatch would hide the cause.
  for (const NodeId definition : rec.definitions) {
    for (const BinderId parameter : program_.as<node::Definition>(definition).parameters) {
      if (isAbstraction(kind(program_[parameter].type))) return fail(errors_.illFormed(parameter));
    }
  }
  loops_[rec.variable.index] = {node};
  jumpArguments(node);
  then(&Checker::enterLoop, node);
  then(&Checker::nextDefinition, node);
  then(&Checker::leaveBarrier, node);
}

void Checker::jumpArguments(NodeId node) {
  const auto jump = program_.as<node::Jump>(node);
  std::vector<TypeId> parameters;
  for (const BinderId binder : program_.as<node::Definition>(jump.definition).parameters)
    parameters.push_back(program_[binder].type);
  if (parameters.size() != jump.arguments.size()) return fail(errors_.callArity(node));
  values(node, parameters);
}

void Checker::enterLoop(NodeId node) {
  const auto rec = program_.as<node::Rec>(node);
  if (endpoints_.empty()) endpoints_ = endpointsOfRecursions(program_, sessionBinders(program_));
  std::vector<TypedEndpoint>& us = typing_.takes[rec.entry.index];
  for (const Endpoint endpoint : endpoints_[rec.variable.index]) {
    // A misplaced `~` is reported where it stands.
    if (environment_.typeOf(endpoint) && environment_.claim(endpoint, node)) {
      us.push_back({endpoint, environment_.typeOf(endpoint)});
    }
  }
  environment_.enterBarrier(node);
  scope(rec.entry);
}

void Checker::nextDefinition(NodeId rec) {
  std::list<NodeId>& called = loops_[program_.as<node::Rec>(rec).variable.index].called;
  if (called.empty()) return;
  const NodeId definition = called.front();
  called.pop_front();
  for (const auto& [endpoint, type] : typing_.takes[definition.index]) environment_.shadow(endpoint, type);
  scope(definition);
  then(&Checker::endDefinition, definition);
  then(&Checker::nextDefinition, rec);
}

void Checker::endDefinition(NodeId definition) {
  for (size_t left = typing_.takes[definition.index].size(); left > 0; --left) environment_.unshadow();
}

void Checker::call(NodeId node) {
  const auto jump = program_.as<node::Jump>(node);
  typing_.rule[node] = TypingRule::Call;
  Loop& loop = loops_[jump.variable.index];
  const std::vector<TypedEndpoint>& atEntry = typing_.takes[program_.as<node::Rec>(loop.rec).entry.index];
  const auto [us, isFirstCall] = typing_.takes.try_emplace(jump.definition.index, atEntry);
  if (isFirstCall) loop.called.push_back(jump.definition);
  for (auto& [endpoint, type] : us->second) {
    if (!environment_.claim(endpoint, node)) return;
    const TypeId now = environment_.typeOf(endpoint);
    if (isFirstCall) type = now;
    if (!types_.equal(now, type)) return fail(errors_.callMismatch(node, endpoint, now, type));
    environment_.consume(endpoint, node);
  }
  jumpArguments(node);
}

}  // namespace trios
