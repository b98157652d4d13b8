// The grammar finds a missing sign only where the text stops making sense, which may be lines later. So every
// gap between two tokens is a place for a sign that could stand there, and the gaps near the error come
// first.

#include <fmt/format.h>

#include <unordered_map>

#include "edit/fixes/candidates.hpp"

namespace trios::fixing {
namespace {

using parsing::Tokens;
using enum parsing::Tok;

constexpr uint32_t window = 300;  // Tokens on either side of the error.
constexpr size_t mostGuesses = 200;

using Kinds = uint64_t;
static_assert(static_cast<int>(EndOfText) < 64);

template <class... Some>
constexpr Kinds kinds(Some... some) {
  return ((Kinds{1} << static_cast<unsigned>(some)) | ...);
}

constexpr Kinds word = kinds(Identifier);
constexpr Kinds closers = kinds(RightParen, RightBrace, RightSquare, RightAngle, Greater);
constexpr Kinds angles = kinds(Less, LeftAngle);
constexpr Kinds ends = closers | kinds(Identifier, Number, String, True, False, End, Diamond);
constexpr Kinds process =
    kinds(Identifier, Tilde, Number, LeftParen, New, Rec, If, Run, LeftBrace, Star, Bang);
constexpr Kinds type =
    angles | kinds(Identifier, Tilde, End, Bang, Query, Plus, CirclePlus, Ampersand, LeftParen, Rec);
constexpr Kinds value =
    kinds(Identifier, Tilde, Number, String, True, False, Lambda, LeftParen, LeftBrace, Minus, Not);
constexpr Kinds beforePart = angles | kinds(Equals, Colon, Dot, Semicolon, LeftParen, Comma);
constexpr Kinds operand = kinds(Identifier, Number, String);

// What kind of sign it is decides how far from the error it is looked for, and how it is spaced.
enum class Role : uint8_t {
  Separator,  // It touches what is before it.
  Infix,      // It has a space on each side.
  Operator,   // Likewise. Only the error itself speaks for it.
  Prefix,     // It touches what is after it.
  Opener,
  Closer,
  Surplus,  // It is there, and is to be removed.
};

struct Sign {
  std::string_view text;
  Role role;
  Kinds before = 0;
  Kinds after = 0;
};

constexpr auto signs = std::to_array<Sign>({
    {";", Role::Separator, closers | word, type},
    {".", Role::Separator, ends, process | type},
    {"|", Role::Infix, ends, process},
    {",", Role::Separator, ends | kinds(Proc), value | type},
    {":", Role::Separator, word, process | type},
    {"<|", Role::Infix, word, word},
    {"|>", Role::Infix, word, kinds(LeftBrace)},
    {"->", Role::Infix, ends, kinds(Proc, Diamond)},
    {"-o", Role::Infix, ends, kinds(Proc, Diamond)},
    {"?", Role::Prefix, beforePart | word, kinds(LeftParen, Identifier)},
    {"!", Role::Prefix, beforePart | word, angles | operand},
    {"&", Role::Prefix, beforePart, kinds(LeftBrace)},
    {"+", Role::Prefix, beforePart, kinds(LeftBrace)},
    {"\\", Role::Prefix, beforePart, kinds(Identifier, LeftParen)},
    {"(", Role::Opener, ~kinds(New, Rec, Tilde, Select, Branch), process | type | value | kinds(RightParen)},
    {"<", Role::Opener, beforePart | word | kinds(Bang), type | value | kinds(Greater, RightAngle)},
    {"{", Role::Opener, beforePart | kinds(Branch, Ampersand, Plus, CirclePlus, LeftBrace), process},
    {"+", Role::Operator, operand | kinds(RightParen), operand | kinds(LeftParen)},
    {"-", Role::Operator, operand | kinds(RightParen), operand | kinds(LeftParen)},
    {"*", Role::Operator, operand | kinds(RightParen), operand | kinds(LeftParen)},
    {"==", Role::Operator, operand | kinds(RightParen), operand | kinds(LeftParen)},
    {"<", Role::Operator, operand | kinds(RightParen), operand | kinds(LeftParen)},
    {">", Role::Operator, operand | kinds(RightParen), operand | kinds(LeftParen)},
    {"=", Role::Infix, kinds(Identifier, RightParen), process | type | value},
});

// Between two tokens, or inside a word that may be two.
struct Gap {
  Span before;
  Span after;
  Kinds left;
  Kinds right;
  bool breaksLine = false;
  bool odd = false;  // One phrase ends and another starts, with nothing between them.
};

struct Guess {
  uint32_t rank;
  Gap gap;
  Sign sign;
  bool likely;
};

class SignGuesser {
 public:
  explicit SignGuesser(const Context& context)
      : context_(context),
        tokens_(context.source.tokens()),
        error_(context.source.tokenAt(context.diagnostic.place.span.begin)) {
    for (uint32_t at = 0; at < tokens_.size(); ++at) {
      if (tokens_.isWord(at)) ++counts_[context.source.word(at)];
      if (tokens_.is(at + 1, Identifier) &&
          (tokens_.is(at, Type) || (tokens_.is(at, New) && !tokens_.is(at + 2, Identifier))))
        hasDual_.insert({context.source.word(at + 1), at + 1});
      semicolons_ = semicolons_ || tokens_.is(at, Semicolon);
      if (const size_t bracket = bracketAt(at); bracket < unclosed_.size())
        unclosed_.at(bracket) += (kindAt(at) & closers) != 0 ? -1 : 1;
    }
  }

  void run(Candidates& out) {
    for (uint32_t at = 0; at < tokens_.size() && at <= error_ + window; ++at) {
      if (tokens_[at].span.empty() && !tokens_.is(at, EndOfText)) continue;
      if (at + window >= error_) visit(at);
      previous_ = at;
      track(at);
    }
    for (const Guess& guess : guesses_) out.push_back(candidateOf(guess));
  }

 private:
  static constexpr std::string_view openers = "(<{[";

  // Any word can be a label.
  [[nodiscard]] Kinds kindAt(uint32_t at) const {
    const bool isLabel =
        tokens_.isWord(at) && ((at > 0 && tokens_.is(at - 1, Select)) || tokens_.is(at + 1, Colon));
    return isLabel ? word : kinds(tokens_[at].kind);
  }

  // Its place in `openers`. A `<` or `>` between spaces is taken for a comparison.
  [[nodiscard]] size_t bracketAt(uint32_t at) const {
    if (tokens_.is(at, LeftParen, RightParen)) return 0;
    if (tokens_.is(at, LeftBrace, RightBrace)) return 2;
    if (tokens_.is(at, LeftSquare, RightSquare)) return 3;
    const bool touches = tokens_.touchesNext(at) || (at > 0 && tokens_.touchesNext(at - 1));
    return tokens_.is(at, LeftAngle, RightAngle) || (tokens_.is(at, Less, Greater) && touches)
               ? 1
               : openers.size();
  }

  void track(uint32_t at) {
    const size_t bracket = bracketAt(at);
    if (bracket == openers.size()) return;
    if ((kindAt(at) & closers) == 0) return open_.push_back(at);
    if (!open_.empty() && bracketAt(open_.back()) == bracket) open_.pop_back();
  }

  // A slip is seldom after the place where it shows.
  [[nodiscard]] uint32_t distance(uint32_t at) const {
    return at <= error_ ? error_ - at : 2 * (at - error_);
  }

  void keep(Guess guess) {
    // Some sign would make sense of almost any construct that HO lacks. Only a bracket that has lost what
    // stands before it is likelier than the construct, as in `(Int);!<Bool>`.
    if (context_.diagnostic.cause == Cause::Construct) {
      if ((guess.gap.right & (angles | kinds(LeftParen, LeftBrace))) == 0) return;
      guess.likely = false;
    }
    keepBest(guesses_, guess, mostGuesses);
  }

  void add(uint32_t at, const Gap& gap, const Sign& sign, bool likely) {
    keep({distance(at) * (likely ? 1 : 8), gap, sign, likely || distance(at) <= 2});
  }

  void visit(uint32_t at) {
    Gap gap{{}, tokens_[at].span, kinds(Dot), kindAt(at), tokens_[at].startsLine};
    if (previous_) {
      gap.before = tokens_[*previous_].span;
      gap.left = kindAt(*previous_);
      const bool continues = (gap.left == word && tokens_.touchesNext(*previous_)) || *previous_ + 1 != at;
      gap.odd = (gap.left & ends) != 0 && (gap.right & (process | type | value | kinds(Proc))) != 0 &&
                !continues && !tokens_.startsDeclaration(at);
    }
    if (!context_.fitsGrammar) {
      close(at, gap);
      const bool endsLine = tokens_[at + 1].startsLine && !tokens_[at + 1].indented;
      if ((gap.right & (closers | kinds(Dot, Comma, Semicolon, Bar))) != 0 && (endsLine || distance(at) <= 2))
        keep({distance(at) + 4, gap, {tokens_.written(at), Role::Surplus}, false});
    } else if (const auto bound = hasDual_.find(tokens_.is(at, Identifier) ? context_.source.word(at) : "");
               bound != hasDual_.end() && bound->second != at && gap.left != kinds(Tilde) &&
               !tokens_[at].barred) {
      add(at, gap, {"~", Role::Prefix}, true);
    }
    fill(at, gap);
    if (tokens_.is(at, Identifier)) split(at);
  }

  void close(uint32_t at, const Gap& gap) {
    if (open_.empty() || ((gap.left & (ends | kinds(Proc))) == 0 && open_.back() != previous_)) return;
    constexpr std::array<std::string_view, 4> texts{")", ">", "}", "]"};
    const size_t bracket = bracketAt(open_.back());
    const bool endsList =
        gap.breaksLine || (gap.right & (closers | kinds(Dot, Comma, Bar, Equals, Semicolon, LeftParen))) != 0;
    add(at, gap, {tokens_.is(open_.back(), LeftAngle) ? "⟩" : texts.at(bracket), Role::Closer},
        endsList && unclosed_.at(bracket) >= 0);
  }

  void fill(uint32_t at, const Gap& gap) {
    for (const Sign& sign : signs) {
      if ((sign.before & gap.left) == 0 || (sign.after & gap.right) == 0 ||
          (sign.text == ";" && !semicolons_))
        continue;
      if (sign.role == Role::Opener) {
        // The scope of a restriction and the payload of an output nearly always have a bracket.
        const bool usual =
            at <= error_ && gap.odd == (sign.text == "(") && (gap.left & kinds(RightParen, Bang)) != 0;
        if (unclosed_.at(openers.find(sign.text)) < 0)
          add(usual ? error_ - std::min(distance(at), 3U) : at, gap, sign, true);
      } else if (sign.role == Role::Operator) {
        if (!context_.fitsGrammar && distance(at) <= 1) add(at, gap, sign, true);
      } else if (gap.odd || !context_.fitsGrammar) {
        add(at, gap, sign, gap.odd);
      }
    }
  }

  // Without the sign between them, two words become one that the text has nowhere else.
  void split(uint32_t at) {
    const std::string_view whole = context_.source.word(at);
    const Span span = tokens_[at].span;
    if (counts_[whole] > 1 || tokens_.written(at) != whole) return;
    for (auto seam = static_cast<uint32_t>(std::min<size_t>(whole.size(), 32)); seam-- > 1;) {
      const std::string_view rest = whole.substr(seam);
      const bool isNumber = rest.find_first_not_of("0123456789") == std::string_view::npos;
      if (!counts_.contains(whole.substr(0, seam)) && !counts_.contains(rest)) continue;
      const bool bothKnown =
          counts_.contains(whole.substr(0, seam)) && (isNumber || rest == "end" || counts_.contains(rest));
      if (!bothKnown && (distance(at) > 4 || seam < 3 || rest.size() < 3)) continue;
      fill(at, {{span.begin, span.begin + seam},
                {span.begin + seam, span.end},
                word,
                isNumber ? kinds(Number) : word,
                false,
                true});
    }
  }

  [[nodiscard]] Candidate candidateOf(const Guess& guess) const {
    const auto& [before, after, left, right, breaksLine, odd] = guess.gap;
    const Role role = guess.sign.role;
    std::string sign(guess.sign.text);
    if (role == Role::Surplus) {
      return {{fmt::format("Remove the `{}`", sign), {{after, ""}}},
              after,
              fmt::format("This `{}` seems to be one too many.", sign)};
    }
    if (context_.source.isPaper()) {
      sign = sign == "<" && role == Role::Opener            ? "⟨"
             : sign == "<|" || sign == "|>" || sign == "\\" ? context_.source.respell(sign)
                                                            : sign;
    }
    const bool touches = before.end == after.begin;
    const bool leads = (isOneOf(role, Role::Prefix, Role::Opener) && !(sign == "{" && breaksLine)) ||
                       (sign == "|" && breaksLine);
    const bool spaced = isOneOf(role, Role::Infix, Role::Operator) || (role == Role::Opener && !leads);
    Edit edit{{before.end, before.end}, (spaced ? " " : "") + sign + (spaced && touches ? " " : "")};
    if (leads) edit = {{after.begin, after.begin}, sign + (spaced ? " " : "")};
    if (role == Role::Prefix && left == word && sign != "~") edit.span.begin = before.end;
    const bool atEnd = tokens_.is(error_ + 1, EndOfText) && role != Role::Closer;
    return {{fmt::format("Add `{}`", sign), {edit}},
            leads ? after : before,
            missingSign(sign, leads),
            {},
            guess.likely && !context_.fitsGrammar && !atEnd ? Evidence::Some : Evidence::None,
            sign == ";" ? 0 : before.end + 1};
  }

  const Context& context_;
  const Tokens& tokens_;
  uint32_t error_;
  std::unordered_map<std::string_view, uint32_t> counts_;
  std::unordered_map<std::string_view, uint32_t>
      hasDual_;  // Types and restricted names, with the token that binds each.
  std::array<int, openers.size()> unclosed_ = {};  // Openers less closers, in the whole text.
  bool semicolons_ = false;
  std::optional<uint32_t> previous_;
  std::vector<uint32_t> open_;
  std::vector<Guess> guesses_;
};

}  // namespace

std::string missingSign(std::string_view sign, bool before) {
  // A dot or a comma is too small to be seen in a sentence.
  const std::string name = sign == "." ? "dot" : sign == "," ? "comma" : fmt::format("`{}`", sign);
  return fmt::format("A {} seems to be missing {} this.", name, before ? "before" : "after");
}

void guessSigns(const Context& context, Candidates& out) { SignGuesser(context).run(out); }

}  // namespace trios::fixing
