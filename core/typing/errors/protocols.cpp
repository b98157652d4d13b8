#include <fmt/format.h>

#include "typing/errors.hpp"
#include "typing/type_queries.hpp"

namespace trios {

using fmt::format;

Diagnostic TypeErrors::wrongAction(NodeId action, TypeId type, NodeId previous) const {
  const std::string label = format("{} {} here", subject(action), verb(action));
  const auto explained = [&](Diagnostic diagnostic, std::string hint) {
    return withOrigin(std::move(diagnostic).withLabel(label).withHint(std::move(hint)), type);
  };
  if (!isName(kind(type))) {
    return explained(
        error("not-channel", at(action), format("{} is {}, not a channel.", subject(action), describe(type))),
        isAbstraction(kind(type)) ? "An abstraction is applied to its arguments, as in `f x` or `run f`."
                                  : "In `s!<x>` and `s?(x)`, the channel stands first.");
  }
  if (kind(type) == TypeKind::Channel) {
    return explained(
        error("wrong-action", at(action),
              format("{} is a shared name, so it can only send and receive.", subject(action))),
        "A choice needs a session. Make one with `new`, and send one of its endpoints on the shared name.");
  }
  if (kind(type) == TypeKind::End) {
    const bool closes = program().is<node::Send>(action)
                            ? program().as<node::Send>(action).values.empty()
                            : program().is<node::Receive>(action) && program().binders(action).empty();
    return explained(
               error(
                   "wrong-action", at(action),
                   format("{} {} here, but its protocol has already ended.", subject(action), verb(action))),
               closes
                   ? "An empty message is an action too. Remove it, or end the type with `Close` or `Wait`."
                   : "Nothing can be done with a session of type `end`. Remove this action, or add it to the "
                     "type.")
        .withRelated(previous ? at(previous) : introduction(program().subject(action)),
                     previous ? "the protocol ends after this" : "it has the type `end`");
  }
  return explained(
      error("wrong-action", at(action),
            format("{} must {} here, but it {}.", subject(action), nextAction(type), verb(action))),
      format("Its protocol here is {}. {}", show(type),
             isPrefix(kind(type)) ? "Where one endpoint sends (`!`), the other receives (`?`)."
                                  : "Where one endpoint selects (`<|`), the other branches (`|>`)."));
}

std::string TypeErrors::sharedNameHint(NodeId action) const {
  if (!isPrefix(program()[action].kind)) return {};
  const TypeId type = typing_.type[program().as<node::Prefix>(action).subject];
  if (kind(type) != TypeKind::Channel) return {};
  return format("{} is {}: all its messages have the same type.", subject(action), describe(type));
}

Diagnostic TypeErrors::arity(NodeId node, TypeId type) const {
  const bool receives = program().is<node::Receive>(node);
  const size_t wanted = types().items(type).size();
  const size_t given = receives ? program().as<node::Receive>(node).variables.size()
                                : program().as<node::Passing>(node).values.size();
  if (program().is<node::Apply>(node)) {
    const bool named = program().is<node::Var>(program().as<node::Apply>(node).function);
    return withOrigin(
        error("arity", at(node),
              format("{} takes {}, but is given {}.", named ? subject(node) : "This abstraction",
                     count(wanted, "argument"), given == 0 ? "none" : std::to_string(given)))
            .withHint("All the arguments stand in one list, as in `f (x, y)`."),
        type);
  }
  std::string hint = sharedNameHint(node);
  if (hint.empty())
    hint = "The values between one pair of brackets are one message, which is sent and received whole.";
  return withOrigin(
      error("arity", at(node),
            format("{} must {} {} here, but it {} {}.", subject(node), receives ? "receive" : "send",
                   count(wanted, "value"), verb(node), given == 0 ? "none" : std::to_string(given)))
          .withLabel(count(given, "value"))
          .withHint(hint),
      type);
}

Diagnostic TypeErrors::unknownLabel(NodeId action, NodeId labelled, TypeId type) const {
  const std::string label = quote(program().as<node::Labelled>(labelled).label);
  const std::string labels = list(types().labels(type), "or");
  const bool selects = action == labelled;
  return withOrigin(
      error("unknown-label", at(labelled),
            selects ? format("{} selects {}, but it can only select {}.", subject(action), label, labels)
                    : format("{} has an arm for {}, but its partner can only select {}.", subject(action),
                             label, labels))
          .withCause(Cause::UnknownWord)
          .withHint(selects
                        ? "Select one of those labels, or give the other endpoint an arm for this one."
                        : "A branching has exactly one arm for each label of its type: HO has no subtyping."),
      type);
}

// The parser refuses these two first; they guard against a fault in a generated term.
Diagnostic TypeErrors::duplicateArm(NodeId arm) const {
  return error("duplicate-label", at(arm),
               format("{} has two arms.", quote(program().as<node::Arm>(arm).label)));
}

Diagnostic TypeErrors::recursionAsValue(NodeId var) const {
  return error("misplaced-recursion", at(var), format("{} is a loop, not a value.", name(var)));
}

Diagnostic TypeErrors::missingArm(NodeId branch, TypeId type) const {
  const std::vector<Symbol> missing = labelsWithoutArm(program(), branch, type);
  return withOrigin(
      error(
          "missing-arm", at(branch),
          format("{} has no arm for {}, which its partner may select.", subject(branch), list(missing, "or")))
          .withCause(Cause::MissingArm)
          .withHint("The other endpoint chooses, so a branching needs an arm for each label of its type."),
      type);
}

Diagnostic TypeErrors::callArity(NodeId jump) const {
  const auto call = program().as<node::Jump>(jump);
  const auto definition = program().as<node::Definition>(call.definition);
  const size_t given = call.arguments.size();
  return error("arity", at(jump),
               format("{} takes {}, but is given {}.", subject(jump),
                      count(definition.parameters.size(), "argument"),
                      given == 0 ? "none" : std::to_string(given)))
      .withRelated(at(call.definition), "the loop starts here")
      .withHint("A call gives each parameter of the loop its next value, as in `rec X(n = 0). … X(n + 1)`.");
}

Diagnostic TypeErrors::callMismatch(NodeId call, Endpoint endpoint, TypeId now, TypeId then) const {
  const NodeId definition = program().as<node::Jump>(call).definition;
  const bool named = static_cast<bool>(program().as<node::Definition>(definition).name);
  const std::string loop = named ? subject(call) : "the loop";
  return withDifference(
      error("call-mismatch", at(call),
            capitalised(format("{} starts again, but {} is not back at the same point of its protocol.", loop,
                               name(endpoint))))
          .withLabel(format("here {} is at {}", name(endpoint), show(now)))
          .withRelated(at(definition), format("{} starts with {} at {}", loop, name(endpoint), show(then))),
      then, format("at the start {}", name(endpoint)), now, "here it");
}

}  // namespace trios
