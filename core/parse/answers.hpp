#pragma once

#include <optional>

#include "syntax/diagnostic.hpp"
#include "syntax/symbols.hpp"

namespace trios {

// One thing that the outside says: a literal or a label.
struct AnswerWord {
  enum class Sort : uint8_t { Number, String, Word, Malformed };  // Such as `4.5`, which fits no question.

  Sort sort;
  std::string written;
  int64_t number = 0;
  Symbol text = {};  // The content of a string, or the word.
};

// Reads `4, add, "x"`. After an error, whose span is in `text`, there is nothing.
std::optional<std::vector<AnswerWord>> parseAnswers(std::string_view text, Symbols& symbols,
                                                    Diagnostics& diagnostics);

}  // namespace trios
