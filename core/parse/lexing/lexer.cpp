#include <fmt/format.h>

#include <array>
#include <cctype>

#include "parse/lexing/lexical_grammar.hpp"
#include "parse/lexing/tex.hpp"
#include "syntax/kinds.hpp"

namespace trios::parsing {
namespace {

// In the order of Tok.
constexpr std::array<std::string_view, 16> reservedWords{"type", "name", "val",   "proc", "new", "rec",
                                                         "if",   "then", "else",  "run",  "and", "or",
                                                         "not",  "true", "false", "end"};

constexpr std::array<std::pair<std::string_view, ContextualKeyword>, 12> contextualKeywords{
    {{"def", ContextualKeyword::Def},
     {"defproc", ContextualKeyword::Def},
     {"in", ContextualKeyword::In},
     {"lin", ContextualKeyword::Lin},
     {"un", ContextualKeyword::Un},
     {"accept", ContextualKeyword::Accept},
     {"request", ContextualKeyword::Request},
     {"close", ContextualKeyword::Close},
     {"wait", ContextualKeyword::Wait},
     {"dualof", ContextualKeyword::Dual},
     {"dual", ContextualKeyword::Dual},
     {"let", ContextualKeyword::Let}}};

Word spell(std::string_view text) {
  const bool ascii = std::all_of(text.begin(), text.end(), [](unsigned char c) { return c < 0x80; });
  return ascii ? Word{std::string(text)} : readWord(text);
}

std::string_view adviceOn(char32_t code) {
  switch (code) {
    case 0x1B: return "This is a terminal's colour code. Copy the program as plain text.";
    case '#': return "A comment starts with `--`.";
    case U'—':
      return "A word processor may have joined two hyphens. Write `--` for a comment, `-` for minus.";
    case '\'':
    case U'‘': return "A string stands between double quotes, as in `\"text\"`.";
    case '^': return "`^` joins two identifiers, as in `c^r`.";
    case macron:
    case overline: return "An overbar stands on a name. You can also write `~s`.";
    case U'…':
    case U'⋯': return "Write out what the dots stand for.";
    case U'·':
    case U'⋅': return "Write `.` after an action, and `*` to multiply.";
    case U'∀':
    case U'∃': return "HO has no type parameters. Write the type out for each use.";
    case U'∑':
    case U'□': return "HO has no sums of processes. A choice is `s |> { l: P, m: Q }`.";
    case 0xFFFD: return "A character was lost when this text was copied or saved. Type it again.";
    default: return "";
  }
}

class Lexer {
 public:
  Lexer(std::string_view text, Symbols& symbols, Diagnostics& diagnostics)
      : text_(text), symbols_(symbols), diagnostics_(diagnostics) {
    for (size_t i = 0; i < reservedWords.size(); ++i) {
      kinds_.grow(symbols.intern(reservedWords[i])) = static_cast<Tok>(static_cast<size_t>(Tok::Type) + i);
    }
    for (const auto& [word, contextual] : contextualKeywords)
      contextualKeywords_.grow(symbols.intern(word)) = contextual;
    tokens_.reserve(text.size() / 4);
  }

  [[nodiscard]] bool failed() const { return failed_; }
  std::vector<Token> finish() {
    const uint32_t end = tokens_.empty() ? 0 : tokens_.back().span.end;
    tokens_.push_back({.startsLine = true, .span = {end, end}});
    return std::move(tokens_);
  }

  void add(Tok kind, std::string_view written, Symbol text = {}, bool barred = false) {
    const ContextualKeyword contextual =
        kind == Tok::Identifier && !barred ? contextualKeywords_.grow(text) : ContextualKeyword::None;
    const Span span = spanOf(written);
    const bool indented = startsLine_ && span.begin > 0 && isOneOf(text_[span.begin - 1], ' ', '\t');
    if (!failed_) tokens_.push_back({kind, contextual, startsLine_, indented, barred, false, span, text});
    startsLine_ = false;
  }
  void lineBreak(std::string_view /*written*/) { startsLine_ = true; }
  void word(std::string_view written) {
    const Word word = spell(written);
    const Symbol symbol = symbols_.intern(word.plain);
    add(word.barred ? Tok::Identifier : kinds_.grow(symbol), written, symbol, word.barred);
  }
  void number(std::string_view written) { add(Tok::Number, written, symbols_.intern(spell(written).plain)); }

  void startString(std::string_view quote) {
    quote_ = spanOf(quote);
    content_.clear();
  }
  void character(std::string_view written) { content_ += written; }
  void escape(std::string_view written) {
    content_ += std::string_view("\n\t\r\"\\")[std::string_view("ntr\"\\").find(written[1])];
  }
  void string(std::string_view written) { add(Tok::String, written, symbols_.intern(content_)); }

  void unknownEscape(std::string_view written) {
    const Span span = spanOf(written);
    fail(error("unknown-escape", span, fmt::format("`{}` means nothing in a string.", written))
             .withHint(R"(The escapes are `\"`, `\\`, `\n`, `\t` and `\r`.)")
             .withFix("Keep the backslash as text", {{{span.begin, span.begin}, "\\"}}));
  }
  void unclosedString(std::string_view lineEnd) {
    fail(error("unclosed-string", {quote_.begin, spanOf(lineEnd).begin}, "This string is never closed.")
             .withHint(R"(End it with `"` on the same line. Write `\n` for a line break inside it.)"));
  }
  void unclosedComment(std::string_view opener) {
    fail(error("unclosed-comment", spanOf(opener), "This comment is never closed.")
             .withHint("End it with `*/`."));
  }
  void notUtf8(std::string_view written) {
    fail(error("unreadable-text", spanOf(written), "The text is not UTF-8 here.")
             .withHint("Save it as UTF-8."));
  }
  void stray(std::string_view written) {
    const char32_t code = firstCharacter(written).code;
    if (code == U'♯' || (code == '#' && expectsType())) return fail(channelType(spanOf(written)));
    const bool shows = (code > ' ' && code < 0x7F) ||
                       (code > 0xA0 && (code < 0x300 || code > 0x36F) && (code < 0x202A || code > 0x202E));
    const std::string name =
        shows ? fmt::format("`{}`", written) : fmt::format("U+{:04X}", static_cast<uint32_t>(code));
    fail(error("unexpected-character", spanOf(written),
               fmt::format("The character {} has no meaning here.", name))
             .withHint(std::string(adviceOn(fold(code)))));
  }

 private:
  [[nodiscard]] bool expectsType() const {
    return !startsLine_ && !tokens_.empty() &&
           isOneOf(tokens_.back().kind, Tok::Colon, Tok::Equals, Tok::Bang, Tok::Query, Tok::Less,
                   Tok::LeftAngle, Tok::LeftParen);
  }
  [[nodiscard]] Diagnostic channelType(Span sign) const {
    Diagnostic diagnostic =
        error("not-in-ho", sign,
              fmt::format("HO has no `{}` before the type of a channel.",
                          text_.substr(sign.begin, sign.size())))
            .withHint("The type of a shared name stands between angle brackets, as in `<Int>`.");
    uint32_t end = sign.end;
    while (end < text_.size() && std::isalnum(static_cast<unsigned char>(text_[end])) != 0) ++end;
    if (end == sign.end) return diagnostic;
    const std::string type = fmt::format("<{}>", text_.substr(sign.end, end - sign.end));
    return std::move(diagnostic).withFix("Write angle brackets", {{{sign.begin, end}, type}});
  }
  [[nodiscard]] Span spanOf(std::string_view written) const {
    const auto begin = static_cast<uint32_t>(written.data() - text_.data());
    return {begin, begin + static_cast<uint32_t>(written.size())};
  }
  void fail(Diagnostic diagnostic) {
    if (!failed_) diagnostics_.push_back(std::move(diagnostic).withCause(Cause::Construct));
    failed_ = true;
  }

  std::string_view text_;
  Symbols& symbols_;
  Diagnostics& diagnostics_;
  Store<Symbol, Tok> kinds_;  // Identifier unless reserved.
  Store<Symbol, ContextualKeyword> contextualKeywords_;
  std::vector<Token> tokens_;
  std::string content_;
  Span quote_;
  bool startsLine_ = true;
  bool failed_ = false;
};

template <void (Lexer::*Method)(std::string_view)>
struct Calls {
  template <class Input>
  static void apply(const Input& in, Lexer& lexer) {
    (lexer.*Method)(in.string_view());
  }
};

template <class Rule>
struct Action : tao::pegtl::nothing<Rule> {};

template <Tok Kind, class... Spellings>
struct Action<lexical::Sign<Kind, Spellings...>> {
  template <class Input>
  static void apply(const Input& in, Lexer& lexer) {
    lexer.add(Kind, in.string_view());
  }
};

// clang-format off
template <> struct Action<lexical::LineBreak> : Calls<&Lexer::lineBreak> {};
template <> struct Action<lexical::Identifier> : Calls<&Lexer::word> {};
template <> struct Action<lexical::Number> : Calls<&Lexer::number> {};
template <> struct Action<lexical::StringStart> : Calls<&Lexer::startString> {};
template <> struct Action<lexical::StringCharacter> : Calls<&Lexer::character> {};
template <> struct Action<lexical::Escape> : Calls<&Lexer::escape> {};
template <> struct Action<lexical::String> : Calls<&Lexer::string> {};
template <> struct Action<lexical::UnknownEscape> : Calls<&Lexer::unknownEscape> {};
template <> struct Action<lexical::UnclosedString> : Calls<&Lexer::unclosedString> {};
template <> struct Action<lexical::UnclosedComment> : Calls<&Lexer::unclosedComment> {};
template <> struct Action<lexical::NotUtf8> : Calls<&Lexer::notUtf8> {};
template <> struct Action<lexical::Stray> : Calls<&Lexer::stray> {};
// clang-format on

std::vector<Token> lexPlain(std::string_view text, Symbols& symbols, Diagnostics& diagnostics) {
  namespace pegtl = tao::pegtl;
  pegtl::memory_input<pegtl::tracking_mode::lazy> input(text.data(), text.size(), "");
  Lexer lexer(text, symbols, diagnostics);
  while (!lexer.failed() && pegtl::parse<lexical::Lexeme, Action>(input, lexer)) {
  }
  return lexer.finish();
}

// The tokens of the text, unless they show it to be TeX.
std::optional<std::vector<Token>> lexUnlessTex(std::string_view text, Symbols& symbols,
                                               Diagnostics& diagnostics) {
  Diagnostics faults;
  Tokens tokens(text, lexPlain(text, symbols, faults));
  if (isTex(tokens, faults.empty() ? "" : text.substr(faults[0].place.span.begin))) return std::nullopt;
  diagnostics.insert(diagnostics.end(), faults.begin(), faults.end());
  return std::move(tokens.list());
}

}  // namespace

std::vector<Token> lex(std::string_view text, Symbols& symbols, Diagnostics& diagnostics, Leniency leniency) {
  if (auto tokens = lexUnlessTex(text, symbols, diagnostics)) return std::move(*tokens);
  const Translation plain = translateTex(text, leniency);
  Diagnostics faults;
  Tokens tokens(plain.text, lexPlain(plain.text, symbols, faults));
  if (auto unknown = unknownCommand(tokens)) faults = {std::move(*unknown).withCause(Cause::Construct)};
  for (Token& token : tokens.list()) token.span = plain.source(token.span);
  for (Diagnostic& fault : faults) {
    fault.place.span = plain.source(fault.place.span);
    for (Fix& fix : fault.fixes) {
      for (Edit& edit : fix.edits) edit.span = plain.source(edit.span);
    }
    diagnostics.push_back(std::move(fault));
  }
  return std::move(tokens.list());
}

std::string withoutTex(std::string_view text, Leniency leniency) {
  Symbols symbols;
  Diagnostics ignored;
  return lexUnlessTex(text, symbols, ignored) ? std::string(text) : translateTex(text, leniency).text;
}

}  // namespace trios::parsing
