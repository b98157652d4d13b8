// The notations of courses and papers. None draws a choice, so each writes the program that Plain writes.

#include <fmt/format.h>

#include <cctype>

#include "generator/writer.hpp"

namespace trios::testing {
namespace {

std::string coNameOf(const Entry& entry) { return entry.name + "o"; }

bool isWordByte(char c) {
  return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' || c == '\'' || c == '^';
}

// Longer signs come before those that they start with. The generator puts spaces around a comparison.
constexpr auto texSigns =
    std::to_array<std::pair<std::string_view, std::string_view>>({{"<|", R"(\triangleleft )"},
                                                                  {"|>", R"(\rhd )"},
                                                                  {"->", R"(\to )"},
                                                                  {" -o ", R"( \multimap )"},
                                                                  {" <= ", R"( \le )"},
                                                                  {" >= ", R"( \geq )"},
                                                                  {" != ", R"( \neq )"},
                                                                  {" < ", " < "},
                                                                  {" > ", " > "},
                                                                  {"<", R"(\langle )"},
                                                                  {">", R"(\rangle )"},
                                                                  {"|", R"(\mid )"},
                                                                  {"+{", R"(\oplus\{)"},
                                                                  {"&", R"(\&)"},
                                                                  {"{", R"(\{)"},
                                                                  {"}", R"(\})"},
                                                                  {"%", R"(\%)"},
                                                                  {"\\", R"(\lambda )"},
                                                                  {"≜", R"(\triangleq)"},
                                                                  {". ", R"(.\,)"},
                                                                  {"\n", "\\\\\n"}});

std::string wordInTex(std::string_view word) {
  if (word == "new") return R"(\nu)";
  if (word == "rec") return R"(\mu)";
  if (word == "0") return R"(\mathbf{0})";
  if (word.size() == 3 && word[1] == '_') return fmt::format("{}_{{{}}}", word[0], word[2]);
  return word.size() > 1 && word.find_first_of("_^") == std::string_view::npos
             ? fmt::format(R"(\mathsf{{{}}})", word)
             : std::string(word);
}

}  // namespace

std::string Writer::spell(const Entry& entry) const {
  if (options_.spelling == Spelling::CoNames && entry.paired && entry.dual) return coNameOf(entry);
  if (options_.spelling != Spelling::Polarities || !isSession(kind(entry)))
    return (entry.dual ? "~" : "") + entry.name;
  constexpr std::array positive{"+", "⁺", "^+"};
  constexpr std::array negative{"-", "⁻", "^-"};
  return entry.name + (entry.dual ? negative : positive).at(entry.id % 3);
}

std::string Writer::restricted(const Entry& entry) {
  Entry both = entry;
  if (options_.spelling == Spelling::CoNames && entry.paired)
    both.name += (entry.id % 2 == 0 ? " " : "") + coNameOf(entry);
  return binder(both);
}

std::string Writer::output(const Entry& subject, const std::string& payload) const {
  if (options_.spelling != Spelling::BarredOutputs) return fmt::format("{}!<{}>", spell(subject), payload);
  const bool barred = subject.dual || subject.variable || !isSession(kind(subject));
  return fmt::format("{}\u0304{}⟨{}⟩", subject.name[0], subject.name.substr(1), payload)
      .erase(1, barred ? 0 : 2);
}

std::string Writer::input(const Entry& subject, const std::string& variables) const {
  return fmt::format("{}{}({}). ", spell(subject), options_.spelling == Spelling::BarredOutputs ? "" : "?",
                     variables);
}

std::string Writer::asTex(std::string_view plain) {
  std::string tex = "\\begin{align*}\n";
  while (!plain.empty()) {
    const auto* const sign = std::find_if(texSigns.begin(), texSigns.end(),
                                          [&](const auto& pair) { return plain.starts_with(pair.first); });
    const bool barred = plain[0] == '~' && isWordByte(plain[1]);
    size_t size = 1;
    if (plain[0] == '"') {
      while (plain[size] != '"') size += plain[size] == '\\' ? 2 : 1;
      tex += plain.substr(0, ++size);
    } else if (barred || isWordByte(plain[0])) {
      while (isWordByte(plain[size])) ++size;
      tex += barred ? fmt::format(R"(\overline{{{}}})", plain.substr(1, size - 1))
                    : wordInTex(plain.substr(0, size));
    } else if (sign != texSigns.end()) {
      size = sign->first.size();
      tex += sign->second;
    } else {
      tex += plain[0] == '~' ? R"(\sim )" : plain.substr(0, 1);
    }
    plain.remove_prefix(size);
  }
  return tex + "\\end{align*}\n";
}

}  // namespace trios::testing
