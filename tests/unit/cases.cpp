#include "support/cases.hpp"

#include <doctest/doctest.h>

#include "properties/robustness.hpp"

using namespace trios;
using namespace trios::testing;

namespace {

// A row of expected.tsv. Its figures come from a separate implementation of the theory.
struct Expected {
  std::string file;
  uint32_t degree = 0;
  uint32_t firstOrderDegree = 0;
  uint64_t hoSteps = 0;
  uint64_t triosSteps = 0;
  std::string status;
  std::vector<std::string> outputs;
};

std::vector<Expected> expectations() {
  std::istringstream table(readFile("tests/cases/expected.tsv"));
  std::vector<Expected> rows;
  std::string rest;
  std::getline(table, rest);
  for (Expected row; table >> row.file >> row.degree >> row.hoSteps >> row.triosSteps >> row.status;
       row = {}) {
    std::getline(table, rest);
    row.firstOrderDegree = static_cast<uint32_t>(std::stoul(rest.substr(rest.rfind('\t'))));
    rest.resize(rest.rfind('\t'));
    // Each output is one value, as in [[1], [2]].
    std::erase_if(rest, [](char c) { return c == '[' || c == ']' || c == ','; });
    std::istringstream values(rest);
    for (std::string value; values >> value;) row.outputs.push_back("out:" + value);
    std::sort(row.outputs.begin(), row.outputs.end());
    rows.push_back(row);
  }
  return rows;
}

uint64_t expectOutcome(Stages& stages, const Stage& stage, const Expected& expected) {
  const auto made = stages.translate(stage);
  REQUIRE_MESSAGE(!hasErrors(stages.diagnostics), stages.error());
  Machine machine(*made->program, made->origins);
  REQUIRE(machine.run(100'000));
  const Outcome end = outcome(machine);
  CHECK(statusName(statusOf(end)) == expected.status);
  CHECK(outputsOf(made->source, end) == expected.outputs);
  return machine.steps();
}

}  // namespace

TEST_CASE("cases: each has its expected result in every form") {
  const std::vector<Expected> rows = expectations();
  CHECK(rows.size() == 23);
  for (const Expected& expected : rows) {
    CAPTURE(expected.file);
    Stages stages(readFile("tests/cases/" + expected.file));
    REQUIRE(stages.accepted());
    CHECK(degree(stages.ho(), stages.ho().root) == expected.degree);
    expectOutcome(stages, *stageNamed("source"), expected);
    CHECK(expectOutcome(stages, *stageNamed("ho"), expected) == expected.hoSteps);
    for (const Form form : allForms) {
      CAPTURE(formName(form));
      const uint64_t steps = expectOutcome(stages, stageOf(form), expected);
      if (form == Form::Trios) CHECK(steps == expected.triosSteps);
      if (form == Form::FirstOrder) CHECK(stages.decompose(form)->degree({0}) == expected.firstOrderDegree);
    }
  }
}

TEST_CASE("cases: the rejected are refused, and the theorems hold of all others") {
  for (const std::string& path : filesUnder("tests/cases")) {
    Stages stages(readFile(path));
    INFO(path, " ", stages.error());
    REQUIRE(stages.accepted() == (path.find("/rejected/") == std::string::npos));
    for (uint64_t seed = 0; seed < 4 && stages.accepted(); ++seed) {
      const Violation violation = checkTheorems(stages, {.seed = seed, .steps = 1000}).value_or(Violation{});
      CHECK_MESSAGE(violation.property == "", violation.detail);
    }
  }
}

TEST_CASE("cases: the fuzzers' seeds and findings") {
  for (const std::string& path : filesUnder("tests/fuzz/inputs")) {
    for (const auto check : {checkReading, checkPipeline}) {
      const Violation violation = check(readFile(path)).value_or(Violation{});
      CHECK_MESSAGE(violation.property == "", path, " ", violation.detail);
    }
  }
}
