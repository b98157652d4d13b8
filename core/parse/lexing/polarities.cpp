#include "parse/lexing/context.hpp"

namespace trios::parsing {
namespace {

using enum Tok;

bool endsProcess(const Tokens& tokens, uint32_t at) {
  return tokens.is(at, Dot, Comma, Semicolon, Bar, DoubleBar, RightParen, RightBrace, RightSquare, RightAngle,
                   Greater, Else, Type, Name, Val, Proc, EndOfText) ||
         (tokens.is(at, LeftParen) && tokens.is(at + 1, New));
}

// `x+(y).P` is an input, and `s!x+(y).P` sends a sum.
bool isPolarInput(const Tokens& tokens, uint32_t name) {
  const uint32_t after = tokens.afterParens(name + 2);
  if (after == 0 || !tokens.is(after, Dot)) return false;
  if (name == 0 || tokens.is(name - 1, Dot, Bar, Colon, LeftParen, RightParen, Then, Else)) return true;
  return tokens.is(name - 1, Equals) && name > 1 && !(name > 2 && tokens.is(name - 3, Bang));
}

// A `+` or `-` is a polarity if it touches its name and no operand follows it.
bool hasPolarity(const Tokens& tokens, uint32_t name) {
  const uint32_t sign = name + 1;
  if (!tokens.is(name, Identifier) || !tokens.is(sign, Positive, Negative, Plus, Minus, Arrow)) return false;
  if (tokens.is(sign, Positive, Negative)) return true;
  if (!tokens.touchesNext(name)) return false;
  // The `->` of `a!<x->` is a polarity and a bracket.
  if (tokens.is(sign, Arrow)) {
    return tokens[sign].span.size() == 2 && endsProcess(tokens, sign + 1) &&
           !tokens.is(sign + 1, Proc, LeftParen);
  }
  return endsProcess(tokens, sign + 1) || (name > 0 && tokens.is(name - 1, New)) ||
         tokens.is(sign + 1, Bang, Query, Select, Branch, Less, LeftAngle, Colon) ||
         isPolarInput(tokens, name);
}

// As a name, `end!<1>` is a slip that has its own message.
bool isPolarEnd(const Tokens& tokens, uint32_t at) {
  return tokens.is(at, End) && tokens.is(at + 1, Bang, Query) && tokens.touchesNext(at) &&
         (endsProcess(tokens, at + 2) || tokens[at + 2].startsLine ||
          tokens.says(at + 2, ContextualKeyword::In));
}

}  // namespace

void joinPolarities(Tokens& tokens, Symbols& symbols) {
  std::vector<uint32_t> names;
  for (uint32_t at = 0; at < tokens.size(); ++at) {
    if (hasPolarity(tokens, at) || isPolarEnd(tokens, at)) names.push_back(at);
  }
  if (names.empty()) return;
  std::vector<Token>& list = tokens.list();
  for (const uint32_t at : names) {
    Token& name = list[at];
    Token& sign = list[at + 1];
    name.barred = name.barred != tokens.is(at + 1, Negative, Minus, Arrow);
    name.contextual = ContextualKeyword::None;
    if (std::exchange(name.kind, Identifier) == End)
      name.text = symbols.intern(sign.kind == Bang ? "Close" : "Wait");
    name.span.end = sign.kind == Arrow ? ++sign.span.begin : sign.span.end;
    if (sign.kind == Arrow) {
      sign.kind = Greater;
    } else {
      sign.span = {};
    }
  }
  std::erase_if(list, [](const Token& token) { return token.span.empty() && token.kind != EndOfText; });
  pairBrackets(tokens);
}

}  // namespace trios::parsing
