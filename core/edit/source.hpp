#pragma once

#include <optional>

#include "frontend/read.hpp"
#include "parse/grammar/parse_tree.hpp"

namespace trios {

// The text of a program as tokens, for edits that must fit what the user wrote.
class Source {
 public:
  explicit Source(std::string_view text);

  [[nodiscard]] const parsing::Tokens& tokens() const { return tokens_; }
  // The first token that starts at or after the offset.
  [[nodiscard]] uint32_t tokenAt(uint32_t offset) const;
  [[nodiscard]] std::string_view word(uint32_t token) const {
    return tree_.terms.symbols()[tokens_[token].text];
  }
  [[nodiscard]] Edit before(uint32_t token, std::string text) const;
  [[nodiscard]] Edit after(uint32_t token, std::string text) const;
  // The `.` or arrow between an abstraction's parameters and its body. None for a thunk, and none after
  // `\x : C`, where only the parser can tell the end of the type.
  [[nodiscard]] std::optional<uint32_t> bodySign(const Program& program, NodeId lambda) const;

  // Whether the text is in the paper's notation.
  [[nodiscard]] bool isPaper() const { return paper_; }
  // A process, or just a name or sign, in the notation of the text.
  [[nodiscard]] std::string respell(const std::string& ascii) const;

 private:
  parsing::ParseTree tree_;
  Diagnostics faults_;
  parsing::Tokens tokens_;
  bool paper_ = false;
};

// By place. Those at one place keep their order.
void sortEdits(std::vector<Edit>& edits);
// The edits do not overlap; those at one place apply in their order.
std::string applyEdits(std::string_view text, std::vector<Edit> edits);

}  // namespace trios
