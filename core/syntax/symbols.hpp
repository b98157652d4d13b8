#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <unordered_map>

#include "syntax/store.hpp"

namespace trios {

using Symbol = Id<struct SymbolTag>;

// Interned spellings: identifiers, labels and string literals.
class Symbols {
 public:
  Symbol intern(std::string_view text) {
    if (const auto found = ids_.find(text); found != ids_.end()) return found->second;
    const Symbol symbol{static_cast<uint32_t>(texts_.size())};
    ids_.emplace(texts_.emplace_back(text), symbol);
    return symbol;
  }
  const std::string& operator[](Symbol symbol) const { return texts_[symbol.index]; }

  // Notes that the user's program has a name or variable with this spelling.
  void markTaken(Symbol symbol) { taken_.grow(symbol) = 1; }
  // The paper's letter for something that a translation adds, or another if the program has taken it.
  Symbol helper(char letter);

 private:
  std::deque<std::string> texts_;  // A deque, because the keys below point into it.
  std::unordered_map<std::string_view, Symbol> ids_;
  Store<Symbol, uint8_t> taken_;
};

}  // namespace trios
