#include <fmt/format.h>

#include "typing/errors.hpp"

namespace trios {
namespace {

using fmt::format;

constexpr const char* noHigherOrder =
    "To hand an abstraction over, send it on a channel: `s!<\\x. P>`, received by `s?(f)`.";

}  // namespace

// What the owner of a value asks for: "`s` must send an `Int` here".
std::string TypeErrors::demand(NodeId value, NodeId owner, TypeId expected) const {
  const std::string wanted = describe(expected);
  switch (program()[owner].kind) {
    case Kind::Send: return format("{} must send {} here", subject(owner), wanted);
    case Kind::If: return "`if` needs a `Bool`";
    case Kind::Rec: {
      const auto rec = program().as<node::Rec>(owner);
      const auto entry = program().as<node::Definition>(rec.entry);
      if (entry.name) break;
      const auto position =
          std::find(rec.arguments.begin(), rec.arguments.end(), value) - rec.arguments.begin();
      return format("{} is {}", name(Endpoint{entry.parameters[static_cast<size_t>(position)]}), wanted);
    }
    case Kind::Apply:
      if (program().is<node::Var>(program().as<node::Apply>(owner).function)) break;
      return format("The abstraction takes {} here", wanted);
    case Kind::Call: break;
    case Kind::Unary:
    case Kind::Binary: {
      const Op op = program().as<node::Operation>(owner).op;
      return format("{} needs {}{}", sign(op), wanted,
                    classOf(op) == OpClass::Equality ? " to compare with the one on its left" : "");
    }
    case Kind::Nil:
    case Kind::Receive:
    case Kind::Replicate:
    case Kind::Select:
    case Kind::Branch:
    case Kind::Par:
    case Kind::New:
    case Kind::Var:
    case Kind::Lambda:
    case Kind::Int:
    case Kind::Bool:
    case Kind::Str:
    case TRIOS_PARTS: unreachable();
  }
  return format("{} takes {} here", subject(owner), wanted);
}

Diagnostic TypeErrors::mismatch(NodeId value, TypeId found, TypeId expected, NodeId owner) const {
  const Kind asker = program()[owner].kind;
  Diagnostic diagnostic =
      error("mismatch", at(value),
            format("{}, but {} is {}.", demand(value, owner, expected), name(value), describe(found)))
          .withLabel(asker == Kind::Send ? "sent here" : "this has the type " + show(found))
          .withHint(sharedNameHint(owner));
  if (kind(found) == TypeKind::LinearAbs && kind(expected) == TypeKind::SharedAbs) {
    diagnostic.hint =
        "The receiver may use a shared abstraction (`->`) many times or never, but a linear one (`-o`) must "
        "be "
        "used exactly once.";
    return withOrigin(withOrigin(diagnostic, expected), found);
  }
  if (isAbstraction(kind(found)) && (asker == Kind::Apply || asker == Kind::Call || asker == Kind::Rec)) {
    diagnostic.hint = format("An argument is a name or data. {}", noHigherOrder);
  }
  diagnostic = withDifference(diagnostic, expected, "the expected type", found,
                              program()[value].kind == Kind::Var ? name(value) : "the actual one");
  if (diagnostic.related.size() > 1) return diagnostic;
  if (program()[value].kind == Kind::Var) {
    const Endpoint variable = program().as<node::Var>(value);
    const Binder& binder = program()[variable.binder];
    if (binder.kind != BinderKind::Free || binder.annotated) {
      diagnostic = withMark(
          diagnostic, introduction(variable),
          name(value) + (binder.kind == BinderKind::Input ? " is received here" : " is introduced here"));
    }
  }
  if (asker == Kind::Send)
    return withOrigin(diagnostic, typing_.type[program().as<node::Send>(owner).subject]);
  if (asker == Kind::Apply)
    return withOrigin(diagnostic, typing_.type[program().as<node::Apply>(owner).function]);
  return diagnostic;
}

Diagnostic TypeErrors::wrongArgument(const Argument& argument, TypeId found) const {
  const std::string parameter = quote(argument.parameter);
  return withDifference(error("mismatch", at(argument.value),
                              format("The parameter {} is {}, but {} is {}.", parameter,
                                     describe(argument.type), name(argument.value), describe(found)))
                            .withLabel("passed for " + parameter)
                            .withRelated(argument.span, "declared here"),
                        argument.type, parameter, found,
                        program().is<node::Var>(argument.value) ? name(argument.value) : "the argument");
}

// Of the copies of a definition, the checker was in the last that it reached.
Diagnostic TypeErrors::withArgument(Diagnostic diagnostic) const {
  const auto isHere = [&](NodeId use) { return at(use).begin == diagnostic.place.span.begin; };
  const auto& arguments = program().arguments;
  const auto found = std::find_if(arguments.rbegin(), arguments.rend(), [&](const Argument& argument) {
    return typing_.type[argument.value] && std::any_of(argument.uses.begin(), argument.uses.end(), isHere);
  });
  if (found == arguments.rend() || name(found->value) == quote(found->parameter)) return diagnostic;
  return withMark(std::move(diagnostic), at(found->value),
                  format("{} is passed for {} here", name(found->value), quote(found->parameter)));
}

Diagnostic TypeErrors::wrongVariable(BinderId binder, TypeId payload, NodeId input) const {
  const Binder& variable = program()[binder];
  const std::string x = name(Endpoint{binder});
  const Diagnostic diagnostic = withDifference(
      error("mismatch", variable.span,
            format("{} receives {} here, but {} is {} as {}.", subject(input), describe(payload), x,
                   variable.annotated ? "declared" : "used", describe(variable.type)))
          .withLabel("received here")
          .withHint(sharedNameHint(input)),
      payload, "what is received", variable.type, x);
  return diagnostic.related.size() > 1
             ? diagnostic
             : withOrigin(diagnostic, typing_.type[program().as<node::Receive>(input).subject]);
}

Diagnostic TypeErrors::notAbstraction(NodeId application, TypeId type) const {
  const NodeId function = program().as<node::Apply>(application).function;
  return withOrigin(
      error("not-abstraction", at(function),
            capitalised(format("{} is {}, so it cannot be applied.", name(function), describe(type))))
          .withCause(Cause::NoAction)
          .withHint(isName(kind(type)) ? "To send on a channel, write `s!<x>`. To receive, write `s?(x)`."
                                       : "Only an abstraction, such as `\\x. P`, takes arguments."),
      type);
}

Diagnostic TypeErrors::notData(NodeId operand, TypeId type) const {
  return withOrigin(
      error("not-data", at(operand),
            capitalised(format("{} is {}, so it cannot be compared.", name(operand), describe(type))))
          .withHint("`==` and `!=` compare two values of type `Int`, `Bool` or `Str`."),
      type);
}

Diagnostic TypeErrors::noDual(NodeId var) const {
  const BinderId binder = program().as<node::Var>(var).binder;
  const BinderKind bound = program()[binder].kind;
  const std::string plain = name(Endpoint{binder});
  const bool variable = bound == BinderKind::Input || bound == BinderKind::Parameter;
  return error("no-dual", at(var),
               format("There is no {}, since {} is {}.", name(var), plain,
                      !variable                    ? "not a session"
                      : bound == BinderKind::Input ? "a variable"
                                                   : "a parameter"))
      .withRelated(introduction({binder}), "introduced here")
      .withHint(
          variable
              ? format("{} stands for the one endpoint that arrives, whichever that is. `~` applies only "
                       "to a free name or one made by `new`.",
                       plain)
              : "`~` gives the other endpoint of a session. To negate, write `not b` or `-n`.");
}

Diagnostic TypeErrors::notDual(const FreeName& free) const {
  const std::string plain = name(Endpoint{free.binder});
  const std::string dual = name(Endpoint{free.binder, true});
  return withDifference(
      error("not-dual", free.declaration[1],
            format("The types of {} and {} do not fit together: where one sends or selects, the "
                   "other must receive or branch.",
                   plain, dual))
          .withRelated(free.declaration[0], plain + " is declared here"),
      program().types().dual(free.type[0]), "a partner of " + plain, free.type[1], dual);
}

Diagnostic TypeErrors::badFreeName(const FreeName& free) const {
  if (free.type[0] && kind(free.type[0]) == TypeKind::LinearAbs) {
    return withOrigin(
        error("bad-free-name", introduction({free.binder}),
              format("{} is free, so it cannot be a linear abstraction.", name(Endpoint{free.binder})))
            .withHint("A free name is a channel or a constant, and a constant is shared (`->`)."),
        free.type[0]);
  }
  return withOrigin(error("bad-free-name", introduction({free.binder, true}),
                          format("{} is declared as {}, but only a session has two endpoints.",
                                 name(Endpoint{free.binder, true}), describe(free.type[1])))
                        .withHint(format("Declare {}, without the `~`.", name(Endpoint{free.binder}))),
                    free.type[1]);
}

Diagnostic TypeErrors::badRestriction(BinderId binder) const {
  const TypeId type = program()[binder].type;
  return withOrigin(error("bad-restriction", program()[binder].span,
                          format("`new` makes a channel, but {} is declared as {}.", name(Endpoint{binder}),
                                 describe(type)))
                        .withHint(format("A channel that carries such values has a type like `!<{0}>;end` (a "
                                         "session) or `<{0}>` (a shared name).",
                                         show(type).substr(1, show(type).size() - 2))),
                    type);
}

// The parser refuses an annotation that is ill formed, so this is an abstraction that inference found as a
// parameter, or else a fault in a generated term.
Diagnostic TypeErrors::illFormed(BinderId binder) const {
  for (BinderId id{0}; id.index < program().binderCount(); ++id.index) {
    const Binder& parameter = program()[id];
    if (parameter.kind != BinderKind::Parameter || !parameter.type || !isAbstraction(kind(parameter.type)))
      continue;
    return withOrigin(
        error("abstraction-parameter", parameter.span,
              format("{} stands for an abstraction, but a parameter is a name or data.", name(Endpoint{id})))
            .withHint(noHigherOrder),
        parameter.type);
  }
  for (TypeId type{0}; type.index < types().size(); ++type.index) {
    for (const TypeId item : types().items(type)) {
      if (!isAbstraction(kind(type)) || !isAbstraction(kind(item))) continue;
      return error("abstraction-parameter", types().span(item),
                   "An abstraction is passed as an argument, but an argument is a name or data.")
          .withHint(noHigherOrder);
    }
  }
  return error("ill-formed-type", program()[binder].span,
               format("{} has no type that the calculus allows.", name(Endpoint{binder})));
}

}  // namespace trios
