// Expected terms are worked out by hand from the rules in docs/theory.md.
#include "decompose/slices.hpp"
#include "print/render.hpp"
#include "print/type_printer.hpp"
#include "support/accepted.hpp"

using namespace trios;
using namespace trios::testing;

namespace {

std::string textOf(std::string_view text, Form form = Form::Trios) {
  const auto pipeline = accepted(text);
  return render(printProgram(decomposed(*pipeline, form)->program, {.types = false, .abbreviate = true}));
}

bool holds(const std::string& text, std::string_view part) {
  INFO(text);
  return text.find(part) != std::string::npos;
}

std::string printedSlices(const std::string& type) {
  const auto pipeline = accepted("name a : <(" + type + ") -> proc>\n0");
  const Program& program = pipeline->source().program;
  TypeGraph& types = program.types();
  const TypeId parameter = types.items(types.items(program.frees[0].type[0])[0])[0];
  std::string out;
  for (const TypeId slice : Slicer(types).slices(parameter).all()) {
    out += (out.empty() ? "" : " , ") + render(briefType(program, slice));
  }
  return out;
}

}  // namespace

TEST_CASE("slices: stems, choices and loops") {
  CHECK(printedSlices("end") == "end");
  CHECK(printedSlices("!<Int>;&{l: ?(Bool);!<Str>}") ==
        "!<Int>;end , &{l: !<(?(Bool);end, !<Str>;end) -o proc>;end}");
  CHECK(printedSlices("+{l: ?(Bool), m: end}") ==
        "+{l: ?((!<Bool>;end) -o proc);end, m: ?(end -o proc);end}");
  CHECK(printedSlices("rec t. &{l: t}") == "rec t. &{l: !<(t) -o proc>;end}");
  CHECK(printedSlices("?(Bool);rec t. !<Int>;t") == "?(Bool);end , rec t. !<Int>;t");
  CHECK(printedSlices("!<Int>;rec t. !<Int>;!<Int>;t") == "rec t. !<Int>;t");
  CHECK(printedSlices("?(Str);rec t. !<Int>;?(Str);!<Int>;?(Str);t") == "rec t. ?(Str);t , rec t. !<Int>;t");
}

TEST_CASE("trios: the repairs show in the term") {
  CHECK(holds(textOf("a?(x). s |> {l: out!<x>, m: 0}"), "m: s_1!<\\y_1. (new c_3)(~c_3!<> | c_3?())>"));
  CHECK(holds(textOf("a?(x). (\\n. 0) (x + 1)"), "c_2?(x). (\\n_1. ~c_3!<> | c_3?()) (x + 1)"));
  CHECK(holds(textOf("name V : end -> proc\ns!<1>. V s"), "c_2?(). (new s_2) V_1 s_2"));
  CHECK(holds(
      textOf("name r : rec t. !<Int>;!<Bool>;t\nname V : (rec t. !<Bool>;!<Int>;t) -> proc\nr!<1>. V r"),
      "c_2?(). c^r!<\\(z_1, z_2). V_1 (z_2, z_1)>"));
  CHECK(holds(textOf("type S = rec t. !<Int>;t\nname V : (S, ~S) -> proc\n(new s : S) V (s, ~s)"),
              "(new s_1)(new c^s c^~s)(c^s?(b). b s_1 | c^~s?(b). b ~s_1 | c_1?()."));
}

TEST_CASE("duos: a split trio owns k and k+1, and a selection k to k+2") {
  CHECK(textOf("s!<1>", Form::Duos) ==
        "(new c_1 c_2 c_3)(~c_1!<> | c_1?(). ~c_2!<{{ s_1!<1>. ~c_3!<> }}> | c_2?(b). run b | c_3?())");
  CHECK(textOf("s <| l", Form::Duos) ==
        "(new c_1...c_4)(~c_1!<> | c_1?(). ~c_2!<\\y_1. s_1 <| l. ~c_3!<{{ s_1?(z). ~c_4!<>. z y_1 }}> | "
        "c_3?(b). run b>"
        " | (new s_2)(c_2?(y). y ~s_2 | c_4?()))");
  CHECK(textOf("s |> {l: 0}", Form::Duos) ==
        "(new c_1 c_2)(~c_1!<> | c_1?(). ~c_2!<{{ s_1 |> {l: s_1!<\\y_1. (new c_3)(~c_3!<> | c_3?())>} }}> | "
        "c_2?(b). run b)");
}

TEST_CASE("monadic: pieces offer thunks, and a variable is put back only if it may be read again") {
  CHECK(textOf("s?(x). s!<x>", Form::Monadic) ==
        "(new c_1 c_2 c_3)(c_1?(b). run b | (new c_x)(~c_1!<{{ s_1?(x). c_2?(b). (c_x!<x> | run b) }}>"
        " | ~c_2!<{{ c_x?(x). s_2!<x>. c_3?(b). run b }}> | ~c_3!<{{ 0 }}>))");
  CHECK(holds(textOf("s?(x). s!<x>. s!<x>", Form::Monadic), "c_x?(x). (c_x!<x> | s_2!<x>. c_3?(b). run b)"));
  CHECK(holds(textOf("s?(x). s!<\\() -> out!<x>>", Form::Monadic), "c_x?(x). (c_x!<x> | out_1!<x>."));
  CHECK(textOf("s <| l", Form::Monadic) ==
        "(new c_1 c_2)(c_1?(b). run b | (new s_2)(~c_1!<{{ s_1 <| l. s_1?(z). (c_2?(b). run b | z ~s_2) }}> "
        "| ~c_2!<{{ 0 }}>))");
}

TEST_CASE("printer: the user's names never clash with generated ones") {
  CHECK(textOf("c!<1>") == "(new d_1 d_2)(~d_1!<> | d_1?(). c_1!<1>. ~d_2!<> | d_2?())");
  // With every spare letter taken, primes keep them apart.
  CHECK(textOf("c!<1>. c?(d, p, g, h)")
            .starts_with("(new c_1' c_2' c_3)(~c_1'!<> | c_1'?(). c_1!<1>. ~c_2'!<>"));
}
