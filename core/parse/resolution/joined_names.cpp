#include "parse/resolution/joined_names.hpp"

#include <unordered_set>

namespace trios::parsing {
namespace {

constexpr size_t longestWord = 64;

using Words = std::unordered_set<std::string_view>;

// Where the word falls into two, or 0.
size_t seamOf(std::string_view word, const Words& used, const Words& unbound) {
  for (size_t at = 1; at < word.size() && word.size() <= longestWord; ++at) {
    const std::string_view x = word.substr(0, at);
    const std::string_view y = word.substr(at);
    if (x != y && used.contains(x) && used.contains(y) && (unbound.contains(x) || unbound.contains(y)))
      return at;
  }
  return 0;
}

}  // namespace

JoinedNames::JoinedNames(ParseTree& tree, const Program& asWritten) : tree_(tree) {
  auto& terms = tree.terms;
  Symbols& symbols = terms.symbols();
  Words unbound;
  for (const FreeName& free : asWritten.frees) {
    if (!asWritten[free.binder].annotated) unbound.insert(symbols[asWritten[free.binder].name]);
  }
  if (unbound.empty()) return;
  Words used;
  Store<Symbol, uint8_t> isUsed;
  for (NodeId id{0}; id.index < terms.nodeCount(); ++id.index) {
    const Node& node = terms.raw(id);
    if (node.kind == Kind::New) restrictions_.emplace_back(id, node.binders);
    if (node.kind == Kind::Var && std::exchange(isUsed.grow({node.atom}), 1) == 0)
      used.insert(symbols[{node.atom}]);
  }
  for (const auto& [node, binders] : restrictions_) {
    for (const BinderId id : terms.list(binders)) {
      const Binder whole = terms[id];
      const std::string_view word = symbols[whole.name];
      const size_t seam = isUsed.grow(whole.name) != 0 ? 0 : seamOf(word, used, unbound);
      if (seam == 0) continue;
      // The type goes with the second name, as it does in `(ν x y : S)`.
      tree.annotations.add({});
      tree.annotations.add(tree.annotations[id]);
      halves_[whole.span.begin] = {
          terms.add(Binder{.name = symbols.intern(word.substr(0, seam)), .span = whole.span}),
          terms.add(Binder{.name = symbols.intern(word.substr(seam)), .span = whole.span})};
    }
  }
}

void JoinedNames::split() {
  auto& terms = tree_.terms;
  for (const auto& [node, written] : restrictions_) {
    std::vector<BinderId> binders;
    for (const BinderId id : terms.list(written)) {
      const auto halves = halves_.find(terms[id].span.begin);
      if (halves == halves_.end()) {
        binders.push_back(id);
      } else {
        binders.insert(binders.end(), halves->second.begin(), halves->second.end());
      }
    }
    terms.raw(node).binders = binders.size() == written.size ? written : terms.addBinders(binders);
  }
  tree_.ambiguities.joined = any();
}

bool JoinedNames::confirm(const Program& afterSplit) {
  Store<BinderId, uint8_t> used(afterSplit.binderCount());
  for (NodeId id{0}; id.index < afterSplit.nodeCount(); ++id.index) {
    if (afterSplit.is<node::Var>(id)) used[afterSplit.as<node::Var>(id).binder] = 1;
  }
  const size_t before = halves_.size();
  for (BinderId id{0}; id.index < afterSplit.binderCount(); ++id.index) {
    if (afterSplit[id].kind == BinderKind::Restricted && used[id] == 0)
      halves_.erase(afterSplit[id].span.begin);
  }
  return halves_.size() == before;
}

}  // namespace trios::parsing
