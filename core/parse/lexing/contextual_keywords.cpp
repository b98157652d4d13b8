#include "parse/lexing/built_in_types.hpp"
#include "parse/lexing/context.hpp"

namespace trios::parsing {
namespace {

using enum Tok;

// What the whole text shows about the words that may be contextual keywords.
class Usage {
 public:
  Usage(const Tokens& tokens, const Symbols& symbols) : tokens_(tokens), symbols_(symbols) {
    std::vector<uint32_t> open;
    for (uint32_t at = 0; at < tokens.size(); ++at) {
      while (!open.empty() && tokens[open.back()].partner < at) open.pop_back();
      if (tokens.is(at, LeftParen, LeftBrace)) open.push_back(at);
      const bool inBraces = !open.empty() && tokens.is(open.back(), LeftBrace);
      const bool isLabel =
          follows(at, Select) || (inBraces && follows(at, LeftBrace, Comma) && tokens.is(at + 1, Colon));
      if (!isLabel) note(at);
    }
  }

  // Whether the program has its own meaning for the word.
  bool owns(const Token& word) {
    if (word.contextual == ContextualKeyword::Dual || word.contextual == ContextualKeyword::Lin)
      return words_.grow(word.text).isType;
    return (word.contextual == ContextualKeyword::Close || word.contextual == ContextualKeyword::Wait) &&
           (words_.grow(word.text).isName || !closesSessions());
  }
  [[nodiscard]] bool opensSessions() const { return opens_; }

 private:
  struct Facts {
    uint32_t count = 0;
    bool isType = false;
    bool isName = false;
  };

  template <class... Kinds>
  [[nodiscard]] bool follows(uint32_t at, Kinds... kinds) const {
    return at > 0 && tokens_.is(at - 1, kinds...);
  }

  void note(uint32_t at) {
    const Token& token = tokens_[at];
    if (tokens_.startsOpening(at) || (token.contextual == ContextualKeyword::Def && token.kind != Identifier))
      opens_ = true;
    if (tokens_.startsDeclaration(at) && (token.span.empty() || tokens_.is(at + 2, LeftParen)))
      marked_ = true;
    if (token.kind != Identifier) return;
    Facts& facts = words_.grow(token.text);
    ++facts.count;
    if (follows(at, Type, Rec)) facts.isType = true;
    if (follows(at, New) && tokens_.is(at + 1, RightParen, Colon)) restricted_.push_back(token.text);
    if (follows(at, Colon, Dot, Semicolon, Equals) && symbols_[token.text].size() <= 5 &&
        isPrefix(builtInType(symbols_[token.text]).value_or(TypeKind::End)) && !tokens_.startsProcess(at)) {
      endings_.grow(token.text) = 1;
    }
    if (token.contextual != ContextualKeyword::Close && token.contextual != ContextualKeyword::Wait) return;
    const bool listed =
        follows(at, Identifier) && !token.startsLine && !tokens_.says(at - 1, ContextualKeyword::In);
    if (!tokens_.startsClosing(at) || listed || follows(at, Lambda, New, Rec, Val, Proc, Comma)) {
      facts.isName = true;
    } else {
      actions_.push_back(at);
    }
  }

  // `close x` alone applies a constant of unknown value. It is an action if something else in the text
  // belongs to the same notation: a continuation, a type `Close`, a definition, or the pair `(νxy)`.
  bool closesSessions() {
    if (std::exchange(asked_, true)) return marked_;
    marked_ = marked_ || opens_;
    for (const uint32_t at : actions_) {
      const uint32_t after = std::max(tokens_.afterName(at + 1), tokens_.afterParens(at + 1));
      const bool continues =
          tokens_.is(after, Dot) || (tokens_.is(after, Semicolon) && !tokens_[after + 1].startsLine);
      marked_ = marked_ || (continues && !words_[tokens_[at].text].isName);
    }
    for (Symbol word{0}; word.index < endings_.size(); ++word.index) {
      marked_ = marked_ || (endings_[word] != 0 && !words_[word].isType);
    }
    for (const Symbol word : restricted_)
      marked_ = marked_ || (words_[word].count == 1 && symbols_[word].size() > 1);
    return marked_;
  }

  const Tokens& tokens_;
  const Symbols& symbols_;
  Store<Symbol, Facts> words_;
  Store<Symbol, uint8_t> endings_;  // `Close` and `Wait`, where a type may stand.
  std::vector<Symbol> restricted_;
  std::vector<uint32_t> actions_;
  bool opens_ = false;  // The text has `accept`, `request` or `def`.
  bool marked_ = false;
  bool asked_ = false;
};

// The notation of `accept` has `k?(x) in P`, `k![v]; P` and `k <| l; P`, where Trios has dots.
void readSequels(Tokens& tokens) {
  uint32_t bracketedUntil = 0;
  bool declares = false;
  for (uint32_t at = 1; at < tokens.size(); ++at) {
    declares = declares || tokens.is(at - 1, Type, Name, Val, Proc);
    if (tokens.is(at - 1, LeftParen, LeftBrace))
      bracketedUntil = std::max(bracketedUntil, tokens[at - 1].partner);
    if (!tokens.is(at - 1, Identifier)) continue;
    uint32_t sign = tokens.is(at, Query) ? tokens.afterParens(at + 1) : 0;
    if (sign != 0 && tokens.says(sign, ContextualKeyword::In) && !tokens[sign].startsLine)
      tokens.list()[sign].kind = Dot;
    if (tokens.is(at, Select)) {
      sign = at + 2;
    } else if (tokens.is(at, Bang) && tokens.is(at + 1, LeftSquare) && tokens[at + 1].partner != 0) {
      sign = tokens[at + 1].partner + 1;
    } else {
      continue;
    }
    // At the end of a line, it may as well end a definition.
    const bool goesOn = tokens.leniency() == Leniency::Liberal && tokens[sign + 1].indented &&
                        !tokens.says(sign + 1, ContextualKeyword::In);
    const bool ends = tokens.startsDeclaration(sign + 1) ||
                      (declares && tokens[sign + 1].startsLine && sign > bracketedUntil && !goesOn);
    if (tokens.is(sign, Semicolon) && !ends) tokens.list()[sign].kind = Dot;
  }
}

}  // namespace

void settleContextualKeywords(Tokens& tokens, const Symbols& symbols) {
  std::vector<Token>& list = tokens.list();
  if (std::all_of(list.begin(), list.end(),
                  [](const Token& token) { return token.contextual == ContextualKeyword::None; }))
    return;
  Usage usage(tokens, symbols);
  for (Token& token : list) {
    if (usage.owns(token)) token.contextual = ContextualKeyword::None;
  }
  if (usage.opensSessions()) readSequels(tokens);
}

}  // namespace trios::parsing
