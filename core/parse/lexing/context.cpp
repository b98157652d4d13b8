#include "parse/lexing/context.hpp"

namespace trios::parsing {
namespace {

using enum Tok;

class Context {
 public:
  Context(std::vector<Token>& tokens, Symbols& symbols)
      : tokens_(tokens),
        nu_(symbols.intern("nu")),
        mu_(symbols.intern("mu")),
        lambda_(symbols.intern("lambda")),
        o_(symbols.intern("o")) {}

  // `\nu s` and its like, as in LaTeX. An abstraction's parameter is never followed by a name or a bracket.
  void joinCommands() {
    size_t kept = 0;
    for (size_t at = 0; at < tokens_.size(); ++at) {
      Token token = tokens_[at];
      if (is(at, Lambda) && token.span.end == get(at + 1).span.begin && keywordFor(at + 1) != Identifier &&
          is(at + 2, Identifier, LeftParen)) {
        token.kind = keywordFor(++at);
        token.span.end = tokens_[at].span.end;
      }
      tokens_[kept++] = token;
    }
    tokens_.resize(kept);
  }

  void promoteKeywords() {
    for (size_t at = 0; at < tokens_.size(); ++at) {
      if (isWord(at, nu_) && is(at + 1, Colon, Equals, Comma, RightParen, Dot)) nuIsBound_ = true;
    }
    for (size_t at = 0; at < tokens_.size(); ++at) {
      const Tok keyword = keywordFor(at);
      if (keyword == Identifier || wantsIdentifier(at)) continue;
      if (keyword == New ? startsRestriction(at) : startsBinder(at, keyword)) tokens_[at].kind = keyword;
    }
  }

  void markValues() {
    for (size_t at = tokens_.size(); at-- > 0;) {
      if (!is(at, LeftParen)) continue;
      const Token& inner = get(at + 1);
      const bool bracketed = inner.kind == LeftBrace || inner.holdsValue;
      tokens_[at].holdsValue = inner.kind == Lambda || (inner.kind == Identifier && is(at + 2, RightParen)) ||
                               (bracketed && inner.partner + 1 == tokens_[at].partner);
    }
  }

 private:
  [[nodiscard]] const Token& get(size_t at) const { return tokens_[std::min(at, tokens_.size() - 1)]; }
  template <class... Kinds>
  [[nodiscard]] bool is(size_t at, Kinds... kinds) const {
    return ((get(at).kind == kinds) || ...);
  }
  [[nodiscard]] bool isWord(size_t at, Symbol word) const {
    return is(at, Identifier) && get(at).text == word && !get(at).barred;
  }
  [[nodiscard]] Tok keywordFor(size_t at) const {
    if (isWord(at, nu_)) return New;
    if (isWord(at, mu_)) return Rec;
    return isWord(at, lambda_) ? Lambda : Identifier;
  }
  [[nodiscard]] bool wantsIdentifier(size_t at) const {
    return at > 0 && is(at - 1, New, Rec, Lambda, Select);
  }

  // The token after a few names. A longer list needs the reserved word.
  [[nodiscard]] size_t afterNames(size_t at) const {
    const size_t last = at + 64;
    while (at < last && is(at, Identifier, Comma) && get(at).contextual != ContextualKeyword::In &&
           !get(at).startsLine)
      ++at;
    return at;
  }

  [[nodiscard]] bool startsRestriction(size_t at) const {
    if (!is(at + 1, Identifier)) return false;
    if (at > 0 && is(at - 1, LeftParen)) {
      // `(nu s)` alone applies the user's own `nu`.
      if (!is(at + 2, RightParen)) return is(at + 2, Identifier, Comma, Colon, Dot);
      return !nuIsBound_ && is(at + 3, Identifier, LeftParen, LeftBrace, Tilde, Number, New, Rec, If, Run);
    }
    const size_t after = afterNames(at + 2);
    return is(at + 2, Colon) || is(after, Dot) ||
           (get(after).contextual == ContextualKeyword::In && !get(after).startsLine);
  }

  [[nodiscard]] bool startsBinder(size_t at, Tok keyword) const {
    size_t after = at + 1;
    if (is(after, Identifier)) ++after;
    if (is(after, LeftParen) && get(after).partner != 0) after = get(after).partner + 1;
    if (after == at + 1) return false;
    if (keyword == Rec) return is(at + 1, Identifier) && is(after, Dot);
    return is(after, Colon, Arrow, Lolli) || is(afterNames(after), Dot) ||
           (is(after, Minus) && isWord(after + 1, o_));
  }

  std::vector<Token>& tokens_;
  Symbol nu_, mu_, lambda_, o_;
  bool nuIsBound_ = false;
};

}  // namespace

void pairBrackets(Tokens& tokens) {
  std::vector<uint32_t> open;
  for (uint32_t at = 0; at < tokens.size(); ++at) {
    if (tokens.is(at, LeftParen, LeftBrace, LeftSquare)) open.push_back(at);
    if (tokens.is(at, RightParen, RightBrace, RightSquare) && !open.empty()) {
      tokens.list()[open.back()].partner = at;
      open.pop_back();
    }
  }
}

Tokens readTokens(std::string_view text, Symbols& symbols, Diagnostics& diagnostics, Leniency leniency) {
  Tokens all(text, lex(text, symbols, diagnostics, leniency), leniency);
  Context context(all.list(), symbols);
  context.joinCommands();
  pairBrackets(all);
  joinPolarities(all, symbols);
  context.promoteKeywords();
  markDefinitions(all, symbols);
  settleContextualKeywords(all, symbols);
  context.markValues();
  return all;
}

}  // namespace trios::parsing
