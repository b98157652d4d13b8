#include "typing/errors.hpp"

#include <fmt/core.h>

#include "print/render.hpp"
#include "print/type_printer.hpp"

namespace trios {

using fmt::format;

std::string TypeErrors::name(Endpoint endpoint) const {
  return format("`{}{}`", endpoint.dual ? "~" : "", program_.spelling(endpoint.binder));
}

std::string TypeErrors::name(NodeId node) const {
  const Node& var = program_[node];
  return var.kind == Kind::Var ? name(Endpoint{var.binder(), var.dual}) : "this value";
}

std::string TypeErrors::show(TypeId type) const { return format("`{}`", render(briefType(program_, type))); }

Diagnostic TypeErrors::unused(Endpoint endpoint, TypeId type) const {
  return error("unused", program_[endpoint.binder].span,
               format("{} is never used, but its type {} asks for one use.", name(endpoint), show(type)));
}

Diagnostic TypeErrors::unfinished(Endpoint endpoint, TypeId rest, NodeId last) const {
  return error("unfinished", at(last),
               format("{} stops here, with {} still to do.", name(endpoint), show(rest)));
}

Diagnostic TypeErrors::usedTwice(Endpoint endpoint, TypeId /*type*/, NodeId first, NodeId again) const {
  return error("used-twice", at(again), format("{} is used in two places.", name(endpoint)))
      .withRelated(at(first), "used here first");
}

Diagnostic TypeErrors::capturedByShared(Endpoint endpoint, TypeId /*type*/, NodeId use, NodeId lambda) const {
  return error("shared-captures", at(use), format("A shared abstraction may not hold {}.", name(endpoint)))
      .withRelated(at(lambda), "this abstraction is shared");
}

Diagnostic TypeErrors::capturedByRec(Endpoint endpoint, NodeId use, NodeId rec) const {
  return error("rec-captures", at(use), format("A loop may not use the linear {}.", name(endpoint)))
      .withRelated(at(rec), "the loop starts here");
}

Diagnostic TypeErrors::armsDisagree(Endpoint endpoint, TypeId /*type*/, NodeId use, NodeId /*user*/,
                                    NodeId other) const {
  return error("arms-disagree", at(other),
               format("This arm does not use {}, and another does.", name(endpoint)))
      .withRelated(at(use), "used here");
}

Diagnostic TypeErrors::wrongAction(NodeId action, TypeId type) const {
  return error(
      "wrong-action", at(action),
      format("{} has type {} here, which does not allow this.", name(program_[action].head), show(type)));
}

Diagnostic TypeErrors::arity(NodeId node, TypeId type) const {
  return error("arity", at(node), format("The number of values does not fit {}.", show(type)));
}

Diagnostic TypeErrors::unknownLabel(NodeId /*action*/, NodeId labelled, TypeId type) const {
  return error("unknown-label", at(labelled),
               format("`{}` is no label of {}.", program_.symbols()[program_[labelled].label()], show(type)));
}

Diagnostic TypeErrors::duplicateArm(NodeId /*branch*/, NodeId arm) const {
  return error("duplicate-arm", at(arm), "This label has an arm already.");
}

Diagnostic TypeErrors::missingArm(NodeId branch, TypeId /*type*/, Symbol label) const {
  return error("missing-arm", at(branch), format("There is no arm for `{}`.", program_.symbols()[label]));
}

Diagnostic TypeErrors::callArity(NodeId call, NodeId rec) const {
  return error("arity", at(call), "The number of arguments does not fit the loop.")
      .withRelated(at(rec), "the loop");
}

Diagnostic TypeErrors::callMismatch(NodeId call, NodeId rec, Endpoint endpoint, TypeId now,
                                    TypeId then) const {
  return error("call-mismatch", at(call),
               format("{} has type {} here, but {} where the loop starts.", name(endpoint), show(now),
                      show(then)))
      .withRelated(at(rec), "the loop starts here");
}

Diagnostic TypeErrors::mismatch(NodeId value, TypeId found, TypeId expected, NodeId /*owner*/,
                                const Typing& /*typing*/) const {
  return error("mismatch", at(value),
               format("Expected {}, but {} has type {}.", show(expected), name(value), show(found)));
}

Diagnostic TypeErrors::wrongAnnotation(BinderId binder, TypeId payload, NodeId /*input*/,
                                       TypeId /*subject*/) const {
  return error("mismatch", program_[binder].span,
               format("{} receives a value of type {}, not {}.", name(Endpoint{binder}), show(payload),
                      show(program_[binder].type)));
}

Diagnostic TypeErrors::notAbstraction(NodeId application, TypeId type) const {
  return error("not-abstraction", at(application),
               format("A value of type {} cannot be applied.", show(type)));
}

Diagnostic TypeErrors::notData(NodeId operand, TypeId type) const {
  return error("not-data", at(operand), format("A value of type {} cannot be compared.", show(type)));
}

Diagnostic TypeErrors::recursionAsValue(NodeId var) const {
  return error("rec-as-value", at(var), format("{} is a loop, not a value.", name(var)));
}

Diagnostic TypeErrors::noDual(NodeId var) const {
  return error("no-dual", at(var), "`~` applies to restricted and free names only.");
}

Diagnostic TypeErrors::notDual(const FreeName& free) const {
  return error("not-dual", free.declaration[1],
               format("The two endpoints of {} do not have dual types.", name(Endpoint{free.binder})));
}

Diagnostic TypeErrors::badFreeName(const FreeName& free) const {
  return error("bad-free-name", program_[free.binder].span,
               format("{} is free, and cannot have this type.", name(Endpoint{free.binder})));
}

Diagnostic TypeErrors::badRestriction(BinderId binder) const {
  return error("bad-restriction", program_[binder].span,
               format("`new` makes a channel, but {} has type {}.", name(Endpoint{binder}),
                      show(program_[binder].type)));
}

Diagnostic TypeErrors::illFormed(BinderId binder) const {
  return error(
      "ill-formed", program_[binder].span,
      format("The type of {} is not allowed: a parameter is a name or data.", name(Endpoint{binder})));
}

}  // namespace trios
