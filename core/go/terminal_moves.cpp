// What the terminal does on one slice. Each move is given the type of the source and that of the slice, both
// as the terminal has them. The first says what a message means, and the second how this form spells it.

#include <fmt/format.h>

#include "go/terminal.hpp"
#include "syntax/walk.hpp"
#include "typing/type_queries.hpp"

namespace trios::go {
namespace {

template <class Value>
std::vector<Value> nextOf(const std::vector<Value>& all, size_t& at, size_t count) {
  assert(at + count <= all.size());
  const auto first = all.begin() + static_cast<ptrdiff_t>(std::exchange(at, at + count));
  return {first, first + static_cast<ptrdiff_t>(count)};
}

}  // namespace

// A case of a `select`. Without `name`, the variable of that name is printed.
std::string Terminal::output(TypeId type, TypeId slice, const std::string& channel, const std::string& name) {
  Words values;
  const std::string head = receive(slice, channel, values);
  Shown shown{.data = values.empty()};
  const std::string lines = take(type, slice, values, shown);
  return fmt::format("case {}:\n{}", head, indented(print(name, "!<>", shown) + lines));
}

std::string Terminal::input(TypeId type, TypeId slice, const std::string& channel) {
  const auto [lines, values] = give(type, slice);
  return fmt::format("{}{} <- {}\n", lines, channel, types_.message(slice, values));
}

// The rest of the session is fresh slices, which the program is sent, or to which its arm is applied.
std::string Terminal::selection(TypeId type, TypeId slice, const std::string& channel) {
  Words labels;
  std::string cases;
  for (const Symbol label : copyOf(graph_.labels(type))) {
    const size_t mark = module_.identifiers.mark();
    const TypeId arm = graph_.arm(slice, label);
    const bool sends = graph_.kind(arm) == TypeKind::Send;
    auto [lines, rest] =
        freshName(graph_.dual(graph_.arm(type, label)), itemsOf(sends ? arm : itemsOf(arm)[0]), "t", "name");
    const std::string field = channel + '.' + types_.field(slice, label);
    lines += sends ? fmt::format("{} <- {}\n", field, types_.message(arm, rest))
                   : fmt::format("go (<-{})({})\n", field, commas(rest));
    labels.push_back(quoted(module_.program.symbols()[label]));
    cases += fmt::format("case {}:\n{}", labels.back(), indented(lines));
    module_.identifiers.rewind(mark);
  }
  return fmt::format("switch {}(name, {}) {{\n{}}}\n", module_.library.use("readLabel"), commas(labels),
                     cases);
}

std::string Terminal::branching(TypeId type, TypeId slice, const std::string& channel) {
  std::string cases;
  for (const Symbol label : copyOf(graph_.labels(type))) {
    const size_t mark = module_.identifiers.mark();
    const TypeId arm = graph_.arm(slice, label);
    const bool receives = graph_.kind(arm) == TypeKind::Receive;
    const Role rest{graph_.arm(type, label), itemsOf(receives ? arm : itemsOf(arm)[0])};
    const auto goOn = [&](const Words& slices) { return play(rest, "name", slices); };
    const std::string field = channel + '.' + types_.field(slice, label);
    Words slices;
    const std::string head =
        receives ? receive(arm, field, slices) : field + " <- " + callback(itemsOf(arm)[0], goOn);
    cases +=
        fmt::format("case {}:\n\tfmt.Fprintln(os.Stderr, name, {})\n{}", head,
                    quoted("<| " + module_.program.symbols()[label]), indented(receives ? goOn(slices) : ""));
    module_.identifiers.rewind(mark);
  }
  return cases;
}

// In the paper's forms, a name in a message travels as \z. z?(x). x m.
bool Terminal::isPacked(TypeId carrier, TypeId item) const {
  return module_.translated.convention.packs(graph_.kind(item), !isAbstraction(graph_.kind(carrier)));
}

// The values of a message, or the arguments of a placeholder, go to the terminal.
std::string Terminal::take(TypeId carrier, TypeId slice, const Words& values, Shown& shown) {
  const TypeList wire = itemsOf(slice);
  std::string lines;
  size_t at = 0;
  for (const TypeId item : itemsOf(carrier)) {
    const TypeKind kind = graph_.kind(item);
    if (isData(kind)) {
      if (kind == TypeKind::Str) module_.library.use("quote");
      shown.data = true;
      shown.verbs.emplace_back("%v");
      shown.arguments.push_back(kind == TypeKind::Str ? "quote(" + values[at++] + ')' : values[at++]);
      continue;
    }
    takesNames_ = takesNames_ || isName(kind);
    const std::string sent = shown.verbs.emplace_back(nameOfItem(carrier, shown.verbs.size(), false));
    // Lines name the endpoint that the program keeps.
    const std::string name = quoted(!isSession(kind) ? sent : sent[0] == '~' ? sent.substr(1) : '~' + sent);
    if (isPacked(carrier, item)) {
      const TypeId opener = itemsOf(wire[at])[0];
      const TypeId consumer = itemsOf(opener)[0];
      const std::string z = module_.identifiers.local("z");
      lines += fmt::format("{}go {}({})\n", types_.fresh(opener, z, z), values[at++], z);
      const auto hold = [&](const Words& slices) { return play({item, itemsOf(consumer)}, name, slices); };
      lines += fmt::format("{} <- {}\n", z, callback(consumer, hold));
    } else {
      const size_t width = module_.slicing(item).size();
      size_t same = at;
      lines += play({item, nextOf(wire, same, width)}, name, nextOf(values, at, width));
    }
  }
  assert(at == wire.size() && "each value of the slice stands for a part of the source's message");
  return lines;
}

// The values of a message, or the arguments of an abstraction, come from the terminal.
Terminal::Values Terminal::give(TypeId carrier, TypeId slice) {
  const TypeList items = itemsOf(carrier);
  const TypeList wire = itemsOf(slice);
  Values given;
  size_t at = 0;
  for (size_t i = 0; i < items.size(); ++i) {
    const TypeKind kind = graph_.kind(items[i]);
    if (isData(kind)) {
      given.expressions.push_back(read(wire[at++], "name"));
      continue;
    }
    const std::string name = nameOfItem(carrier, i, true);
    if (isAbstraction(kind)) {
      given.expressions.push_back(
          fmt::format("{}({})", functionFor({items[i], {wire[at++]}, true}), quoted(name)));
      continue;
    }
    const TypeId opener = isPacked(carrier, items[i]) ? itemsOf(wire[at++])[0] : TypeId{};
    const TypeList slices =
        opener ? itemsOf(itemsOf(opener)[0]) : nextOf(wire, at, module_.slicing(items[i]).size());
    auto [lines, ends] = freshName(items[i], slices, identifier(name), quoted(name));
    given.lines += lines;
    if (opener) {
      const std::string z = module_.identifiers.local("z");
      ends = {block(fmt::format("func({} {})", z, types_.of(opener)),
                    fmt::format("go (<-{})({})\n", z, commas(ends)))};
    }
    given.expressions.insert(given.expressions.end(), ends.begin(), ends.end());
  }
  assert(at == wire.size() && given.expressions.size() == wire.size());
  return given;
}

// The types and the expressions are those of the program's side.
Terminal::Values Terminal::freshName(TypeId type, const TypeList& slices, const std::string& stem,
                                     const std::string& name) {
  if (graph_.kind(type) == TypeKind::End) return {{}, {"struct{}{}"}};
  Values made;
  Role role{graph_.dual(type), {}};
  Words others;
  for (const TypeId slice : slices) {
    const std::string own = module_.identifiers.local(fmt::format("{}{}", stem, others.size() + 1));
    others.push_back(isChoice(graph_.kind(slice)) ? module_.identifiers.local(own + "Dual") : own);
    made.lines += types_.fresh(slice, own, others.back());
    made.expressions.push_back(own);
    role.slices.push_back(graph_.dual(slice));
  }
  made.lines += play(std::move(role), name, others);
  return made;
}

// A function of the terminal's that the program calls.
std::string Terminal::callback(TypeId function, const std::function<std::string(const Words&)>& body) {
  const size_t mark = module_.identifiers.mark();
  const Words types = types_.of(itemsOf(function));
  Words names;
  for (size_t i = 0; i < types.size(); ++i)
    names.push_back(module_.identifiers.local(fmt::format("y{}", i + 1)));
  const std::string lines = body(names);
  module_.identifiers.rewind(mark);
  return block(fmt::format("func({})", parameterList(names, types)),
               lines.empty() ? "" : "terminal.Lock()\ndefer terminal.Unlock()\n" + lines);
}

std::string Terminal::receive(TypeId slice, const std::string& channel, Words& values) {
  const TypeList items = itemsOf(slice);
  values.resize(items.size());
  if (std::all_of(items.begin(), items.end(),
                  [&](TypeId item) { return graph_.kind(item) == TypeKind::End; }))
    return "<-" + channel;
  const std::string message = module_.identifiers.local("msg");
  for (size_t i = 0; i < items.size(); ++i)
    values[i] = items.size() == 1 ? message : message + '.' + types_.tuple(slice).fields[i];
  return fmt::format("{} := <-{}", message, channel);
}

// Standard output has only the data. No name can hold a `%`.
std::string Terminal::print(const std::string& name, std::string_view brackets, const Shown& shown) {
  module_.library.use("fmt");
  Words arguments{
      quoted(fmt::format("{}{}{}{}\n", name.empty() ? "%s" : name, brackets.substr(0, brackets.size() - 1),
                         commas(shown.verbs), brackets.back()))};
  if (name.empty()) arguments.emplace_back("name");
  arguments.insert(arguments.end(), shown.arguments.begin(), shown.arguments.end());
  return fmt::format("{}{})\n", shown.data ? "fmt.Printf(" : "fmt.Fprintf(os.Stderr, ", commas(arguments));
}

std::string Terminal::read(TypeId data, const std::string& asker) {
  const TypeKind kind = graph_.kind(data);
  assert(isData(kind));
  reads_ = true;
  const char* const function = kind == TypeKind::Int    ? "readInt"
                               : kind == TypeKind::Bool ? "readBool"
                                                        : "readString";
  return fmt::format("{}({})", module_.library.use(function), asker);
}

// What a move reads first, for the prompt.
std::string Terminal::wanted(TypeId type) const {
  std::string labels;
  for (const Symbol label : graph_.labels(type))
    labels.append(labels.empty() ? "" : " or ").append(module_.program.symbols()[label]);
  if (!labels.empty()) return labels;
  for (const TypeId item : graph_.items(type)) {
    const TypeKind kind = graph_.kind(item);
    if (isData(kind))
      return kind == TypeKind::Int ? "an Int" : kind == TypeKind::Bool ? "true or false" : "a Str";
  }
  return {};
}

// Whether an input on a shared name of this type may come round again.
bool Terminal::mayLoop(TypeId type) const {
  const Program& source = module_.source.program;
  bool found = false;
  uint32_t depth = 0;
  const auto repeats = [&](NodeId id) {
    return isOneOf(source[id].kind, Kind::Rec, Kind::Replicate, Kind::Lambda);
  };
  const auto enter = [&](NodeId id) {
    depth += repeats(id) ? 1 : 0;
    found = found || (depth > 0 && source.is<node::Receive>(id) &&
                      graph_.equal(module_.source.typing.type[source.as<node::Prefix>(id).subject], type));
    return true;
  };
  walk(source, source.root, enter, [&](NodeId id) { depth -= repeats(id) ? 1 : 0; });
  return found;
}

// What crosses is called as the source calls it, at the first place where something of its type can cross.
std::string Terminal::nameOfItem(TypeId carrier, size_t item, bool given) const {
  const auto& [source, typing] = module_.source;
  const TypeId theirs = graph_.dual(carrier);
  for (NodeId id{0}; id.index < source.nodeCount(); ++id.index) {
    NodeId typed;
    if (given ? source.is<node::Receive>(id) : source.is<node::Send>(id))
      typed = source.as<node::Prefix>(id).subject;
    if (given && source.is<node::Lambda>(id)) typed = id;
    if (!given && source.is<node::Apply>(id)) typed = source.as<node::Apply>(id).function;
    if (!typed || !typing.type[typed] || !standsFor(graph_, typing.type[typed], theirs)) continue;
    if (given) return source.spelling(source.binders(id)[item]);
    const NodeId value = source.as<node::Passing>(id).values[item];
    if (!source.is<node::Var>(value)) break;
    const Endpoint name = source.as<node::Var>(value);
    return (name.dual ? "~" : "") + source.spelling(name.binder);
  }
  return isAbstraction(graph_.kind(graph_.items(carrier)[item])) ? "f" : "k";
}

}  // namespace trios::go
