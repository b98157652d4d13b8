// A definition that is not recursive is copied to where it is used, with its arguments for its parameters.

#include <fmt/format.h>

#include "parse/grammar/lacking.hpp"
#include "parse/resolution/resolver.hpp"

namespace trios::parsing {
namespace {

// The type of a value, if its top shows it.
TypeId evidentType(const Node& value) {
  if (node::Operation::fits(value.kind))
    return classOf(value.op) == OpClass::Arithmetic ? TypeGraph::integer : TypeGraph::boolean;
  if (value.kind == Kind::Int) return TypeGraph::integer;
  if (value.kind == Kind::Bool) return TypeGraph::boolean;
  return value.kind == Kind::Str ? TypeGraph::string : TypeId{};
}

}  // namespace

const Declaration* Resolver::definitionFor(Symbol name, Meaning meaning) const {
  return isOneOf(meaning.is, Meaning::Is::Binder, Meaning::Is::Parameter) ? nullptr : definitions_.find(name);
}

std::span<const BinderId> Resolver::parametersOf(const Declaration& definition) const {
  return definition.keyword == Tok::Val ? terms_.binders(definition.body)
                                        : terms_.list(definition.parameters);
}

bool Resolver::hasArity(const Task& task, const Declaration& definition) {
  const size_t wanted = parametersOf(definition).size();
  const Node& use = terms_[task.from];
  if (use.items.size == wanted) return true;
  const std::string& name = terms_.symbols()[definition.name];
  fail(error("arity", use.origin.span,
             fmt::format("`{}` takes {} argument{}, but is given {}.", name,
                         wanted == 0 ? "no" : std::to_string(wanted), wanted == 1 ? "" : "s",
                         use.items.size == 0 ? "none" : std::to_string(use.items.size)))
           .withRelated(definition.span, "defined here")
           .withHint(fmt::format("A definition lists its parameters, as in `proc {0}(x, n) = …`, and each "
                                 "use gives them all on one line: `{0}(s, 1)`.",
                                 name)));
  return false;
}

void Resolver::writeOut(Task task, const Node& use, const Declaration& definition) {
  if (scope_[definition.name].is == Meaning::Is::Unfinished)
    return fail(endlessValue(tree_, definition, use.origin.span));
  const auto declared = terms_.list(definition.parameters);
  const size_t first = parameters_.size();
  effort_ += 1 + declared.size();
  for (size_t i = 0; i < declared.size() && !failed_; ++i)
    parameters_.push_back(pass(declared[i], terms_.list(terms_[task.from].items)[i]));
  tasks_.push_back({.job = Job::EndWriting, .slot = scope_.mark()});
  scope_.enter(definition.name, {Meaning::Is::Unfinished});
  for (size_t i = first; i < parameters_.size(); ++i)
    scope_.enter(terms_[parameters_[i].declared].name, {Meaning::Is::Parameter, static_cast<uint32_t>(i)});
  task.from = definition.body;
  task.dual = task.dual != use.dual;
  if (task.use.empty()) task.use = use.origin.span;
  tasks_.push_back(task);
}

// A name is looked up at once, through any `val` that stands for it. Any other argument is read at each use.
Resolver::Parameter Resolver::pass(BinderId declared, NodeId argument) {
  Parameter parameter{declared, argument, scope_.mark()};
  uint32_t passedOn = none;
  bool dual = false;
  for (size_t steps = 0; terms_[argument].kind == Kind::Var && steps <= tree_.declarations.size();
       ++steps, ++effort_) {
    const Node& var = terms_[argument];
    const Meaning meaning = scope_[{var.atom}];
    dual = dual != var.dual;
    if (const Declaration* definition = definitionFor({var.atom}, meaning)) {
      if (definition->keyword != Tok::Val) break;
      argument = definition->body;
      continue;
    }
    if (meaning.is == Meaning::Is::Parameter) {
      const Parameter& outer = parameters_[meaning.index];
      parameter.name = outer.name;
      passedOn = outer.record;
      // A value that is only handed down must not be fetched through every definition on its way.
      if (!outer.name.binder && !dual && !needsRecord(outer)) return {declared, outer.argument, outer.mark};
    } else if (meaning.is == Meaning::Is::Binder) {
      if (!isRecursion(meaning)) parameter.name = {{meaning.index}};
    } else if (!isTruth(var)) {
      parameter.name = {scope_.free({var.atom}, var.origin.span)};
      failed_ = !parameter.name.binder;
    }
    break;
  }
  if (!parameter.name.binder) return parameter;
  parameter.name.dual = parameter.name.dual != dual;
  const NodeId value = add({.kind = Kind::Var,
                            .dual = parameter.name.dual,
                            .atom = parameter.name.binder.index,
                            .origin = terms_[parameter.argument].origin});
  if (passedOn != none) program_.arguments[passedOn].uses.push_back(value);
  parameter.record = static_cast<uint32_t>(program_.arguments.size());
  program_.arguments.push_back(
      {{}, value, terms_[declared].name, terms_[declared].span, annotation(declared)});
  return parameter;
}

// All copies of data have one type, so the first speaks for them.
bool Resolver::needsRecord(const Parameter& parameter) const {
  const TypeId written = annotation(parameter.declared);
  return parameter.record == none || (written && isAbstraction(terms_.types().kind(written)));
}

void Resolver::substitute(Task task, const Node& use, Parameter& parameter) {
  task.dual = task.dual != use.dual;
  if (parameter.name.binder) {
    const NodeId var = attach(task, {.kind = Kind::Var,
                                     .dual = parameter.name.dual != task.dual,
                                     .atom = parameter.name.binder.index,
                                     .origin = use.origin});
    program_.arguments[parameter.record].uses.push_back(var);
    return;
  }
  ++effort_;
  if (needsRecord(parameter)) {
    const Binder& declared = terms_[parameter.declared];
    parameter.record = static_cast<uint32_t>(program_.arguments.size());
    program_.arguments.push_back({{}, {}, declared.name, declared.span, annotation(parameter.declared)});
  }
  scope_.hideSince(parameter.mark);
  tasks_.push_back({.job = Job::Unhide});
  task.from = parameter.argument;
  if (task.use.empty()) task.use = use.origin.span;
  tasks_.push_back(task);
}

// An argument that is never used reaches no checker, so it is compared with its parameter's type here.
void Resolver::endWriting(const Task& task) {
  for (uint32_t left = scope_.mark() - task.slot - 1; left > 0; --left, parameters_.pop_back()) {
    const Parameter& parameter = parameters_.back();
    const TypeId written = annotation(parameter.declared);
    const TypeId evident = evidentType(terms_[parameter.argument]);
    if (parameter.record != none || !written || !evident || terms_.types().equal(written, evident)) continue;
    const Binder& declared = terms_[parameter.declared];
    return fail(error("mismatch", terms_[parameter.argument].origin.span,
                      fmt::format("This value does not have the type of the parameter `{}`.",
                                  terms_.symbols()[declared.name]))
                    .withRelated(declared.span, "declared here"));
  }
  scope_.leaveTo(task.slot);
}

Diagnostic Resolver::misplaced(const Task& task, const Node& use, const Declaration& definition) const {
  const std::string& name = nameIn(use);
  const bool isValue = definition.keyword == Tok::Val;
  if (!isValue && isSubject(task) && Ambiguities::lists(tree_.ambiguities.bareOutputs, use.origin.span.begin))
    return angledCall(use.origin.span)
        .withCause(Cause::AngledCall)
        .withRelated(definition.span, "defined here");
  std::string hint = fmt::format("To pass it around, make it a thunk: `{{{{ {} }}}}`.", name);
  if (isValue) hint = fmt::format("Apply it, as in `{0} x` or `run {0}`, or send it.", name);
  if (!isValue && task.slot == headSlot) {
    hint = fmt::format("A definition takes no actions. Use it as a process, as in `{0}` or `{0}(x)`.", name);
  }
  return error("misplaced-macro", use.origin.span,
               fmt::format("`{}` is a {}, but a {} is needed here.", name, isValue ? "value" : "process",
                           isValue ? "process" : "value"))
      .withRelated(definition.span, "defined here")
      .withHint(hint);
}

}  // namespace trios::parsing
