#include "parse/resolution/joined_names.hpp"

#include "syntax/walk.hpp"

namespace trios::parsing {
namespace {

constexpr size_t longestWord = 64;

// Which words are used in the scope of each restriction, once definitions are written out. Uses are numbered
// in pre-order, so a scope is an interval.
class Scopes {
 public:
  Scopes(const RawTerms& written, const Program& program) {
    std::unordered_map<uint32_t, Symbol> words;  // By offset. A parameter's use keeps its own word.
    for (NodeId id{0}; id.index < written.nodeCount(); ++id.index) {
      if (written[id].kind == Kind::Var) words[written[id].origin.span.begin] = {written[id].atom};
    }
    uint32_t clock = 0;
    const auto use = [&](NodeId var) {
      const Binder& binder = program[program.as<node::Var>(var).binder];
      if (binder.kind == BinderKind::Restricted) restrictions_[binder.span.begin].used = true;
      const auto word = words.find(program[var].origin.span.begin);
      if (word == words.end() || word->second != binder.name) return;
      Uses& uses = uses_[program.symbols()[binder.name]];
      uses.all.push_back(clock);
      if (binder.kind == BinderKind::Free && !binder.annotated) uses.unbound.push_back(clock);
      ++clock;
    };
    std::vector<uint32_t> starts;
    const auto enter = [&](NodeId id) {
      for (const Argument& argument : program.argumentsAt(id)) {
        if (argument.value != id) use(argument.value);
      }
      if (program.is<node::Var>(id)) use(id);
      if (program.is<node::New>(id)) starts.push_back(clock);
      return true;
    };
    walk(program, program.root, enter, [&](NodeId id) {
      if (!program.is<node::New>(id)) return;
      for (const BinderId name : program.binders(id))
        restrictions_[program[name].span.begin].copies.push_back({starts.back(), clock});
      starts.pop_back();
    });
  }

  // Where the word of the binder at this offset falls into two, or 0.
  [[nodiscard]] size_t seamOf(uint32_t offset, std::string_view word) const {
    const auto found = restrictions_.find(offset);
    if (found == restrictions_.end() || found->second.used || word.size() > longestWord) return 0;
    for (size_t at = 1; at < word.size(); ++at) {
      const auto x = uses_.find(word.substr(0, at));
      const auto y = uses_.find(word.substr(at));
      if (x == uses_.end() || y == uses_.end() || x == y) continue;
      for (const Range scope : found->second.copies) {
        if (meets(scope, x->second.all) && meets(scope, y->second.all) &&
            (meets(scope, x->second.unbound) || meets(scope, y->second.unbound)))
          return at;
      }
    }
    return 0;
  }

 private:
  struct Uses {
    std::vector<uint32_t> all;
    std::vector<uint32_t> unbound;
  };
  struct Restriction {
    std::vector<Range> copies;
    bool used = false;
  };

  static bool meets(Range scope, const std::vector<uint32_t>& uses) {
    const auto first = std::lower_bound(uses.begin(), uses.end(), scope.first);
    return first != uses.end() && *first < scope.last;
  }

  std::unordered_map<std::string_view, Uses> uses_;
  std::unordered_map<uint32_t, Restriction> restrictions_;  // By the offset of the binder.
};

// The offsets of their binders.
std::vector<uint32_t> unusedRestrictions(const Program& program) {
  Store<BinderId, uint8_t> used(program.binderCount());
  for (NodeId id{0}; id.index < program.nodeCount(); ++id.index) {
    if (program.is<node::Var>(id)) used[program.as<node::Var>(id).binder] = 1;
  }
  std::vector<uint32_t> offsets;
  for (BinderId id{0}; id.index < program.binderCount(); ++id.index) {
    if (program[id].kind == BinderKind::Restricted && used[id] == 0)
      offsets.push_back(program[id].span.begin);
  }
  return offsets;
}

}  // namespace

JoinedNames::JoinedNames(ParseTree& tree, const Program& asWritten) : tree_(tree) {
  if (unusedRestrictions(asWritten).empty()) return;
  auto& terms = tree.terms;
  Symbols& symbols = terms.symbols();
  const Scopes scopes(terms, asWritten);
  for (NodeId id{0}; id.index < terms.nodeCount(); ++id.index) {
    if (terms[id].kind == Kind::New) restrictions_.emplace_back(id, terms[id].binders);
  }
  for (const auto& [node, binders] : restrictions_) {
    for (const BinderId id : terms.list(binders)) {
      const Binder whole = terms[id];
      const std::string_view word = symbols[whole.name];
      const size_t seam = scopes.seamOf(whole.span.begin, word);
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
  const size_t before = halves_.size();
  for (const uint32_t offset : unusedRestrictions(afterSplit)) halves_.erase(offset);
  return halves_.size() == before;
}

}  // namespace trios::parsing
