#pragma once

#include "parse/grammar/parse_tree.hpp"

namespace trios::parsing {

// Finds the restricted words that are two names each, like the `xy` of `(νxy)`. Only the scope of the binder
// counts: there the word itself is never used, and both halves are, one of them at least with nothing to bind
// it. So `(νxy)(x!<1> | y?(n))` is a pair, whatever else in the text is called `xy`.
class JoinedNames {
 public:
  JoinedNames(ParseTree& tree, const Program& asWritten);

  [[nodiscard]] bool any() const { return !halves_.empty(); }
  // Gives each of the words two binders in the parse tree.
  void split();
  // Gives up the words of which a half has no use in its scope. Returns whether there were none.
  bool confirm(const Program& afterSplit);

 private:
  ParseTree& tree_;
  std::vector<std::pair<NodeId, List<BinderId>>> restrictions_;   // As written.
  std::unordered_map<uint32_t, std::array<BinderId, 2>> halves_;  // By the start of the word.
};

}  // namespace trios::parsing
