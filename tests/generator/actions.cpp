#include <fmt/format.h>

#include <algorithm>

#include "generator/writer.hpp"

namespace trios::testing {

std::string Writer::useLinear(Scope& scope) {
  // The newest entry goes first more often than not, which keeps most programs free of deadlock.
  const std::vector<Entry> debts = owed(scope);
  const Entry entry = choices_.percent(30) ? choices_.among(debts) : debts.back();
  std::erase_if(scope.linear, [&](const Entry& other) { return other.id == entry.id; });
  switch (kind(entry)) {
    case TypeKind::Send: return send(scope, entry);
    case TypeKind::Receive: return receive(scope, entry);
    case TypeKind::Select: return select(scope, entry);
    case TypeKind::Branch: return branch(scope, entry);
    case TypeKind::End:
    case TRIOS_SESSIONLESS_TYPES: break;
  }
  return apply(scope, entry.type, entry.name);
}

std::string Writer::useShared(Scope& scope) {
  std::vector<Entry> usable = scope.shared;
  std::erase_if(usable, [&](const Entry& entry) { return isData(kind(entry)); });
  if (usable.empty()) return report(scope);
  const Entry entry = choices_.among(usable);
  if (isAbstraction(kind(entry))) return apply(scope, entry.type, entry.name);
  return choices_.percent(50) ? receive(scope, entry) : send(scope, entry);
}

void Writer::advance(Scope& scope, Entry subject, TypeId next) {
  if (kind(subject) == TypeKind::Channel) return;
  subject.type = next;
  ++subject.actions;
  scope.linear.push_back(subject);
}

std::string Writer::send(Scope& scope, const Entry& subject) {
  const TypeShape shape = types_.graph.shape(subject.type);
  advance(scope, subject, shape.next);
  const Supply supplied = supply(scope, shape.items);
  const std::string payload = values(scope, shape.items, supplied);
  const std::string rest = process(scope);
  const std::string action = isSession(shape.kind) && mutates(Fault::Direction) ? spell(subject) + "?(wrong)"
                                                                                : output(subject, payload);
  return enclose(supplied, scope, action + (rest == "0" ? "" : ". " + rest));
}

std::string Writer::receive(Scope& scope, const Entry& subject) {
  const TypeShape shape = types_.graph.shape(subject.type);
  advance(scope, subject, shape.next);
  const std::string variables = binders(scope, shape.items);
  return input(subject, variables) + process(scope);
}

std::string Writer::select(Scope& scope, const Entry& subject) {
  const TypeShape shape = types_.graph.shape(subject.type);
  const size_t arm = choices_.below(shape.items.size());
  advance(scope, subject, shape.items[arm]);
  const std::string label = mutates(Fault::Label) ? "wrong" : types_.labels[shape.labels[arm]];
  return fmt::format("{} <| {}. {}", spell(subject), label, process(scope));
}

std::string Writer::branch(Scope& scope, const Entry& subject) {
  const TypeShape shape = types_.graph.shape(subject.type);
  const size_t count = shape.items.size();
  const size_t first = choices_.below(count);
  if (count > 1 && scope.fuel > 0) scope.fuel /= 2;
  std::string arms;
  for (size_t i = 0; i < count; ++i) {
    const size_t arm = (first + i) % count;
    Scope inside = scope;
    advance(inside, subject, shape.items[arm]);
    const std::string body = process(inside);
    if (i > 0 && mutates(Fault::Arm)) continue;
    arms += fmt::format("{}{}: {}", i > 0 ? ", " : "", types_.labels[shape.labels[arm]], body);
  }
  return fmt::format("{} |> {{ {} }}", spell(subject), arms);
}

// Without a function, it writes an abstraction of the type.
std::string Writer::apply(Scope& scope, TypeId type, const std::string& function) {
  const std::vector<TypeId> parameters = copyOf(types_.graph.items(type));
  const Supply supplied = supply(scope, parameters);
  const std::string arguments = values(scope, parameters, supplied);
  const std::string head = function.empty() ? "(" + abstraction(scope, type, true) + ")" : function;
  std::string text = arguments.empty() ? "run " + head : fmt::format("{} ({})", head, arguments);
  if (!owed(scope).empty() || (scope.fuel > 0 && choices_.percent(40)))
    text = fmt::format("({} | {})", text, process(scope));
  return enclose(supplied, scope, text);
}

Writer::Supply Writer::supply(Scope& scope, const std::vector<TypeId>& types) {
  Supply supplied;
  for (const TypeId type : types) {
    std::string& name = supplied.names.emplace_back();
    if (!isName(types_.graph.kind(type))) continue;
    const bool linear = isSession(types_.graph.kind(type));
    std::vector<Entry>& entries = linear ? scope.linear : scope.shared;
    auto found = std::find_if(entries.begin(), entries.end(),
                              [&](const Entry& entry) { return types_.graph.equal(entry.type, type); });
    if (found == entries.end() || choices_.percent(10)) {
      Entry made = bindFresh(scope, type);
      pair(made);
      supplied.restrictions += fmt::format("(new {})", restricted(made));
      if (linear) supplied.partners.push_back(otherEnd(made));
      found = entries.end() - 1;
    }
    name = spell(*found);
    if (linear) entries.erase(found);
  }
  return supplied;
}

std::string Writer::enclose(const Supply& supplied, Scope scope, const std::string& process) {
  scope.linear = supplied.partners;
  if (owed(scope).empty())
    return supplied.restrictions + (supplied.restrictions.empty() ? "" : " ") + process;
  scope.fuel = std::min(scope.fuel, scope.fuel / 2);
  scope.loops.clear();
  return fmt::format("{}({} | {})", supplied.restrictions, process, this->process(scope));
}

}  // namespace trios::testing
