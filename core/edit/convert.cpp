#include "edit/convert.hpp"

#include <algorithm>

#include "parse/grammar/parse_tree.hpp"
#include "parse/lexing/characters.hpp"
#include "syntax/heap_sort.hpp"
#include "syntax/limits.hpp"
#include "syntax/utf8.hpp"

namespace trios {
namespace {

using namespace parsing;

// `s_1'` as s₁', and `~s` as s̄.
std::string paperWord(std::string_view plain, bool barred) {
  const size_t primes = std::min(plain.find('\''), plain.size());
  size_t base = plain.substr(0, primes).find_last_not_of("0123456789");
  if (base == 0 || base + 1 == primes || plain[base] != '_') base = primes;
  std::string word;
  const bool single = firstCharacter(plain).size == base;
  for (std::string_view rest = plain.substr(0, base); !rest.empty();) {
    const Character next = firstCharacter(rest);
    appendUtf8(word, next.code);
    if (barred) appendUtf8(word, single ? macron : overline);
    rest.remove_prefix(next.size);
  }
  for (size_t at = base + 1; at < primes; ++at) appendUtf8(word, U'₀' + (plain[at] - '0'));
  return word.append(plain.substr(primes));
}

struct Spellings {
  std::string_view ascii;
  std::string_view paper = ascii;
};

Spellings spellingsOf(Tok kind) {
  switch (kind) {
    case Tok::New: return {"new", "ν"};
    case Tok::Rec: return {"rec", "μ"};
    case Tok::Lambda: return {"\\", "λ"};
    case Tok::Diamond: return {"proc", "◇"};
    case Tok::Select: return {"<|", "◁"};
    case Tok::Branch: return {"|>", "▷"};
    case Tok::Lolli: return {"-o", "⊸"};
    case Tok::Arrow: return {"->", "→"};
    case Tok::CirclePlus: return {"+", "⊕"};
    case Tok::NotEqual: return {"!=", "≠"};
    case Tok::LessEqual: return {"<=", "≤"};
    case Tok::GreaterEqual:
    case Tok::AtLeast: return {">=", "≥"};
    case Tok::LeftAngle: return {"<", "⟨"};
    case Tok::RightAngle: return {">", "⟩"};
    case Tok::And: return {"and"};
    case Tok::Or: return {"or"};
    case Tok::Not: return {"not"};
    case Tok::DoubleBar: return {"||"};
    case Tok::Equals: return {"="};
    case Tok::Tilde: return {"~"};
    case Tok::Link: return {"<->", "↔"};
    default: return {};
  }
}

char32_t lastCharacter(std::string_view text) {
  size_t at = text.size() - 1;
  while (at > 0 && !startsCharacter(text[at])) --at;
  return firstCharacter(text.substr(at)).code;
}

// Whether two spellings would be read as one token, or as a comment, with nothing between them.
bool wouldJoin(std::string_view left, std::string_view right) {
  const char32_t last = lastCharacter(left);
  const char32_t first = firstCharacter(right).code;
  if (isWordPart(last) && isWordPart(first)) return left != "λ" && left != "ν" && left != "μ";
  const std::string pair{left.back(), right.front()};
  for (const std::string_view sign :
       {"--", "->", "<|", "<=", ">=", "|>", "||", "==", "!=", "//", "/*", "<:", ":="}) {
    if (pair == sign) return true;
  }
  return false;
}

class Converter {
 public:
  Converter(std::string_view text, const Tokens& tokens, const ParseTree& tree, bool toPaper, bool whole)
      : text_(text),
        tokens_(tokens),
        symbols_(tree.terms.symbols()),
        toPaper_(toPaper),
        whole_(whole),
        roles_(tokens.size()) {
    for (uint32_t at = 0; at < tokens.size(); ++at) roles_[at] = tokens[at].kind;
    for (const auto& [at, role] : tree.roles) roles_[at] = role;
    if (toPaper) return;
    for (const Span span : tree.exposedComparisons) {
      opening_.push_back(span.begin);
      closing_.push_back(span.end);
    }
    heapSort(opening_.begin(), opening_.end());
    heapSort(closing_.begin(), closing_.end());
  }

  std::string run() {
    for (uint32_t at = 0; at + 1 < tokens_.size(); ++at) {
      if (tokens_[at].span.empty()) continue;
      const uint32_t begin = tokens_[at].span.begin;
      std::string spelling = spell(at);
      const uint32_t end = tokens_[at].span.end;
      if (std::binary_search(opening_.begin(), opening_.end(), begin)) spelling.insert(0, "(");
      if (std::binary_search(closing_.begin(), closing_.end(), end)) spelling += ')';
      write({begin, end}, std::move(spelling));
    }
    return result_.append(text_.substr(copied_));
  }

 private:
  // Moves `at` on if two tokens become one.
  std::string spell(uint32_t& at) const {
    const Token& token = tokens_[at];
    const Tok role = roles_[at];
    if (role == Tok::Lolli && token.kind == Tok::Minus) ++at;
    if (toPaper_ && role == Tok::Tilde && tokens_.is(at + 1, Tok::Identifier) && tokens_.touchesNext(at) &&
        !tokens_[at + 1].barred) {
      return paperWord(symbols_[tokens_[++at].text], true);
    }
    if (role == Tok::Identifier) {
      const std::string& plain = symbols_[token.text];
      if (toPaper_) return token.kind == role ? paperWord(plain, token.barred) : plain;
      return token.barred ? "~" + plain : plain;
    }
    // Where the text was not understood, `⟨x > 0⟩` might change its meaning.
    const bool unsafe = !whole_ && !toPaper_ && mayCompare(at);
    const Spellings spellings = spellingsOf(role);
    if (!spellings.ascii.empty() && !unsafe) return std::string(toPaper_ ? spellings.paper : spellings.ascii);
    if (role == Tok::String || unsafe) return std::string(tokens_.written(at));
    return readWord(tokens_.written(at)).plain;
  }

  [[nodiscard]] bool mayCompare(uint32_t at) const {
    return tokens_.is(at, Tok::LeftAngle, Tok::RightAngle, Tok::AtLeast);
  }

  void write(Span span, std::string spelling) {
    std::string_view gap = text_.substr(copied_, span.begin - copied_);
    const bool followsMu = previous_ == "μ" && gap == " ";
    if (followsMu) gap = {};
    result_ += gap;
    if (gap.empty() && !previous_.empty() && wouldJoin(previous_, spelling)) result_ += ' ';
    result_ += spelling;
    previous_ = std::move(spelling);
    copied_ = span.end;
  }

  std::string_view text_;
  const Tokens& tokens_;
  const Symbols& symbols_;
  bool toPaper_;
  bool whole_;
  std::vector<Tok> roles_;
  std::vector<uint32_t> opening_;
  std::vector<uint32_t> closing_;
  std::string result_;
  std::string previous_;
  uint32_t copied_ = 0;
};

}  // namespace

std::string convertNotation(std::string_view written, bool toPaper) {
  if (written.size() > limits::sourceBytes) return std::string(written);
  ParseTree tree;
  Diagnostics faults;
  const Tokens tokens = readParseTree(written, tree, faults);
  const std::string text = withoutTex(written, tokens.leniency());
  if (text == written) return Converter(text, tokens, tree, toPaper, faults.empty()).run();
  ParseTree plain;
  faults.clear();
  const Tokens spelt = readParseTree(text, plain, faults);
  return Converter(text, spelt, plain, toPaper, faults.empty()).run();
}

}  // namespace trios
