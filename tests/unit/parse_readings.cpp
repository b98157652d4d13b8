// What only types can settle: co-names, and bars that mark outputs.

#include "edit/annotate.hpp"
#include "edit/source.hpp"
#include "support/alike.hpp"

using namespace trios;
using namespace trios::testing;

namespace {

std::string typedOutline(std::string_view text) {
  Diagnostics diagnostics;
  const auto program = readTyped(text, diagnostics);
  return program ? outline(*program) : "error " + diagnostics.back().code;
}

// The same program, also after its types are written in.
void readAs(const std::string& plain, std::initializer_list<std::string> spellings) {
  alike(plain, spellings, typedOutline);
  for (const std::string& text : spellings) {
    Diagnostics diagnostics;
    const auto program = readTyped(text, diagnostics);
    const std::string annotated = program ? applyEdits(text, annotate(*program, text)) : text;
    CHECK_MESSAGE(typedOutline(annotated) == typedOutline(plain), annotated);
  }
}

}  // namespace

TEST_CASE("co-names: one session") {
  readAs(
      "(new x)(x!<1>.x?(b) | ~x?(n).~x!<true>)",
      {"(νxy)(x!<1>.x?(b) | y?(n).y!<true>)", "(ν x y)(x!<1>.x?(b) | y?(n).y!<true>)",
       "(new xy : !Int.?Bool)(x!<1>.x?(b) | y?(n).y!<true>)", "(νxy)(x̄⟨1⟩.x(b).0 | y(n).ȳ⟨true⟩)",
       "P = x!<1>.x?(b)\nQ(c) = c?(n).c!<true>\n(νxy)(P | Q(y))", "new x y in (x!<1>.x?(b) | y?(n).y!<true>)",
       R"($(\nu x y)(x!\langle 1\rangle.x?(b) \mid y?(n).y!\langle\mathsf{true}\rangle)$)"});
  readAs("(new c_1, d)(c_1!<d> | ~c_1?(e).e!<> | ~d?())", {"(ν c₁c₂, d d')(c₁!<d> | c₂?(e).e!<> | d'?())"});
  readAs("a?(x).(new x)(x!<1> | ~x?(n))", {"a?(x).(νxy)(x!<1> | y?(n))"});
}

TEST_CASE("co-names: a pair captures no argument") {
  readAs("(new x)(x!<1> | ~x?(n).out!<n>)", {"P(c) = (νxy)(x!<1> | y?(n).c!<n>)\nP(out)"});
  CHECK(typedOutline("P(c) = (νxy)(x!<1> | y?(n).c!<n>)\nP(y)") ==
        typedOutline("(new x)(x!<1> | ~x?(n).y!<n>)"));
}

TEST_CASE("co-names: one shared name") {
  readAs("(new x)(*x?(n) | x!<1> | x!<2>)",
         {"(νxy)(un y?(n) | x!<1> | x!<2>)", "(ν x y)(*y?(n) | x!<1> | x!<2>)"});
}

TEST_CASE("co-names: two names") {
  readAs("(new a, b)(a!<1> | a?(x).b!<x> | b?(y))", {"(ν a b)(a!<1> | a?(x).b!<x> | b?(y))"});
  readAs("(new a, b)(a!<1> | b!<true>)", {"(ν a b)(a!<1> | b!<true>)"});
  readAs("(new a, b)(a!<1> | ~a?(x) | b?(y))", {"(ν a b)(a!<1> | ~a?(x) | b?(y))"});
  readAs("(new a, b, c)(a!<1> | b?(x) | c?(y))", {"(ν a b c)(a!<1> | b?(x) | c?(y))"});
}

TEST_CASE("co-names: sides that disagree are refused") {
  CHECK(typedOutline("(νxy)(x!<1> | y!<true>)") == "error wrong-action");
  CHECK(typedOutline("(νxy)(x!<1>.x!<2> | y?(n))") == "error unfinished");
}

TEST_CASE("co-names: each pair gets its own reading") {
  std::string pairs;
  std::string plain;
  for (int i = 0; i < 10; ++i) {
    pairs += "(νxy)(x!<1> | y?(n)) | (ν a b)(a!<1> | b!<2>) | (ν c d)(c!<1>.c!<2> | d?(n)) | ";
    plain += "(new x)(x!<1> | ~x?(n)) | (new a, b)(a!<1> | b!<2>) | (new c)(c!<1>.c!<2> | c?(n)) | ";
  }
  CHECK(typedOutline(pairs + "0") == typedOutline(plain + "0"));
}

TEST_CASE("co-names: more pairs than there are trials for are still two names each") {
  std::string pairs;
  std::string plain;
  for (int i = 0; i < 2000; ++i) {
    pairs += "(ν a b)(a!<> | b!<>) | ";
    plain += "(new a, b)(a!<> | b!<>) | ";
  }
  CHECK(typedOutline(pairs + "0") == typedOutline(plain + "0"));
}

TEST_CASE("barred outputs: an endpoint if that types, and otherwise the name itself") {
  readAs("(new x)(~x!<1>.~x!<true> | x?(n).x?(b))", {"(νx)(x̄⟨1⟩.x̄⟨true⟩ | x(n).x(b).0)"});
  readAs("(new x)(x!<1> | x!<2> | x?(n))", {"(νx)(x̄⟨1⟩ | x̄⟨2⟩ | x(n).0)"});
  readAs("(new x)(x!<1>.x?(r) | x?(n).x!<n>)", {"(νx)(x̄⟨1⟩.x(r).0 | x(n).x̄⟨n⟩)"});
  readAs("a?(k).k!<1>.out!<2>", {"a(k).k̄⟨1⟩.ōut⟨2⟩"});
  CHECK(typedOutline("a?(k).~k!<1>") == "error no-dual");
}

TEST_CASE("co-names: only the scope of a binder says whether it is a pair") {
  const std::string pair = "(νxy)(x!<1> | y?(n))";
  const std::string plain = "(new x)(x!<1> | ~x?(n))";
  for (const char* other : {" | (new xy)(xy!<2> | ~xy?(m))", " | a?(xy). b!<xy>", " | xy!<2>"})
    readAs(plain + other, {pair + other});
  readAs(plain, {"proc Unused = xy!<2>\n" + pair});
  CHECK(typedOutline("(νabc)(ab!<1> | c?(n)) | a!<bc>") ==
        typedOutline("(new ab)(ab!<1> | ~ab?(n)) | a!<bc>"));
}

TEST_CASE("co-names: a good pair among many bad ones is a session, or the limit is named") {
  const auto among = [](const std::string& one, const std::string& last) {
    std::string text;
    for (int i = 0; i < 200; ++i) text += one + " | ";
    return typedOutline(text + last);
  };
  const std::string good = "(ν x y)(x!<1>.x?(r) | y?(n).y!<n>)";
  CHECK(among("(ν a b)(a!<1>.a!<2> | b?(n).0)", good) ==
        among("(new a)(a!<1>.a!<2> | a?(n).0)", "(new x)(x!<1>.x?(r) | ~x?(n).~x!<n>)"));
  CHECK(among("(ν a b)(a!<1>.a!<2> | b?(n : Bool).b?(m : Bool))", good) == "error limit-readings");
}

TEST_CASE("barred outputs: on a parameter, the bar may mark the output of either endpoint") {
  CHECK(typedOutline("P(k) = k̄⟨1⟩\n(νs)( P(s) | ~s?(n) )") == typedOutline("(new s)( s!<1> | ~s?(n) )"));
  CHECK(typedOutline("P(k) = k̄⟨1⟩\n(νs)( P(s) | s?(n) )") == typedOutline("(new s)( ~s!<1> | s?(n) )"));
  CHECK(typedOutline("P(k) = k(m).k̄⟨m⟩\n(νs)( P(~s) | s!<1>.s?(n) )") ==
        typedOutline("(new s)( ~s?(m).~s!<m> | s!<1>.s?(n) )"));
}
