#include <doctest/doctest.h>
#include <fmt/format.h>

#include "edit/annotate.hpp"
#include "edit/partner.hpp"
#include "edit/source.hpp"
#include "print/render.hpp"
#include "properties/properties.hpp"
#include "reduce/display/describe.hpp"
#include "reduce/display/read_back.hpp"
#include "support/outline.hpp"
#include "support/stages.hpp"
#include "typing/derivation.hpp"

using namespace trios;
using namespace trios::testing;

namespace {

using Lines = std::vector<std::string>;

// The source's steps, and then its outputs. The theorems must hold of the program in every form.
Lines runOf(const std::string& text) {
  CAPTURE(text);
  Stages stages(text);
  REQUIRE_MESSAGE(stages.accepted(), stages.error());
  if (const auto broken = checkTheorems(stages, {})) FAIL(broken->property, ": ", broken->detail);
  Machine machine(stages.source());
  Lines lines;
  while (const std::optional<Step> step = machine.nth(0)) {
    lines.push_back(render(Describer(machine).step(*step)));
    machine.fire(*step);
  }
  for (const std::string& output : outputsOf(stages.source(), outcome(machine))) lines.push_back(output);
  lines.emplace_back(statusName(statusOf(outcome(machine))));
  return lines;
}

std::string withTypes(const std::string& text) {
  return applyEdits(text, annotate(Stages(text).source(), text));
}

// A group of definitions in a ring.
std::string ring(int size) {
  std::string text;
  for (int i = 0; i < size; ++i) text += fmt::format("proc P{}(n) = s!<n>. P{}(n + 1)\n", i, (i + 1) % size);
  return text + "P0(0)";
}

}  // namespace

TEST_CASE("definitions: one that is not recursive is its body, with the arguments for the parameters") {
  CHECK(outlineOf("proc P(x, n) = x!<n * 2>\nP(~s, 1 + 2)") == outlineOf("~s!<(1 + 2) * 2>"));
  CHECK(outlineOf("proc P(x) = Q(~x)\nproc Q(y) = y!<>\nP(~s)") == outlineOf("s!<>"));
  CHECK(outlineOf("proc Q = x!<>\nproc P(x) = Q\nP(s)") == outlineOf("s!<>"));
  CHECK(outlineOf("val C = ~s\nproc P(x) = x!<>\nP(C)") == outlineOf("~s!<>"));
  CHECK(outlineOf("proc Twice(f) = run f | run f\nTwice({{ Twice(g) }})") ==
        outlineOf("run {{ run g | run g }} | run {{ run g | run g }}"));
}

TEST_CASE("definitions: a parameter captures nothing") {
  CHECK(runOf("proc P(n) = (new a)(a!<5> | a?(x). out!<x, n>)\n(new b)(b!<1> | b?(x). P(x + 10))") ==
        Lines{"Pass b!<1>", "Pass a!<5>", "out:5,11", "waiting"});
  CHECK(outlineOf("proc P(y) = a?(x). y!<x>\nP(x)") == "(receive [x#0] a (send x x#0 0))");
  CHECK(outlineOf("proc P(a, b) = f(a, b)\nproc Q(a, b) = P(b + 1, a)\nQ(1, 2)") == outlineOf("f(2 + 1, 1)"));
}

TEST_CASE("definitions: a type on a parameter is checked, and guides inference") {
  CHECK(Stages("proc P(x : !<Int>) = x!<true>\nP(s)").error().starts_with("mismatch"));
  CHECK(Stages("name s : !<Bool>\nproc P(x : !<Int>) = x!<true>\nP(s)").error().starts_with("mismatch"));
  CHECK(Stages("proc P(n : Int) = out!<n>\nP(true)").error().starts_with("mismatch"));
  CHECK(Stages("proc P(n : Int) = 0\nP(true)").error().starts_with("mismatch"));
  const Stages guided("proc P(x : +{ a: end, b: end }) = x <| a\nP(s)");
  CHECK(outline(guided.source(), guided.source().frees[0].type[0]) == "+[a:end,b:end]");
}

TEST_CASE("definitions: a call of a recursive one is a Rec step") {
  CHECK(runOf("proc Even(n) = if n == 0 then out!<true> else Odd(n - 1)\nproc Odd(n) = if n == 0 then "
              "out!<false> else Even(n - 1)\nOdd(2)") == Lines{"Rec Odd(2)", "If false", "Rec Even(1)",
                                                               "If false", "Rec Odd(0)", "If true",
                                                               "out:false", "waiting"});
}

TEST_CASE("definitions: each takes a session at the type of its own state") {
  CHECK(runOf("proc A = s!<1>. B\nproc B = s?(b). if b then s <| again. A else s <| stop\n"
              "proc C = ~s?(n). ~s!<false>. ~s |> { stop: out!<n>, again: C }\n(new s)(A | C)") ==
        Lines{"Rec A", "Rec C", "Pass s!<1>", "Rec B", "Pass ~s!<false>", "If false", "Sel s <| stop",
              "out:1", "waiting"});
}

TEST_CASE("definitions: a recursive val can be applied and sent") {
  const std::string down = "val Down = \\n. if n == 0 then out!<0> else Down(n - 1)\n";
  CHECK(runOf(down + "Down 1") ==
        Lines{"Rec Down(1)", "If false", "Rec Down(0)", "If true", "out:0", "waiting"});
  CHECK(runOf(down + "(new s)(s!<Down> | ~s?(f). f 0)") ==
        Lines{"Pass s!<\\n. ...>", "App (\\n. ...) (0)", "Rec Down(0)", "If true", "out:0", "waiting"});
}

TEST_CASE("definitions: a state shows calls, and the printed program has the definitions") {
  const Stages stages("proc Count(c, n) = c!<n>. Count(c, n + 1)\n(new s)(Count(s, 3) | rec X. ~s?(x). X)");
  Machine machine(stages.source());
  machine.run(3);
  CHECK(toText(readBack(machine)->program, Notation::Ascii, {.types = false, .ofState = true}) ==
        "(new s)(\n    Count(s, 3 + 1)\n  | rec X. ~s?(x). X\n)\n");
  CHECK(toText(stages.source(), Notation::Ascii, {.types = false})
            .starts_with("proc Count(c, n) = c!<n>. Count(c, n + 1)\n"));
}

TEST_CASE("definitions: the encoding writes each body of a group once") {
  const Stages stages(ring(5));
  const std::string encoded = toText(stages.ho(), Notation::Ascii, {.types = false});
  size_t outputs = 0;
  for (size_t at = 0; (at = encoded.find("s!<n>", at)) != std::string::npos; ++at) ++outputs;
  CHECK(outputs == 5);
}

TEST_CASE("definitions: the derivation of a loop has a premise for each argument and definition") {
  const Stages stages(ring(3));
  const Derivation derivation(stages.source(), stages.pipeline->source().typing);
  const auto root = derivation[derivation.conclusion()];
  CHECK(root.rule == "Rec");
  CHECK(render(root.subject) == "P0(0)");
  Lines rules;
  for (const uint32_t premise : root.premises) rules.emplace_back(derivation[premise].rule);
  CHECK(rules == Lines{"Data", "Send", "Send", "Send"});
}

TEST_CASE("definitions: writing the types in, and adding a partner") {
  CHECK(withTypes("name s : !<Int>\nproc P(x, n) = x!<n>\nP(s, 1)") ==
        "name s : !<Int>\nproc P(x : !<Int>;end, n : Int) = x!<n>\nP(s, 1)");
  CHECK(withTypes("proc P(n) = P(n + 1)\nP(1) | P(2)") == "proc P(n : Int) = P(n + 1)\nP(1) | P(2)");
  CHECK(withTypes("val V = \\n. V(n + 1)\nV 1") == "val V = \\(n : Int). V(n + 1)\nV 1");
  // Two uses at two types leave the parameter as it is.
  CHECK(withTypes("proc P(v) = (new a : <>) if v == v then 0 else 0\nP(1) | P(true)")
            .starts_with("proc P(v) ="));
  const std::string open = "proc Sum(x, n) = x |> { add: x?(m). Sum(x, n + m), total: x!<n> }\nSum(s, 0)";
  CHECK(runOf(applyEdits(open, addPartner(Stages(open).source(), open))).back() == "finished");
}

TEST_CASE("definitions: a ring that is too large as trios is refused before it is encoded") {
  const auto ringOf = [](int size) {
    std::string text;
    for (int i = 0; i < size; ++i) text += fmt::format("proc P{} = s!<1>. s?(x). P{}\n", i, (i + 1) % size);
    return text + "P0";
  };
  Diagnostics diagnostics;
  const auto thousand = Pipeline::build(ringOf(1000), diagnostics);
  const uint32_t types = thousand->source().program.types().size();
  CHECK(thousand->translate(stageOf(Form::Trios), diagnostics) == nullptr);
  CHECK(diagnostics.back().code == "limit-nodes");
  CHECK(thousand->source().program.types().size() == types);

  // The bound must never refuse what would fit.
  Stages hundred(ringOf(100));
  for (const Form form : {Form::Trios, Form::Duos, Form::Monadic, Form::MonadicDuos}) {
    CHECK(leastNodes(hundred.source(), form) >= 30'000);
    CHECK(leastNodes(hundred.source(), form) < hundred.decompose(form)->program.nodeCount());
  }
}

TEST_CASE("definitions: a thousand in one group are typed, and doubling ones are refused") {
  Diagnostics diagnostics;
  const auto thousand = Pipeline::build(ring(1000), diagnostics);
  REQUIRE(thousand);
  CHECK(thousand->source().program.nodeCount() < 12'000);
  CHECK(thousand->translate(stageOf(Form::FirstOrder), diagnostics)->decomposed->degree({0}) == 2001);
  std::string doubling = "proc P0(n) = out!<n>\n";
  for (int i = 1; i <= 40; ++i) doubling += fmt::format("proc P{}(n) = P{}(n + n)\n", i, i - 1);
  CHECK(Stages(doubling + "P40(1)").error().starts_with("limit-nodes"));
}

TEST_CASE("definitions: a value may be handed down a long chain") {
  std::string chain = "proc P0(x, n) = x!<n>\n";
  for (int i = 1; i <= 6000; ++i) chain += fmt::format("proc P{}(x, n) = x!<n>. P{}(x, n)\n", i, i - 1);
  CHECK(Stages(chain + "P6000(s, 1)").accepted());
}

TEST_CASE("definitions: one without a keyword may be just a call of a rec") {
  CHECK(outlineOf("Again = X\nrec X. a!<>. Again") == outlineOf("rec X. a!<>. X"));
}

TEST_CASE("replication: a message leaves the server in place, and unfolding is no step") {
  CHECK(runOf("(new a)(*a?(n). out!<n * n> | a!<2> | a!<3>)") ==
        Lines{"Pass a!<2>", "Pass a!<3>", "out:4", "out:9", "waiting"});
  CHECK(runOf("(new a)(*a?(k). k!<1> | (new s)(a!<s> | ~s?(x)))") ==
        Lines{"Pass a!<s>", "Pass s!<1>", "finished"});
  CHECK(runOf("(new a)(*a?(n). if n > 0 then ~a!<n - 1> else 0 | ~a!<1>)") ==
        Lines{"Pass a!<1>", "If true", "Pass a!<0>", "If false", "finished"});
}

TEST_CASE("replication: in HO it is a loop") {
  const auto encoded = [](const std::string& text) {
    return outline(Stages("name a : <Int>\nname b : <Int>\n" + text).ho());
  };
  CHECK(encoded("*a?(x). b!<x>") == encoded("rec X. a?(x). (b!<x> | X)"));
}
