#include <fmt/format.h>

#include <numeric>

#include "print/render.hpp"
#include "print/type_printer.hpp"
#include "syntax/union_find.hpp"
#include "typing/errors.hpp"

namespace trios {
namespace {

using fmt::format;

constexpr size_t stepsShown = 3;
constexpr size_t viaNext = SIZE_MAX;

// Two nodes that must be equal, and how they were reached from an earlier pair.
struct Pair {
  TypeId a;
  TypeId b;
  size_t from = 0;
  size_t item = viaNext;
};

bool sameTop(const TypeGraph& types, TypeId a, TypeId b) {
  const auto labels = types.labels(a);
  return types.kind(a) == types.kind(b) && types.items(a).size() == types.items(b).size() &&
         std::all_of(labels.begin(), labels.end(), [&](Symbol label) { return bool{types.arm(b, label)}; });
}

// The pairs from the two types down to the nearest place where they differ. Breadth first, and as in
// TypeGraph::equal each pair that is met is assumed equal from then on.
std::vector<Pair> pathToDifference(const TypeGraph& types, TypeId a, TypeId b) {
  std::vector<uint32_t> parent(types.size());
  std::iota(parent.begin(), parent.end(), 0);
  const auto find = [&](TypeId type) {
    return findRoot(type.index, [&](uint32_t at) -> uint32_t& { return parent[at]; });
  };
  // At the top, the arrow alone is no difference that is worth a search.
  const bool alike = isAbstraction(types.kind(a)) && isAbstraction(types.kind(b)) &&
                     types.items(a).size() == types.items(b).size();
  std::vector<Pair> pairs{{a, b}};
  size_t at = 0;
  for (; at < pairs.size(); ++at) {
    const Pair pair = pairs[at];
    if (find(pair.a) == find(pair.b)) continue;
    if (!(at == 0 && alike) && !sameTop(types, pair.a, pair.b)) break;
    parent[find(pair.a)] = find(pair.b);
    for (size_t i = 0; i < types.items(pair.a).size(); ++i) {
      const TypeId other =
          isChoice(types.kind(pair.a)) ? types.arm(pair.b, types.labels(pair.a)[i]) : types.items(pair.b)[i];
      pairs.push_back({types.items(pair.a)[i], other, at, i});
    }
    if (types.next(pair.a)) pairs.push_back({types.next(pair.a), types.next(pair.b), at});
  }
  std::vector<Pair> path;
  for (at = at < pairs.size() ? at : 0; at != 0; at = pairs[at].from) path.push_back(pairs[at]);
  path.push_back(pairs[0]);
  std::reverse(path.begin(), path.end());
  return path;
}

// One action of a session, as it is written in a type.
std::string action(const Program& program, TypeId type, size_t arm) {
  const TypeGraph& types = program.types();
  if (isChoice(types.kind(type))) return program.symbols()[types.labels(type)[arm]];
  std::string payloads;
  for (const TypeId item : types.items(type).first(std::min(types.items(type).size(), stepsShown))) {
    payloads += (payloads.empty() ? "" : ", ") + render(briefType(program, item, stepsShown));
  }
  if (types.items(type).size() > stepsShown) payloads += ", …";
  return types.kind(type) == TypeKind::Send ? "!<" + payloads + ">" : "?(" + payloads + ")";
}

// The way along `path` to its last pair: "after `!<Int>;?(Bool)`, in what it sends, ".
std::string way(const Program& program, std::span<const Pair> path) {
  const TypeGraph& types = program.types();
  std::vector<std::string> parts;
  size_t run = 0;  // Actions of one session, up to here.
  for (size_t i = 1; i <= path.size(); ++i) {
    const TypeKind kind = types.kind(path[i - 1].a);
    if (i < path.size() && (isChoice(kind) || path[i].item == viaNext)) {
      ++run;
      continue;
    }
    std::string actions = run > stepsShown ? "…" : "";
    for (size_t j = i - std::min(run, stepsShown); j < i; ++j) {
      actions += (actions.empty() ? "" : ";") + action(program, path[j - 1].a, path[j].item);
    }
    if (run > 0)
      parts.push_back(format("after {}`{}`", run > stepsShown ? format("{} actions, ", run) : "", actions));
    run = 0;
    if (i == path.size()) break;
    parts.push_back(
        format("in {} {}", isAbstraction(kind) ? "parameter" : "the message, at value", path[i].item + 1));
    if (types.items(path[i - 1].a).size() == 1)
      parts.back() = isAbstraction(kind) ? "in the parameter" : "in the message";
  }
  std::string text = parts.size() > stepsShown ? "deep inside, " : "";
  for (size_t i = parts.size() - std::min(parts.size(), stepsShown); i < parts.size(); ++i)
    text += parts[i] + ", ";
  return text;
}

}  // namespace

Diagnostic TypeErrors::withDifference(Diagnostic diagnostic, TypeId a, std::string_view one, TypeId b,
                                      std::string_view other) const {
  const std::vector<Pair> path = pathToDifference(types(), a, b);
  // A written `Int` or `end` has no span of its own, so the part that holds it is marked.
  for (const auto side : {&Pair::a, &Pair::b}) {
    const auto placed = std::find_if(path.rbegin(), path.rend(),
                                     [&](const Pair& pair) { return !types().span(pair.*side).empty(); });
    if (placed == path.rend()) continue;
    const TypeId part = (*placed).*side;
    diagnostic = isAbstraction(kind(part)) && isWritten(part)
                     ? withMark(diagnostic, types().span(part), "the types differ here")
                     : withOrigin(diagnostic, part, "the types differ here");
  }
  // Different data in a message are best shown as two different actions.
  std::span<const Pair> shown = path;
  if (path.size() > 1 && path.back().item != viaNext && isPrefix(kind(path[path.size() - 2].a))) {
    if (!isSession(kind(path.back().a)) || !isSession(kind(path.back().b)))
      shown = shown.first(path.size() - 1);
  }
  const Pair last = shown.back();
  const bool sessions = isSession(kind(last.a)) && isSession(kind(last.b));
  if (shown.size() == 1 && !sessions) return diagnostic;
  const auto says = [&](TypeId type) {
    return sessions ? "must " + nextAction(type) : "has " + describe(type);
  };
  diagnostic.hint = format("The first difference: {}{} {}, but {} {}.", way(program(), shown), one,
                           says(last.a), other, says(last.b));
  if (isChoice(kind(last.a)) && kind(last.a) == kind(last.b)) {
    diagnostic.hint += " HO has no subtyping, so give both the same labels.";
  }
  return diagnostic;
}

}  // namespace trios
