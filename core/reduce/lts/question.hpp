#pragma once

#include "parse/answers.hpp"
#include "reduce/machine/state.hpp"

namespace trios {

// What the outside must say: a value of each of the types, or one of the labels, or nothing.
struct Question {
  std::vector<TypeId> types;
  std::vector<Symbol> labels;

  [[nodiscard]] size_t size() const { return labels.empty() ? types.size() : 1; }
};

// One value for each that a question asks. A label is a Str.
using Answer = std::vector<Value>;

// Why some words are no answer.
struct AnswerError {
  size_t word = 0;  // Counted from 0.
  std::string problem;
};

std::optional<Answer> answerFrom(const Program& source, const Question& question,
                                 std::span<const AnswerWord> words, AnswerError& wrong);
// From a text that holds just these words, as a link keeps them.
std::optional<Answer> readAnswer(const Program& source, const Question& question, std::string_view text,
                                 AnswerError& wrong);
// From one text for each value, as the fields of a form have them: a string is not in quotes.
std::optional<Answer> readFields(const Program& source, const Question& question,
                                 std::span<const std::string> fields, AnswerError& wrong);
std::string spellAnswer(const Program& source, const Question& question, const Answer& answer);

}  // namespace trios
