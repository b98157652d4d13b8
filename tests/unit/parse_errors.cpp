#include <doctest/doctest.h>

#include "edit/source.hpp"
#include "parse/parse.hpp"
#include "pipeline/pipeline.hpp"
#include "support/cases.hpp"
#include "syntax/limits.hpp"

using namespace trios;

namespace {

Diagnostic firstDiagnostic(std::string_view text) {
  Diagnostics diagnostics;
  parse(text, diagnostics);
  REQUIRE(!diagnostics.empty());
  return diagnostics[0];
}

// The code, the text that is marked, and that of each related place.
std::string marked(const std::string& text) {
  const Diagnostic diagnostic = firstDiagnostic(text);
  const auto at = [&](Span span) {
    return " " + text.substr(span.begin, span.size()) + "@" + std::to_string(span.begin);
  };
  std::string out = diagnostic.code + at(diagnostic.place.span);
  for (const MarkedSpan& label : diagnostic.related) out += at(label.span);
  return out;
}

std::string fixed(const std::string& text) {
  Diagnostics diagnostics;
  Pipeline::build(text, diagnostics);
  REQUIRE(!diagnostics.empty());
  return applyEdits(text, diagnostics.back().fixes.at(0).edits);
}

std::string times(size_t count, const std::string& piece) {
  std::string text;
  for (size_t i = 0; i < count; ++i) text += piece;
  return text;
}

// Lines 1 to `count`, with each line's number for `#` and the one before it for `$`.
std::string lines(size_t count, std::string_view pattern) {
  std::string text;
  for (size_t i = 1; i <= count; ++i) {
    for (const char c : pattern)
      text += c == '#' || c == '$' ? std::to_string(c == '#' ? i : i - 1) : std::string(1, c);
    text += '\n';
  }
  return text;
}

std::string verdict(const std::string& text) {
  Diagnostics diagnostics;
  return parse(text, diagnostics) ? "ok" : diagnostics.at(0).code;
}

}  // namespace

TEST_CASE("syntax errors: each marks its place") {
  CHECK(marked("") == "missing-process @0");
  CHECK(marked("type S = end") == "missing-process end@9");
  CHECK(marked("s!<1> @") == "unexpected-character @@6");
  CHECK(marked("λ😀") == "unexpected-character 😀@2");
  CHECK(marked("f \"ab\n\"") == "unclosed-string \"ab@2");
  CHECK(marked("f \"a\\q\"") == "unknown-escape \\q@4");
  CHECK(marked("f \"\xFF\"") == "unreadable-text \xFF@3");
  CHECK(marked("0 /* a") == "unclosed-comment /*@2");
  CHECK(marked("(a!<1> | b?(x)") == "unclosed-bracket )@13 (@0");
  CHECK(marked("a!<(1>.0") == "unexpected-token .@6");
  CHECK(marked("0)") == "unopened-bracket )@1");
  CHECK(marked("0 type S = end") == "late-declaration type@2");
  CHECK(marked("a?(end)") == "reserved-word end@3");
  CHECK(marked("name!<1>") == "reserved-word name@0");
  CHECK(marked("(new s ~s) 0") == "misplaced-dual ~s@7");
  CHECK(marked("a?(x, x)") == "duplicate-variable x@6 x@3");
  CHECK(marked("a |> {l: 0, l: 0}") == "duplicate-label l@12 l@6");
  CHECK(marked("name a : +{l: end, l: end} 0") == "duplicate-label l@19 l@11");
  CHECK(marked("name a : Int val a = 1 0") == "duplicate-declaration a@17 a@5");
  CHECK(marked("(new s) 0 | s!<>") == "outside-scope s@12 s@5");
}

TEST_CASE("syntax errors: names and macros") {
  CHECK(marked("a!<>.X") == "unknown-process X@5");
  CHECK(marked("val N = 1 + N\n0") == "recursive-macro N@12 N@4");
  CHECK(marked("val A = B\nval B = A\na!<A> | a?(A)") == "recursive-macro A@18 A@4");
  CHECK(marked("proc P = 0\na!<P>") == "misplaced-macro P@14 P@5");
  CHECK(marked("val V = 1\nV") == "misplaced-macro V@10 V@4");
  CHECK(marked("val V = 1\nV!<>") == "misplaced-macro V@10 1@8");
  CHECK(marked("rec X. a!<X>") == "misplaced-recursion X@10 X@4");
}

TEST_CASE("syntax errors: types that mean nothing") {
  CHECK(marked("name a : Foo 0") == "unknown-type Foo@9");
  CHECK(marked("name a : rec t. t 0") == "unguarded-type t@16");
  CHECK(verdict("type A = ~B type B = A 0") == "unguarded-type");
  CHECK(marked("name a : !<>;Int 0") == "ill-formed-type Int@13");
  CHECK(marked("name a : &{l: <Int>} 0") == "ill-formed-type <Int>@14");
  CHECK(marked("name a : ~Int 0") == "ill-formed-type Int@10");
  CHECK(marked("type F = () -> proc name a : F -> proc 0") == "ill-formed-type F@29");
  CHECK(verdict("name a : (Int, Int) 0") == "unexpected-token");
  CHECK(verdict("name a : !<>;(Int, Int) -> proc 0") == "unexpected-token");
  CHECK(verdict("name a : +{} 0") == "unexpected-token");
}

TEST_CASE("syntax errors: quick fixes") {
  CHECK(fixed("(new s)(s!<1> | s?(x") == "(new s)(s!<1> | s?(x))");
  CHECK(fixed("(s |> { a: 0 )") == "(s |> { a: 0} )");
  CHECK(fixed("s!<1 | 0") == "s!<1> | 0");
  CHECK(fixed("s?(x.s!<x>") == "s?(x).s!<x>");
  CHECK(fixed("s!<x + 1 > 0, y>") == "s!<(x + 1 > 0), y>");
  CHECK(fixed("s!<1>;s!<2>") == "s!<1>.s!<2>");
  CHECK(fixed("s ⊕ a.0") == "s <| a.0");
  CHECK(fixed("s!<1>.end") == "s!<1>.0");
  CHECK(fixed("s |> { a: 0 b: 0 }") == "s |> { a: 0, b: 0 }");
  CHECK(fixed("name a : Itn 0") == "name a : Int 0");
  CHECK(fixed("proc Server = 0\nSever") == "proc Server = 0\nServer");
}

TEST_CASE("syntax errors: every prefix of every case gives a program or a placed message") {
  for (const std::string& path : testing::filesUnder("tests/cases")) {
    const std::string text = testing::readFile(path);
    for (size_t size = 0; size <= text.size(); ++size) {
      Diagnostics diagnostics;
      const bool accepted = parse(text.substr(0, size), diagnostics).has_value();
      CAPTURE(text.substr(0, size));
      REQUIRE(accepted != hasErrors(diagnostics));
      for (const Diagnostic& diagnostic : diagnostics) REQUIRE(diagnostic.place.span.end <= size);
    }
  }
}

TEST_CASE("parse limits: length is not depth") {
  constexpr size_t n = 100'000;
  CHECK(verdict(times(n, "s!<1>.") + "0") == "ok");
  CHECK(verdict(times(n, "0 | ") + "0") == "ok");
  CHECK(verdict(times(n, "(new a)(a?() | ") + "0" + times(n, ")")) == "ok");
  CHECK(verdict("name s : " + times(n, "rec t. ~!<Int>;") + "t 0") == "ok");
  CHECK(verdict("f (" + times(n, "1 + ") + "1, " + times(n, "not ") + "b)") == "ok");
  CHECK(verdict("type T0 = end\n" + lines(n, "type T# = T$") + "0") == "ok");
  CHECK(verdict("proc P0 = 0\n" + lines(n, "proc P# = a!<>.P$") + "P100000") == "ok");
}

TEST_CASE("parse limits: true nesting") {
  const std::vector<std::array<std::string, 5>> shapes{
      {"", "a!<\\x. ", "0", ">", ""},         {"", "(\\x. ", "0", ") 1", ""},
      {"", "a |> {l: ", "0", "}", ""},        {"", "if b then ", "0", " else 0", ""},
      {"", "if b then 0 else ", "0", "", ""}, {"", "rec X. ", "0", "", ""},
      {"", "(", "0 | 0", ") | 0", ""},        {"a!<", "1 + (", "1", ")", ">"},
      {"name a : ", "!<", "Int", ">", " 0"},  {"", "run {{ (0 | ", "0", ") }}", ""}};
  for (const auto& shape : shapes) {
    const auto nested = [&](size_t depth) {
      return shape[0] + times(depth, shape[1]) + shape[2] + times(depth, shape[3]) + shape[4];
    };
    CAPTURE(nested(1));
    CHECK(verdict(nested(limits::nesting)) == "ok");
    CHECK(verdict(nested(limits::nesting + 1)) == "limit-nesting");
    CHECK(verdict(nested(50'000)) == "limit-nesting");
  }
  CHECK(verdict("proc P0 = 0\n" + lines(300, "proc P# = P$ | 0") + "P300") == "limit-nesting");
  CHECK(verdict("val V0 = 0\n" + lines(300, "val V# = 1 + V$") + "f V300") == "limit-nesting");
}

TEST_CASE("parse limits: size") {
  CHECK(verdict("proc P0 = 0\n" + lines(80, "proc P# = P$ | P$") + "P80") == "limit-nodes");
  CHECK(verdict("type T0 = end\n" + lines(80, "type T# = !<T$, T$>;~T$") + "name a : T80 0") == "ok");
  CHECK(verdict(std::string(limits::sourceBytes, ' ') + "0") == "limit-source");
}
