#include "syntax/symbols.hpp"

namespace trios {

Symbol Symbols::helper(char letter) {
  for (const std::string_view choices :
       {"cdpgh", "skr", "xvi", "ywu", "zqe", "bfg", "tri", "jia", "lhr", "mae", "nra"}) {
    for (size_t i = 0; choices[0] == letter && i < choices.size(); ++i) {
      const Symbol symbol = intern(choices.substr(i, 1));
      if (taken_.grow(symbol) == 0) return symbol;
    }
  }
  return intern({&letter, 1});
}

}  // namespace trios
