#pragma once

#include <string_view>
#include <vector>

#include "syntax/diagnostic.hpp"
#include "syntax/symbols.hpp"

namespace trios::parsing {

// All spellings of one thing are one kind: `\`, `λ` and `lambda` are Lambda.
enum class Tok : char {
  Identifier,
  // Reserved words.
  Type,
  Name,
  Val,
  Proc,
  New,
  Rec,
  If,
  Then,
  Else,
  Run,
  And,
  Or,
  Not,
  True,
  False,
  End,
  // Literals and symbols.
  Number,
  String,
  Lambda,
  Diamond,
  Tilde,
  Bang,
  Query,
  Select,
  Branch,
  Bar,
  DoubleBar,
  Dot,
  Comma,
  Colon,
  Semicolon,
  Equals,
  Lolli,
  Arrow,
  Ampersand,
  CirclePlus,
  Plus,
  Minus,
  Star,
  Slash,
  Percent,
  Equal,
  NotEqual,
  Less,
  LessEqual,
  Greater,
  GreaterEqual,
  AtLeast,  // `≥`, which unlike `>=` cannot be taken for a closing bracket.
  LeftParen,
  RightParen,
  LeftBrace,
  RightBrace,
  LeftSquare,
  RightSquare,
  LeftAngle,
  RightAngle,
  Positive,  // `⁺` and `⁻`, until they are joined to their name.
  Negative,
  Link,     // `<->`
  Subtype,  // `<:`
  EndOfText,
};

// Words that are not reserved, and mean something only where no program could have an identifier.
enum class ContextualKeyword : uint8_t { None, Def, In, Lin, Un, Accept, Request, Close, Wait, Dual, Let };

// Three spellings fit two notations. A text is read strictly, and liberally only if that gives no program.
enum class Leniency : uint8_t {
  Strict,   // `lin!x` is an output, a `;` that ends a line ends a definition, and `%` in TeX is a remainder.
  Liberal,  // They are a qualified type, a `.` before an indented line, and a comment.
};

struct Token {
  Tok kind = Tok::EndOfText;
  ContextualKeyword contextual = ContextualKeyword::None;
  bool startsLine : 1 = false;
  bool indented : 1 = false;    // It starts a line, after a space.
  bool barred : 1 = false;      // An identifier under an overbar, or with the polarity `-`.
  bool holdsValue : 1 = false;  // A `(` around an abstraction, a thunk or an identifier alone.
  Span span = {};               // Empty for the keyword of a definition that is written without one.
  Symbol text = {};      // The plain spelling of a word, the digits of a number, the content of a string.
  uint32_t partner = 0;  // The token that closes a `(`, `{` or `[`; 0 if there is none.
};

// Tokens [first, last).
struct Range {
  uint32_t first = 0;
  uint32_t last = 0;
};

// The tokens of a text, with the questions that the grammar and the passes before it ask by looking ahead.
// The list always ends with EndOfText, spans ascend and do not overlap, and `partner` pairs each `(`, `{` and
// `[` with its closer. Angle brackets have no partner, since only the grammar can tell them from comparisons.
// For example, `~s?(x)` is Tilde, Identifier, Query, LeftParen, Identifier, RightParen, and startsInput(0)
// holds.
class Tokens {
 public:
  Tokens(std::string_view source, std::vector<Token> tokens, Leniency leniency = Leniency::Strict)
      : source_(source), tokens_(std::move(tokens)), leniency_(leniency) {}

  [[nodiscard]] Leniency leniency() const { return leniency_; }
  // False if the text is sure to read the same under both.
  [[nodiscard]] bool dependsOnLeniency() const;

  // Past the end it gives the last token, EndOfText, so that looking ahead needs no check.
  const Token& operator[](size_t at) const { return tokens_[std::min(at, tokens_.size() - 1)]; }
  [[nodiscard]] uint32_t size() const { return static_cast<uint32_t>(tokens_.size()); }

  template <class... Kinds>
  [[nodiscard]] bool is(size_t at, Kinds... kinds) const {
    return (((*this)[at].kind == kinds) || ...);
  }
  // Any word can be a label, reserved or not.
  [[nodiscard]] bool isWord(size_t at) const { return (*this)[at].text && !is(at, Tok::Number, Tok::String); }
  [[nodiscard]] bool says(size_t at, ContextualKeyword contextual) const {
    return (*this)[at].contextual == contextual;
  }
  [[nodiscard]] bool touchesNext(size_t at) const {
    return (*this)[at].span.end == (*this)[at + 1].span.begin;
  }
  [[nodiscard]] bool startsDeclaration(size_t at) const {
    return is(at, Tok::Type, Tok::Name, Tok::Val, Tok::Proc) && is(at + 1, Tok::Identifier, Tok::Tilde);
  }
  [[nodiscard]] bool startsAction(size_t at) const {
    if (is(at, Tok::Tilde)) ++at;
    return is(at, Tok::Identifier) && is(at + 1, Tok::Bang, Tok::Query, Tok::Select, Tok::Branch);
  }
  // These look at a few tokens, and are true only of what could be nothing else.
  [[nodiscard]] bool startsOpening(size_t at) const;      // accept a(k) in   request a(k) in
  [[nodiscard]] bool startsInput(size_t at) const;        // a?   a(x).   accept a(k) in
  [[nodiscard]] bool startsReplication(size_t at) const;  // `*`, `!` or `un`, and an input
  [[nodiscard]] bool startsClosing(size_t at) const;      // close x   wait x
  [[nodiscard]] bool startsQualified(size_t at) const;    // lin !Int   un end
  [[nodiscard]] bool startsProcess(size_t at) const;
  // Whether a process, value or type may end with the token, so that no value can come next.
  [[nodiscard]] bool endsPhrase(size_t at) const;
  // The token after `x` or `~x`, and after a `(…)` that starts no line; 0 if there is no such thing.
  [[nodiscard]] uint32_t afterName(size_t at) const;
  [[nodiscard]] uint32_t afterParens(size_t at) const;
  // The token after a short `<…>` that holds no other angle bracket; 0 if there is no such thing.
  [[nodiscard]] uint32_t afterAngles(size_t at) const;

  [[nodiscard]] Span span(Range range) const {
    return {(*this)[range.first].span.begin, (*this)[range.last - 1].span.end};
  }
  [[nodiscard]] std::string_view written(Span span) const { return source_.substr(span.begin, span.size()); }
  [[nodiscard]] std::string_view written(size_t at) const { return written((*this)[at].span); }

  // For the passes that settle what a token is.
  std::vector<Token>& list() { return tokens_; }

 private:
  std::string_view source_;
  std::vector<Token> tokens_;
  Leniency leniency_;
};

// After an error, gives the tokens before it.
std::vector<Token> lex(std::string_view text, Symbols& symbols, Diagnostics& diagnostics,
                       Leniency leniency = Leniency::Strict);

// The text with the paper's symbols for its TeX commands, if it is TeX.
std::string withoutTex(std::string_view text, Leniency leniency);

// Lexes the text. Then it pairs brackets, joins polarities to their names, gives each definition its keyword,
// and makes keywords of `nu`, `mu` and `lambda` where no identifier could stand.
Tokens readTokens(std::string_view text, Symbols& symbols, Diagnostics& diagnostics, Leniency leniency);

}  // namespace trios::parsing
