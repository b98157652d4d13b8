#include <doctest/doctest.h>
#include <fmt/format.h>

#include "print/render.hpp"
#include "properties/properties.hpp"
#include "reduce/lockstep/run.hpp"
#include "support/cases.hpp"
#include "support/stages.hpp"

using namespace trios;
using namespace trios::testing;

namespace {

using Lines = std::vector<std::string>;

// Each piece on a line of its own, after the output that starts them all.
Lines piecesOf(const std::string& text) {
  Stages stages(text);
  REQUIRE_MESSAGE(stages.accepted(), stages.error());
  const auto made = stages.decompose(Form::FirstOrder);
  REQUIRE_MESSAGE(!hasErrors(stages.diagnostics), stages.error());
  const Program& program = made->program;
  const Names names(program);
  const auto show = [&](NodeId node) { return render(briefTerm(program, names, node, 1000)); };
  Lines lines{show(program.as<node::Par>(program.as<node::New>(program.root).body).left)};
  for (const Piece& piece : made->pieces) lines.push_back(show(piece.root));
  return lines;
}

// The pieces that are marked so, by index, after all steps or the first few.
std::string marked(const std::string& text, uint64_t steps, bool StateTerm::Part::*mark) {
  Stages stages(text);
  const auto made = stages.translate(stageOf(Form::FirstOrder));
  Run run(*made);
  run.runTarget(steps);
  const std::optional<StateTerm> state = run.term(Side::Target);
  std::string indices;
  for (const StateTerm::Part& part : state->parts) {
    if (part.*mark)
      indices += std::to_string(made->decomposed->index(state->program[part.action].origin.piece)) + ' ';
  }
  return indices;
}

}  // namespace

// The examples are from Arslanagić's thesis, Minimal Structures for Program Analysis and Verification (2023).

TEST_CASE("first-order: name passing, Example 5.3.3") {
  CHECK(piecesOf("(new u, w)( u!<~w>. w?(t). w!<t % 2 == 1> | ~u?(x). x!<5>. x?(b) )") ==
        Lines{
            "~c_1!<>",
            "c_1?(). ~c_2!<>. ~c_6!<>",
            "c_2?(). u_1!<~w_1, ~w_2>. ~c_3!<>",
            "c_3?(). w_1?(t). ~c_4!<t>",
            "c_4?(t). w_2!<t % 2 == 1>. ~c_5!<>",
            "c_5?()",
            "c_6?(). ~u_1?(x_1, x_2). ~c_7!<x_1, x_2>",
            "c_7?(x_1, x_2). x_1!<5>. ~c_8!<x_2>",
            "c_8?(x_2). x_2?(b). ~c_9!<>",
            "c_9?()",
        });
}

TEST_CASE("first-order: a loop, Example 5.3.4") {
  CHECK(piecesOf("rec X. r?(z). r!<-z>. X") == Lines{
                                                   "~c_1!<r_1, r_2>",
                                                   "c_1?(r_1, r_2). c_2!<r_1, r_2>",
                                                   "*c_2?(r_1, r_2). r_1?(z). c_3!<r_2, r_1, z>",
                                                   "*c_3?(r_2, r_1, z). r_2!<-z>. c_4!<r_1, r_2>",
                                                   "*c_4?(r_1, r_2). c_2!<r_1, r_2>",
                                               });
}

TEST_CASE("first-order: the server of choice-in-loop") {
  const Lines all = piecesOf(readFile("tests/cases/repairs/choice-in-loop.ho"));
  REQUIRE(all.size() == 1 + 16);
  const char* const branching =
      "*c_3?(s_1, total). s_1 |> {more: s_1?(s_2, s_3). c_4!<s_2, s_3, total>, stop: s_1?(s_2). c_6!<s_2, "
      "total>}";
  CHECK(Lines(all.begin() + 2, all.begin() + 8) == Lines{
                                                       "c_2?(). c_3!<s_1, 0>",
                                                       branching,
                                                       "*c_4?(s_2, s_3, total). s_2?(n). c_5!<s_3, total, n>",
                                                       "*c_5?(s_3, total, n). c_3!<s_3, total + n>",
                                                       "*c_6?(s_2, total). s_2!<total>. c_7!<>",
                                                       "*c_7?()",
                                                   });
}

TEST_CASE("first-order: each definition is broken down once, and a call wakes its first piece") {
  CHECK(piecesOf("proc A(n) = B(n + 1)\nproc B(m) = A(m)\nA(0)") ==
        Lines{"~c_1!<>", "c_1?(). c_2!<0>", "*c_2?(n). c_3!<n + 1>", "*c_3?(m). c_2!<m>"});
}

TEST_CASE("first-order: selections leave the pieces flat, and a session may be called c") {
  Stages stages("(new c)(c <| a. c <| b. c!<1> | ~c |> { a: ~c |> { b: ~c?(x) } })");
  const std::string text =
      toText(stages.decompose(Form::FirstOrder)->program, Notation::Ascii, {.types = false});
  CHECK(text.find("(new c_1, c_2, c_3)(") != std::string::npos);
  CHECK(text.find("| d_3?(). c_2 <| b. c_2!<~c_3>. ~d_4!<>\n") != std::string::npos);
}

TEST_CASE("first-order: a finished session is passed as a fresh name, also to a loop") {
  for (const char* text :
       {"(new s)(s!<1>. rec X(k = s). a!<k> | ~s?(x))", "(new s, t)(s!<1>. t!<s> | ~s?(x) | ~t?(y))"}) {
    Stages stages(text);
    REQUIRE_MESSAGE(stages.accepted(), stages.error());
    CHECK(!checkTheorems(stages, {}));
  }
}

TEST_CASE("first-order: a state shows instances, and pieces that nothing can wake") {
  const std::string count = "rec X(n = 1). if n == 0 then 0 else X(n - 1)";
  CHECK(marked(count, 0, &StateTerm::Part::unreachable).empty());
  CHECK(marked(count, 2, &StateTerm::Part::instance) == "2 ");
  CHECK(marked(count, 100, &StateTerm::Part::unreachable) == "2 3 4 ");
  CHECK(marked("if true then a!<>. a!<> else a?()", 2, &StateTerm::Part::unreachable) == "5 6 ");
  CHECK(marked("(new a : <>) *a?(). b!<>", 100, &StateTerm::Part::unreachable).empty());
}

TEST_CASE("first-order: pieces inside an abstraction do not pile up in a loop") {
  Stages stages("rec X. run {{ if true then X else 0 }}");
  const auto made = stages.decompose(Form::FirstOrder);
  Machine machine(made->program);
  machine.run(200'000);
  machine.compact();
  CHECK(machine.threads().size() < 10);
}

TEST_CASE("first-order: contexts that grow with the square of the program are refused") {
  std::string text = "rec X. ";
  for (int i = 0; i < 4000; ++i) text += fmt::format("a?(x{}).", i);
  for (int i = 0; i < 4000; ++i) text += fmt::format("a!<x{}>.", i);
  Stages stages("name a : <Int>\n" + text + "X");
  REQUIRE(stages.accepted());
  CHECK(stages.decompose(Form::FirstOrder) == nullptr);
  CHECK(stages.error().starts_with("limit-nodes"));
}
