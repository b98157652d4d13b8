#include "parse/lexing/built_in_types.hpp"
#include "parse/lexing/context.hpp"

namespace trios::parsing {
namespace {

using enum Tok;

// What the start of a body shows it to be: Type, Val or Proc. If it starts with a word that the program
// defines, that definition decides instead.
struct Guess {
  Tok sort = Proc;
  Symbol like = {};
};

struct Head {
  uint32_t name = 0;
  bool hasKeyword = false;  // `def` too.
  Guess guess = {};
  bool visited = false;
};

class Definitions {
 public:
  Definitions(Tokens& tokens, const Symbols& symbols) : tokens_(tokens), symbols_(symbols) {}

  void mark() {
    for (uint32_t at = 0; at < tokens_.size(); ++at) {
      if (tokens_.is(at, Rec) && tokens_.is(at + 1, Identifier)) loops_.grow(tokens_[at + 1].text) = 1;
    }
    // Brackets hold none, though `rec X(k : !Int;t = s)` has the look of one.
    for (uint32_t at = 0; at < tokens_.size(); at = std::max(at, tokens_[at].partner) + 1) findHead(at);
    for (Head& head : heads_) {
      if (head.guess.like) settle(head);
    }
    size_t omitted = 0;
    for (const Head& head : heads_) {
      if (head.hasKeyword) tokens_.list()[head.name - 1].kind = head.guess.sort;
      omitted += head.hasKeyword ? 0 : 1;
    }
    if (omitted > 0) insertKeywords(omitted);
  }

 private:
  // The token after the `=` that follows a name and its parameters, or 0.
  [[nodiscard]] uint32_t bodyOf(uint32_t name) const {
    const uint32_t sign = std::max(name + 1, tokens_.afterParens(name + 1));
    return tokens_.is(name, Identifier) && tokens_.is(sign, Equals) ? sign + 1 : 0;
  }

  void findHead(uint32_t name) {
    const uint32_t body = bodyOf(name);
    if (body == 0) return;
    const bool startsLine = tokens_[name].startsLine;
    const bool listed = body > name + 2;
    Head head{.name = name, .hasKeyword = true};
    if (name > 0 && tokens_.is(name - 1, Type, Val, Proc) && !(startsLine && tokens_.endsPhrase(name - 1))) {
      // `val V(x) = P` is read as a `proc` is, and then made an abstraction.
      head.guess =
          listed && tokens_.is(name - 1, Val) ? guessWithParameters(body) : Guess{tokens_[name - 1].kind};
      if (head.guess.sort == Type && tokens_.is(name - 1, Val)) head.guess = {Val};
    } else {
      // def X(k) = P and Y(k) = Q
      if (listed && name > 0 && tokens_.is(name - 1, And))
        tokens_.list()[name - 1].contextual = ContextualKeyword::Def;
      head.hasKeyword = name > 0 && tokens_.says(name - 1, ContextualKeyword::Def) &&
                        (!startsLine || tokens_.is(name - 1, And));
      const bool starts = name == 0 || tokens_.is(name - 1, Semicolon) ||
                          (startsLine && (tokens_.endsPhrase(name - 1) || tokens_.is(name - 1, Dot)));
      if (!head.hasKeyword && (!starts || tokens_.says(name, ContextualKeyword::Let))) return;
      head.guess = listed ? guessWithParameters(body) : guess(body);
    }
    heads_.push_back(head);
    numbers_.grow(tokens_[name].text) = static_cast<uint32_t>(heads_.size());
  }

  // Only a process has parameters, so a word alone is taken for one.
  [[nodiscard]] Guess guessWithParameters(uint32_t body) const {
    const Guess first = guess(body);
    return {first.like && first.sort == Val && !isOperator(body + 1) ? Proc : first.sort};
  }

  [[nodiscard]] bool startsArgument(uint32_t at) const {
    if (tokens_[at].startsLine || tokens_.says(at, ContextualKeyword::Def) ||
        tokens_.says(at, ContextualKeyword::In))
      return false;
    return tokens_.is(at, Identifier, Tilde, Number, String, True, False) ||
           (tokens_.is(at, LeftParen) && !tokens_.is(at + 1, New));
  }

  [[nodiscard]] bool isOperator(uint32_t at) const {
    return !tokens_.startsReplication(at) &&
           tokens_.is(at, Plus, Minus, Star, Slash, Percent, Equal, Equals, NotEqual, Less, LessEqual,
                      Greater, GreaterEqual, AtLeast, And, Or);
  }

  [[nodiscard]] Guess guess(uint32_t at) const {
    bool recursive = false;
    for (;; ++at) {
      if (tokens_.is(at, LeftParen) && tokens_[at].partner != 0) {
        const uint32_t after = tokens_[at].partner + 1;
        if (tokens_.is(after, Arrow, Lolli) || isLolli(after)) return {Type};
        if (tokens_.is(at + 1, Lambda, LeftBrace) && startsArgument(after)) return {Proc};
      } else if (tokens_.is(at, Rec) && tokens_.is(at + 2, Dot)) {
        at += 2;
        recursive = true;
      } else if (tokens_.startsQualified(at)) {
        return {Type};
      } else if (!tokens_.is(at, Tilde, LeftParen)) {
        break;
      }
    }
    if (tokens_.startsReplication(at)) return {Proc};
    if (tokens_.is(at, Bang)) return guessAfterBang(at + 1);
    if (tokens_.is(at, Query, Plus, CirclePlus, Ampersand, End, Less, LeftAngle)) return {Type};
    if (tokens_.is(at, Lambda, LeftBrace, String, True, False, Minus, Not)) return {Val};
    if (tokens_.is(at, Number))
      return {symbols_[tokens_[at].text] == "0" && !isOperator(at + 1) ? Proc : Val};
    const Guess word = tokens_.is(at, Identifier) ? guessFromWord(at) : Guess{Proc};
    return recursive && word.sort == Val ? Guess{Proc, word.like} : word;
  }

  // `!Int` is a type, `!b` a negation, and `!P` a replication.
  [[nodiscard]] Guess guessAfterBang(uint32_t at) const {
    if (tokens_.is(at, True, False)) return {Val};
    if (tokens_.startsProcess(at)) return {Proc};
    return {Type, tokens_.is(at, Identifier) ? tokens_[at].text : Symbol{}};
  }

  [[nodiscard]] bool isLolli(uint32_t at) const {
    return tokens_.is(at, Minus) && tokens_.is(at + 1, Identifier) && symbols_[tokens_[at + 1].text] == "o" &&
           tokens_.is(at + 2, Proc, Diamond);
  }

  [[nodiscard]] Guess guessFromWord(uint32_t at) const {
    const uint32_t next = at + 1;
    const Symbol word = tokens_[at].text;
    if (tokens_.is(next, Bang) && tokens_[next].startsLine && tokens_.startsReplication(next))
      return {Val, word};
    if (tokens_.says(at, ContextualKeyword::Dual) && !tokens_.touchesNext(at)) return {Type, word};
    if (builtInType(symbols_[word]) || tokens_.says(at, ContextualKeyword::Dual))
      return {tokens_.startsProcess(at) ? Proc : Type, word};
    if (tokens_.is(next, Less) && !tokens_.touchesNext(at)) return {Val};
    if (tokens_.startsProcess(at) || startsArgument(next) || tokens_.is(next, Bar, Link)) return {Proc};
    if (tokens_.is(next, Arrow, Lolli) || isLolli(next)) return {Type};
    const bool isCall = word.index < loops_.size() && loops_[word] != 0 && !isOperator(next);
    return {isCall || tokens_.is(next, Dot, DoubleBar) ? Proc : Val, word};
  }

  // Follows `A = B`, `B = C`, …, each link once. A circle is taken for processes.
  void settle(Head& first) {
    std::vector<Head*> path;
    Head* head = &first;
    while (head->guess.like && !head->visited && numbers_.grow(head->guess.like) != 0) {
      head->visited = true;
      path.push_back(head);
      head = &heads_[numbers_[head->guess.like] - 1];
    }
    const Tok sort = head->visited && head->guess.like && head->guess.sort == Val ? Proc : head->guess.sort;
    for (Head* link : path) link->guess = {sort};
  }

  void insertKeywords(size_t count) {
    std::vector<Token>& list = tokens_.list();
    size_t from = list.size();
    list.resize(from + count);
    for (size_t i = heads_.size(); i-- > 0;) {
      if (heads_[i].hasKeyword) continue;
      for (; from > heads_[i].name; --from) list[from - 1 + count] = list[from - 1];
      const Token name = list[from + count];
      list[from + --count] = {.kind = heads_[i].guess.sort,
                              .startsLine = name.startsLine,
                              .span = {name.span.begin, name.span.begin}};
    }
    pairBrackets(tokens_);
  }

  Tokens& tokens_;
  const Symbols& symbols_;
  std::vector<Head> heads_;
  Store<Symbol, uint32_t> numbers_;  // In heads_, counted from 1.
  Store<Symbol, uint8_t> loops_;     // Whether some `rec` binds the word.
};

}  // namespace

void markDefinitions(Tokens& tokens, const Symbols& symbols) { Definitions(tokens, symbols).mark(); }

}  // namespace trios::parsing
