#include "parse/resolution/definitions.hpp"

#include <fmt/format.h>

#include "syntax/components.hpp"
#include "syntax/limits.hpp"
#include "syntax/walk.hpp"

namespace trios::parsing {

Definitions::Definitions(const ParseTree& tree) : tree_(tree) {
  for (const Declaration& declared : tree.declarations) {
    if (!declared.body) continue;
    byName_[declared.name.index] = static_cast<uint32_t>(facts_.size());
    facts_.push_back({&declared});
  }
  if (facts_.empty()) return;
  alsoBound_.resize(facts_.size());
  for (BinderId id{0}; id.index < tree.terms.binderCount(); ++id.index) {
    const auto namesake = byName_.find(tree.terms[id].name.index);
    if (namesake != byName_.end()) alsoBound_[namesake->second] = true;
  }
  for (Facts& facts : facts_) {
    const auto parameters = tree.terms.list(facts.declared->parameters);
    for (const BinderId parameter : parameters) ++hidden_.grow(tree.terms[parameter].name);
    survey(facts, facts.declared->body);
    for (const BinderId parameter : parameters) --hidden_[tree.terms[parameter].name];
  }
  survey(facts_.emplace_back(Facts{nullptr}), tree.terms.root);
  findComponents();
}

void Definitions::survey(Facts& facts, NodeId body) {
  const RawTerms& terms = tree_.terms;
  const auto enter = [&](NodeId id) {
    const Node& node = terms[id];
    ++facts.size;
    if (!isOneOf(node.kind, Kind::Var, Kind::Call)) return true;
    const auto used = byName_.find(node.atom);
    if (used != byName_.end() && hidden_.grow({node.atom}) == 0)
      facts.uses.push_back({used->second, node.origin.span});
    return false;
  };
  walk(
      terms, body, enter,
      [&](NodeId id) {
        for (const BinderId binder : terms.binders(id)) ++hidden_.grow(terms[binder].name);
      },
      [&](NodeId id) {
        for (const BinderId binder : terms.binders(id)) --hidden_[terms[binder].name];
      });
}

void Definitions::findComponents() {
  Successors graph;
  for (const Facts& facts : facts_) {
    graph.emplace_back();
    for (const Use& use : facts.uses) graph.back().push_back(use.definition);
  }
  for (const std::vector<uint32_t>& members : componentsOf(graph).members) addComponent(members);
}

void Definitions::addComponent(std::span<const uint32_t> members) {
  const auto component = static_cast<uint32_t>(loops_.size());
  std::vector<const Declaration*>& loop = loops_.emplace_back();
  for (const uint32_t member : members) facts_[member].component = component;
  uint64_t size = 0;
  std::optional<Use> cycle;
  for (const uint32_t member : members) {
    size += facts_[member].size;
    for (const Use& use : facts_[member].uses) {
      if (facts_[use.definition].component == component) {
        cycle = use;
      } else if (!alsoBound_[use.definition]) {
        size += facts_[use.definition].size - 1;
      }
    }
  }
  for (const uint32_t member : members) facts_[member].size = std::min<uint64_t>(size, UINT32_MAX);
  if (!cycle) return;
  for (const uint32_t member : members) {
    const Declaration& declared = *facts_[member].declared;
    facts_[member].inLoop = declared.keyword == Tok::Proc || tree_.terms[declared.body].kind == Kind::Lambda;
    if (facts_[member].inLoop) loop.push_back(&declared);
  }
  const bool mayBeHidden =
      std::any_of(members.begin(), members.end(), [&](uint32_t member) { return alsoBound_[member]; });
  mayHideLoop_ = mayHideLoop_ || mayBeHidden;
  if (loop.empty() && !mayBeHidden && !endless_) endless_ = cycle;
}

bool Definitions::check(Diagnostics& diagnostics) const {
  if (endless_) {
    diagnostics.push_back(endlessValue(tree_, *facts_[endless_->definition].declared, endless_->span));
  } else if (!facts_.empty() && facts_.back().size > limits::nodes) {
    diagnostics.push_back(definitionsTooLarge(tree_.terms[tree_.terms.root].origin.span));
  } else {
    return true;
  }
  return false;
}

void Definitions::hintAtUnused(Diagnostics& diagnostics) const {
  constexpr size_t mostHints = 5;
  if (facts_.empty()) return;
  std::vector<bool> reached(facts_.size());
  for (std::vector<size_t> pending{facts_.size() - 1}; !pending.empty();) {
    const size_t at = pending.back();
    pending.pop_back();
    if (reached[at]) continue;
    reached[at] = true;
    for (const Use& use : facts_[at].uses) pending.push_back(use.definition);
  }
  for (size_t i = 0, hints = 0; i < facts_.size() && hints < mostHints; ++i) {
    if (reached[i]) continue;
    ++hints;
    const Declaration& unused = *facts_[i].declared;
    diagnostics.push_back(
        hint("unused-definition", unused.span,
             fmt::format("The program never uses `{}`, so it is not checked.",
                         tree_.terms.symbols()[unused.name]))
            .withCause(Cause::None)
            .asWarning()
            .withHint(
                "A definition is typed where it is used. Use it in the process that ends the program."));
  }
}

const Declaration* Definitions::find(Symbol name) const {
  const auto found = byName_.find(name.index);
  return found == byName_.end() ? nullptr : facts_[found->second].declared;
}

std::span<const Declaration* const> Definitions::loopOf(Symbol name) const {
  const Facts& facts = facts_[byName_.at(name.index)];
  if (!facts.inLoop) return {};
  return loops_[facts.component];
}

Diagnostic endlessValue(const ParseTree& tree, const Declaration& definition, Span use) {
  const std::string& name = tree.terms.symbols()[definition.name];
  return error("recursive-macro", use, fmt::format("`{}` is defined by itself, so it has no value.", name))
      .withRelated(definition.span, "defined here")
      .withHint(
          "Only a process or an abstraction can be recursive, as in `proc Count(n) = out!<n>. Count(n + "
          "1)`.");
}

Diagnostic definitionsTooLarge(Span span) {
  return limits::tooManyNodes("once its definitions are written out", span).withCause(Cause::None);
}

}  // namespace trios::parsing
