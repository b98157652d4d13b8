// tests/diagnostics/CODE.txt holds programs, each after a line `=== program` and before a line `--- gives`,
// and then what is said about them. With TRIOS_UPDATE=1 the files are rewritten. In a program, `⟦3 ab⟧`
// stands for `ababab` and `⟦xFF⟧` for that byte. A first line `-- answers: …` makes the run open.

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <cstdlib>
#include <map>
#include <regex>
#include <set>

#include "command/command.hpp"
#include "edit/source.hpp"
#include "generator/generator.hpp"
#include "pipeline/pipeline.hpp"
#include "support/cases.hpp"

using namespace trios;
using namespace trios::testing;

namespace {

constexpr std::string_view programMark = "=== program\n";
constexpr std::string_view answersMark = "-- answers: ";
constexpr std::string_view resultMark = "\n--- gives\n";

std::vector<std::string> matches(const std::string& text, const std::regex& pattern) {
  std::vector<std::string> found;
  for (std::sregex_iterator at(text.begin(), text.end(), pattern); at != std::sregex_iterator(); ++at) {
    found.push_back(at->str(1));
  }
  return found;
}

std::string expand(std::string text) {
  const std::string open = "⟦";
  const std::string close = "⟧";
  for (size_t at = text.find(open); at != std::string::npos; at = text.find(open, at)) {
    const size_t end = text.find(close, at);
    const std::string inside = text.substr(at + open.size(), end - at - open.size());
    std::string expansion;
    if (inside[0] == 'x') {
      expansion = static_cast<char>(std::stoi(inside.substr(1), nullptr, 16));
    } else {
      const std::string part = inside.substr(inside.find(' ') + 1);
      for (int count = std::stoi(inside); count > 0; --count) expansion += part;
    }
    text.replace(at, end + close.size() - at, expansion);
    at += expansion.size();
  }
  return text;
}

bool has(const Diagnostics& diagnostics, std::string_view code) {
  return std::any_of(diagnostics.begin(), diagnostics.end(),
                     [&](const Diagnostic& d) { return d.code == code; });
}

// Shows the text after each fix, and checks that it is mended.
std::string fixes(const std::string& text) {
  Diagnostics diagnostics;
  Pipeline::build(text, diagnostics);
  std::string shown;
  for (const Diagnostic& diagnostic : diagnostics) {
    CHECK_FALSE(diagnostic.message.ends_with(".`."));
    for (const Fix& fix : diagnostic.fixes) {
      const std::string fixed = applyEdits(text, fix.edits);
      Diagnostics left;
      CHECK_MESSAGE(Pipeline::build(fixed, left), fixed);
      CHECK_MESSAGE(!has(left, diagnostic.code), fixed);
      const std::string entry = fmt::format("--- {}\n{}\n", fix.title, fixed);
      if (shown.find(entry) == std::string::npos) shown += entry;
    }
  }
  return shown;
}

std::string snapshot(const std::string& file, const std::string& code) {
  std::string result;
  for (size_t at = file.find(programMark); at != std::string::npos; at = file.find(programMark, at)) {
    at += programMark.size();
    const std::string written = file.substr(at, file.find(resultMark, at) - at);
    const std::string text = expand(written);
    Command run{.name = "run", .text = text, .file = "test.ho", .json = true, .steps = 1'000'000};
    run.open = text.starts_with(answersMark);
    if (run.open) run.answers = text.substr(answersMark.size(), text.find('\n') - answersMark.size());
    if (code == "needs-partner") run.name = "export";
    const std::string said = executeOnFile(run).err;
    CHECK_MESSAGE(said.find('[' + code + ']') != std::string::npos, written);
    result += fmt::format("{}{}{}{}{}{}", result.empty() ? "" : "\n", programMark, written, resultMark, said,
                          text == written ? fixes(text) : "");
  }
  return result;
}

std::set<std::string> codesInCore() {
  const std::regex call(R"re(\b(?:error|hint)\(\s*"([a-z-]+)")re");
  std::set<std::string> codes;
  for (const std::string& path : filesUnder("core", ".cpp")) {
    for (const std::string& code : matches(readFile(path), call)) codes.insert(code);
  }
  return codes;
}

// Each code of the docs, with the second cell of its row.
std::map<std::string, std::string> documentedCodes() {
  const std::string docs = readFile("docs/diagnostics.md");
  const std::regex row(R"(\n\| `([a-z-]+)` \| (.*?) \|[ \n])");
  std::map<std::string, std::string> codes;
  for (const std::string& line : matches(docs, std::regex(R"((\n\| `.*))"))) {
    std::smatch cells;
    const std::string whole = line + '\n';
    if (std::regex_search(whole, cells, row)) codes[cells[1]] = cells[2];
  }
  return codes;
}

void checkWording(const Diagnostic& diagnostic, size_t textSize) {
  INFO(diagnostic.message);
  CHECK(diagnostic.message.ends_with('.'));
  CHECK_FALSE(diagnostic.message.ends_with(".`."));
  std::vector<MarkedSpan> texts = diagnostic.related;
  texts.insert(texts.end(), {diagnostic.place, {{}, diagnostic.message}, {{}, diagnostic.hint}});
  for (const MarkedSpan& label : texts) {
    CHECK(std::count(label.text.begin(), label.text.end(), '`') % 2 == 0);
    CHECK(label.span.end <= textSize);
  }
  CHECK_FALSE(diagnostic.place.span.empty());
}

}  // namespace

TEST_CASE("diagnostics: snapshots, and each quick fix mends its program") {
  for (const std::string& path : filesUnder("tests/diagnostics", ".txt")) {
    INFO(path);
    const std::string expected = readFile(path);
    const std::string actual = snapshot(expected, std::filesystem::path(path).stem());
    REQUIRE_FALSE(actual.empty());
    if (std::getenv("TRIOS_UPDATE") != nullptr) {
      std::ofstream(path, std::ios::binary) << actual;
    } else {
      CHECK(actual == expected);
    }
  }
}

TEST_CASE("diagnostics: every code has a snapshot and an entry in the docs") {
  const std::set<std::string> codes = codesInCore();
  const auto documented = documentedCodes();
  for (const std::string& code : codes) {
    INFO(code);
    CHECK(documented.contains(code));
    // No program is known to give this one; any that did would be mended.
    if (code != "internal") CHECK(std::filesystem::exists("tests/diagnostics/" + code + ".txt"));
  }
  for (const auto& entry : documented) CHECK_MESSAGE(codes.contains(entry.first), entry.first);
}

TEST_CASE("diagnostics: the examples in the docs give their codes") {
  for (const auto& entry : documentedCodes()) {
    if (!entry.second.starts_with('`')) continue;
    std::string text;
    for (const std::string& line : matches(entry.second, std::regex("`([^`]*)`"))) text += line + '\n';
    text = std::regex_replace(text, std::regex(R"(\\\|)"), "|");
    Diagnostics diagnostics;
    Pipeline::build(text, diagnostics);
    CHECK_MESSAGE(has(diagnostics, entry.first), text);
  }
}

TEST_CASE("diagnostics: a fault in a generated program is worded and placed, with or without annotations") {
  size_t refused = 0;
  for (uint64_t seed = 0; seed < 400; ++seed) {
    Choices first(seed);
    const size_t fault = seed % faultNames.size();
    const uint32_t sites = generate(first).sites[fault];
    if (sites == 0) continue;
    for (const Erase erase : {Erase::Nothing, Erase::Everything}) {
      Choices choices(seed);
      const Mutation mutation{static_cast<Fault>(fault), static_cast<uint32_t>(seed % sites)};
      const std::string text = generate(choices, {erase, mutation}).text;
      INFO(text);
      Diagnostics diagnostics;
      if (!Pipeline::build(text, diagnostics)) ++refused;
      for (const Diagnostic& diagnostic : diagnostics) checkWording(diagnostic, text.size());
    }
  }
  CHECK(refused > 200);
}
