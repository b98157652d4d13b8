#include "go/types.hpp"

#include <fmt/format.h>

#include "print/equal_types.hpp"
#include "syntax/walk.hpp"

namespace trios::go {
namespace {

std::vector<TypeId> typesOfBinders(const Program& program) {
  std::vector<TypeId> types;
  for (BinderId id{0}; id.index < program.binderCount(); ++id.index) types.push_back(program[id].type);
  for (const FreeName& free : program.frees) types.insert(types.end(), free.type.begin(), free.type.end());
  return types;
}

// These types and their parts, each once, and with `duals` their duals too.
std::vector<TypeId> withParts(TypeGraph& graph, std::vector<TypeId> pending, bool duals) {
  std::vector<TypeId> found;
  Store<TypeId, uint8_t> seen;
  for (size_t i = 0; i < pending.size(); ++i) {
    const TypeId type = pending[i];
    if (!type || std::exchange(seen.grow(type), 1) != 0) continue;
    found.push_back(type);
    pending.insert(pending.end(), {graph.next(type), duals ? graph.dual(type) : type});
    for (const TypeId item : graph.items(type)) pending.push_back(item);
  }
  return found;
}

bool isChannel(TypeKind kind) { return isPrefix(kind) || kind == TypeKind::Channel; }

}  // namespace

Types::Types(const Program& program, const Program& source, const Slicing& slicing, Identifiers& identifiers)
    : program_(program), identifiers_(identifiers) {
  TypeGraph& types = program.types();
  std::vector<TypeId> roots = typesOfBinders(program);
  std::vector<std::pair<TypeId, Symbol>> aliases;
  for (const TypeId type : withParts(types, typesOfBinders(source), false)) {
    if (!types.alias(type) || !(isChoice(types.kind(type)) || isAbstraction(types.kind(type)))) continue;
    roots.push_back(slicing(type)[0]);
    aliases.emplace_back(roots.back(), types.alias(type));
  }
  classify(withParts(types, std::move(roots), true), aliases);
  nameFields();
}

// Go sees neither whether a slice repeats, nor whether an abstraction is linear.
void Types::classify(const std::vector<TypeId>& types,
                     const std::vector<std::pair<TypeId, Symbol>>& aliases) {
  TypeGraph& theirs = program_.types();
  std::vector<TypeId> erased{TypeGraph::end};
  for (const TypeId type : types) classes_[type.index] = erased.emplace_back(graph_.reserve());
  for (const TypeId type : types) {
    TypeShape shape = theirs.shape(type);
    for (TypeId& item : shape.items) item = classOf(item);
    if (shape.next) shape.next = TypeGraph::end;
    if (isAbstraction(shape.kind)) shape.kind = TypeKind::SharedAbs;
    graph_.define(classOf(type), shape);
  }
  for (const auto& [type, alias] : aliases) graph_.setAlias(classOf(type), alias);
  const std::unordered_map<uint32_t, TypeId> chosen = representatives(graph_, erased);
  for (const TypeId type : types) classes_[type.index] = chosen.at(classOf(type).index);
  // From here on, the parts of a class are classes.
  for (const TypeId type : erased) {
    if (type == TypeGraph::end || chosen.at(type.index) != type) continue;
    TypeShape shape = graph_.shape(type);
    const Symbol alias = graph_.alias(type);
    for (TypeId& item : shape.items) item = chosen.at(item.index);
    graph_.define(type, shape);
    graph_.setAlias(type, alias);
  }
  for (const TypeId type : types) duals_[classOf(type).index] = classOf(theirs.dual(type));
}

// The fields of a message are called as its first receiver calls them.
void Types::nameFields() {
  forEachNode(program_, program_.root, [&](NodeId id) {
    if (!program_.is<node::Receive>(id) || program_[program_.subject(id).binder].propagator) return;
    std::vector<TypeId> items;
    Words wanted;
    for (const BinderId variable : program_.binders(id)) {
      items.push_back(classOf(program_[variable].type));
      wanted.push_back(identifier(program_, variable));
    }
    if (items.size() > 1 && !tuples_.contains(items)) tuples_[items].fields = fieldNames(wanted);
  });
}

Words Types::of(std::span<const TypeId> types) {
  Words spelt;
  for (const TypeId type : types) spelt.push_back(of(type));
  return spelt;
}

// A long type gets a name, and so does one that holds itself. Only a function is named for its length, since
// a channel should show its direction.
bool Types::needsName(TypeId type) const {
  constexpr size_t mostParts = 6;
  const bool function = isAbstraction(graph_.kind(type));
  if (function && graph_.alias(type)) return true;
  std::vector<TypeId> parts{type};
  for (size_t i = 0; i < parts.size() && parts.size() <= mostParts; ++i) {
    const TypeKind kind = graph_.kind(parts[i]);
    const auto items = graph_.items(parts[i]);
    if ((function && isAbstraction(kind)) || (isChannel(kind) && items.size() == 1))
      parts.insert(parts.end(), items.begin(), items.end());
  }
  return parts.size() > mostParts;
}

std::string Types::invent(TypeId type, std::string_view stem) {
  if (const Symbol alias = graph_.alias(type)) return identifier(program_.symbols()[alias]);
  return fmt::format("{}{}", stem, ++invented_[stem]);
}

std::string Types::spell(TypeId type) {
  const TypeKind kind = graph_.kind(type);
  if (isChoice(kind)) return kind == TypeKind::Branch ? choiceOf(type).branch : choiceOf(type).select;
  if (!needsName(type)) return spellOut(type);
  std::string& name = names_[type.index];
  if (name.empty()) {
    name = identifiers_.global(invent(type, isAbstraction(kind) ? "Func" : "Chan"));
    named_.push_back({type});
  }
  return name;
}

std::string Types::spellOut(TypeId type) {
  switch (graph_.kind(type)) {
    case TypeKind::End: return "struct{}";
    case TypeKind::Int: return "int64";
    case TypeKind::Bool: return "bool";
    case TypeKind::Str: return "string";
    case TypeKind::Send: return "chan<- " + elementOf(type);
    case TypeKind::Receive: return "<-chan " + elementOf(type);
    case TypeKind::Channel: return bidirectional(elementOf(type));
    case TypeKind::LinearAbs:
    case TypeKind::SharedAbs: {
      Words parameters;
      for (const TypeId item : graph_.items(type)) parameters.push_back(spell(item));
      return fmt::format("func({})", commas(parameters));
    }
    case TypeKind::Select:
    case TypeKind::Branch: break;
  }
  unreachable();
}

std::string Types::elementOf(TypeId channel) {
  const auto items = graph_.items(channel);
  return items.empty() ? "struct{}" : items.size() == 1 ? spell(items[0]) : tupleOf(channel).name;
}

Tuple& Types::tupleOf(TypeId channel, std::string_view stem) {
  const std::vector<TypeId> items = copyOf(graph_.items(channel));
  Tuple& tuple = tuples_[items];
  if (!tuple.name.empty()) return tuple;
  tuple.name = identifiers_.global(stem.empty() ? invent(channel, "Msg") : fmt::format("{}Msg", stem));
  while (tuple.fields.size() < items.size())
    tuple.fields.push_back(fmt::format("v{}", tuple.fields.size() + 1));
  named_.push_back({channel, true});
  return tuple;
}

std::string Types::message(TypeId channel, const Words& values) {
  assert(values.size() == graph_.items(classOf(channel)).size());
  if (values.size() == 1) return values[0];
  return fmt::format("{}{{{}}}", element(channel), commas(values));
}

TypeId Types::branchSide(TypeId choice) const {
  return graph_.kind(choice) == TypeKind::Branch ? choice : duals_.at(choice.index);
}

Types::Choice& Types::choiceOf(TypeId type) {
  const TypeId branch = branchSide(type);
  Choice& choice = choices_[branch.index];
  if (!choice.stem.empty()) return choice;
  choice.stem = invent(graph_.alias(branch) ? branch : duals_.at(branch.index), "Choice");
  choice.branch = identifiers_.global(choice.stem + "Branch");
  choice.select = identifiers_.global(choice.stem + "Select");
  for (const Symbol label : graph_.labels(branch))
    choice.fields.push_back(identifier(program_.symbols()[label]));
  choice.fields = fieldNames(choice.fields);
  named_.push_back({branch});
  for (size_t i = 0; i < choice.fields.size(); ++i) {
    const TypeId arm = graph_.items(branch)[i];
    if (graph_.items(arm).size() > 1) tupleOf(arm, choice.fields[i]);
  }
  return choice;
}

std::string Types::field(TypeId choice, Symbol label) {
  const Words& fields = choiceOf(classOf(choice)).fields;
  const auto labels = graph_.labels(branchSide(classOf(choice)));
  assert(std::count(labels.begin(), labels.end(), label) == 1);
  return fields[static_cast<size_t>(std::find(labels.begin(), labels.end(), label) - labels.begin())];
}

std::string Types::firstField(TypeId choice) { return choiceOf(classOf(choice)).fields[0]; }

std::string Types::fresh(TypeId type, const std::string& own, const std::string& other) {
  const TypeKind kind = graph_.kind(classOf(type));
  if (!isChoice(kind)) return fmt::format("{} := make({})\n", own, bidirectional(element(type)));
  Choice& choice = choiceOf(classOf(type));
  if (choice.constructor.empty()) choice.constructor = identifiers_.global("new" + choice.stem);
  const bool offers = kind == TypeKind::Branch;
  return fmt::format("{}, {} := {}()\n", offers ? own : other, offers ? other : own, choice.constructor);
}

std::string Types::constructor(TypeId branch) {
  const Choice& choice = choiceOf(branch);
  const size_t mark = identifiers_.mark();
  std::string lines;
  Words channels;
  for (size_t i = 0; i < choice.fields.size(); ++i) {
    channels.push_back(identifiers_.local(choice.fields[i]));
    lines += fmt::format("{} := make({})\n", channels[i], bidirectional(elementOf(graph_.items(branch)[i])));
  }
  identifiers_.rewind(mark);
  lines += fmt::format("return {0}{{{2}}}, {1}{{{2}}}\n", choice.branch, choice.select, commas(channels));
  return block(fmt::format("func {}() ({}, {})", choice.constructor, choice.branch, choice.select), lines) +
         "\n\n";
}

std::string Types::declare(Named named) {
  const auto [type, isTuple] = named;
  if (!isTuple && graph_.kind(type) != TypeKind::Branch)
    return fmt::format("type {} {}\n\n", spell(type), spellOut(type));
  const std::vector<TypeId> items = copyOf(graph_.items(type));
  Words types;
  for (const TypeId item : items) types.push_back(spell(item));
  if (isTuple) return structType(tuples_[items].name, tuples_[items].fields, types);
  Words duals;
  for (const TypeId item : items) duals.push_back(spell(duals_.at(item.index)));
  const Choice& choice = choiceOf(type);
  return "// The two sides of a choice, with a channel for each label.\n" +
         structType(choice.branch, choice.fields, types) + structType(choice.select, choice.fields, duals) +
         (choice.constructor.empty() ? "" : constructor(type));
}

std::string Types::declarations() {
  std::string out;
  // Each may name more.
  for (size_t done = 0; done < named_.size();) out += declare(named_[done++]);
  return out;
}

}  // namespace trios::go
