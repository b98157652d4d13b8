#include "typing/infer/hints.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "parse/suggest.hpp"
#include "print/render.hpp"
#include "print/type_printer.hpp"
#include "typing/errors/phrases.hpp"

namespace trios::inference {
namespace {

using fmt::format;

// Of each kind: nobody reads more.
constexpr size_t maxHints = 20;

// "say so: `a : <Int>`", unless the type is too long to show whole.
std::string saySo(const Program& program, const std::string& binder, TypeId type) {
  const Document brief = briefType(program, type);
  const bool cut = std::any_of(brief.items.begin(), brief.items.end(), [](const Item& item) {
    return item.mark == Mark::Glyph && item.glyph == Glyph::Ellipsis;
  });
  return cut ? "give it a type" : format("say so: `{} : {}`", binder, render(brief));
}

Diagnostic takenAsShared(const Phrases& say, BinderId id) {
  const std::string name = say.program().spelling(id);
  const Binder& binder = say.program()[id];
  return hint("inferred-shared", binder.span,
              format("`{0}` is taken to be a shared name, not a session, since `~{0}` is never used.", name))
      .withCause(Cause::NoDual)
      .withLabel("it has the type " + say.show(binder.type))
      .withHint(
          format("In a session, one process uses `{0}` and the other `~{0}`. If a shared name is meant, {1}.",
                 name, saySo(say.program(), name, binder.type)));
}

Diagnostic takenAsConstant(const Phrases& say, const FreeName& free) {
  const std::string name = say.program().spelling(free.binder);
  const bool closes = name == "close" || name == "wait";
  return hint(
             "inferred-constant", say.program()[free.binder].span,
             format("`{}` is not declared or bound, so it is taken to be a constant of unknown value.", name))
      .asWarning()
      .withLabel("it has the type " + say.show(free.type[0]))
      .withHint(closes ? format("To end a session, write `{} x.0`.", name)
                       : format("A step that needs its value will wait. If a constant is meant, {}.",
                                saySo(say.program(), "name " + name, free.type[0])));
}

// Names such as `ping` and `pong`, or `out1` and `out2`, differ on purpose.
bool looksMistyped(std::string_view word, std::string_view other) {
  const auto stem = [](std::string_view whole) {
    return whole.substr(0, whole.find_first_of("0123456789_'"));
  };
  return isCloseSpelling(word, other) && editsBetween(word, other) == 1 && stem(word) != stem(other) &&
         (word.size() != other.size() || word.size() > 4 ||
          std::is_permutation(word.begin(), word.end(), other.begin()));
}

// A misspelt channel would otherwise pass for a new one. The sign of it is that one of the two spellings
// stands alone: the free name is used once, or the name that it is like is never used.
void findMisspeltNames(const Program& program, const Survey& survey, Diagnostics& diagnostics) {
  std::vector<BinderId> undeclared;
  for (const FreeName& free : program.frees) {
    const bool isChannel = !free.type[0] || isName(program.types().kind(free.type[0]));
    if (!program[free.binder].annotated && isChannel && undeclared.size() < maxHints)
      undeclared.push_back(free.binder);
  }
  for (const BinderId name : undeclared) {
    const std::string& word = program.symbols()[program[name].name];
    const auto warns = [&](Symbol other, Span span, bool isUsed, bool isDeclared) {
      const std::string& meant = program.symbols()[other];
      const bool suspect = isDeclared && !isUsed
                               ? isCloseSpelling(word, meant)
                               : (!isUsed || survey.hasOneUse(name)) && looksMistyped(word, meant);
      if (!suspect) return false;
      diagnostics.push_back(
          hint("similar-name", program[name].span,
               format("`{}` is not declared or bound, but is spelt almost like `{}`.", word, meant))
              .asWarning()
              .withRelated(span, isUsed ? "introduced here" : "introduced here, and never used"));
      return true;
    };
    bool found = false;
    for (BinderId id{0}; id.index < program.binderCount() && !found; ++id.index) {
      const Binder& other = program[id];
      const bool isFree = other.kind == BinderKind::Free;
      found = (!isFree || other.annotated) && warns(other.name, other.span, survey.isUsed(id), isFree);
    }
    for (const Argument& argument : program.arguments)
      found = found || warns(argument.parameter, argument.span, !argument.uses.empty(), false);
  }
}

// A dead `~` key joins the letter after it, which makes a new free name.
void findDeadKeys(const Program& program, Diagnostics& diagnostics) {
  std::unordered_set<std::string_view> names;
  size_t found = 0;
  for (const FreeName& free : program.frees) {
    const Binder& binder = program[free.binder];
    const std::string meant = withTildeApart(program.symbols()[binder.name]);
    if (binder.annotated || meant.empty()) continue;
    if (names.empty()) {
      for (BinderId id{0}; id.index < program.binderCount(); ++id.index)
        names.insert(program.symbols()[program[id].name]);
    }
    if (!names.contains(std::string_view(meant).substr(1)) || ++found > maxHints) continue;
    diagnostics.push_back(
        hint("similar-name", binder.span,
             format("`{}` is a name of its own, and not `{}`.", program.spelling(free.binder), meant))
            .asWarning()
            .withHint("On some keyboards, `~` needs a space after it."));
  }
}

// "a, b, c" for `abc`, if all three are undeclared free names, and otherwise nothing. The longest name that
// fits comes first.
std::string asListOfFreeNames(const Program& program, std::string_view word) {
  std::string list;
  size_t count = 0;
  for (size_t size = 0; !word.empty(); word.remove_prefix(std::exchange(size, 0)), ++count) {
    for (const FreeName& free : program.frees) {
      const std::string& name = program.symbols()[program[free.binder].name];
      if (!program[free.binder].annotated && word.starts_with(name)) size = std::max(size, name.size());
    }
    if (size == 0 || count == maxHints) return {};
    list.append(list.empty() ? "" : ", ").append(word.substr(0, size));
  }
  return count > 2 ? list : "";
}

Diagnostic neverUsed(const Program& program, BinderId name) {
  const Span span = program[name].span;
  Diagnostic said =
      hint("unused-name", span, format("`{}` is restricted, but never used.", program.spelling(name)))
          .withCause(Cause::Sign)
          .asWarning();
  const std::string list = asListOfFreeNames(program, program.spelling(name));
  if (list.empty())
    return std::move(said).withHint(
        "Remove it, or check its spelling. A pair of co-names, `(new xy)`, needs a use of both `x` and `y`.");
  return std::move(said)
      .withHint(
          format("It is read as one name, so its letters stay free. Several names are `(new {})`.", list))
      .withFix(format("Write `{}`", list), {{span, list}});
}

// `explained` are the places that have a hint already.
void findUnusedNames(const Program& program, const Survey& survey, std::vector<Span> explained,
                     Diagnostics& diagnostics) {
  const size_t enough = explained.size() + maxHints;
  for (NodeId id{0}; id.index < program.nodeCount() && explained.size() < enough; ++id.index) {
    if (!program.is<node::New>(id)) continue;
    for (const BinderId name : program.binders(id)) {
      const Binder& binder = program[name];
      if (survey.isUsed(name)) continue;
      // With anything left to do, or with no channel's type, it is an error.
      const TypeKind kind = binder.type ? program.types().kind(binder.type) : TypeKind::End;
      if (kind != TypeKind::End && kind != TypeKind::Channel) continue;
      if (explained.size() == enough ||
          std::find(explained.begin(), explained.end(), binder.span) != explained.end())
        continue;
      explained.push_back(binder.span);
      diagnostics.push_back(neverUsed(program, name));
    }
  }
}

}  // namespace

void addHints(const Program& program, const Survey& survey, Diagnostics& diagnostics) {
  const TypeGraph& types = program.types();
  const Phrases say(program);
  std::vector<Span> shared;  // Copies of a macro get one hint.
  // A restriction that ends too soon has had a better one.
  for (const Diagnostic& earlier : diagnostics) {
    if (earlier.cause == Cause::ShortScope) shared.push_back(earlier.related.front().span);
  }
  findUnusedNames(program, survey, shared, diagnostics);
  for (BinderId id{0}; id.index < program.binderCount() && shared.size() < maxHints; ++id.index) {
    const Binder& binder = program[id];
    if (binder.kind != BinderKind::Restricted || binder.annotated || !binder.type) continue;
    if (types.kind(binder.type) != TypeKind::Channel || survey.served[id.index]) continue;
    if (std::find(shared.begin(), shared.end(), binder.span) != shared.end()) continue;
    shared.push_back(binder.span);
    diagnostics.push_back(takenAsShared(say, id));
  }
  size_t constants = 0;
  for (const FreeName& name : program.frees) {
    if (!name.type[0] || program[name.binder].annotated || isName(types.kind(name.type[0]))) continue;
    if (++constants <= maxHints) diagnostics.push_back(takenAsConstant(say, name));
  }
  findMisspeltNames(program, survey, diagnostics);
  findDeadKeys(program, diagnostics);
}

}  // namespace trios::inference
