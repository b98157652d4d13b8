#include "parse/answers.hpp"

#include <fmt/format.h>

#include <charconv>

#include "parse/lexing/tokens.hpp"

namespace trios {

std::optional<std::vector<AnswerWord>> parseAnswers(std::string_view text, Symbols& symbols,
                                                    Diagnostics& diagnostics) {
  using parsing::Tok;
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
    const Span span = tokens.span({first, at + 1});
    AnswerWord word{AnswerWord::Sort::Word, std::string(tokens.written(span)), 0, tokens[at].text};
    if (tokens.is(at, Tok::Number)) {
      word.sort = AnswerWord::Sort::Number;
      const std::string digits = (at > first ? "-" : "") + symbols[word.text];
      if (std::from_chars(digits.data(), digits.data() + digits.size(), word.number).ec != std::errc{})
        return refuse(span, fmt::format("`{}` does not fit an `Int`, which has 64 bits.", word.written));
    } else if (tokens.is(at, Tok::String)) {
      word.sort = AnswerWord::Sort::String;
    } else if (!tokens.isWord(at)) {
      return refuse(span,
                    fmt::format("Expected a number, a string or a word, but found `{}`.", word.written));
    }
    words.push_back(std::move(word));
    if (tokens.is(at + 1, Tok::Comma)) {
      ++at;
    } else if (!tokens.is(at + 1, Tok::EndOfText)) {
      return refuse(tokens[at + 1].span, fmt::format("Expected a comma after `{}`, but found `{}`.",
                                                     words.back().written, tokens.written(at + 1)));
    }
  }
  return words;
}

}  // namespace trios
