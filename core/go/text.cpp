#include "go/text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "go/library.hpp"
#include "syntax/utf8.hpp"

namespace trios::go {
namespace {

constexpr std::string_view goKeywords =
    " _ break case chan const continue default defer else fallthrough for func go goto if import interface "
    "map package range return select struct switch type var ";
// What Go declares and the program refers to, and the names that the generated code declares for itself.
constexpr std::string_view spokenFor =
    " any append bool byte delete false init int int64 len main make name nil status string true ";

bool isAmong(std::string_view list, const std::string& word) {
  return list.find(' ' + word + ' ') != std::string_view::npos;
}

bool isAsciiDigit(char32_t code) { return code >= '0' && code <= '9'; }

// Ranges in which Unicode, and so Go, has only letters.
bool isGoLetter(char32_t code) {
  constexpr std::u32string_view ranges = U"AZaz__ÀÖØöøʯΑΡΣϵЀҁҊԧאתءيḀỿぁゖァヺ一龥가힣";
  for (size_t i = 0; i < ranges.size(); i += 2) {
    if (code >= ranges[i] && code <= ranges[i + 1]) return true;
  }
  return false;
}

// Controls, and the characters that are invisible or turn the text around.
bool isUnseen(char32_t code) {
  return code < ' ' || (code >= 0x7F && code <= 0xA0) || (code >= 0x2000 && code <= 0x200F) ||
         (code >= 0x2028 && code <= 0x202F) || (code >= 0x205F && code <= 0x206F) || code == 0xFEFF;
}

template <class Visit>
void forEachCharacter(std::string_view text, Visit visit) {
  while (!text.empty()) {
    const std::string_view before = text;
    const char32_t code = takeCharacter(text);
    visit(code, before.substr(0, before.size() - text.size()));
  }
}

std::string numbered(const std::string& wanted, size_t attempt) {
  return attempt == 1 ? wanted : fmt::format("{}_{}", wanted, attempt);
}

}  // namespace

std::string commas(const Words& words) {
  std::string out;
  for (const std::string& word : words) out.append(out.empty() ? "" : ", ").append(word);
  return out;
}

std::string indented(std::string_view lines) {
  std::string out;
  char previous = '\n';
  for (const char c : lines) {
    if (previous == '\n' && c != '\n') out += '\t';
    out += previous = c;
  }
  return out;
}

std::string block(std::string_view head, std::string_view lines) {
  return fmt::format("{} {{\n{}}}", head, indented(lines));
}

std::string parameterList(const Words& names, const Words& types) {
  assert(names.size() == types.size());
  Words parts = names;
  for (size_t i = 0; i < parts.size(); ++i) {
    if (i + 1 == parts.size() || types[i + 1] != types[i]) parts[i].append(" ").append(types[i]);
  }
  return commas(parts);
}

std::string structType(std::string_view name, const Words& fields, const Words& types) {
  assert(!fields.empty() && fields.size() == types.size());
  // gofmt keeps a struct on one line only if it has one short type.
  constexpr size_t shortType = 29;
  const bool alike = std::count(types.begin(), types.end(), types[0]) == std::ssize(types);
  if (alike && types[0].size() <= shortType)
    return fmt::format("type {} struct{{ {} }}\n\n", name, parameterList(fields, types));
  uint32_t width = 0;
  for (const std::string& field : fields) width = std::max(width, countCharacters(field));
  std::string lines;
  for (size_t i = 0; i < fields.size(); ++i)
    lines.append(fields[i]).append(1 + width - countCharacters(fields[i]), ' ').append(types[i]) += '\n';
  return block(fmt::format("type {} struct", name), lines) + "\n\n";
}

std::string bidirectional(const std::string& element) {
  return element.starts_with("<-") ? "chan (" + element + ')' : "chan " + element;
}

std::string quoted(std::string_view text) {
  std::string out = "\"";
  forEachCharacter(text, [&](char32_t code, std::string_view bytes) {
    const size_t escape = std::u32string_view(U"\"\\\n\t\r").find(code);
    if (escape != std::string_view::npos) {
      out += {'\\', "\"\\ntr"[escape]};
    } else {
      out += isUnseen(code) ? fmt::format("\\u{:04x}", uint32_t{code}) : bytes;
    }
  });
  return out + '"';
}

std::string excerpt(std::string_view text) {
  constexpr size_t longest = 56;
  std::string out;
  size_t count = 0;
  bool gap = false;
  forEachCharacter(text.substr(0, 16 * longest), [&](char32_t code, std::string_view bytes) {
    if (code == ' ' || isUnseen(code)) {
      gap = true;
    } else if (++count <= longest) {
      if (std::exchange(gap, false)) out += ' ';
      // gofmt would make quotation marks of two in a row.
      const bool doubled = (code == '\'' || code == '`') && out.ends_with(bytes);
      out += doubled ? "′" : bytes;
    }
  });
  return count > longest ? out + "…" : out;
}

std::string identifier(std::string_view spelling) {
  std::string out;
  forEachCharacter(spelling, [&](char32_t code, std::string_view bytes) {
    if (isGoLetter(code) || (isAsciiDigit(code) && !out.empty())) {
      out += bytes;
    } else if (code == '~') {
      out += "dual_";
    } else {
      out += code == '\'' || code == '^' ? "_" : fmt::format("u{:04X}", uint32_t{code});
    }
  });
  return out;
}

std::string identifier(const Program& program, BinderId binder) {
  const std::string stem = identifier(program.symbols()[program[binder].name]);
  if (program[binder].index == 0) return stem;
  return fmt::format("{}{}{}", stem, isAsciiDigit(static_cast<char32_t>(stem.back())) ? "_" : "",
                     program[binder].index);
}

std::string Identifiers::unused(const std::string& wanted,
                                const std::unordered_set<std::string>& taken) const {
  const bool reserved = isAmong(goKeywords, wanted) || isAmong(spokenFor, wanted) || Library::has(wanted);
  const std::string stem = reserved ? wanted + '_' : wanted;
  // After a few tries it leaps, so that a thousand namesakes do not cost a million steps.
  for (size_t attempt = 1;; attempt += attempt == 9 ? 1 + globals_.size() + locals_.size() : 1) {
    std::string name = numbered(stem, attempt);
    if (!globals_.contains(name) && !taken.contains(name)) return name;
  }
}

std::string Identifiers::global(const std::string& wanted) {
  return *globals_.insert(unused(wanted, everLocal_)).first;
}

std::string Identifiers::local(const std::string& wanted) {
  order_.push_back(unused(wanted, locals_));
  locals_.insert(order_.back());
  everLocal_.insert(order_.back());
  return order_.back();
}

void Identifiers::rewind(size_t mark) {
  assert(mark <= order_.size() && "scopes end innermost first");
  for (; order_.size() > mark; order_.pop_back()) locals_.erase(order_.back());
}

Words fieldNames(const Words& wanted) {
  std::unordered_set<std::string> taken;
  Words fields;
  for (const std::string& name : wanted) {
    const std::string stem = isAmong(goKeywords, name) ? name + '_' : name;
    size_t attempt = 1;
    while (!taken.insert(numbered(stem, attempt)).second) ++attempt;
    fields.push_back(numbered(stem, attempt));
  }
  return fields;
}

}  // namespace trios::go
