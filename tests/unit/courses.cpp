// Each program under tests/courses starts with what it must give, as its writer worked it out:
// `-- outputs: [[1], [2]]` for what is left pending on `out`, `-- refused: PATTERN` for its error, or
// `-- hint: PATTERN` for a hint that warns.
// Those in `open` are played by tests/cli/open.test.js.

#include <doctest/doctest.h>

#include <regex>

#include "command/command.hpp"
#include "edit/convert.hpp"
#include "properties/robustness.hpp"
#include "support/cases.hpp"
#include "support/reply.hpp"

using namespace trios;
using namespace trios::testing;

namespace {

// Outputs hold only data, so no object is compared.
bool sameData(const JsonValue& a, const JsonValue& b) {
  return std::visit(
      [&]<class Type>(const Type& ours) {
        const Type* theirs = b.as<Type>();
        if constexpr (std::is_same_v<Type, JsonValue::Object>)
          return false;
        else if constexpr (std::is_same_v<Type, JsonValue::Array>)
          return theirs != nullptr &&
                 std::equal(ours.begin(), ours.end(), theirs->begin(), theirs->end(), sameData);
        else
          return theirs != nullptr && ours == *theirs;
      },
      a.content);
}

Reply report(const char* name, const std::string& text, const std::string& form = "") {
  return Reply(execute({.name = name, .text = text, .form = form, .json = true}).out);
}

void expectOutputs(const std::string& text, const std::string& form, const std::string& listed) {
  CAPTURE(form);
  const auto run = report("run", text, form);
  std::vector<Reply> pending;
  for (const auto& output : run["outputs"].items()) {
    if (output["name"].text() == "out") pending.push_back(output["values"]);
  }
  const auto expected = Reply(listed).items();
  CHECK(pending.size() == expected.size());
  for (const auto& values : expected) {
    const auto found = std::find_if(pending.begin(), pending.end(),
                                    [&](const Reply& sent) { return sameData(*sent, *values); });
    REQUIRE(found != pending.end());
    pending.erase(found);
  }
}

void expectMessage(const std::string& text, std::string pattern, bool refused) {
  const bool anyCase = pattern.starts_with("(?i)");
  if (anyCase) pattern.erase(0, 4);
  const auto check = report("check", text);
  const auto said = check["diagnostics"].items();
  REQUIRE_FALSE(said.empty());
  REQUIRE((said.back()["severity"].text() == "error") == refused);
  const auto& message = refused ? said.back() : said.front();
  CHECK(message["warns"].as<bool>() != refused);
  const std::string words = message["message"].text() + ' ' + message["hint"].text();
  CHECK_MESSAGE(
      std::regex_search(words, std::regex(pattern, anyCase ? std::regex::icase : std::regex::ECMAScript)),
      words);
}

}  // namespace

TEST_CASE("courses: each program gives what its first line says, in every form and notation") {
  for (const std::string& path : filesUnder("tests/courses")) {
    CAPTURE(path);
    const std::string text = readFile(path);
    const std::string first = text.substr(0, text.find('\n'));
    const std::string wanted = first.substr(first.find(':') + 2);
    for (const auto check : {checkReading, checkPipeline}) {
      const Violation violation = check(text).value_or(Violation{});
      CHECK_MESSAGE(violation.property == "", violation.detail);
    }
    if (path.starts_with("tests/courses/open/")) continue;
    if (first.starts_with("-- refused:") || first.starts_with("-- hint:")) {
      expectMessage(text, wanted, first.starts_with("-- refused:"));
      continue;
    }
    REQUIRE(first.starts_with("-- outputs:"));
    expectOutputs(text, "ho", wanted);
    for (const std::string& spelling : {text, convertNotation(text, true), convertNotation(text, false)}) {
      expectOutputs(spelling, "source", wanted);
    }
    for (const std::string form : {"trios", "duos", "monadic", "monadic-duos"}) {
      expectOutputs(text, form, wanted);
      const std::string printed = execute({.name = "decompose", .text = text, .form = form}).out;
      CHECK_MESSAGE(report("check", printed)["minimal"].as<bool>(), form);
    }
  }
}
