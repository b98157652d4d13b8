#include <fmt/format.h>

#include "parse/resolution/resolver.hpp"
#include "syntax/limits.hpp"
#include "syntax/walk.hpp"

namespace trios::parsing {
namespace {

void markRemaining(Program& program) {
  std::vector<bool> inSequence(program.nodeCount());
  std::vector<bool> startsLoop(program.nodeCount());
  std::vector<bool> freshInLoop(program.binderCount());
  forEachNode(program, program.root, [&](NodeId id) {
    const Kind kind = program[id].kind;
    const bool opens =
        kind == Kind::Definition || (isOneOf(kind, Kind::New, Kind::Par, Kind::If) && startsLoop[id.index]);
    forEachChild(program, id, [&](NodeId child) { startsLoop[child.index] = opens; });
    for (const BinderId name : program.binders(id)) freshInLoop[name.index] = opens && kind == Kind::New;
    program.raw(id).origin.repeats =
        kind == Kind::Replicate ||
        (kind == Kind::Receive && startsLoop[id.index] && !freshInLoop[program.subject(id).binder.index]);
    const bool goesOn = kind == Kind::Arm || isOneOf(kind, Kind::Send, Kind::Receive, Kind::Select) ||
                        (isOneOf(kind, Kind::New, Kind::If) && inSequence[id.index]);
    forEachChild(program, id, [&](NodeId child) { inSequence[child.index] = goesOn; });
    program.raw(id).origin.mayRemain =
        kind == Kind::Replicate || (kind == Kind::Receive && !inSequence[id.index]) ||
        (kind == Kind::Send && program[program.as<node::Send>(id).next].kind == Kind::Nil);
  });
}

DefinitionText textOf(const Program& terms, const Declaration& declared) {
  Span span = declared.span;
  forEachNode(terms, declared.body,
              [&](NodeId id) { span.end = std::max(span.end, terms.raw(id).origin.span.end); });
  return {declared.name, span};
}

}  // namespace

std::optional<Program> Resolver::run() {
  for (const Declaration& declared : tree_.declarations) {
    if (declared.keyword == Tok::Name) scope_.declare(declared, types_[declared.type]);
    if (declared.body) program_.definitions.push_back(textOf(terms_, declared));
  }
  tasks_.push_back({.from = terms_.root});
  while (!tasks_.empty() && !failed_) {
    const Task task = tasks_.back();
    tasks_.pop_back();
    perform(task);
  }
  if (failed_) return std::nullopt;
  markRemaining(program_);
  for (BinderId id{0}; id.index < program_.binderCount(); ++id.index)
    program_.symbols().markTaken(program_[id].name);
  return std::move(program_);
}

void Resolver::fail(Diagnostic diagnostic) {
  diagnostics_.push_back(std::move(diagnostic));
  failed_ = true;
}

void Resolver::perform(const Task& task) {
  switch (task.job) {
    case Job::Enter: return enterBinders(task.parent, terms_[task.from].atom != 0);
    case Job::Leave: return scope_.leaveTo(task.slot);
    case Job::EndWriting: return endWriting(task);
    case Job::Unhide: return scope_.unhide();
    case Job::OpenLoop: return openLoop(task);
    case Job::NextDefinition: return nextDefinition(task);
    case Job::Copy: break;
  }
  const Node& node = terms_[task.from];
  if (program_.overLimit() || program_.nodeCount() > mostNodes_ ||
      effort_ + scope_.effort() / 8 > 2 * mostNodes_)
    return fail(definitionsTooLarge(node.origin.span));
  switch (node.kind) {
    case Kind::Var: return variable(task, node);
    case Kind::Call:
      if (!call(task, node)) fail(unknownProcess(node));
      return;
    case Kind::Apply:
      if (terms_[node.head].kind != Kind::Var || terms_[node.head].dual || !call(task, terms_[node.head]))
        copy(task, node);
      return;
    case Kind::Rec: return recursion(task, node);
    case Kind::Nil:
    case Kind::Send:
    case Kind::Receive:
    case Kind::Replicate:
    case Kind::Select:
    case Kind::Branch:
    case Kind::Arm:
    case Kind::Par:
    case Kind::New:
    case Kind::If:
    case Kind::Lambda:
    case TRIOS_DATA: return copy(task, node);
    case Kind::Definitions:
    case Kind::Definition: unreachable();
  }
}

bool Resolver::isSubject(const Task& task) const {
  return task.slot == headSlot && isPrefix(program_[task.parent].kind);
}

bool Resolver::needsParentheses(const Task& task, const Node& node) const {
  if (node.kind == Kind::Par) return task.leftOfBar;
  if (!node::Operation::fits(node.kind) || !program_.is<node::Operation>(task.parent)) return false;
  return precedence(node.op) < precedence(program_.raw(task.parent).op) + (task.slot == nextSlot ? 1 : 0);
}

std::optional<uint16_t> Resolver::deeper(const Task& task, Span span) {
  if (task.depth < limits::nesting) return static_cast<uint16_t>(task.depth + 1);
  fail(limits::nestedTooDeeply(span));
  return std::nullopt;
}

void Resolver::copy(const Task& task, Node node) {
  if (task.dual || isSubject(task)) {
    return fail(
        error("misplaced-macro", task.use, "A name is needed here, but this stands for another value.")
            .withRelated(node.origin.span, "the value"));
  }
  const bool nests =
      isOneOf(node.kind, Kind::Lambda, Kind::Arm, Kind::If, Kind::Replicate) || needsParentheses(task, node);
  const std::optional<uint16_t> depth = nests ? deeper(task, node.origin.span) : task.depth;
  if (!depth) return;
  if (node.kind == Kind::Int) node.atom = program_.addInteger(terms_.integerAt(node.atom));
  if (node.kind == Kind::New) node.atom = 0;
  node.items = program_.addItems(copyOf(terms_.list(node.items)));
  const BinderKind bound = node.kind == Kind::New ? BinderKind::Restricted : BinderKind::Input;
  node.binders =
      copyBinders(terms_.binders(task.from), node.kind == Kind::Lambda ? BinderKind::Parameter : bound);

  Task child{.leftOfBar = task.leftOfBar && !nests,
             .depth = *depth,
             .from = node.next,
             .parent = attach(task, node)};
  if (node.binders.size > 0) tasks_.push_back({.job = Job::Leave, .slot = scope_.mark()});
  if (node.next) tasks_.push_back(child);
  if (node.binders.size > 0) tasks_.push_back({.job = Job::Enter, .from = task.from, .parent = child.parent});
  scheduleItems(child, task.from);
  child.leftOfBar = node.kind == Kind::Par;
  child.from = node.head;
  child.slot = headSlot;
  if (node.head) tasks_.push_back(child);
}

void Resolver::scheduleItems(Task child, NodeId from) {
  const auto items = terms_.list(terms_[from].items);
  for (child.slot = static_cast<uint32_t>(items.size()); child.slot-- > 0;) {
    child.from = items[child.slot];
    tasks_.push_back(child);
  }
}

NodeId Resolver::add(const Node& node) {
  const NodeId id = program_.add(node);
  return program_.raw(id).origin.source = id;
}

NodeId Resolver::attach(const Task& task, const Node& node) {
  const NodeId id = add(node);
  for (; attachedArguments_ < program_.arguments.size(); ++attachedArguments_) {
    Argument& argument = program_.arguments[attachedArguments_];
    argument.at = id;
    if (!argument.value) argument.value = id;
  }
  if (!task.parent) return program_.root = id;
  if (task.slot == headSlot) return program_.raw(task.parent).head = id;
  if (task.slot == nextSlot) return program_.raw(task.parent).next = id;
  return program_.rawItems(task.parent)[task.slot] = id;
}

TypeId Resolver::annotation(BinderId binder) const {
  return tree_.annotations[binder] ? types_[tree_.annotations[binder]] : TypeId{};
}

List<BinderId> Resolver::copyBinders(std::span<const BinderId> binders, BinderKind kind) {
  std::vector<BinderId> copies;
  for (const BinderId id : binders) {
    Binder binder = terms_[id];
    binder.kind = kind;
    binder.type = annotation(id);
    binder.annotated = static_cast<bool>(binder.type);
    binder.source = {program_.binderCount()};
    copies.push_back(program_.add(binder));
  }
  return program_.addBinders(copies);
}

void Resolver::enterBinders(NodeId made, bool bare) {
  for (const BinderId binder : program_.binders(made))
    scope_.enter(program_[binder].name, {Meaning::Is::Binder, binder.index}, bare);
}

bool Resolver::isRecursion(Meaning meaning) const {
  return meaning.is == Meaning::Is::Binder && program_[BinderId{meaning.index}].kind == BinderKind::Recursion;
}

// Of an identifier that has no other meaning.
bool Resolver::isTruth(const Node& identifier) {
  const std::string& text = nameIn(identifier);
  return !identifier.dual && !scope_.isFree({identifier.atom}) && (text == "True" || text == "False");
}

void Resolver::variable(const Task& task, const Node& node) {
  const Symbol name{node.atom};
  const Meaning meaning = scope_[name];
  if (meaning.is == Meaning::Is::Parameter) return substitute(task, node, parameters_[meaning.index]);
  if (const Declaration* definition = definitionFor(name, meaning)) {
    if (definition->keyword == Tok::Proc) return fail(misplaced(task, node, *definition));
    return isInLoop(*definition) ? abstractJump(task, node, *definition) : writeOut(task, node, *definition);
  }
  if (isRecursion(meaning)) {
    return fail(
        error(
            "misplaced-recursion", node.origin.span,
            fmt::format("`{}` is a recursion variable, but a name or a value is needed here.", nameIn(node)))
            .withRelated(program_[BinderId{meaning.index}].span, "bound here")
            .withHint(fmt::format("It stands where a process does, as in `s!<1>. {}`.", nameIn(node))));
  }
  const bool bound = meaning.is == Meaning::Is::Binder;
  if (!bound && node.dual == task.dual && !isSubject(task) && isTruth(node)) {
    attach(task, {.kind = Kind::Bool, .atom = nameIn(node) == "True" ? 1U : 0U, .origin = node.origin});
    return;
  }
  const BinderId binder = bound ? BinderId{meaning.index} : scope_.free(name, node.origin.span);
  failed_ = !binder;
  attach(task,
         {.kind = Kind::Var, .dual = node.dual != task.dual, .atom = binder.index, .origin = node.origin});
}

// An identifier, alone or with arguments. False if it names no process and no recursive abstraction.
bool Resolver::call(const Task& task, const Node& callee) {
  const Node& node = terms_[task.from];
  const Meaning meaning = scope_[{callee.atom}];
  const Declaration* definition = definitionFor({callee.atom}, meaning);
  const bool isValue = definition != nullptr && definition->keyword == Tok::Val;
  if (isValue && node.kind == Kind::Call) {
    fail(misplaced(task, callee, *definition));
  } else if (definition == nullptr ? !isRecursion(meaning) : isValue && !isInLoop(*definition)) {
    return false;
  } else if (definition != nullptr && !hasArity(task, *definition)) {
    return true;
  } else if (definition == nullptr || isInLoop(*definition)) {
    scheduleItems(jump(task, callee, node.origin.span, node.items.size), task.from);
  } else {
    writeOut(task, callee, *definition);
  }
  return true;
}

Diagnostic Resolver::unknownProcess(const Node& node) {
  const std::string& name = nameIn(node);
  if (scope_[{node.atom}].is != Meaning::Is::Nothing || scope_.isFree({node.atom})) {
    return error("unknown-process", node.origin.span, fmt::format("`{}` alone is not a process.", name))
        .withHint(fmt::format("Act on a name, as in `{0}!<1>`. Apply an abstraction on the same line, as in "
                              "`{0} x` or `run {0}`.",
                              name));
  }
  return error("unknown-process", node.origin.span, fmt::format("There is no process called `{}`.", name))
      .withCause(Cause::UnknownWord)
      .withHint(fmt::format("Define it with `proc {0} = …`, or bind it with `rec {0}. …`, which stops at "
                            "the next `|`. The process that does nothing is `0`.",
                            name));
}

std::optional<Program> resolveNames(const ParseTree& tree, const Store<TypeTextId, TypeId>& types,
                                    size_t mostNodes, Diagnostics& diagnostics) {
  const Definitions definitions(tree);
  if (!definitions.check(diagnostics)) return std::nullopt;
  std::optional<Program> program;
  // Definitions that can all be written out are not recursive, whatever they look like.
  if (Diagnostics hints; definitions.mayHideLoop()) {
    program = Resolver(tree, types, definitions, false, mostNodes, hints).run();
    if (program) diagnostics.insert(diagnostics.end(), hints.begin(), hints.end());
  }
  if (!program) program = Resolver(tree, types, definitions, true, mostNodes, diagnostics).run();
  if (program) definitions.hintAtUnused(diagnostics);
  return program;
}

}  // namespace trios::parsing
