#include "parse/lexing/characters.hpp"

#include <algorithm>
#include <array>
#include <tao/pegtl/memory_input.hpp>
#include <tao/pegtl/utf8.hpp>
#include <vector>

#include "syntax/heap_sort.hpp"

namespace trios::parsing {
namespace {

struct LookAlikes {
  char32_t plain;
  std::u32string_view others;
};

constexpr std::array<LookAlikes, 28> lookAlikes{{
    {' ',
     U"\u00A0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200A\u202F\u205F\u3000"},
    {'\n', U"\u0085\u2028\u2029"},
    {U'⟨', U"\u2329\u3008‹❬❮❰⧼˂"},
    {U'⟩', U"\u232A\u3009›❭❯❱⧽˃"},
    {U'◁', U"⊲◃◅◀◂◄⨞"},
    {U'▷', U"⊳▹▻▶▸►"},
    {U'◇', U"⋄◊♢♦◆⬦⬥"},
    {U'⊕', U"⨁"},
    {U'→', U"⟶➔➝➞⭢"},
    {U'≤', U"⩽≦"},
    {U'≥', U"⩾≧"},
    {U'μ', U"\u00B5"},
    {U'‖', U"∥"},
    {U'¯', U"ˉ‾"},
    {U'“', U"”„‟"},
    {'|', U"∣│┃ǀ¦❘⏐"},
    {'-', U"−‐‑‒–﹣"},
    {'~', U"∼˜⁓"},
    {'*', U"∗×⋆"},
    {'/', U"∕⁄÷"},
    {'\'', U"′’ʹʼ´"},
    {'\\', U"∖⧵"},
    {':', U"∶"},
    {';', U"\u037E"},
    {'.', U"․"},
    {'^', U"ˆ"},
    {'0', U"∅"},
    {'h', U"ℎ"},
}};

// Characters of a word, and what each is written as in ASCII.
struct Table {
  std::u32string_view from;
  std::string_view to;

  [[nodiscard]] char find(char32_t code) const {
    const size_t at = from.find(code);
    return at == std::u32string_view::npos ? '\0' : to[at];
  }
};

constexpr Table subscripts{U"₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ", "0123456789aehijklmnoprstuvx"};
constexpr Table superscripts{U"ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ", "abcdefghijklmnoprstuvwxyz"};
constexpr Table barredLetters{U"āēḡīōūȳĀĒḠĪŌŪȲ", "aegiouyAEGIOUY"};
constexpr char32_t firstLigature = 0xFB00;
constexpr std::array<std::string_view, 5> ligatures{"ff", "fi", "fl", "ffi", "ffl"};

constexpr bool within(char32_t code, char32_t first, char32_t last) { return code >= first && code <= last; }

// The block of mathematical letters repeats each alphabet once for each typeface.
char32_t foldMathematical(char32_t code) {
  if (code <= 0x1D6A3) {
    const char32_t letter = (code - 0x1D400) % 52;
    return letter < 26 ? 'A' + letter : 'a' + letter - 26;
  }
  if (within(code, 0x1D6A8, 0x1D7C9)) {
    const char32_t letter = (code - 0x1D6A8) % 58;
    if (letter < 25) return U'Α' + letter;
    if (within(letter, 26, 50)) return U'α' + letter - 26;
  }
  return code >= 0x1D7CE ? '0' + (code - 0x1D7CE) % 10 : code;
}

// Spells a word one character at a time.
class Speller {
 public:
  void add(char32_t code) {
    if (code == ' ') return;  // Under a bar that stands beside its letter.
    if (code == macron || code == overline || code == U'¯') return bar();
    if (const char plain = subscripts.find(code)) return script('_', plain);
    if (const char plain = superscripts.find(code)) return script('^', plain);
    script_ = '\0';
    if (const char plain = barredLetters.find(code)) {
      word_.plain += plain;
      bar();
    } else if (within(code, firstLigature, firstLigature + 4)) {
      word_.plain += ligatures[code - firstLigature];
    } else if (code == U'″' || code == U'‴') {
      word_.plain += code == U'″' ? "''" : "'''";
    } else {
      appendUtf8(word_.plain, code);
      if (code == '^') join_ = word_.plain.size();
    }
  }
  Word finish() { return std::move(word_); }

 private:
  void script(char mark, char plain) {
    if (script_ != mark) word_.plain += mark;
    if (script_ != mark && mark == '^') join_ = word_.plain.size();
    script_ = mark;
    word_.plain += plain;
  }
  // A bar that starts after a join belongs to that part: c^r̄ is `c^~r`.
  void bar() {
    if (join_ == 0) word_.barred = true;
    if (!word_.barred && word_.plain[join_] != '~') word_.plain.insert(join_, "~");
  }

  Word word_;
  char script_ = '\0';
  size_t join_ = 0;
};

}  // namespace

Character firstCharacter(std::string_view text) {
  tao::pegtl::memory_input<tao::pegtl::tracking_mode::lazy, tao::pegtl::eol::lf, const char*> input(
      text.data(), text.size(), "");
  const auto peeked = tao::pegtl::utf8::any::peek_t::peek(input);
  return {peeked.data, peeked.size};
}

void appendUtf8(std::string& text, char32_t code) {
  if (code < 0x80) return text.push_back(static_cast<char>(code));
  const unsigned trailing = 1U + (code >= 0x800 ? 1U : 0U) + (code >= 0x10000 ? 1U : 0U);
  text.push_back(static_cast<char>((0xFF80U >> trailing) | (code >> (6 * trailing))));
  for (unsigned i = trailing; i-- > 0;)
    text.push_back(static_cast<char>(0x80U | ((code >> (6 * i)) & 0x3FU)));
}

char32_t fold(char32_t code) {
  if (code < 0x80) return code;
  if (code == U'⟨' || code == U'⟩' || within(code, U'₀', U'₉')) return code;  // Frequent, and plain.
  if (within(code, 0xFF01, 0xFF5E)) return code - 0xFF01 + '!';               // Full width.
  if (within(code, 0x1D400, 0x1D7FF)) return foldMathematical(code);
  static const auto sorted = [] {
    std::vector<std::pair<char32_t, char32_t>> pairs;
    for (const LookAlikes& group : lookAlikes) {
      for (const char32_t other : group.others) pairs.emplace_back(other, group.plain);
    }
    heapSort(pairs.begin(), pairs.end());
    return pairs;
  }();
  const auto found = std::lower_bound(sorted.begin(), sorted.end(), std::pair{code, U'\0'});
  return found != sorted.end() && found->first == code ? found->second : code;
}

bool isInvisible(char32_t code) {
  return code == 0xAD || within(code, 0x200B, 0x200F) || within(code, 0x2060, 0x2064) ||
         within(code, 0xFE00, 0xFE0F) || code == 0xFEFF;
}

bool isLetter(char32_t code) {
  if (code < 0x80) return within(code, 'a', 'z') || within(code, 'A', 'Z') || code == '_';
  return within(code, 0xC0, 0x2AF) || within(code, 0x386, 0x1CFF) || within(code, 0x1E00, 0x1FFF) ||
         within(code, 0x3041, 0x9FFF) || within(code, 0xAC00, 0xD7A3) ||
         within(code, firstLigature, firstLigature + 4);
}

bool isWordPart(char32_t code) {
  if (isLetter(code) || isDigit(code) || code == '\'') return true;
  return code >= 0x80 && (within(code, 0x300, 0x36F) || code == U'″' || code == U'‴' ||
                          subscripts.find(code) != '\0' || superscripts.find(code) != '\0');
}

Word readWord(std::string_view text) {
  Speller speller;
  for (Character next = firstCharacter(text); next.size > 0; next = firstCharacter(text)) {
    if (!isInvisible(next.code)) speller.add(fold(next.code));
    text.remove_prefix(next.size);
  }
  return speller.finish();
}

}  // namespace trios::parsing
