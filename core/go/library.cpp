#include "go/library.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <map>
#include <vector>

namespace trios::go {
namespace {

// The build writes the text of each file as a string.
constexpr auto files = std::to_array<std::string_view>({
#include "go/library_files.inc"
});

constexpr std::string_view wordCharacters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";

// Removes the text up to and including `end`, and gives what came before that.
std::string_view takeUntil(std::string_view& text, std::string_view end) {
  const std::string_view taken = text.substr(0, text.find(end));
  text.remove_prefix(std::min(text.size(), taken.size() + end.size()));
  return taken;
}

// The words of some code, but for comments, literals and the fields after a dot.
std::vector<std::string_view> wordsIn(std::string_view code) {
  std::vector<std::string_view> words;
  for (char previous = ' '; !code.empty();) {
    const char first = code[0];
    size_t length = std::min(code.find_first_not_of(wordCharacters), code.size());
    if (length > 0 && previous != '.') words.push_back(code.substr(0, length));
    if (code.starts_with("//")) length = code.find('\n');
    if (first == '"' || first == '`' || first == '\'') {
      for (length = 1; code[length++] != first;) length += first != '`' && code[length - 1] == '\\' ? 1 : 0;
    }
    code.remove_prefix(std::max<size_t>(length, 1));
    previous = first;
  }
  return words;
}

// The declarations of the files that one build tag selects.
struct Index {
  std::vector<std::string_view> paragraphs;
  std::map<std::string_view, size_t> declared;            // For each name, its paragraph.
  std::map<std::string_view, std::string_view> imported;  // For each package, its path.

  explicit Index(bool counting) {
    for (std::string_view file : files) {
      if (file.starts_with(counting ? "//go:build !counting" : "//go:build counting")) continue;
      takeUntil(file, "\nimport ");
      for (std::string_view paths = takeUntil(file, "\n\n"); takeUntil(paths, "\""), !paths.empty();) {
        const std::string_view path = takeUntil(paths, "\"");
        imported[path.substr(path.rfind('/') + 1)] = path;
      }
      file.remove_suffix(1);
      while (!file.empty()) add(takeUntil(file, "\n\n"));
    }
  }

  void add(std::string_view paragraph) {
    assert(!paragraph.starts_with('\t') && "a declaration holds no blank line");
    for (std::string_view lines = paragraph; !lines.empty();) {
      std::string_view line = takeUntil(lines, "\n");
      const std::string_view keyword = takeUntil(line, " ");
      if (keyword != "func" && keyword != "var" && keyword != "const" && keyword != "type") continue;
      for (bool more = true; more; takeUntil(line, " ")) {
        const std::string_view name = line.substr(0, line.find_first_not_of(wordCharacters));
        declared[name] = paragraphs.size();
        more = line[name.size()] == ',';
      }
    }
    paragraphs.push_back(paragraph);
  }

  [[nodiscard]] bool has(std::string_view name) const {
    return declared.contains(name) || imported.contains(name);
  }
};

const Index& indexFor(bool counting) {
  static const std::array indices{Index(false), Index(true)};
  return indices[counting ? 1 : 0];
}

}  // namespace

bool Library::has(std::string_view name) { return indexFor(false).has(name) || indexFor(true).has(name); }

std::string Library::use(std::string_view name) { return *used_.emplace(name).first; }

Library::Text Library::text() const {
  const Index& index = indexFor(counting);
  std::vector<std::string_view> pending(used_.begin(), used_.end());
  assert(std::all_of(pending.begin(), pending.end(), [&](auto name) { return index.has(name); }));
  std::set<size_t> paragraphs;
  std::set<std::string_view> paths;
  for (size_t i = 0; i < pending.size(); ++i) {
    if (index.imported.contains(pending[i])) paths.insert(index.imported.at(pending[i]));
    const auto found = index.declared.find(pending[i]);
    if (found == index.declared.end() || !paragraphs.insert(found->second).second) continue;
    for (const std::string_view word : wordsIn(index.paragraphs[found->second])) pending.push_back(word);
  }
  Text text{"import (\n", ""};
  for (const std::string_view path : paths) text.imports.append("\t\"").append(path) += "\"\n";
  text.imports += ")\n\n";
  for (const size_t at : paragraphs) text.declarations.append("\n").append(index.paragraphs[at]) += '\n';
  return text;
}

}  // namespace trios::go
