// The worked examples of the paper. Every expected term is transcribed from it, with the corrections that
// docs/theory.md lists. A value that the paper leaves abstract is a constant here, and so gets the index 1.
#include <doctest/doctest.h>

#include "decompose/slices.hpp"
#include "parse/parse.hpp"
#include "print/render.hpp"
#include "reduce/display/read_back.hpp"
#include "support/cases.hpp"
#include "support/congruence.hpp"
#include "support/outline.hpp"
#include "support/stages.hpp"

using namespace trios;
using namespace trios::testing;

namespace {

template <class Value>
Value required(std::optional<Value> value) {
  REQUIRE(value);
  return std::move(value).value();
}

Program term(const std::string& text) {
  Diagnostics diagnostics;
  return required(parse(text, diagnostics));
}

void expectTerm(const Program& found, const std::string& expected) {
  INFO(toText(found, Notation::Ascii, {.types = false}));
  CHECK(congruent(found, term(expected)));
}

void expectState(const Machine& machine, const std::string& expected) {
  expectTerm(required(readBack(machine)).program, expected);
}

// Takes one step for each word: on the channel that is spelt so, or for `app` an application.
void follow(Machine& machine, const std::string& words) {
  std::istringstream stream(words);
  for (std::string word; stream >> word;) {
    std::vector<Step> steps = machine.enabled();
    std::erase_if(steps, [&](Step step) {
      const ChannelId channel = machine[step.first].channel;
      return word != (channel ? machine.program().spelling(machine[channel].binder) : "app");
    });
    CAPTURE(word);
    REQUIRE(steps.size() == 1);
    machine.fire(steps[0]);
  }
}

uint64_t stepsToTheEnd(Machine& machine) {
  REQUIRE(machine.run(1000));
  return machine.steps();
}

NodeId firstOf(const Program& program, Kind kind) {
  NodeId id{0};
  while (program[id].kind != kind) ++id.index;
  return id;
}

Program triosOf(Stages& stages) {
  REQUIRE(stages.accepted());
  return stages.decompose(Form::Trios)->program;
}

struct Example {
  explicit Example(const std::string& name)
      : stages(readFile("tests/cases/" + name + ".ho")), trios(triosOf(stages)) {}

  [[nodiscard]] uint32_t degreeOf(NodeId process) const { return degree(stages.source(), process); }

  Stages stages;
  Program trios;
};

std::string slicesOf(const std::string& type) {
  const Program program = term("type S = rec t. ?(Int);?(Bool);!<Bool>;t name r : " + type + "\n0");
  Slicer slicer(program.types());
  std::string out;
  for (const TypeId slice : slicer.slices(program.frees[0].type[0]).all())
    out += outline(program, slice) + ' ';
  return out;
}

const std::string namePassing = R"(
val V3  = \z_1. ~c_3!<> | c_3?().z_1?(x).~c_4!<x> | c_4?(x).x m_1
val V9  = \b_1. ~c_9!<> | c_9?()
val V16 = \z_1. ~c_16!<> | c_16?().z_1?(x).~c_17!<x> | c_17?(x).x true
val V15 = \x_1. ~c_15!<> | c_15?().x_1!<V16>.~c_18!<> | c_18?()
proc B6 = (new s_1)(c_6?(y).~c_7!<y>.~c_8!<> | c_7?(y).y s_1 | c_8?().~s_1!<V9>.~c_10!<> | c_10?())
proc B5 = c_5?().~m_1?(y).~c_6!<y> | B6
proc B2 = c_2?().u_1!<V3>.~c_5!<> | B5
proc B11 = c_11?().~u_1?(y).~c_12!<y>
  | (new s_1)(c_12?(y).~c_13!<y>.~c_14!<> | c_13?(y).y s_1 | c_14?().~s_1!<V15>.~c_19!<> | c_19?())
(new c_1 c_2 c_3 c_4 c_5 c_6 c_7 c_8 c_9 c_10 c_11 c_12 c_13 c_14 c_15 c_16 c_17 c_18 c_19)
)";

// The breakdown of the paper's V from index k.
std::string recursionValue(int k) {
  std::string text = R"(\(xa_1, xa_2, y_1). (new #0 #1 #2 #3 #4 #5 #6 c^xa)(
    c^xa?(b).b (xa_1, xa_2) | ~#0!<> | #0?().y_1?(z).~#1!<z>
    | #1?(z).c^xa!<\(z_1, z_2). z_1?(m).~#2!<z, m>.c^xa?(b).b (z_1, z_2)>
    | #2?(z, m).c^xa!<\(z_1, z_2). z_2!<m>.~#3!<z>.c^xa?(b).b (z_1, z_2)>
    | (new s_1)(#3?(z).~#4!<z>.~#5!<z> | #4?(z).c^xa!<\(z_1, z_2). z (z_1, z_2, s_1)>
                | #5?(z).~s_1!<z>.~#6!<> | #6?())))";
  for (size_t at = text.find('#'); at != std::string::npos; at = text.find('#')) {
    text.replace(at, 2, "c_" + std::to_string(k + text[at + 1] - '0'));
  }
  return text;
}

}  // namespace

TEST_CASE("congruence: order and spelling do not matter, but indices and scopes do") {
  const Program base = term("(new c_1 c_2)(c_1?(x).c_2!<x> | a!<\\y. (new s) y!<s>>)");
  CHECK(congruent(base, term("a!<\\z. (new t) z!<t>> | 0 | (new c_2 unused c_1) c_1?(w).c_2!<w>")));
  CHECK(!congruent(base, term("(new c_1 c_2)(c_2?(x).c_1!<x> | a!<\\y. (new s) y!<s>>)")));
  CHECK(!congruent(base, term("(new c_1 c_2 s)(c_1?(x).c_2!<x> | a!<\\y. y!<s>>)")));
  CHECK(!congruent(base, term("(new c_1 c_2)(c_1?(x).~c_2!<x> | a!<\\y. (new s) y!<s>>)")));
  CHECK(!congruent(base, term("(new c_1 c_2)(c_1?(x).c_2!<x> | b!<\\y. (new s) y!<s>>)")));
}

TEST_CASE("paper: the encoding of name passing") {
  Stages stages("name m : !<Bool> name ~m : ?(Bool) (new u)(u!<m> | ~u?(x).x!<true>) | ~m?(b)");
  REQUIRE(stages.accepted());
  expectTerm(stages.ho(), R"((new u)(u!<\z. z?(x).x m> | ~u?(y).(new s)(y s | ~s!<\x. x!<true>>)) | ~m?(b))");
  Machine machine(stages.ho());
  follow(machine, "u app s app");
  expectState(machine, "m!<true> | ~m?(b)");
}

TEST_CASE("paper: name passing") {
  const Example example("paper/name-passing");
  const Program& source = example.stages.source();
  const auto parts = source.as<node::Par>(firstOf(source, Kind::Par));
  CHECK(example.degreeOf(parts.left) == 9);
  CHECK(example.degreeOf(parts.right) == 9);
  CHECK(example.degreeOf(source.root) == 19);
  expectTerm(example.trios, namePassing + "(~c_1!<> | (new u_1)(c_1?().~c_2!<>.~c_11!<> | B2 | B11))");

  Machine machine(example.trios);
  follow(machine, "c_1 c_2 c_11 u_1 c_12 c_13 c_14");
  expectState(machine, namePassing + "(~c_5!<> | B5 | (new s_1)(V3 s_1 | ~s_1!<V15>.~c_19!<> | c_19?()))");
  follow(machine, "app c_3 s_1 c_4 c_19 app c_5 c_15");
  expectState(machine, namePassing + "(~m_1?(y).~c_6!<y> | m_1!<V16>.~c_18!<> | c_18?() | B6)");
  CHECK(stepsToTheEnd(machine) == 27);
  expectState(machine, "0");

  Machine original(source);
  CHECK(stepsToTheEnd(original) == 8);
  expectState(original, "0");
}

TEST_CASE("paper: the math server") {
  // The paper leaves the two operations abstract.
  Stages stages(R"(type Op = (Int, Int) -> proc  name Plus : Op  name Minus : Op
    (new u : &{ add: !<Op>, sub: !<Op> })(u |> { add: u!<Plus>, sub: u!<Minus> } | ~u <| add.~u?(x).x (16, 26)))");
  const auto parts = stages.source().as<node::Par>(firstOf(stages.source(), Kind::Par));
  CHECK(degree(stages.source(), parts.left) == 1);
  CHECK(degree(stages.source(), parts.right) == 4);
  CHECK(degree(stages.source(), stages.source().root) == 6);

  const std::string names = R"(
    proc Add = u_1!<\y_1. (new c_3 c_4)(~c_3!<> | c_3?().y_1!<Plus_1>.~c_4!<> | c_4?())>
    proc Sub = u_1!<\y_1. (new c_3 c_4)(~c_3!<> | c_3?().y_1!<Minus_1>.~c_4!<> | c_4?())>
    proc Offer = u_1 |> { add: Add, sub: Sub }
    val Pick = \y_1. ~u_1 <| add.~u_1?(z).~c_5!<>.z y_1
    proc B5 = c_5?().u_2?(x).~c_6!<x> | c_6?(x).x (16, 26)
    (new c_1 c_2 c_3 c_4 c_5 c_6 u_1 u_2))";
  const Program trios = triosOf(stages);
  expectTerm(trios, names + R"((~c_1!<> | c_1?().~c_2!<>.~c_3!<> | c_2?().Offer
                                        | c_3?().~c_4!<Pick> | c_4?(y).y ~u_2 | B5))");
  Machine machine(trios);
  follow(machine, "c_1 c_2 c_3 c_4");
  expectState(machine, names + "(Offer | Pick ~u_2 | B5)");
  follow(machine, "app u_1");
  expectState(machine, names + "(Add | ~u_1?(z).~c_5!<>.z ~u_2 | B5)");

  Machine original(stages.source());
  follow(original, "u u");
  expectState(original, "Plus (16, 26)");
}

TEST_CASE("paper: a recursive type, and its unfolding") {
  CHECK(slicesOf("S") == "?[Int]@0 ?[Bool]@0 ![Bool]@0 ");
  CHECK(slicesOf("?(Bool);!<Bool>;S") == "?[Bool]@0 ![Bool]@0 ?[Int]@0 ");

  // After the first input f is 2, so the next action is on the second slice.
  expectTerm(Example("paper/recursive-type").trios, R"((new c_1 c_2 c_3 c_4 c_5 c^r)(
    c^r?(b).b (r_1, r_2, r_3) | ~c_1!<> | c_1?().a_1?(v).~c_2!<v>
    | c_2?(v).c^r!<\(z_1, z_2, z_3). z_1?(n).~c_3!<v>.c^r?(b).b (z_1, z_2, z_3)>
    | c_3?(v).c^r!<\(z_1, z_2, z_3). z_2?(x).~c_4!<v, x>.c^r?(b).b (z_1, z_2, z_3)>
    | c_4?(v, x).c^r!<\(z_1, z_2, z_3). z_3!<not x>.~c_5!<v>.c^r?(b).b (z_1, z_2, z_3)>
    | c_5?(v).c^r!<\(z_1, z_2, z_3). v (z_1, z_2, z_3)>))");
}

TEST_CASE("paper: recursive names (I)") {
  Stages stages("type S = rec t. ?(Int);!<Int>;t  name r : S  name V : S -> proc\nr?(x).r!<x>.V r");
  expectTerm(triosOf(stages), R"(
    val N1 = \(z_1, z_2). z_1?(x).~c_2!<x>.c^r?(b).b (z_1, z_2)
    val N2 = \(z_1, z_2). z_2!<x>.~c_3!<>.c^r?(b).b (z_1, z_2)
    (new c_1 c_2 c_3 c^r)(c^r?(b).b (r_1, r_2) | ~c_1!<> | c_1?().c^r!<N1> | c_2?(x).c^r!<N2>
                          | c_3?().c^r!<\(z_1, z_2). V_1 (z_1, z_2)>))");
}

TEST_CASE("paper: recursive names (II)") {
  Stages stages(R"(type S = rec t. ?(Int);!<Int>;t  type T = rec t. ?(Bool);!<Bool>;t
    name u : S  name v : T  name V : (S, T) -> proc
    V (u, v))");
  const Program trios = triosOf(stages);
  const std::string names = R"(
    val Inner = \(y_1, y_2). V_1 (x_1, x_2, y_1, y_2)
    val Outer = \(x_1, x_2). c^v!<Inner>
    proc U = c^u?(b).b (u_1, u_2)
    proc W = c^v?(b).b (v_1, v_2)
    (new c_1 c^u c^v))";
  expectTerm(trios, names + "(U | W | ~c_1!<> | c_1?().c^u!<Outer>)");
  Machine machine(trios);
  follow(machine, "c_1");
  expectState(machine, names + "(U | W | c^u!<Outer>)");
  follow(machine, "c^u");
  expectState(machine, names + "(Outer (u_1, u_2) | W)");
  follow(machine, "app");
  expectState(machine, names + "(c^v!<\\(y_1, y_2). V_1 (u_1, u_2, y_1, y_2)> | W)");
  follow(machine, "c^v app");
  expectState(machine, "V_1 (u_1, u_2, v_1, v_2)");
}

TEST_CASE("paper: the encoding of recursion") {
  const Example example("paper/recursion-encoding");
  const Program& source = example.stages.source();
  CHECK(example.degreeOf(source.root) == 6);
  CHECK(example.degreeOf(source.scope(firstOf(source, Kind::Lambda))) == 7);

  const std::string names = "val V5 = " + recursionValue(5) + "\nval V6 = " + recursionValue(6) + R"(
    proc B2 = c_2?(m).c^a!<\(z_1, z_2). z_2!<m>.~c_3!<>.c^a?(b).b (z_1, z_2)>
      | (new s_1)(c_3?().~c_4!<>.~c_5!<> | c_4?().c^a!<\(z_1, z_2). V5 (z_1, z_2, s_1)>
                  | c_5?().~s_1!<V6>.~c_6!<> | c_6?())
    (new c_1 c_2 c_3 c_4 c_5 c_6 c^a))";
  expectTerm(example.trios, names + R"((c^a?(b).b (a_1, a_2) | ~c_1!<>
    | c_1?().c^a!<\(z_1, z_2). z_1?(m).~c_2!<m>.c^a?(b).b (z_1, z_2)> | B2))");
  Machine machine(example.trios);
  follow(machine, "c_1 c^a app");
  expectState(machine, names + "(a_1?(m).~c_2!<m>.c^a?(b).b (a_1, a_2) | B2)");
  CHECK(machine.enabled().empty());
}

TEST_CASE("paper: `rec`, once encoded, reaches the paper's term in three steps") {
  const Example example("sugar/echo");
  Machine machine(example.stages.ho());
  CHECK(stepsToTheEnd(machine) == 3);
  expectState(machine, readFile("tests/cases/paper/recursion-encoding.ho"));
}
