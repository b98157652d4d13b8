#include "typing/infer/hints.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "parse/suggest.hpp"
#include "typing/errors/phrases.hpp"

namespace trios::inference {
namespace {

using fmt::format;

// Of each kind: nobody reads more.
constexpr size_t maxHints = 20;

Diagnostic takenAsShared(const Phrases& say, BinderId binder) {
  const std::string name = say.program().spelling(binder);
  const std::string type = say.show(say.program()[binder].type);
  return hint("inferred-shared", say.program()[binder].span,
              format("`{0}` is taken to be a shared name, not a session, since `~{0}` is never used.", name))
      .withCause(Cause::NoDual)
      .withLabel("it has the type " + type)
      .withHint(format("In a session, one process uses `{0}` and the other `~{0}`. If a shared name is "
                       "meant, say so: `{0} : {1}.",
                       name, type.substr(1)));
}

Diagnostic takenAsConstant(const Phrases& say, const FreeName& free) {
  const std::string name = say.program().spelling(free.binder);
  const std::string type = say.show(free.type[0]);
  const bool closes = name == "close" || name == "wait";
  return hint(
             "inferred-constant", say.program()[free.binder].span,
             format("`{}` is not declared or bound, so it is taken to be a constant of unknown value.", name))
      .withLabel("it has the type " + type)
      .withHint(
          closes
              ? format("To end a session, write `{} x.0`.", name)
              : format(
                    "A step that needs its value will wait. If a constant is meant, say so: `name {} : {}.",
                    name, type.substr(1)));
}

// A misspelt channel would otherwise pass for a new one.
void findMisspeltNames(const Program& program, const Survey& survey, Diagnostics& diagnostics) {
  std::vector<std::string_view> unused;
  for (const FreeName& free : program.frees) {
    if (!survey.isUsed(free.binder) && unused.size() < maxHints)
      unused.emplace_back(program.symbols()[program[free.binder].name]);
  }
  for (const FreeName& free : program.frees) {
    const Binder& binder = program[free.binder];
    if (binder.annotated || (free.type[0] && !isName(program.types().kind(free.type[0])))) continue;
    const std::string_view meant = closestSpelling(program.symbols()[binder.name], unused);
    if (meant.empty()) continue;
    diagnostics.push_back(hint("similar-name", binder.span,
                               format("`{}` is not declared, while `{}` is declared and never used.",
                                      program.spelling(free.binder), meant)));
    std::erase(unused, meant);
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
            .withHint("On some keyboards, `~` needs a space after it."));
  }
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
      diagnostics.push_back(hint("unused-name", binder.span,
                                 format("`{}` is restricted, but never used.", program.spelling(name)))
                                .withHint("Remove it, or check its spelling. A pair of co-names, `(new xy)`, "
                                          "needs a use of both `x` and `y`."));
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
