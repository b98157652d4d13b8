#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "generator/writer.hpp"

namespace trios::testing {
namespace {

// Without fuel a process only works off what it owes, and this far below it hands all of that to free names.
constexpr int exhausted = -7;

std::string beside(const std::string& left, const std::string& right) {
  return fmt::format("({} | {})", left, right);
}

}  // namespace

std::string Writer::process(Scope scope) {
  if (--budget_ < 0) scope.fuel = std::min(scope.fuel, budget_ / 4);
  --scope.fuel;
  const std::vector<Entry> debts = owed(scope);
  const bool drops = !debts.empty() && mutates(Fault::Drop);
  const bool duplicates = !debts.empty() && mutates(Fault::Duplicate);
  const Scope before = scope;
  const std::string text = withParameters(before, macro(before, "proc", step(scope)));
  if (duplicates) return beside(text, sink(debts[0]));
  return drops ? "0" : text;
}

std::string Writer::step(Scope& scope) {
  if (auto called = call(scope)) return *called;
  if (scope.fuel < exhausted) return finish(scope);
  if (auto called = nextDefinition(scope)) return *called;
  const size_t debts = owed(scope).size();
  const uint32_t owes = debts > 0 ? 1 : 0;
  const uint32_t fuel = scope.fuel > 0 ? 1 : 0;
  const bool cyclic = std::any_of(scope.linear.begin(), scope.linear.end(),
                                  [&](const Entry& entry) { return types_.isCyclic(entry.type); });
  const uint32_t loops = cyclic ? (scope.loops.empty() ? 40 : 3) : 2 * fuel;
  const uint32_t parts = debts > 1 ? 24 - 16 * fuel : 2 * fuel;
  switch (choices_.weighted({owes != 0 ? 1 + (cyclic ? 12 * (1 - fuel) : 0) : 8 - 6 * fuel, 60 * owes, parts,
                             8 * fuel, 2 * fuel, 6, 3 * fuel, 5 * fuel + owes, loops,
                             7 * fuel + 4 * (1 - owes)})) {
    case 0: return finish(scope);
    case 1: return useLinear(scope);
    case 2: return parallel(scope);
    case 3: return session(scope);
    case 4: return service(scope);
    case 5: return report(scope);
    case 6: return conditional(scope);
    case 7: return handOver(scope);
    case 8: return recursion(scope);
    default: return useShared(scope);
  }
}

std::string Writer::finish(Scope& scope) {
  std::string text;
  for (const Entry& entry : owed(scope)) text = text.empty() ? sink(entry) : beside(sink(entry), text);
  return text.empty() ? "0" : text;
}

std::string Writer::sink(const Entry& entry) {
  TypeGraph& graph = types_.graph;
  if (isAbstraction(kind(entry)) || entry.id % 3 == 0) {
    return fmt::format("{}!<{}>", declare("drain", graph.add({TypeKind::Channel, {entry.type}})).name,
                       spell(entry));
  }
  const TypeId taker = graph.add({TypeKind::SharedAbs, {entry.type}});
  if (entry.id % 3 == 1) return fmt::format("{} {}", declare("Take", taker).name, spell(entry));
  return fmt::format("{}?(g). g {}", declare("sink", graph.add({TypeKind::Channel, {taker}})).name,
                     spell(entry));
}

std::string Writer::parallel(Scope& scope) {
  const std::string left = process(split(scope, 50));
  return beside(left, process(scope));
}

std::string Writer::session(Scope& scope) {
  Entry entry = bind(scope, types_.session(nameTypes(scope)));
  pair(entry);
  scope.linear.pop_back();
  std::string names = restricted(entry);
  const bool apart = !choices_.percent(6);
  Scope other = apart ? split(scope, 40) : Scope{};
  add(scope, entry);
  add(apart ? other : scope, otherEnd(entry));
  if (!apart) return fmt::format("(new {}) {}", names, process(scope));
  if (choices_.percent(15)) {
    const Entry second = bindFresh(scope, types_.session({}));
    add(other, otherEnd(second));
    names += ", " + binder(second);
  }
  other.fuel = scope.fuel;
  if (choices_.percent(50)) std::swap(scope, other);
  const std::string left = process(scope);
  return fmt::format("(new {}){}", names, beside(left, process(other)));
}

// A shared name with a client, and a server that may stay for more.
std::string Writer::service(Scope& scope) {
  const Entry entry = bind(scope, types_.channel(nameTypes(scope)));
  const bool stays = choices_.percent(50);
  Scope server = split(scope, stays ? 0 : 30);
  std::string serving;
  if (stays) {
    const std::string parameters = binders(server, copyOf(types_.graph.items(entry.type)));
    const std::string prefix = input(entry, parameters);
    const std::string body = process(server);
    serving = choices_.percent(60) ? choices_.among(std::array{"*", "!", "un "}) + prefix + body
                                   : "rec Serve. " + prefix + beside(body, "Serve");
  } else {
    serving = receive(server, entry);
  }
  return fmt::format("(new {}){}", binder(entry), beside(serving, send(scope, entry)));
}

// An output on a free name stays pending, so it mostly stands beside the rest.
std::string Writer::report(Scope& scope) {
  TypeId type = types_.data();
  for (const Entry& entry : scope.shared) {
    if (isData(kind(entry))) type = entry.type;
  }
  const Entry out = declare("out", types_.graph.add({TypeKind::Channel, {type}}));
  const std::string sent = output(out, data(scope, type));
  if (scope.fuel <= 0 && owed(scope).empty()) return sent;
  return choices_.percent(4) ? sent + ". " + process(scope) : beside(sent, process(scope));
}

std::string Writer::conditional(Scope& scope) {
  const std::string condition = data(scope, TypeGraph::boolean);
  scope.fuel /= 2;
  const std::string then = process(scope);
  return fmt::format("if {} then {} else {}", condition, then, process(scope));
}

// Applies an abstraction on the spot, mostly to names that are in the middle of their protocols.
std::string Writer::handOver(Scope& scope) {
  TypeShape shape{choices_.percent(30) ? TypeKind::SharedAbs : TypeKind::LinearAbs};
  for (const TypeId type : nameTypes(scope)) {
    if (shape.items.size() < 3 && choices_.percent(65)) shape.items.push_back(type);
  }
  if (choices_.percent(45)) shape.items.push_back(types_.data());
  return apply(scope, types_.graph.add(shape), "");
}

std::string Writer::recursion(Scope& scope) {
  Scope body{{}, scope.shared, scope.loops, scope.fuel};
  for (const Entry& entry : std::exchange(scope.linear, {})) {
    const bool joins = isSession(kind(entry)) && kind(entry) != TypeKind::End &&
                       choices_.percent(types_.isCyclic(entry.type) ? 90 : 25);
    (joins ? body : scope).linear.push_back(entry);
  }
  Loop loop{choices_.percent(50) ? "Y" : "X", {}};
  loop.named = choices_.percent(50);
  if (loop.named) loop.name = fmt::format("L{}_", ++ids_);
  loop.lastOuter = ids_;
  // Definitions that called each other would be one loop.
  std::erase_if(body.loops,
                [&](const Loop& outer) { return outer.name == loop.name || (outer.named && loop.named); });
  std::string parameters;
  std::string arguments;
  const auto pass = [&](const Entry& parameter, const std::string& argument) {
    parameters += (parameters.empty() ? "" : ", ") + binder(parameter) + (loop.named ? "" : " = " + argument);
    arguments += (arguments.empty() ? "" : ", ") + argument;
  };
  loop.passesFirst = !body.linear.empty() && choices_.percent(15);
  if (loop.passesFirst) {
    const Entry argument = body.linear[0];
    pass(bind(body, argument.type), spell(argument));
    body.linear[0] = body.linear.back();
    body.linear.pop_back();
  }
  loop.endpoints = body.linear;
  std::string text;
  if (body.linear.empty() || choices_.percent(60)) {
    const Entry counter = bind(body, TypeGraph::integer);
    loop.counter = counter.name;
    pass(counter, "0");
    Scope exit = body;
    exit.fuel = std::min(exit.fuel, 1) - 2;
    const uint32_t turns = 1 + choices_.below(3);
    text = fmt::format("if {} >= {} then {} else ", counter.name, turns, process(exit));
  }
  body.loops.push_back(loop);
  text += process(body);
  if (loop.named) {
    define(loop.name, parameters, text, callsDefinition(body, text));
    text = arguments.empty() ? loop.name : fmt::format("{}({})", loop.name, arguments);
  } else {
    text = fmt::format("rec {}{}. {}", loop.name, parameters.empty() ? "" : "(" + parameters + ")", text);
  }
  return owed(scope).empty() ? text : beside(text, process(scope));
}

// Calls an enclosing `rec` whose endpoints are back at their types, beside whatever else is owed.
std::optional<std::string> Writer::call(Scope& scope) {
  for (size_t i = scope.loops.size(); i-- > 0;) {
    const Loop loop = scope.loops[i];
    Scope rest = scope;
    bool moved = true;
    for (const Entry& needed : loop.endpoints) {
      std::erase_if(rest.linear, [&](const Entry& entry) {
        if (entry.id != needed.id || !types_.graph.equal(entry.type, needed.type)) return false;
        moved = moved && entry.actions > needed.actions;
        return true;
      });
    }
    if (rest.linear.size() + loop.endpoints.size() != scope.linear.size()) continue;
    if ((!moved && loop.counter.empty()) || !choices_.percent(moved && !loop.endpoints.empty() ? 80 : 25))
      continue;
    std::string arguments = loop.passesFirst ? spell(loop.endpoints[0]) : "";
    if (!loop.counter.empty()) arguments += (arguments.empty() ? "" : ", ") + loop.counter + " + 1";
    const std::string text = arguments.empty() ? loop.name : fmt::format("{}({})", loop.name, arguments);
    rest.loops.clear();
    return owed(rest).empty() && !choices_.percent(30) ? text : beside(process(rest), text);
  }
  return std::nullopt;
}

}  // namespace trios::testing
