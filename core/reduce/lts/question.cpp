#include "reduce/lts/question.hpp"

#include <fmt/format.h>

#include "print/render.hpp"

namespace trios {
namespace {

using Sort = AnswerWord::Sort;

std::optional<Value> dataFrom(const Program& source, TypeKind kind, const AnswerWord& word) {
  if (kind == TypeKind::Int && word.sort == Sort::Number)
    return Value{.tag = Tag::Int, .number = word.number};
  if (kind == TypeKind::Str && word.sort == Sort::String)
    return Value{.tag = Tag::Str, .ref = word.text.index};
  if (kind != TypeKind::Bool || word.sort != Sort::Word) return std::nullopt;
  const std::string& text = source.symbols()[word.text];
  if (text != "true" && text != "false") return std::nullopt;
  return Value{.tag = Tag::Bool, .number = text == "true" ? 1 : 0};
}

std::optional<Value> labelFrom(const Question& question, const AnswerWord& word) {
  const bool offered =
      std::find(question.labels.begin(), question.labels.end(), word.text) != question.labels.end();
  if (word.sort != Sort::Word || !offered) return std::nullopt;
  return Value{.tag = Tag::Str, .ref = word.text.index};
}

std::string wanted(const Program& source, const Question& question, size_t word) {
  if (question.labels.empty()) {
    const TypeKind kind = source.types().kind(question.types[word]);
    return kind == TypeKind::Int    ? "a whole number"
           : kind == TypeKind::Bool ? "`true` or `false`"
                                    : "a string in double quotes";
  }
  constexpr size_t mostLabels = 8;
  std::string text = "one of the labels";
  for (size_t i = 0; i < std::min(question.labels.size(), mostLabels); ++i)
    text += fmt::format("{} `{}`", i > 0 ? "," : "", source.symbols()[question.labels[i]]);
  return question.labels.size() > mostLabels ? text + ", …" : text;
}

}  // namespace

std::optional<Answer> answerFrom(const Program& source, const Question& question,
                                 std::span<const AnswerWord> words, AnswerError& wrong) {
  Answer answer;
  for (size_t i = 0; i < question.size(); ++i) {
    if (i == words.size()) {
      wrong = {i, fmt::format("Expected {}.", wanted(source, question, i))};
      return std::nullopt;
    }
    const std::optional<Value> value =
        question.labels.empty() ? dataFrom(source, source.types().kind(question.types[i]), words[i])
                                : labelFrom(question, words[i]);
    if (!value) {
      wrong = {i, fmt::format("Expected {}, but found `{}`.", wanted(source, question, i), words[i].written)};
      return std::nullopt;
    }
    answer.push_back(*value);
  }
  return answer;
}

std::optional<Answer> readAnswer(const Program& source, const Question& question, std::string_view text,
                                 AnswerError& wrong) {
  if (text.empty()) return answerFrom(source, question, {}, wrong);
  Diagnostics faults;
  const auto words = parseAnswers(text, source.symbols(), faults);
  if (!words) {
    wrong = {0, faults[0].message};
  } else if (words->size() > question.size()) {
    wrong = {question.size(), fmt::format("`{}` is one value too many.", (*words)[question.size()].written)};
  } else {
    return answerFrom(source, question, *words, wrong);
  }
  return std::nullopt;
}

std::optional<Answer> readFields(const Program& source, const Question& question,
                                 std::span<const std::string> fields, AnswerError& wrong) {
  if (fields.size() != question.size()) {
    wrong = {0, fmt::format("Expected {} value{}.", question.size(), question.size() == 1 ? "" : "s")};
    return std::nullopt;
  }
  Answer answer;
  for (size_t i = 0; i < fields.size(); ++i) {
    const Question part = question.labels.empty() ? Question{{question.types[i]}, {}} : question;
    const bool isText = question.labels.empty() && source.types().kind(question.types[i]) == TypeKind::Str;
    const std::optional<Answer> value =
        readAnswer(source, part, isText ? stringLiteral(fields[i]) : fields[i], wrong);
    wrong.word = i;
    if (!value) return std::nullopt;
    answer.push_back(value->front());
  }
  return answer;
}

std::string spellAnswer(const Program& source, const Question& question, const Answer& answer) {
  std::string text;
  for (const Value value : answer) {
    if (!text.empty()) text += ", ";
    if (value.tag == Tag::Str) {
      const std::string& content = source.symbols()[{value.ref}];
      text += question.labels.empty() ? stringLiteral(content) : content;
    } else if (value.tag == Tag::Bool) {
      text += value.number != 0 ? "true" : "false";
    } else {
      text += std::to_string(value.number);
    }
  }
  return text;
}

}  // namespace trios
