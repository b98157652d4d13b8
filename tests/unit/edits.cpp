#include <doctest/doctest.h>
#include <fmt/format.h>

#include "edit/annotate.hpp"
#include "edit/partner.hpp"
#include "edit/source.hpp"
#include "generator/generator.hpp"
#include "reduce/analysis/outcome.hpp"
#include "support/cases.hpp"
#include "support/outline.hpp"

using namespace trios;
using namespace trios::testing;

namespace {

Program typed(const std::string& text) {
  Diagnostics diagnostics;
  std::optional<Program> program = readTyped(text, diagnostics);
  REQUIRE_MESSAGE(program, text, "\n", diagnostics.back().message);
  return std::move(*program);
}

std::string annotated(const std::string& text) { return applyEdits(text, annotate(typed(text), text)); }
std::string partnered(const std::string& text) { return applyEdits(text, addPartner(typed(text), text)); }

// The accepted cases, and generated programs with and without annotations.
std::vector<std::string> programs() {
  std::vector<std::string> texts;
  for (const std::string& path : filesUnder("tests/cases")) {
    if (path.find("rejected") == std::string::npos) texts.push_back(readFile(path));
  }
  for (uint64_t seed = 0; seed < 300; ++seed) texts.push_back(generate(seed, static_cast<Erase>(seed % 3)));
  return texts;
}

size_t untypedBinders(const std::string& text) {
  const Program program = typed(text);
  size_t count = 0;
  for (BinderId id{0}; id.index < program.binderCount(); ++id.index) {
    if (program[id].kind != BinderKind::Recursion && !program[id].annotated) ++count;
  }
  return count;
}

struct Ending {
  std::string status;
  uint64_t steps;
};

Ending ending(const std::string& text) {
  const Program program = typed(text);
  Machine machine(program);
  machine.run(1000);
  return {std::string(statusName(statusOf(outcome(machine)))), machine.steps()};
}

}  // namespace

TEST_CASE("annotate: writes types, arrows and declarations, and keeps the rest") {
  CHECK(
      annotated("-- a note\n(new s)(s!<\\n. out!<n + 1>> | ~s?(f). f b) -- the end") ==
      "-- a note\nname out : !<Int>;end\nname b : Int\n\n"
      "(new s : !<Int -o proc>;end)(s!<\\(n : Int) -o out!<n + 1>> | ~s?(f : Int -o proc). f b) -- the end");
  CHECK(annotated("type S = !<Int>\nname m : S\nu!<m>") ==
        "type S = !<Int>\nname m : S\nname u : !<S>;end\n\nu!<m>");
  CHECK(annotated("rec X(n = 0). X(n + 1)") == "rec X(n : Int = 0). X(n + 1)");
}

TEST_CASE("annotate: follows the notation of the text") {
  CHECK(annotated("(ν s t)(s!⟨λx.0⟩ | s̄?(f).f t)") ==
        "(ν s : !⟨end ⊸ ◇⟩;end, t : end)(s!⟨λ(x : end) ⊸ 0⟩ | s̄?(f : end ⊸ ◇).f t)");
  CHECK(annotated("new s in (s!1 | ~s?x)") == "new s : !<Int>;end in (s!1 | ~s?(x : Int))");
  for (const char* text :
       {"new s t. (s <| a | ~s |> { a: 0 })", "new s (rec X. s!<1>.X | rec Y. ~s?(x).Y)",
        "nu s. (s!<lambda x y. 0> | ~s?<f>. mu X. f (1, 2))", "s!<\\x y : Int. out!<x + y>>",
        "s!<\\x -o x!<1>, \\(). 0, {{ 0 }}, \\(x, y,). 0>", "```\n((s!<b>) | (\\x. 0) 1)\n```", "s!\\x. 0",
        "type T1 = end\na!<a> | a?(x). x!<x>"}) {
    INFO(text);
    CHECK(untypedBinders(annotated(text)) == 0);
    CHECK(difference(typed(text), typed(annotated(text))) == "");
  }
}

TEST_CASE("annotate: a macro gets only what all its uses agree on") {
  CHECK(annotated("val F = \\(x, y). 0\nF (1, 2) | F (true, 3)") ==
        "val F = \\(x, y : Int) -o 0\nF (1, 2) | F (true, 3)");
  CHECK(annotated("name a : <() -o proc, () -> proc>\nval F = \\(). 0\na!<F, F>") ==
        "name a : <() -o proc, () -> proc>\nval F = \\(). 0\na!<F, F>");
}

TEST_CASE("annotate: long types are named, so the text grows in proportion") {
  std::string text = "(new s)(";
  for (int i = 0; i < 2000; ++i) text += "s!<1>.";
  text += "a!<s> | ~s?(x). b!<~s>";
  for (int i = 0; i < 2000; ++i) text += " | a?(y). a!<y>";
  CHECK(annotated(text + ")").size() < 4 * text.size());
}

TEST_CASE("annotate: the program stays the same, and nothing is left to write") {
  for (const std::string& text : programs()) {
    INFO(text);
    const std::string full = annotated(text);
    CHECK(difference(typed(text), typed(full)) == "");
    CHECK(annotated(full) == full);
    if (text.find("val ") == std::string::npos) CHECK(untypedBinders(full) == 0);
  }
}

TEST_CASE("partner: follows the dual of each open session") {
  CHECK(partnered("s?(a).s?(b).s!<a == b> -- a * b\n") ==
        "s?(a).s?(b).s!<a == b> -- a * b\n| ~s!<1>. ~s!<2>. ~s?(x)\n");
  CHECK(partnered("```\n~s!<1> | t |> { a: 0 }\n```") ==
        "```\n~s!<1> | t |> { a: 0 }\n| s?(x)\n| ~t <| a\n```");
  CHECK(partnered("s̄?(x). s̄ ◁ ok") == "s̄?(x). s̄ ◁ ok\n| s!⟨1⟩. s ▷ { ok: 0 }");
  CHECK(partnered("rec X. a?(m).a!<m>.X") == "rec X. a?(m).a!<m>.X\n| rec X2. ~a!<1>. ~a?(x). X2");
  for (const char* closed : {"out!<1> | out!<2>", "s!<1> | ~s?(x)", "name s : end 0"}) {
    CHECK_FALSE(lacksPartner(typed(closed)));
    CHECK(partnered(closed) == closed);
  }
}

TEST_CASE("partner: goes round a loop once, and then leaves it") {
  const std::string server = "rec X(t = 0). s |> { more: s?(n). X(t + n), stop: s!<t> }";
  CHECK(partnered(server) == server + "\n| ~s <| more. ~s!<1>. ~s <| stop. ~s?(x)");
}

TEST_CASE("partner: every kind of payload is made and used up") {
  for (const char* text :
       {"s?(n : Int, b : Bool, t : Str). s!<>. s?()", "s?(y). y!<1>. y <| a", "(new m) s!<m>. ~m?(x)",
        "s?(a). (a!<1> | a!<2>)", "s?(f). (new m)(f (m, 1) | ~m!<1>)", "s?(f). (run f | run f)",
        "s!<\\(y, n). y!<n + 1>. y?(g). run g>", "s?(a). (new m)(a!<m> | a!<m>)", "s?(y : end). s!<y>",
        "s!<\\n. s!<n>>"}) {
    INFO(partnered(text));
    CHECK(ending(text).status == "waiting");
    CHECK(ending(partnered(text)).status == "finished");
  }
}

TEST_CASE("partner: a type may recur in its own payload") {
  for (const char* type : {"rec t. ?(t -o proc);!<Int>", "!<K>;?(<K>, <Str -o proc>)", "!<~K>",
                           "?(<K -> proc>);K", "+{ a: !<K>, b: ?(K);K }"}) {
    const std::string text = fmt::format("type K = {} name s : K name g : K -> proc g s", type);
    const std::string closed = partnered(text);
    REQUIRE_MESSAGE(!lacksPartner(typed(closed)), text);
    // Its partner in turn: both sides are then written here, and must fit.
    const std::string other =
        fmt::format("type K = {} name ~s : ~K {}", type, closed.substr(text.size() + 3));
    const Ending end = ending(partnered(other));
    CHECK_MESSAGE((end.status == "running" || end.status == "finished"), partnered(other));
    CHECK(end.steps > 0);
  }
}

TEST_CASE("partner: gives up on a type whose follower would be exponentially long") {
  std::string text = "type T0 = !<Int>\n";
  for (int i = 1; i <= 60; ++i) text += fmt::format("type T{0} = +{{ a: T{1}, b: T{1} }}\n", i, i - 1);
  text += "name s : T60 name g : T60 -> proc g s";
  CHECK(partnered(text) == text);
}

TEST_CASE("partner: closes every case and generated program, and the result runs") {
  size_t open = 0;
  for (const std::string& text : programs()) {
    if (!lacksPartner(typed(text))) continue;
    ++open;
    const std::string closed = partnered(text);
    INFO(closed);
    CHECK_FALSE(lacksPartner(typed(closed)));
    CHECK(ending(closed).steps >= ending(text).steps);
  }
  CHECK(open > 30);
}
