#include <fmt/format.h>

#include <map>

#include "edit/fixes/candidates.hpp"
#include "syntax/walk.hpp"

namespace trios::fixing {
namespace {

using fmt::format;
using Uses = std::vector<NodeId>;

// A session that has two endpoints, and perhaps hands one on, has few threads.
constexpr size_t mostThreads = 4;

// The uses of a name, split wherever a `|` stands between two that no action on the name comes before.
std::vector<Uses> threadsOf(const Program& program, BinderId binder) {
  std::vector<Uses> threads;
  std::vector<bool> afterBar(program.nodeCount());
  size_t actions = 0;
  bool split = true;
  const auto acts = [&](NodeId id) {
    return program.is<node::Prefix>(id) && program.subject(id).binder == binder;
  };
  const auto enter = [&](NodeId id) {
    if (program.is<node::Par>(id)) afterBar[program.as<node::Par>(id).right.index] = true;
    if (afterBar[id.index] && actions == 0) split = true;
    if (acts(id)) ++actions;
    if (program.is<node::Var>(id) && program.as<node::Var>(id).binder == binder) {
      if (std::exchange(split, false)) threads.emplace_back();
      threads.back().push_back(id);
    }
    return true;
  };
  walk(program, program.root, enter, [&](NodeId id) { actions -= acts(id) ? 1 : 0; });
  return threads;
}

// One edit for each place: the copies of a definition share theirs, and a parameter's is at its argument.
template <class Spell>
std::vector<Edit> respell(const Program& program, const Source& source, const Uses& uses, Spell spell) {
  std::map<uint32_t, NodeId> places;
  std::unordered_map<uint32_t, NodeId> arguments;
  for (const Argument& argument : program.arguments) {
    for (const NodeId use : argument.uses) arguments.emplace(use.index, argument.value);
  }
  for (NodeId use : uses) {
    while (arguments.contains(use.index)) use = arguments[use.index];
    places.emplace(program[use].origin.span.begin, use);
  }
  std::vector<Edit> edits;
  edits.reserve(places.size());
  for (const auto& [begin, use] : places) {
    edits.push_back({program[use].origin.span, source.respell(spell(program.as<node::Var>(use).dual))});
  }
  return edits;
}

Uses allOf(const std::vector<Uses>& threads) {
  Uses all;
  for (const Uses& thread : threads) all.insert(all.end(), thread.begin(), thread.end());
  return all;
}

// On data, `~` may have been meant as a negation.
bool isValue(const Program& program, BinderId binder) {
  TypeId type = program[binder].type;
  for (const FreeName& free : program.frees) {
    if (free.binder == binder) type = free.type[0];
  }
  return type && !isName(program.types().kind(type));
}

class EndpointGuesser {
 public:
  EndpointGuesser(const Program& program, const Source& source, BinderId binder, Candidates& slips)
      : program_(program),
        source_(source),
        binder_(program[binder]),
        name_(program.spelling(binder)),
        threads_(threadsOf(program, binder)),
        all_(allOf(threads_)),
        slips_(slips) {}

  void guess(const Uses& marked, bool isHint) {
    // A shared name that more than two processes use is no slip.
    if (threads_.size() > (isHint ? 2 : mostThreads)) return;
    // Two processes and one endpoint: the `~` is forgotten, whatever else is wrong.
    const bool forgotten = !isHint && threads_.size() == 2 && binder_.kind == BinderKind::Restricted &&
                           select(all_, true).empty();
    const Evidence evidence = forgotten ? Evidence::Strong : Evidence::None;
    for (size_t i = threads_.size(); i-- > 0;) {
      for (const bool dual : {true, false}) flip(select(threads_[i], !dual), evidence);
    }
    for (const NodeId use : marked) flip({use}, Evidence::None);
    if (!select(all_, true).empty() && !select(all_, false).empty()) {
      slips_.push_back(
          {.fix = {format("Swap `{}` and `{}`", spell(false), spell(true)), flipped(all_)},
           .advice = format("Are `{}` and `{}` the wrong way round?", spell(false), spell(true))});
    }
  }

 private:
  // Under `(ν x y)` an edit must say `y` for `~x`, or the two would stop being a pair.
  [[nodiscard]] std::string spell(bool dual) const {
    if (!dual) return name_;
    return binder_.coName ? program_.symbols()[binder_.coName] : "~" + name_;
  }

  [[nodiscard]] Uses select(const Uses& uses, bool dual) const {
    Uses chosen;
    std::copy_if(uses.begin(), uses.end(), std::back_inserter(chosen),
                 [&](NodeId use) { return program_.as<node::Var>(use).dual == dual; });
    return chosen;
  }

  [[nodiscard]] std::vector<Edit> flipped(const Uses& uses) const {
    return respell(program_, source_, uses, [&](bool dual) { return spell(!dual); });
  }

  // The uses are all of one endpoint.
  void flip(const Uses& uses, Evidence evidence) {
    if (uses.empty()) return;
    const bool dual = program_.as<node::Var>(uses[0]).dual;
    // Without any `~`, an undeclared session would just turn into a shared name.
    const bool lastDuals = dual && flipped(select(all_, true)).size() == flipped(uses).size();
    if (lastDuals && binder_.kind == BinderKind::Free && !binder_.annotated) return;
    std::vector<Edit> edits = flipped(uses);
    const std::string_view where = edits.size() == 1 ? "" : " throughout one process";
    const Span slip = edits[0].span;
    slips_.push_back({{format("Write `{}`", spell(!dual)), std::move(edits)},
                      slip,
                      format("This `{}` seems to be meant as the other endpoint, `{}`{}{}.", spell(dual),
                             spell(!dual), where.empty() ? "" : ",", where),
                      format("Did you mean `{}` for `{}`{}?", spell(!dual), spell(dual), where),
                      evidence});
  }

  const Program& program_;
  const Source& source_;
  const Binder& binder_;
  std::string name_;
  std::vector<Uses> threads_;
  Uses all_;
  Candidates& slips_;
};

}  // namespace

void guessEndpoints(const Context& context, Candidates& out) {
  const Program& program = *context.program;
  const Diagnostic& diagnostic = context.diagnostic;
  std::vector<MarkedSpan> marks{diagnostic.place};
  marks.insert(marks.end(), diagnostic.related.begin(), diagnostic.related.end());
  // An action starts with its subject. One copy of a macro is enough.
  std::map<BinderId, Uses> marked;
  for (const MarkedSpan& mark : marks) {
    for (NodeId id{0}; id.index < program.nodeCount(); ++id.index) {
      if (program[id].kind != Kind::Var || program[id].origin.span.begin != mark.span.begin) continue;
      marked[program.as<node::Var>(id).binder].push_back(id);
      break;
    }
  }
  for (BinderId id{0}; id.index < program.binderCount(); ++id.index) {
    if (program[id].span != diagnostic.place.span) continue;
    marked.try_emplace(id);
    break;
  }
  for (const auto& [binder, uses] : marked) {
    if (isValue(program, binder)) continue;
    EndpointGuesser(program, context.source, binder, out).guess(uses, diagnostic.severity == Severity::Hint);
  }
}

}  // namespace trios::fixing
