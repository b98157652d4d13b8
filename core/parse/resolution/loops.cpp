// A `rec`, and each use of recursive definitions from outside them, becomes a loop. Its definitions come in
// the order of their first calls, and their other identifiers mean what they mean where the loop starts.

#include "parse/resolution/resolver.hpp"
#include "syntax/builder.hpp"

namespace trios::parsing {

bool Resolver::isInLoop(const Declaration& definition) const {
  return makesLoops_ && !definitions_.loopOf(definition.name).empty();
}

void Resolver::recursion(const Task& task, const Node& node) {
  const std::optional<uint16_t> depth = deeper(task, node.origin.span);
  if (!depth) return;
  const NodeId rec =
      attach(task, {.kind = Kind::Rec,
                    .items = program_.addItems(Nodes(node.items.size)),
                    .binders = copyBinders(terms_.binders(task.from).first(1), BinderKind::Recursion),
                    .origin = node.origin});
  tasks_.push_back({.job = Job::OpenLoop, .depth = *depth, .from = task.from, .parent = rec});
  scheduleItems({.depth = *depth, .parent = rec}, task.from);
}

// Attaches a Call or a Rec, and gives the task for its arguments.
Resolver::Task Resolver::jump(const Task& task, const Node& callee, Span span, size_t arguments) {
  const Symbol name{callee.atom};
  const Meaning meaning = scope_[name];
  Node node{.kind = Kind::Call, .items = program_.addItems(Nodes(arguments)), .origin = {span}};
  if (meaning.is == Meaning::Is::Nothing) {
    node.kind = Kind::Rec;
    node.binders = program_.addBinders({program_.add(Binder{.kind = BinderKind::Recursion,
                                                            .name = name,
                                                            .span = callee.origin.span,
                                                            .source = {program_.binderCount()}})});
    const NodeId rec = attach(task, node);
    tasks_.push_back({.job = Job::OpenLoop, .depth = deeper(task, span).value_or(0), .parent = rec});
    return {.depth = task.depth, .parent = rec};
  }
  BinderId variable{meaning.index};
  if (meaning.is == Meaning::Is::Member) {
    Member& member = members_[meaning.index];
    Loop& loop = loops_[member.loop];
    if (member.position == none) {
      member.position = static_cast<uint32_t>(loop.called.size());
      loop.called.push_back(member.declared);
    }
    node.atom = member.position;
    variable = program_.binders(loop.rec)[0];
  }
  const NodeId call = attach(task, node);
  attach({.parent = call, .slot = headSlot},
         {.kind = Kind::Var, .atom = variable.index, .origin = callee.origin});
  return {.leftOfBar = task.leftOfBar, .depth = task.depth, .parent = call};
}

// A recursive `val` V that is not applied is \(xs). V(xs).
void Resolver::abstractJump(const Task& task, const Node& use, const Declaration& definition) {
  Node lambda = terms_[definition.body];
  if (task.dual || use.dual || isSubject(task)) return copy({.dual = true, .use = use.origin.span}, lambda);
  const std::optional<uint16_t> depth = deeper(task, use.origin.span);
  if (!depth) return;
  lambda.binders = copyBinders(parametersOf(definition), BinderKind::Parameter);
  const NodeId made = attach(task, lambda);
  Task argument = jump({.depth = *depth, .parent = made}, use, use.origin.span, lambda.binders.size);
  for (argument.slot = 0; argument.slot < lambda.binders.size; ++argument.slot) {
    const BinderId x = program_.binders(made)[argument.slot];
    attach(argument, {.kind = Kind::Var, .atom = x.index, .origin = {program_[x].span}});
  }
}

void Resolver::openLoop(const Task& task) {
  const BinderId variable = program_.binders(task.parent)[0];
  const Symbol name = program_[variable].name;
  const Declaration* entry = task.from ? nullptr : definitions_.find(name);
  loops_.push_back({task.parent, scope_.mark(), scope_.siblings(), {entry}});
  program_[variable].definitions = attach({.parent = task.parent}, {.kind = Kind::Definitions});
  if (entry == nullptr) {
    enterBinders(task.parent, false);
  } else {
    for (const Declaration* member : definitions_.loopOf(name)) {
      if (scope_[member->name].is != Meaning::Is::Nothing) continue;
      scope_.enter(member->name, {Meaning::Is::Member, static_cast<uint32_t>(members_.size())});
      members_.push_back({loops_.size() - 1, member, member == entry ? 0 : none});
      ++effort_;
    }
  }
  nextDefinition(task);
}

void Resolver::nextDefinition(const Task& task) {
  Loop& loop = loops_.back();
  if (loop.made.size() == loop.called.size()) {
    program_.raw(program_.scope(loop.rec)).items = program_.addItems(loop.made);
    scope_.leaveTo(loop.mark);
    scope_.setSiblings(loop.outerSiblings);
    loops_.pop_back();
    while (!members_.empty() && members_.back().loop == loops_.size()) members_.pop_back();
    return;
  }
  Node node{.kind = Kind::Definition, .atom = Symbol::none, .origin = {program_[loop.rec].origin.span}};
  NodeId body;
  if (const Declaration* declared = loop.called[loop.made.size()]) {
    scope_.setSiblings({program_.binders(loop.rec)[0].index, program_.binderCount()});
    node.atom = declared->name.index;
    node.origin.span = declared->span;
    node.binders = copyBinders(parametersOf(*declared), BinderKind::Parameter);
    body = declared->keyword == Tok::Val ? terms_[declared->body].next : declared->body;
  } else {
    node.binders = copyBinders(terms_.binders(task.from).subspan(1), BinderKind::Parameter);
    body = terms_[task.from].next;
  }
  const NodeId made = loop.made.emplace_back(add(node));
  tasks_.push_back({.job = Job::NextDefinition, .depth = task.depth});
  tasks_.push_back({.job = Job::Leave, .slot = scope_.mark()});
  enterBinders(made, false);
  tasks_.push_back({.depth = task.depth, .from = body, .parent = made});
}

}  // namespace trios::parsing
