// Processes as statements, and values as expressions. Only a piece's own few nodes are nested here.

#include <fmt/format.h>

#include "go/expressions.hpp"
#include "go/goroutines.hpp"
#include "go/resting.hpp"

namespace trios::go {

// Without `mayWait`, whatever could wait for long gets a goroutine.
std::string Goroutines::process(NodeId id, bool mayWait) {
  if (isLifted(id)) return start(id);
  switch (program_[id].kind) {
    case Kind::Nil: return {};
    case Kind::Send:
    case Kind::Receive:
    case Kind::Replicate: return prefix(id);
    case Kind::Select:
      // The label is the channel on which the next action takes place.
      chosen_[program_.subject(id).key()] = program_.as<node::Select>(id).label;
      return process(program_.as<node::Select>(id).next);
    case Kind::Branch: return branching(id);
    case Kind::Apply: return application(id);
    case Kind::If: return condition(id);
    case Kind::Par:
    case Kind::New: return parallel(id, mayWait);
    case Kind::Rec:
    case Kind::Call:
    case TRIOS_PARTS:
    case TRIOS_VALUES: break;
  }
  unreachable();
}

// The names, the pieces, and then the other parts, of which one goes on in this goroutine.
std::string Goroutines::parallel(NodeId root, bool mayWait) {
  std::string names;
  Nodes parts;
  for (Nodes pending{root}; !pending.empty();) {
    const NodeId id = pending.back();
    pending.pop_back();
    if (program_.is<node::Par>(id)) {
      pending.insert(pending.end(), {program_.as<node::Par>(id).right, program_.as<node::Par>(id).left});
    } else if (program_.is<node::New>(id)) {
      names += restriction(id);
      pending.push_back(program_.as<node::New>(id).body);
    } else {
      parts.push_back(id);
    }
  }
  const auto waits = [&](NodeId id) {
    return !isLifted(id) && !isOneOf(program_[id].kind, Kind::Nil, Kind::Apply);
  };
  NodeId last;
  for (const NodeId id : parts) {
    const bool starts =
        program_.is<node::Send>(id) && module_.decomposed.starts.contains(program_.subject(id).binder.index);
    if (waits(id) && (mayWait || starts)) last = id;
  }
  std::string lines = mayWait || names.empty() ? names : names + '\n';
  for (const NodeId id : parts) {
    if (id == last) continue;
    const size_t mark = identifiers_.mark();
    lines += waits(id) ? block("go func()", process(id)) + "()\n" : process(id);
    identifiers_.rewind(mark);
  }
  return last ? lines + process(last) : lines;
}

std::string Goroutines::restriction(NodeId id) {
  std::string lines;
  for (const BinderId binder : program_.binders(id)) {
    if (used_[binder] == 0) continue;
    const std::string own = declare(binder);
    const TypeId type = program_[binder].type;
    if (isChoice(module_.graph.kind(type))) {
      lines += types_.fresh(type, own,
                            spellings_[Endpoint{binder, true}.key()] = identifiers_.local(own + "Dual"));
    } else {
      lines += fmt::format("{} := make({})\n", own, bidirectional(element({binder})));
    }
  }
  return lines;
}

// Tells the terminal of an input or a branching that it may have to answer.
std::string Goroutines::asking(NodeId id, const std::string& channel, std::string& done) {
  const Origin& origin = program_[id].origin;
  const Program& source = module_.source.program;
  const auto prefix = program_.as<node::Prefix>(id);
  if (origin.role != Role::Mimic || prefix.outputs || !terminal_.answers(typing_.type[prefix.subject]) ||
      !terminal_.mayHold(source.subject(origin.source).binder))
    return {};
  const std::string variable = identifiers_.local("done");
  done = variable + "()\n";
  return fmt::format("{} := {}({}, {})\n", variable, module_.library.use("ask"), origin.piece.index + 1,
                     channel);
}

std::string Goroutines::prefix(NodeId id) {
  std::string after;
  std::string lines = asking(id, channel(id), after);
  const Origin& origin = program_[id].origin;
  const bool remains = origin.role == Role::Mimic && origin.source && mayRemain(module_, origin.source);
  const std::string rests =
      remains ? "threads.Add(-1) // this may wait for ever\n" + circles_.note(origin.source, 1) : "";
  if (remains) after += "threads.Add(1)\n" + circles_.note(origin.source, -1);
  const auto [head, rest] = action(id);
  if (program_[id].kind != Kind::Replicate) return lines + rests + head + '\n' + after + rest;
  // A server rests for good, and each message starts a thread. What follows its input is only the waking of a
  // replicated piece, which is always ready.
  return rests + block("for", lines + head + '\n' + after + rest) + '\n';
}

// Each arm starts with the action on the channel of its label.
std::string Goroutines::branching(NodeId id) {
  const Endpoint name = program_.subject(id);
  std::string done;
  std::string lines =
      asking(id, spellings_.at(name.key()) + '.' + types_.firstField(typeOf(name)), done) + "select {\n";
  for (const NodeId arm : program_.as<node::Branch>(id).arms) {
    const size_t mark = identifiers_.mark();
    chosen_[name.key()] = program_.as<node::Arm>(arm).label;
    const auto [head, rest] = action(program_.as<node::Arm>(arm).body);
    lines += fmt::format("case {}:\n{}", head, indented(done + rest));
    identifiers_.rewind(mark);
  }
  return lines + "}\n";
}

// In a goroutine of its own, so that a loop of applications does not fill a stack.
std::string Goroutines::application(NodeId id) {
  const std::string function = value(program_.as<node::Apply>(id).function);
  return fmt::format("go {}({})\n", function, commas(values(id)));
}

std::string Goroutines::condition(NodeId id) {
  const auto [test, then, otherwise] = std::tuple(
      program_.as<node::If>(id).test, program_.as<node::If>(id).then, program_.as<node::If>(id).otherwise);
  const size_t mark = identifiers_.mark();
  const std::string head = "if " + value(test);
  const std::string first = block(head, process(then));
  identifiers_.rewind(mark);
  return first + block(" else", process(otherwise)) + '\n';
}

Goroutines::Action Goroutines::action(NodeId id) {
  const std::string on = channel(id);
  Action made;
  if (program_.is<node::Send>(id)) {
    const Endpoint name = program_.subject(id);
    const Words sent = values(id);
    made.head =
        on + " <- " + (sent.size() == 1 ? sent[0] : fmt::format("{}{{{}}}", element(name), commas(sent)));
  } else {
    made = input(id, on);
    made.rest += std::exchange(onWaking_, {});
  }
  made.rest += process(program_.as<node::Prefix>(id).next);
  return made;
}

// A field is used where it stands if it has the variable's name.
Goroutines::Action Goroutines::input(NodeId id, const std::string& channel) {
  const node::Bound variables = program_.binders(id);
  if (std::none_of(variables.begin(), variables.end(), [&](BinderId x) { return used_[x] != 0; }))
    return {"<-" + channel, {}};
  if (variables.size() == 1) return {fmt::format("{} := <-{}", declare(variables[0]), channel), {}};
  const Endpoint name = program_.subject(id);
  const auto context = contexts_.find(name.binder.index);
  const bool own = context != contexts_.end();
  const Words fields = own ? context->second.fields : types_.tuple(messageType(name)).fields;
  const std::string message = identifiers_.local(own ? "ctx" : "msg");
  Words names;
  Words parts;
  for (size_t i = 0; i < variables.size(); ++i) {
    const std::string part = message + '.' + fields[i];
    spell(variables[i], part);
    if (own || used_[variables[i]] == 0 || fields[i] == identifier(program_, variables[i])) continue;
    names.push_back(declare(variables[i]));
    parts.push_back(part);
  }
  return {fmt::format("{} := <-{}", message, channel),
          names.empty() ? "" : fmt::format("{} := {}\n", commas(names), commas(parts))};
}

// The type whose items are the next message on an endpoint.
TypeId Goroutines::messageType(Endpoint name) const {
  const TypeId type = typeOf(name);
  return isChoice(module_.graph.kind(type)) ? module_.graph.arm(type, chosen_.at(name.key())) : type;
}

std::string Goroutines::channel(NodeId prefix) {
  const Endpoint name = program_.subject(prefix);
  const std::string& variable = spellings_.at(name.key());
  if (!isChoice(module_.graph.kind(typeOf(name)))) return variable;
  return variable + '.' + types_.field(typeOf(name), chosen_.at(name.key()));
}

std::string Goroutines::element(Endpoint name) {
  const auto context = contexts_.find(name.binder.index);
  return context != contexts_.end() ? context->second.name : types_.element(messageType(name));
}

std::string Goroutines::value(NodeId id) {
  if (!program_.is<node::Lambda>(id)) {
    return expression(program_, id, module_.library, [&](NodeId var) -> std::string {
      if (module_.graph.kind(typing_.type[var]) == TypeKind::End) return "struct{}{}";
      return spellings_.at(program_.as<node::Var>(var).key());
    });
  }
  const size_t mark = identifiers_.mark();
  Words names;
  Words types;
  for (const BinderId y : program_.binders(id)) {
    names.push_back(declare(y));
    types.push_back(types_.of(program_[y].type));
  }
  std::string lines = std::exchange(onWaking_, {});
  lines += process(program_.as<node::Lambda>(id).body);
  identifiers_.rewind(mark);
  return block(fmt::format("func({})", parameterList(names, types)), lines);
}

Words Goroutines::values(NodeId passing) {
  Words all;
  for (const NodeId id : program_.as<node::Passing>(passing).values) all.push_back(value(id));
  return all;
}

std::string Goroutines::declare(BinderId binder) {
  std::string name = identifiers_.local(identifier(program_, binder));
  spell(binder, name);
  return name;
}

void Goroutines::spell(BinderId binder, const std::string& text) {
  spellings_[Endpoint{binder}.key()] = spellings_[Endpoint{binder, true}.key()] = text;
}

}  // namespace trios::go
