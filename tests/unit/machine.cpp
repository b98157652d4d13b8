#include "print/render.hpp"
#include "reduce/analysis/outcome.hpp"
#include "reduce/display/describe.hpp"
#include "reduce/display/read_back.hpp"
#include "reduce/lockstep/correspondence.hpp"
#include "reduce/lockstep/history.hpp"
#include "support/accepted.hpp"
#include "support/stages.hpp"

using namespace trios;
using namespace trios::testing;

namespace {

std::string stateOf(const Machine& machine, const DisplayOrder& order) {
  return render(printProgram(readBack(machine, order)->program, {.types = false, .ofState = true}));
}

std::string stateOf(History& history, Side side) {
  return stateOf(history.now().machine(side), history.now().order(side));
}

void follow(History& history, size_t choice) {
  history.drive(towards({*history.now().source.machine.nth(choice)}));
}

// The status, and then the outputs or the error's code, if it is the same in every form.
std::string endOf(std::string_view text) {
  const auto pipeline = accepted(text);
  const auto end = [&](const Stage& stage) {
    const auto made = translated(*pipeline, stage);
    const Program& program = *made->program;
    Machine machine(program, made->origins);
    machine.run(10'000);
    const Outcome result = outcome(machine);
    std::string out(statusName(statusOf(result)));
    if (result.error) return out + ' ' + result.error->code;
    for (const PendingOutput& output : result.outputs) {
      out += (output.name.dual ? " ~" : " ") + pipeline->source().program.spelling(output.name.binder);
      for (const Value value : output.values)
        out += ' ' + (value.isData() ? render(describeData(program, value)) : "?");
    }
    return out;
  };
  std::string expected = end(allStages[0]);
  for (const Stage& stage : allStages) CHECK(end(stage) == expected);
  return expected;
}

constexpr std::string_view pingPong =
    "(new s)(rec X(n = 0). s!<n>. s?(y). X(y + 1) | rec Y. ~s?(x). ~s!<x + x - x>. Y)";

}  // namespace

TEST_CASE("machine: arithmetic is on 64 bits and truncates") {
  CHECK(endOf("out!<7 / 2, -7 / 2, 7 % -2, -7 % 2>") == "waiting out 3 -3 1 -1");
  CHECK(endOf("out!<-9223372036854775808 % -1, 9223372036854775806 + 1>") ==
        "waiting out 0 9223372036854775807");
  CHECK(endOf(R"(out!<"a" == "a", "a" != "b", not (1 <= 1), (2 >= 3) or true>)") ==
        "waiting out true true false true");
  CHECK(endOf("out!<false and 1 / 0 == 1>") == "waiting out false");
}

TEST_CASE("machine: overflow and division by zero stop the run, at their place") {
  CHECK(endOf("(new s)(s!<9223372036854775807 + 1> | ~s?(x))") == "error overflow");
  CHECK(endOf("(\\x. 0) (-9223372036854775808 / -1)") == "error overflow");
  CHECK(endOf("if -(-9223372036854775808) == 1 then 0 else 0") == "error overflow");
  CHECK(endOf("out!<1 % 0>") == "error division-by-zero");

  const auto pipeline = accepted("(new s)(s!<0> | ~s?(x). if 1 + 4 / x == 2 then 0 else 0)");
  const auto trios = decomposed(*pipeline);
  Machine machine(trios->program);
  machine.run(100);
  CHECK(machine.error()->place.span == Span{31, 36});
}

TEST_CASE("machine: a step that needs a constant waits, and one that only passes it on does not") {
  CHECK(endOf("name b : Bool\nif b then out!<1> else out!<2>") == "waiting");
  CHECK(endOf("name V : Int -> proc\nV 1") == "waiting");
  CHECK(endOf("name n : Int\n(new s)(s!<n + 1> | ~s?(x). out!<1>)") == "waiting");
  CHECK(endOf("name n : Int\n(new s)(s!<n> | ~s?(x). out!<1, x>)") == "waiting out 1 ?");
}

TEST_CASE("machine: the status is the same in every form") {
  CHECK(endOf("(new a : <Int>) a?(x)") == "finished");
  CHECK(endOf("(new a : <Int>) a!<1>") == "finished");
  CHECK(endOf("(new a : <Int>) a!<1>. a!<2>") == "stuck");
  CHECK(endOf("(new a : <Int>)(a!<1> | a?(x). a?(y))") == "stuck");
  CHECK(endOf("(new a : <Int>)(a!<1> | a?(x). (a?(y) | a?(z)))") == "finished");
  CHECK(endOf("(new a : <Int>)(a!<1> | a?(x). if x == 1 then a?(y) else 0)") == "stuck");
  CHECK(endOf("(new a : <Int>)(a!<1> | rec X. a?(x). X)") == "finished");
  CHECK(endOf("(new a : <Int>)(a!<1> | a?(x). *a?(y))") == "finished");
  // After the choice, the decomposition carries the free session on restricted names.
  CHECK(endOf("name t : ?(Int)\nm <| l. m!<5> | ~m |> { l: t?(x). ~m?(y) }") == "waiting m 5");
  CHECK(endOf("name t : ?(Int)\n(\\y. y <| l. t?(x). y?(z)) m | ~m |> { l: ~m!<6> }") == "waiting ~m 6");
}

TEST_CASE("machine: steps are listed by their youngest thread, then by the other") {
  const auto pipeline = accepted("a!<1> | run {{0}} | a!<2> | a?(x) | if true then 0 else 0 | a?(y)");
  Machine machine(pipeline->source().program);
  std::string listed;
  for (const Step step : machine.enabled()) {
    listed += std::to_string(machine[step.first].serial) +
              (step.second ? std::to_string(machine[step.second].serial) : "") + ' ';
  }
  CHECK(listed == "1 03 23 4 05 25 ");
}

TEST_CASE("machine: a state reads back with values and loops in place") {
  const auto pipeline =
      accepted("(new s)(s!<\\y. out!<y>, 2> | ~s?(f, n). f (-n)) | rec X(i = 0). a?(x). X(i + x) | a!<5>");
  Machine machine(pipeline->source().program);
  DisplayOrder order(machine);
  machine.run(2);
  order.follow(machine);
  CHECK(stateOf(machine, order) ==
        "(\\y. out!<y>) (-(2)) | a?(x). rec X(i = 0 + x). a?(x). X(i + x) | a!<5>");
}

TEST_CASE("machine: an endless loop runs in constant memory in every form") {
  const auto pipeline = accepted(pingPong);
  for (const Form form : allForms) {
    const auto target = decomposed(*pipeline, form);
    Machine machine(target->program);
    size_t peak = 0;
    for (int round = 0; round < 100; ++round) {
      REQUIRE_FALSE(machine.run(1000));
      peak = std::max(peak, machine.bytes());
    }
    CHECK(peak < 400'000);
  }
}

TEST_CASE("history: going back gives the state that was there, however far") {
  const auto pipeline = accepted(pingPong);
  const auto target = translated(*pipeline);
  History history(*target);
  history.drive(history.redoing({7}), 80'000);
  REQUIRE(history.length() == 80'000);
  for (const uint64_t position : {79'999, 0, 40'961, 2048, 5}) {
    Machine direct(*target->program);
    DisplayOrder order(direct);
    while (direct.steps() < position) direct.fire(*direct.nth(direct.randomChoice(7)));
    order.follow(direct);
    history.seek(position);
    CHECK(stateOf(history, Side::Target) == stateOf(direct, order));
  }
}

TEST_CASE("history: the source follows a target that lists its steps in another order") {
  const auto pipeline = accepted("proc P = P | P\nP");
  const auto target = translated(*pipeline, stageOf(Form::FirstOrder));
  History history(*target);
  history.drive(history.redoing({}), 4000, Steps::Mimicking);
  Run& run = history.now();
  CHECK(run.source.machine.steps() == 4000);
  REQUIRE(run.target.machine.run(100'000, Steps::Bookkeeping));
  CHECK(difference(run.source.machine, run.target.machine) == std::nullopt);
}

TEST_CASE("history: another choice starts a new future, and the same one keeps it") {
  const auto pipeline = accepted("a!<1> | a!<2> | a?(x). out!<x>");
  const auto target = translated(*pipeline);
  History history(*target);
  follow(history, 0);
  const uint64_t met = history.position();
  history.drive(history.redoing({}), 100);
  const uint64_t length = history.length();
  CHECK(stateOf(history, Side::Source) == "a!<2> | out!<1>");

  history.retreat(false);
  CHECK(history.position() == met);
  history.retreat(false);
  CHECK(history.position() == 0);
  follow(history, 0);
  CHECK(history.length() == length);

  history.seek(0);
  follow(history, 1);
  CHECK(history.length() == history.position());
  CHECK(history.sourceSteps() == std::vector{static_cast<uint32_t>(history.position())});
  CHECK(stateOf(history, Side::Source) == "a!<1> | out!<2>");
  const Path path = history.path();
  history.replay({});
  CHECK(history.length() == 0);
  history.replay(path);
  CHECK(stateOf(history, Side::Source) == "a!<1> | out!<2>");
}

TEST_CASE("history: an output behind one that needs a constant has the same place, however many are listed") {
  const auto pipeline = accepted("name n : Int\nout!<n> | out!<1>");
  const auto target = translated(*pipeline);
  History history(*target);
  history.drive(history.redoing({.listening = true}), 100);
  history.replay(history.path());
  CHECK(stateOf(history, Side::Source) == "out!<n>");
}
