#include "parse/lexing/tex.hpp"

#include <fmt/format.h>

#include "parse/lexing/characters.hpp"
#include "parse/lexing/tex_commands.hpp"

namespace trios::parsing {
namespace {

using enum Tok;

bool isAlpha(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
bool isAlphanumeric(char c) { return isAlpha(c) || (c >= '0' && c <= '9'); }
bool isAmong(char c, std::string_view signs) { return signs.find(c) != std::string_view::npos; }

// The name of the command at the start of a text that follows a backslash.
std::string_view commandName(std::string_view text) {
  const auto letters =
      static_cast<size_t>(std::find_if_not(text.begin(), text.end(), isAlpha) - text.begin());
  return text.substr(0, std::max<size_t>(letters, 1));
}

bool isBackslash(const Tokens& tokens, uint32_t at) {
  return tokens.is(at, Lambda) && tokens.written(at) == "\\" && tokens.touchesNext(at) &&
         !tokens.is(at + 1, EndOfText);
}

// Whether a value may stand at the backslash, and parameters and the sign before a body follow it.
bool startsAbstraction(const Tokens& tokens, uint32_t at) {
  if (at > 0 && tokens.endsPhrase(at - 1) && !tokens.is(at - 1, Greater)) return false;
  for (++at; tokens.is(at, Identifier, Comma);) ++at;
  return tokens.is(at, Dot, Colon, Arrow, Lolli) || (tokens.is(at, Minus) && tokens.written(at + 1) == "o");
}

bool startsCommand(const Tokens& tokens, uint32_t at) {
  const std::string_view name = commandName(tokens.written(at + 1));
  if (!tokens.isWord(at + 1)) return texCommand(name).has_value();
  if (tokens.is(at + 2, LeftBrace) && tokens.touchesNext(at + 1)) return true;
  // Plain texts have `\nu s` too.
  if ((name == "nu" || name == "mu" || name == "lambda") && tokens.is(at + 2, Identifier, LeftParen))
    return false;
  return texCommand(name) && !startsAbstraction(tokens, at);
}

class Translator {
 public:
  Translator(std::string_view source, Leniency leniency)
      : source_(source), leniency_(leniency), inlineMath_(source.find("\\)") != std::string_view::npos) {}

  Translation run() {
    while (at_ < source_.size()) step();
    return std::move(out_);
  }

 private:
  // What a `{` has opened.
  enum class Group : uint8_t { Written, Invisible, Parenthesised };

  [[nodiscard]] char peek(size_t ahead = 0) const {
    return at_ + ahead < source_.size() ? source_[at_ + ahead] : '\n';
  }
  [[nodiscard]] bool sees(std::string_view text) const { return source_.substr(at_).starts_with(text); }
  [[nodiscard]] char previous() const { return out_.text.empty() ? '\n' : out_.text.back(); }

  // Takes `size` bytes of the source. A word in `\mathit{…}` stands for the command and its braces too.
  void emit(std::string_view text, size_t size) {
    const auto end = static_cast<uint32_t>(at_ + size);
    if (!text.empty()) {
      out_.text += text;
      out_.origins.insert(out_.origins.end(), text.size(), {opener_.value_or(at_), end});
      opener_.reset();
      if (!isAmong(text.back(), " \n")) shown_ = out_.text.size();
    }
    at_ = end;
  }
  void copy(size_t size) {
    for (const char c : source_.substr(at_, size)) emit({&c, 1}, 1);
  }
  void copyThrough(std::string_view end, size_t from) {
    const size_t found = source_.find(end, at_ + from);
    copy(found == std::string_view::npos ? found : found + end.size() - at_);
  }
  void skipSpaces() {
    while (peek() == ' ') ++at_;
  }

  void step() {
    if (sees("--") || sees("//")) return copyThrough("\n", 2);
    if (sees("/*")) return copyThrough("*/", 2);
    if (sees("```")) return copy(3);
    if (sees("“")) return copyThrough("”", 1);
    if (sees("``") || (quoted_ && sees("''"))) {
      quoted_ = sees("``");
      return emit("\"", 2);
    }
    switch (peek()) {
      case '"': return string();
      case '\\': return command();
      case '{': return openBrace();
      case '}': return closeBrace();
      case '$': return emit("", 1);
      case '~': return emit(isDual() ? "~" : " ", 1);
      case '&': return ampersand();
      case '%': return percent();
      default: return copy(1);
    }
  }

  void string() {
    size_t size = 1;
    while (peek(size) != '"' && peek(size) != '\n') size += peek(size) == '\\' ? 2 : 1;
    copy(size + 1);
  }

  // Inside a line it may be the remainder.
  void percent() {
    const bool startsLine = shown_ == 0 || out_.text.find('\n', shown_) != std::string::npos;
    if (leniency_ == Leniency::Strict && !startsLine && peek(1) != '\n') return copy(1);
    emit("--", 1);
    copyThrough("\n", 0);
  }

  // TeX's `~` is a space, but a text may also be half TeX.
  [[nodiscard]] bool isDual() const {
    const bool betweenTies = at_ >= 2 && source_[at_ - 2] == '~';
    return isAlpha(peek(1)) && !betweenTies && (at_ == 0 || isAmong(source_[at_ - 1], " \n\t$(<,.|:;^"));
  }

  // Unless it is a type's or an operator, it aligns columns.
  void ampersand() {
    if (sees("&&") && peek(2) == ' ') return copy(2);
    const size_t brace = peek(1) == ' ' ? 2 : 1;
    emit(peek(brace) == '{' && peek(brace + 1) != '}' ? "&" : " ", 1);
  }

  // A bare brace only groups, except around labels and as a thunk's.
  void openBrace() {
    const std::string_view before = std::string_view(out_.text).substr(0, shown_);
    const bool script = isAmong(previous(), "_^");
    if (!script && sees("{{")) {
      groups_.insert(groups_.end(), 2, Group::Written);
      return copy(2);
    }
    const bool labels = !script && peek(1) != '}' &&
                        (before.ends_with('+') || before.ends_with('&') || before.ends_with("⊕") ||
                         before.ends_with("▷") || before.ends_with("|>"));
    groups_.push_back(labels ? Group::Written : Group::Invisible);
    emit(labels ? "{" : "", 1);
  }

  void closeBrace() {
    const Group group = groups_.empty() ? Group::Written : groups_.back();
    if (!groups_.empty()) groups_.pop_back();
    if (group == Group::Written || group == Group::Parenthesised)
      return emit(group == Group::Written ? "}" : ")", 1);
    ++at_;
    if (!opener_ && shown_ > 0 && shown_ == out_.text.size()) out_.origins.back().end = at_;
    opener_.reset();
    if (isAlphanumeric(peek())) emit(" ", 0);
  }

  void command() {
    const std::string_view name = commandName(source_.substr(at_ + 1));
    const size_t size = name.size() + 1;
    if (name == "(" && inlineMath_) return emit("", size);
    const std::optional<TexCommand> known = texCommand(name);
    if (!known) {
      copy(size);
      // The brace is kept, so that this is not read as an abstraction.
      if (peek() == '{') copy(1);
      return;
    }
    if (known->job == TexCommand::Job::Symbol) return symbol(name, known->text);
    if (known->job == TexCommand::Job::Skip) return skip(size);
    if (isAlphanumeric(previous())) emit(" ", 0);
    if (!opener_) opener_ = at_;
    at_ += size;
    skipSpaces();
    const bool braced = peek() == '{';
    Group group = Group::Invisible;
    if (known->job == TexCommand::Job::Bar) {
      if (braced && !holdsWord()) group = Group::Parenthesised;
      emit(group == Group::Invisible ? "~" : "~(", braced ? 1 : 0);
    } else if (braced) {
      ++at_;
    }
    if (braced) groups_.push_back(group);
  }

  void symbol(std::string_view name, std::string_view text) {
    if (text == "'" && previous() == '^') {
      out_.text.pop_back();
      out_.origins.pop_back();
    }
    // In `x\nu` and `x\alpha` the letter is no part of the word before it.
    if (isAlphanumeric(previous()) && isLetter(firstCharacter(text).code) && text != "_") emit(" ", 0);
    const bool noBracket = (name == "left" || name == "right") && peek(name.size() + 1) == '.';
    emit(text, name.size() + (noBracket ? 2 : 1));
    // \\[2pt]
    if (name == "\\" && peek() == '[' && isDigit(peek(1)))
      at_ = static_cast<uint32_t>(std::min(source_.find(']', at_), source_.size() - 1) + 1);
  }

  // Whether the argument of a bar starts as a name does, rather than as a type with actions.
  [[nodiscard]] bool holdsWord() const {
    if (peek(1) != '\\') return !isAmong(peek(1), "!?+&(");
    const std::string_view name = commandName(source_.substr(at_ + 2));
    return name != "mu" && name != "oplus" && name != "&";
  }

  void skip(size_t size) {
    const bool columns = sees("\\begin{array}") || sees("\\begin{tabular}");
    at_ += size;
    if (peek() == '*') ++at_;
    for (int arguments = columns ? 2 : 1; arguments > 0 && peek() == '{'; --arguments) {
      for (size_t depth = 0; at_ < source_.size();) {
        const char c = source_[at_++];
        if (c == '{') ++depth;
        if (c == '}' && --depth == 0) break;
      }
    }
  }

  std::string_view source_;
  Leniency leniency_;
  bool inlineMath_;  // Then `\(` opens a formula, and no list of parameters.
  uint32_t at_ = 0;
  Translation out_;
  size_t shown_ = 0;  // The size of the translation without its last spaces.
  std::vector<Group> groups_;
  std::optional<uint32_t> opener_;
  bool quoted_ = false;
};

}  // namespace

Span Translation::source(Span span) const {
  if (!span.empty()) return {origins[span.begin].begin, origins[span.end - 1].end};
  const uint32_t at = span.begin == 0 ? 0 : origins[span.begin - 1].end;
  return {at, at};
}

bool isTex(const Tokens& tokens, std::string_view unread) {
  if (unread.starts_with('$') || unread.starts_with("^{") || unread.starts_with("^\\")) return true;
  for (uint32_t at = 0; at < tokens.size(); ++at) {
    if (isBackslash(tokens, at) && startsCommand(tokens, at)) return true;
    // s_{1}
    if (tokens.is(at + 1, LeftBrace) && tokens.written(at).ends_with('_') && tokens.touchesNext(at) &&
        !tokens.is(at + 2, LeftBrace)) {
      return true;
    }
  }
  return false;
}

Translation translateTex(std::string_view source, Leniency leniency) {
  return Translator(source, leniency).run();
}

std::optional<Diagnostic> unknownCommand(const Tokens& tokens) {
  for (uint32_t at = 0; at < tokens.size(); ++at) {
    if (!isBackslash(tokens, at) || !tokens.isWord(at + 1) || startsAbstraction(tokens, at)) continue;
    const Span span = tokens.span({at, at + 2});
    return error("unknown-command", span,
                 fmt::format("Trios does not know the TeX command `{}`.", tokens.written(span)))
        .withHint(
            "A paper's own macros are not expanded. Write what this one prints, as in "
            "`\\overline{s}!\\langle 1 \\rangle`.");
  }
  return std::nullopt;
}

}  // namespace trios::parsing
