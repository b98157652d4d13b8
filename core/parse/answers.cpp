#include "parse/answers.hpp"

#include <fmt/format.h>

#include <charconv>

#include "parse/lexing/tokens.hpp"

namespace trios {
namespace {

using parsing::Tok;

// The last token of a number that is written as no `Int` is, like `4.5`, `1 000` or `+4`; otherwise `at`.
uint32_t endOfMalformed(const parsing::Tokens& tokens, uint32_t at) {
  if (tokens.is(at, Tok::Plus, Tok::Dot) && tokens.is(at + 1, Tok::Number)) ++at;
  const auto goesOn = [&] {
    return tokens.is(at + 1, Tok::Dot) || (tokens.is(at + 1, Tok::Identifier) && tokens.touchesNext(at)) ||
           (tokens.is(at + 1, Tok::Number) &&
            (tokens.is(at, Tok::Dot) || tokens.written(at + 1).size() == 3));
  };
  while (tokens.is(at, Tok::Number, Tok::Dot) && goesOn()) ++at;
  return at;
}

std::string describe(const parsing::Tokens& tokens, uint32_t at) {
  return tokens.is(at, Tok::Dot) ? "a dot" : fmt::format("`{}`", tokens.written(at));
}

}  // namespace

std::optional<std::vector<AnswerWord>> parseAnswers(std::string_view text, Symbols& symbols,
                                                    Diagnostics& diagnostics) {
  const size_t before = diagnostics.size();
  const parsing::Tokens tokens(text, parsing::lex(text, symbols, diagnostics));
  if (diagnostics.size() > before) return std::nullopt;
  const auto refuse = [&](Span span, std::string message) {
    diagnostics.push_back(error("wrong-answer", span, std::move(message)));
    return std::nullopt;
  };
  std::vector<AnswerWord> words;
  for (uint32_t at = 0; !tokens.is(at, Tok::EndOfText); ++at) {
    const uint32_t first = at;
    if (tokens.is(at, Tok::Minus) && tokens.is(at + 1, Tok::Number)) ++at;
    const uint32_t plain = std::exchange(at, endOfMalformed(tokens, at));
    const Span span = tokens.span({first, at + 1});
    AnswerWord word{AnswerWord::Sort::Word, std::string(tokens.written(span)), 0, tokens[at].text};
    if (at > plain) {
      word.sort = AnswerWord::Sort::Malformed;
    } else if (tokens.is(at, Tok::Number)) {
      word.sort = AnswerWord::Sort::Number;
      const std::string digits = (at > first ? "-" : "") + symbols[word.text];
      if (std::from_chars(digits.data(), digits.data() + digits.size(), word.number).ec != std::errc{})
        return refuse(span, fmt::format("`{}` does not fit an `Int`, which has 64 bits.", word.written));
    } else if (tokens.is(at, Tok::String)) {
      word.sort = AnswerWord::Sort::String;
    } else if (!tokens.isWord(at)) {
      return refuse(
          span, fmt::format("Expected a number, a string or a word, but found {}.", describe(tokens, at)));
    }
    words.push_back(std::move(word));
    if (tokens.is(at + 1, Tok::Comma)) {
      ++at;
    } else if (!tokens.is(at + 1, Tok::EndOfText)) {
      return refuse(tokens[at + 1].span, fmt::format("Expected a comma after `{}`, but found {}.",
                                                     words.back().written, describe(tokens, at + 1)));
    }
  }
  return words;
}

}  // namespace trios
