// Each program under tests/courses starts with what it must give, as its writer worked it out:
// `-- outputs: [[1], [2]]` for what is left pending on `out`, or `-- refused: PATTERN` for its error.
// Those in `open` are played by tests/cli/open.test.js.

#include <doctest/doctest.h>
#include <rapidjson/document.h>

#include <regex>

#include "command/command.hpp"
#include "edit/convert.hpp"
#include "properties/robustness.hpp"
#include "support/cases.hpp"

using namespace trios;
using namespace trios::testing;

namespace {

rapidjson::Document json(const std::string& text) {
  rapidjson::Document document;
  REQUIRE_FALSE(document.Parse(text.c_str()).HasParseError());
  return document;
}

rapidjson::Document report(const char* name, const std::string& text, const std::string& form = "") {
  return json(execute({.name = name, .text = text, .form = form, .json = true}).out);
}

void expectOutputs(const std::string& text, const std::string& form, const std::string& listed) {
  CAPTURE(form);
  const auto run = report("run", text, form);
  REQUIRE(run.HasMember("outputs"));
  std::vector<const rapidjson::Value*> pending;
  for (const auto& output : run["outputs"].GetArray()) {
    if (output["name"] == "out") pending.push_back(&output["values"]);
  }
  const auto expected = json(listed);
  CHECK(pending.size() == expected.Size());
  for (const auto& values : expected.GetArray()) {
    const auto found =
        std::find_if(pending.begin(), pending.end(), [&](const auto* sent) { return *sent == values; });
    REQUIRE(found != pending.end());
    pending.erase(found);
  }
}

void expectRefusal(const std::string& text, std::string pattern) {
  const bool anyCase = pattern.starts_with("(?i)");
  if (anyCase) pattern.erase(0, 4);
  const auto check = report("check", text);
  const auto said = check["diagnostics"].GetArray();
  REQUIRE_FALSE(said.Empty());
  const auto& error = said[said.Size() - 1];
  REQUIRE((error["severity"] == "error"));
  const std::string words = std::string(error["message"].GetString()) + ' ' + error["hint"].GetString();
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
    if (first.starts_with("-- refused:")) {
      expectRefusal(text, wanted);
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
      CHECK_MESSAGE(report("check", printed)["minimal"].IsTrue(), form);
    }
  }
}
