#include "generator/writer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace trios::testing {
namespace {

// Few, so that they shadow each other; the later ones are what the encoding and the decompositions make.
constexpr std::array<std::string_view, 20> spellings{"s",   "x",   "y",   "u",   "r",   "n",   "f",
                                                     "a",   "z",   "b",   "c",   "d",   "s_1", "s_2",
                                                     "x_1", "c_1", "c_2", "c^r", "c_x", "s_1'"};

bool holds(const std::vector<Entry>& entries, const std::string& name) {
  return std::any_of(entries.begin(), entries.end(), [&](const Entry& entry) { return entry.name == name; });
}

}  // namespace

Generated Writer::program() {
  // Most programs are small, since a fault that a small one can show is found sooner there.
  Scope scope{.fuel = 2 + static_cast<int>(choices_.below(choices_.percent(12) ? 16 : 5))};
  budget_ = 2 * scope.fuel;
  if (choices_.percent(12)) {
    const Entry free = declare("p", types_.session({}));
    add(scope, free);
    if (choices_.percent(70)) add(scope, declared_.emplace_back(otherEnd(free)));
  }
  if (choices_.percent(4)) add(scope, declare("k", types_.data()));
  const std::string main = choices_.percent(75) ? session(scope) : process(scope);
  std::string names;
  for (const Entry& entry : declared_) {
    if (options_.erase != Erase::Everything)
      names += fmt::format("name {} : {}\n", spell(entry), types_.text(entry.type));
  }
  result_.text = types_.declarations() + names + macros_ + main + '\n';
  if (options_.spelling == Spelling::Tex) result_.text = asTex(result_.text);
  return result_;
}

// The new name may shadow any that the process can do without, but none in `beside`.
Entry Writer::bind(Scope& scope, TypeId type, const std::vector<Entry>& beside) {
  Entry entry{std::string(choices_.among(spellings)), type, false, ++ids_};
  const bool counts = std::any_of(scope.loops.begin(), scope.loops.end(),
                                  [&](const Loop& loop) { return loop.counter == entry.name; });
  if (counts || holds(scope.linear, entry.name) || holds(beside, entry.name))
    entry.name = fmt::format("v{}", entry.id);
  std::erase_if(scope.shared, [&](const Entry& other) { return other.name == entry.name; });
  add(scope, entry);
  return entry;
}

Entry Writer::bindFresh(Scope& scope, TypeId type) {
  ++ids_;
  Entry entry{fmt::format("v{}", ids_), type, false, ids_};
  add(scope, entry);
  return entry;
}

void Writer::add(Scope& scope, const Entry& entry) const {
  (isLinear(kind(entry)) ? scope.linear : scope.shared).push_back(entry);
}

// A pair needs a use of both its names, and a session that has ended may have none.
void Writer::pair(Entry& entry) const {
  entry.paired = isSession(kind(entry)) && kind(entry) != TypeKind::End;
}

Entry Writer::otherEnd(const Entry& entry) {
  return {entry.name, types_.graph.dual(entry.type), true, ++ids_, 0, entry.paired};
}

std::string Writer::binder(const Entry& entry) {
  return options_.erase == Erase::Nothing ? entry.name + " : " + types_.text(entry.type) : entry.name;
}

std::string Writer::binders(Scope& scope, const std::vector<TypeId>& types) {
  std::string list;
  std::vector<Entry> bound;
  for (const TypeId type : types) {
    const Entry entry = bind(scope, choices_.percent(8) ? types_.unfolded(type) : type, bound);
    bound.push_back(entry);
    (isLinear(kind(entry)) ? scope.linear : scope.shared).back().variable = true;
    list += (list.empty() ? "" : ", ") + binder(entry);
  }
  return list;
}

Entry Writer::declare(const std::string& stem, TypeId type) {
  for (const Entry& entry : declared_) {
    if (entry.name.starts_with(stem) && types_.graph.equal(entry.type, type)) return entry;
  }
  return declared_.emplace_back(Entry{fmt::format("{}{}", stem, declared_.size()), type, false, ++ids_});
}

// Moves some linear entries and half of the fuel to a new scope. It mostly leaves what a loop still needs.
Scope Writer::split(Scope& scope, uint32_t percent) {
  Scope part{{}, scope.shared, scope.loops, scope.fuel > 0 ? scope.fuel / 2 : scope.fuel};
  for (const Entry& entry : std::exchange(scope.linear, {})) {
    const bool needed = !scope.loops.empty() && holds(scope.loops.back().endpoints, entry.name);
    (choices_.percent(needed ? percent / 6 : percent) ? part : scope).linear.push_back(entry);
  }
  if (scope.fuel > 0) scope.fuel -= scope.fuel / 3;
  return part;
}

bool Writer::mutates(Fault fault) {
  const uint32_t site = result_.sites.at(static_cast<size_t>(fault))++;
  return options_.mutation && options_.mutation->fault == fault && options_.mutation->site == site;
}

std::vector<Entry> Writer::owed(const Scope& scope) const {
  std::vector<Entry> entries = scope.linear;
  std::erase_if(entries, [&](const Entry& entry) { return kind(entry) == TypeKind::End; });
  return entries;
}

std::vector<TypeId> Writer::nameTypes(const Scope& scope) const {
  std::vector<TypeId> types;
  for (const auto* entries : {&scope.linear, &scope.shared}) {
    for (const Entry& entry : *entries) {
      if (isName(kind(entry))) types.push_back(entry.type);
    }
  }
  return types;
}

Generated generate(Choices& choices, const Options& options) { return Writer(choices, options).program(); }

}  // namespace trios::testing
