#include "parse/grammar/reader.hpp"

#include <fmt/format.h>

#include <unordered_map>

#include "parse/grammar/syntax_errors.hpp"
#include "syntax/limits.hpp"

namespace trios::parsing {

void Reader::fail(Diagnostic diagnostic) {
  if (diagnostic.cause == Cause::Unknown) diagnostic.cause = Cause::Construct;
  if (!failed_) diagnostics_.push_back(std::move(diagnostic));
  failed_ = true;
}

void Reader::expected(uint32_t at, Want want) {
  if (want == Want::EndOfText && suspect_ != 0 && (tokens[at].startsLine || tokens.is(at, Tok::Semicolon)))
    at = suspect_;
  if (!failed_) fail(unexpectedToken(tokens, at, want, open_));
}

void Reader::open(Range bracket) { open_.push_back(bracket.first); }

void Reader::close(Range bracket) {
  if (tokens.is(open_.back(), Tok::Less)) tree.roles.emplace_back(open_.back(), Tok::LeftAngle);
  if (tokens.is(bracket.first, Tok::Greater)) tree.roles.emplace_back(bracket.first, Tok::RightAngle);
  open_.pop_back();
}

void Reader::unclosed(Range here) { fail(unclosedBracket(tokens, here.first, open_, false)); }

void Reader::unclosedList(Range here) { fail(unclosedBracket(tokens, here.first, open_, true)); }

// The program itself is a level of the grammar, but no nesting.
void Reader::descend(Range here) {
  if (++depth_ > limits::nesting + 1) fail(limits::nestedTooDeeply(tokens[here.first].span));
}

bool Reader::atIn(Range here) const {
  return tokens.says(here.first, ContextualKeyword::In) &&
         !tokens.is(here.first + 1, Tok::RightParen, Tok::Comma, Tok::Colon, Tok::Dot);
}

bool Reader::atLolli(Range here) const {
  const uint32_t at = here.first;
  return tokens.is(at, Tok::Minus) && tokens.touchesNext(at) && tokens.is(at + 1, Tok::Identifier) &&
         text(tokens[at + 1].text) == "o";
}

bool Reader::atNegativeNumber(Range here) const {
  const uint32_t at = here.first;
  return tokens.is(at, Tok::Minus) && tokens.touchesNext(at) && tokens.is(at + 1, Tok::Number);
}

bool Reader::atArgument(Range here) const {
  const uint32_t at = here.first;
  if (tokens[at].startsLine) return false;
  if (tokens.is(at, Tok::LeftParen)) return !tokens.is(at + 1, Tok::New);
  return tokens.is(at, Tok::Identifier, Tok::Tilde, Tok::Number, Tok::String, Tok::True, Tok::False) ||
         atNegativeNumber(here);
}

void Reader::lolli(Range sign) { tree.roles.emplace_back(sign.first, Tok::Lolli); }

Symbol Reader::plainWord(uint32_t at) {
  if (tokens[at].barred) fail(misplacedDual(tokens[at].span));
  if (!tokens.is(at, Tok::Identifier)) tree.roles.emplace_back(at, Tok::Identifier);
  return tokens[at].text;
}

bool Reader::isDual(Range name) const {
  const uint32_t tildes = name.last - name.first - 1;
  return (tildes % 2 == 1) != tokens[name.last - 1].barred;
}

void Reader::refuseRepeats(const std::vector<std::pair<Symbol, Span>>& words, bool labels) {
  if (words.size() < 2) return;
  std::unordered_map<uint32_t, Span> seen;
  for (const auto& [word, span] : words) {
    const auto [first, isNew] = seen.emplace(word.index, span);
    if (isNew || (!labels && text(word) == "_")) continue;
    Diagnostic repeat = labels ? error("duplicate-label", span,
                                       fmt::format("The label `{}` stands twice in this choice.", text(word)))
                               : error("duplicate-variable", span,
                                       fmt::format("`{}` is bound twice in this list.", text(word)));
    return fail(std::move(repeat)
                    .withLabel("again here")
                    .withRelated(first->second, "first here")
                    .withHint("Give one of them another name."));
  }
}

}  // namespace trios::parsing
