// Slips, with the message and the fix that each must get. tests/web/slips.js counts how often that is so.

#include "edit/quick_fixes.hpp"

#include <doctest/doctest.h>

#include "command/command.hpp"
#include "edit/source.hpp"
#include "syntax/source_text.hpp"

using namespace trios;

namespace {

constexpr std::string_view maths =
    "type Maths = &{ add: ?Int. ?Int. !Int. Maths, quit: end }\n"
    "proc Server(x : Maths) = x |> { add: x?(a). x?(b). x!<a + b>. Server(x), quit: 0 }\n"
    "proc Client(y) = y <| add. y!<2>. y!<3>. y?(sum). y <| quit. out!<sum>\n"
    "(new s)( Server(s) | Client(~s) )";

std::string slipped(std::string_view right, std::string_view wrong, std::string_view program = maths) {
  std::string text(program);
  return text.replace(text.find(right), right.size(), wrong);
}

Diagnostics saidOf(std::string_view text) {
  Diagnostics diagnostics;
  suggestFixes(text, readText(text, diagnostics), diagnostics);
  return diagnostics;
}

// The error, or else the first hint.
Diagnostic firstOf(std::string_view text) {
  const Diagnostics said = saidOf(text);
  REQUIRE_FALSE(said.empty());
  return hasErrors(said) ? said.back() : said.front();
}

std::string afterFix(std::string_view text) {
  const Diagnostic first = firstOf(text);
  return first.fixes.empty() ? "no fix: " + first.message : applyEdits(text, first.fixes[0].edits);
}

uint32_t lineOf(const std::string& text) {
  return SourceText(text).place(firstOf(text).place.span.begin).line;
}

bool mentions(std::string_view text, std::string_view words) {
  const Diagnostic first = firstOf(text);
  return (first.message + ' ' + first.hint).find(words) != std::string::npos;
}

std::string verdictOf(const std::string& text) {
  const std::string out = execute({.name = "check", .text = text}).out;
  return out.substr(0, out.find('.'));
}

}  // namespace

TEST_CASE("quick fixes: a slip is reported on its own line, and its fix restores the text") {
  struct Slip {
    std::string_view right;
    std::string_view wrong;
    uint32_t line;
  };
  for (const Slip& slip : std::vector<Slip>{{"add. y", "add y", 3},
                                            {"y!<2>.", "y!<2>", 3},
                                            {"y?(sum).", "y?(sum)", 3},
                                            {"out!<sum>", "out!<sum>.", 3},
                                            {"out!<sum>", "out!<sum", 3},
                                            {"Server(x),", "Server(x,", 2},
                                            {"quit: 0 }", "quit: 0", 2},
                                            {"(new s)(", "(new s(", 4},
                                            {"(new s)(", "(new s)", 4},
                                            {"~s", "s", 4},
                                            {"Client(~s)", "client(~s)", 4},
                                            {"Client(~s)", "Clinet(~s)", 4},
                                            {"Server(x :", "Sevrer(x :", 2},
                                            {"Client(y)", "Client(yy)", 3},
                                            {"y!<3>", "u!<3>", 3},
                                            {"y <| quit", "y <| quti", 3},
                                            {"{ add: ?", "{ ad: ?", 1},
                                            {"!Int. Maths", "Int. Maths", 1}}) {
    const std::string text = slipped(slip.right, slip.wrong);
    CAPTURE(text);
    CHECK(lineOf(text) == slip.line);
    const auto withoutSpaces = [](std::string any) {
      std::erase(any, ' ');
      return any;
    };
    CHECK(withoutSpaces(afterFix(text)) == withoutSpaces(std::string(maths)));
  }
}

TEST_CASE("quick fixes: a bracket that was pushed to the end is no comparison, and goes with the fix") {
  CHECK(afterFix(slipped("y!<2>", "y!<2") + ">") == maths);
  CHECK(afterFix(std::string(maths) + ">") == maths);
}

TEST_CASE("quick fixes: a forgotten `~` is found whatever else is wrong") {
  const std::string mistyped = slipped("y!<2>", R"(y!<"2">)");
  const std::string text = slipped("~s", "s", mistyped);
  CHECK(lineOf(text) == 4);
  CHECK(mentions(text, "`~s`"));
  CHECK(afterFix(text) == mistyped);
}

TEST_CASE("quick fixes: a fix that would bring an error to light is advice, and no fix") {
  const std::string text = slipped("Client(~s)", "Clinet(~s)", slipped("y!<2>", R"(y!<"2">)"));
  const Diagnostics said = saidOf(text);
  CHECK_FALSE(hasErrors(said));
  CHECK(said.back().hint.starts_with("Did you mean `Client`"));
  CHECK(said.back().fixes.empty());
}

TEST_CASE("quick fixes: where the text cannot tell, each sign that fits is offered") {
  const Diagnostic first = firstOf("(a!<1> b!<2>)");
  REQUIRE(first.fixes.size() == 2);
  CHECK(first.fixes[0].title == "Add `.`");
  CHECK(first.fixes[1].title == "Add `|`");
}

TEST_CASE("quick fixes: the constructs of other calculi are named, and rewritten") {
  CHECK(afterFix("(νa)(νb)( āb.0 | a(c).c̄7.0 | b(n).0 )") == "(νa)(νb)( ā b.0 | a(c).c̄ 7.0 | b(n).0 )");
  CHECK(afterFix(R"($\bar ab.0$)") == R"($\bar a b.0$)");
  CHECK(afterFix("Pass(x, y) = x(v).y⟨v⟩\nPass⟨a, b⟩") == "Pass(x, y) = x(v).y⟨v⟩\nPass(a, b)");
  CHECK(afterFix("Pass⟨x, y⟩ = x(v).y⟨v⟩\nPass⟨a, b⟩") == "Pass(x, y) = x(v).y⟨v⟩\nPass(a, b)");
  CHECK(afterFix("accept a(k) in catch k(s) in throw s[k]; 0") == "accept a(k) in k?(s) in s![k]; 0");
  CHECK(afterFix("(νa : #Int, b : ♯Bool) (a!<1> | b!<true>)") ==
        "(νa : <Int>, b : <Bool>) (a!<1> | b!<true>)");
  CHECK(mentions("a(x).tau.0", "silent prefix"));
  CHECK(mentions("P = τ.P\nP", "silent prefix"));
  CHECK(afterFix("(νabc)( ā⟨1⟩ | b(n).c̄⟨n⟩ )") == "(νa, b, c)( ā⟨1⟩ | b(n).c̄⟨n⟩ )");
  CHECK(afterFix("a(n).b̄(n).0") == "a(n).b̄⟨n⟩.0");
  CHECK(afterFix("desk(c).c(job)") == "desk(c).c(job).0");
  CHECK(afterFix("(νd)( d(c).c(job) | (νk) d⟨k⟩.k⟨1⟩ )") == "(νd)( d(c).c(job).0 | (νk) d⟨k⟩.k⟨1⟩ )");
}

TEST_CASE("quick fixes: one fix declares all the unknown types, each as the data that it is used for") {
  const std::string text = "name s : ?Dest.!Price.!Date\ns?(d). s!<420>. s!<\"3 May\">";
  CHECK(afterFix(text) == "type Dest = Int\ntype Price = Int\ntype Date = Str\n" + text);
}

TEST_CASE("quick fixes: trials stay within their budget when definitions multiply") {
  std::string text = "proc P0 = a!<1>\n";
  for (int i = 1; i <= 20; ++i)
    text +=
        "proc P" + std::to_string(i) + " = P" + std::to_string(i - 1) + " | P" + std::to_string(i - 1) + "\n";
  const Diagnostic first = firstOf(text + "(P20");
  CHECK(first.code == "unclosed-bracket");
  CHECK(first.fixes.empty());
}

TEST_CASE("warnings: what may not be as meant is not called well typed, and what is right is") {
  for (const std::string& text :
       {slipped("Client(~s)", "Clinet(~s)"), std::string("proc P = a!<1 + true>\n0"),
        std::string("(ν x y)(x!<1> | y!<2>)"), std::string("(new left : <>)(left!<> | lfet?())"),
        std::string("(new s)(s!<1> | s?(x))"), std::string("desk(c).c(job)")}) {
    CHECK_MESSAGE(verdictOf(text) == "Well typed, but perhaps not as meant", text);
  }
  for (const char* text : {"(νxy)(x!<1> | y?(n))", "(new ping : <>)(ping!<> | ping?(). pong!<>)",
                           "(νs)(s⟨1⟩ | s̄(x).0)", "s(f).f(t) | s̄⟨λx. x⟨1⟩⟩", "(νa)(ā⟨1⟩ | ā⟨2⟩ | a(n).0)"}) {
    CHECK_MESSAGE(verdictOf(text) == "Well typed", text);
  }
}

TEST_CASE("warnings: a term of the π-calculus hears nothing of sessions") {
  CHECK(saidOf("(new b)( (new a)( b<a>.0 | a(d).out<d>.0 ) | b(c).c<42>.0 )").empty());
}

TEST_CASE("places: a column counts characters, and takes no pass over its line") {
  constexpr uint32_t characters = 1'000'000;
  std::string line = "😀\n";
  for (uint32_t i = 0; i < characters / 4; ++i) line += "aλ⟨😀";
  const SourceText text(line);
  uint32_t wrong = 0;
  for (uint32_t i = 0; i < characters / 4; ++i) wrong += text.place(5 + 10 * i).column == 4 * i + 1 ? 0 : 1;
  CHECK(wrong == 0);
}

TEST_CASE("quick fixes: no error is evaded by making a session shared, or a name free") {
  for (const char* text : {"(new s)( s!<1> | ~s?(x).~s?(y) )", "(new s)( *a?(x). s!<x> | ~s?(y) )",
                           "(new s)( s!<1, 2> | ~s?(x) )", "rec X. a!<X>"})
    CHECK_MESSAGE(firstOf(text).fixes.empty(), text);
}

TEST_CASE("hints: the type that one advises can be written") {
  CHECK(mentions("(new p)(p!<p> | p?(q))", "`p : rec t. <t>`"));
  CHECK(saidOf("(new p : rec t. <t>)(p!<p> | p?(q))").empty());
}
