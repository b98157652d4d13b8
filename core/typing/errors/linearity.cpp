#include <fmt/format.h>

#include "typing/errors.hpp"

namespace trios {
namespace {

using fmt::format;

constexpr const char* linearVariable =
    "A linear abstraction may hold sessions, so it must be applied or sent on exactly once. A shared one, "
    "with "
    "`->` in its type, may be used any number of times.";

bool canEnd(const TypeGraph& types, TypeId session) {
  std::vector<bool> seen(types.size());
  for (std::vector<TypeId> pending{session}; !pending.empty();) {
    const TypeId type = pending.back();
    pending.pop_back();
    if (types.kind(type) == TypeKind::End) return true;
    if (seen[type.index]) continue;
    seen[type.index] = true;
    if (isPrefix(types.kind(type))) {
      pending.push_back(types.next(type));
    } else {
      pending.insert(pending.end(), types.items(type).begin(), types.items(type).end());
    }
  }
  return false;
}

std::string useLabel(Kind use) {
  if (use == Kind::Rec) return "here, by this loop";
  return use == Kind::Call ? "here, by the next turn of the loop" : "here";
}

}  // namespace

Span TypeErrors::introduction(Endpoint endpoint) const {
  for (const FreeName& free : program().frees) {
    const Span declaration = free.declaration[endpoint.dual ? 1 : 0];
    if (free.binder == endpoint.binder && !declaration.empty()) return declaration;
  }
  return program()[endpoint.binder].span;
}

Diagnostic TypeErrors::unused(Endpoint endpoint, TypeId type) const {
  if (!isSession(kind(type))) {
    return withOrigin(error("unused", introduction(endpoint),
                            format("{} is linear, so it must be used, but it never is.", name(endpoint)))
                          .withLabel("received here")
                          .withHint(linearVariable),
                      type);
  }
  const BinderKind binder = program()[endpoint.binder].kind;
  std::string hint = "Whoever holds a session must follow its protocol to the end, or hand it on.";
  if (binder == BinderKind::Restricted) {
    hint = format("`new` makes two endpoints, {} and {}. Each needs a process that follows its protocol.",
                  name(Endpoint{endpoint.binder}), name(Endpoint{endpoint.binder, true}));
  } else if (binder == BinderKind::Free) {
    hint = "A session that is declared must be followed to its end. Use it, or remove the declaration.";
  }
  return withOrigin(error("unused", introduction(endpoint),
                          format("{} must {}, but it is never used.", name(endpoint), nextAction(type)))
                        .withLabel(binder == BinderKind::Input ? "received here" : "introduced here")
                        .withHint(hint),
                    type);
}

Diagnostic TypeErrors::unfinished(Endpoint endpoint, TypeId rest, NodeId last) const {
  const std::string hint =
      canEnd(types(), rest)
          ? format(
                "A session must be followed to its end, or its partner would wait for ever. What is left is "
                "{}.",
                show(rest))
          : format(
                "What is left is {}, which never ends. Follow it with a loop, `rec X. … X`, or hand it on.",
                show(rest));
  Diagnostic diagnostic =
      withOrigin(error("unfinished", at(last),
                       format("{} stops too early: it must still {}.", name(endpoint), nextAction(rest)))
                     .withLabel(format("nothing is done with {} {}", name(endpoint),
                                       program()[last].kind == Kind::Arm ? "in this arm" : "after this"))
                     .withHint(hint),
                 rest);
  // An inferred loop may stem from the very action that stops. Then it is the partner that goes on.
  for (NodeId id{program().nodeCount()}; diagnostic.related.empty() && id.index-- > 0;) {
    if (program().is<node::Prefix>(id) && program().subject(id) == Endpoint{endpoint.binder, !endpoint.dual})
      diagnostic.related.push_back({at(id), format("the other endpoint {} goes on here", subject(id))});
  }
  return diagnostic;
}

Diagnostic TypeErrors::usedTwice(Endpoint endpoint, TypeId type, NodeId first, NodeId again) const {
  const bool handedOn = program()[first].kind == Kind::Var;
  std::string message =
      format("{} is used by two processes, but an endpoint has only one owner.", name(endpoint));
  std::string hint =
      "Put its actions one after the other, joined by `.`, or give each process a session of its own. Only a "
      "shared name, with a type like `<Int>`, can be used by many.";
  if (!isSession(kind(type))) {
    message = format("{} is linear, so it can be used only once, but it is used twice.", name(endpoint));
    hint = linearVariable;
  } else if (handedOn) {
    message = format("{} is handed on, so it cannot be used here as well.", name(endpoint));
    hint =
        "An endpoint has only one owner. Once it is sent or passed as an argument, it belongs to the "
        "receiver.";
  }
  Diagnostic diagnostic = error("used-twice", at(again), message)
                              .withCause(Cause::TwoOwners)
                              .withLabel("used again " + useLabel(program()[again].kind))
                              .withRelated(at(first), handedOn && isSession(kind(type))
                                                          ? "handed on here"
                                                          : "used " + useLabel(program()[first].kind))
                              .withHint(hint);
  if (at(first).begin == at(again).begin)
    diagnostic.place.text = "used here, in a definition that is written out twice";
  return isSession(kind(type)) ? diagnostic : withOrigin(diagnostic, type);
}

Diagnostic TypeErrors::capturedByShared(Endpoint endpoint, TypeId type, NodeId use, NodeId holder) const {
  const bool session = isSession(kind(type));
  if (program()[holder].kind == Kind::Replicate) {
    return error("replication-captures", at(use),
                 format("A replicated input cannot use the {} {} from outside.",
                        session ? "session" : "linear abstraction", name(endpoint)))
        .withLabel("used " + useLabel(program()[use].kind))
        .withRelated(at(holder), "this starts a copy for each message")
        .withHint(session
                      ? "A session has one owner. Let each client send a session of its own, as in `*a?(k). "
                        "k!<1>`, or use a loop, `rec X. a?(x). … X`, which takes one message at a time."
                      : linearVariable);
  }
  const TypeId expected = typing_.expected[holder];
  const bool demanded = expected && kind(expected) == TypeKind::SharedAbs;
  const std::string_view remedy = demanded && !isWritten(expected)
                                      ? "Let the receiver use the abstraction exactly once"
                                      : "Make the abstraction linear (`-o`)";
  const Diagnostic diagnostic =
      error("shared-captures", at(use),
            format("A shared abstraction cannot use the {} {} from outside.",
                   session ? "session" : "linear abstraction", name(endpoint)))
          .withLabel("used " + useLabel(program()[use].kind))
          .withRelated(at(holder), "this abstraction is shared")
          .withHint(format("A shared abstraction (`->`) may run many times or never, but {} must be used "
                           "exactly once. {}{}.",
                           name(endpoint), remedy,
                           session ? ", or pass the session to it as an argument" : ""));
  return demanded ? withOrigin(diagnostic, expected) : diagnostic;
}

Diagnostic TypeErrors::replicatedSession(NodeId replication, TypeId type) const {
  return withOrigin(
      error("replicated-session", at(replication),
            format("{} is a session, but only an input on a shared name can be replicated.",
                   subject(replication)))
          .withLabel("replicated here")
          .withHint("A server takes any number of messages, so its name has a type like `<Int>`. To receive "
                    "again and again on a session, use a loop: `rec X. s?(x). X`."),
      type);
}

Diagnostic TypeErrors::capturedByRec(Endpoint endpoint, TypeId type, NodeId use, NodeId rec) const {
  return withOrigin(
      error("rec-captures", at(use),
            format("{} is linear, so it cannot be used in a loop, which may run many times.", name(endpoint)))
          .withLabel("used here")
          .withRelated(at(rec), "the loop starts here")
          .withHint(linearVariable),
      type);
}

std::string TypeErrors::armName(NodeId arm) const {
  if (program()[arm].kind == Kind::Arm) return "the arm " + quote(program().as<node::Arm>(arm).label);
  for (NodeId id{0}; id.index < program().nodeCount(); ++id.index) {
    if (program().is<node::If>(id) && program().as<node::If>(id).then == arm) return "the `then` arm";
  }
  return "the `else` arm";
}

Diagnostic TypeErrors::armsDisagree(Endpoint endpoint, TypeId type, NodeId use, NodeId user,
                                    NodeId other) const {
  const bool session = isSession(kind(type));
  const std::string_view does = !session                        ? "uses"
                                : isPrefix(program()[use].kind) ? "finishes"
                                                                : "goes on with";
  const std::string hint =
      session
          ? format(
                "Either arm may be the one that runs, so each must follow the protocol of {}, which must {}.",
                name(endpoint), nextAction(type))
          : linearVariable;
  Diagnostic diagnostic = error("arms-disagree", at(other),
                                capitalised(format("{} {} {}, but {} does not.", armName(user), does,
                                                   name(endpoint), armName(other))))
                              .withLabel(format("this arm does not use {}", name(endpoint)))
                              .withRelated(at(use), "used " + useLabel(program()[use].kind))
                              .withHint(hint);
  return session ? diagnostic : withOrigin(diagnostic, type);
}

}  // namespace trios
