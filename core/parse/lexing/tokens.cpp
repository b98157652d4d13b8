#include "parse/lexing/tokens.hpp"

namespace trios::parsing {

using enum Tok;

uint32_t Tokens::afterName(size_t at) const {
  if (is(at, Tilde)) ++at;
  return is(at, Identifier) ? static_cast<uint32_t>(at + 1) : 0;
}

uint32_t Tokens::afterParens(size_t at) const {
  const Token& paren = (*this)[at];
  return paren.kind == LeftParen && !paren.startsLine && paren.partner != 0 ? paren.partner + 1 : 0;
}

uint32_t Tokens::afterAngles(size_t at) const {
  if (!is(at, Less, LeftAngle)) return 0;
  const size_t last = at + 64;
  while (++at < last && !is(at, Less, LeftAngle, Greater, RightAngle, EndOfText)) {
  }
  return is(at, Greater, RightAngle) ? static_cast<uint32_t>(at + 1) : 0;
}

bool Tokens::dependsOnLeniency() const {
  for (uint32_t at = 0; at < size(); ++at) {
    if ((says(at, ContextualKeyword::Lin) || says(at, ContextualKeyword::Un)) && touchesNext(at)) return true;
    if (is(at + 2, Semicolon) && (*this)[at + 3].indented && (is(at, Select) || is(at + 1, RightSquare)))
      return true;
  }
  return source_.find('%') != std::string_view::npos;
}

bool Tokens::startsOpening(size_t at) const {
  if (!says(at, ContextualKeyword::Accept) && !says(at, ContextualKeyword::Request)) return false;
  const uint32_t after = afterParens(afterName(at + 1));
  return after != 0 &&
         (is(after, Dot) || (says(after, ContextualKeyword::In) && !is(after + 1, EndOfText, Bar)));
}

bool Tokens::startsInput(size_t at) const {
  const uint32_t sign = afterName(at);
  if (sign == 0) return false;
  return is(sign, Query) || (afterParens(sign) != 0 && is(afterParens(sign), Dot)) ||
         (says(at, ContextualKeyword::Accept) && startsOpening(at));
}

bool Tokens::startsReplication(size_t at) const {
  if (says(at, ContextualKeyword::Un)) return !(*this)[at + 1].startsLine && startsInput(at + 1);
  return is(at, Star, Bang) && startsInput(at + (is(at + 1, LeftParen) ? 2 : 1));
}

bool Tokens::startsClosing(size_t at) const {
  if ((!says(at, ContextualKeyword::Close) && !says(at, ContextualKeyword::Wait)) ||
      (*this)[at + 1].startsLine)
    return false;
  return afterName(at + 1) != 0 || (afterName(at + 2) != 0 && afterName(at + 2) + 1 == afterParens(at + 1));
}

bool Tokens::startsQualified(size_t at) const {
  return (says(at, ContextualKeyword::Lin) || says(at, ContextualKeyword::Un)) &&
         (leniency_ == Leniency::Liberal || !touchesNext(at)) && !(*this)[at + 1].startsLine &&
         is(at + 1, Bang, Query, Plus, CirclePlus, Ampersand, End);
}

bool Tokens::startsProcess(size_t at) const {
  if (startsQualified(at)) return false;
  const uint32_t sign = afterName(at);
  const bool piPrefix = sign != 0 && (is(sign, Less, LeftAngle) || startsInput(at));
  return startsAction(at) || piPrefix || startsReplication(at) || startsOpening(at) || startsClosing(at) ||
         (is(at, LeftParen) && (is(at + 1, New) || startsReplication(at + 1)));
}

bool Tokens::endsPhrase(size_t at) const {
  if (at > 0 && (is(at - 1, Select) || (is(at, Proc) && is(at - 1, Arrow, Lolli, Identifier)))) return true;
  return is(at, Identifier, Number, String, True, False, End, Diamond, Semicolon, RightParen, RightBrace,
            RightSquare, RightAngle, Greater, Positive, Negative);
}

}  // namespace trios::parsing
