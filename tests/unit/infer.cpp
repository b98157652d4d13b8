#include "typing/infer.hpp"

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "parse/parse.hpp"
#include "reduce/analysis/outcome.hpp"
#include "support/cases.hpp"
#include "typing/check.hpp"

using namespace trios;

namespace {

struct Inferred {
  explicit Inferred(const std::string& text) : program(parse(text, diagnostics)) {
    REQUIRE_MESSAGE(program, text.substr(0, 200));
    infer(*program, diagnostics);
    accepted = !hasErrors(diagnostics) && check(*program, diagnostics);
  }

  [[nodiscard]] TypeId typeOf(std::string_view name) const {
    const bool dual = name.starts_with('~');
    if (dual) name.remove_prefix(1);
    for (const FreeName& free : program->frees) {
      if (program->spelling(free.binder) == name) return free.type[dual ? 1 : 0];
    }
    for (BinderId id{0}; id.index < program->binderCount(); ++id.index) {
      if (program->spelling(id) == name) return (*program)[id].type;
    }
    return {};
  }

  [[nodiscard]] std::string codes() const {
    std::string all;
    for (const Diagnostic& diagnostic : diagnostics) all += (all.empty() ? "" : " ") + diagnostic.code;
    return all;
  }

  Diagnostics diagnostics;
  std::optional<Program> program;
  bool accepted = false;
};

void infers(const std::string& text, std::string_view name, std::string_view type,
            std::string_view hints = "") {
  INFO(text, "  should give  ", name, " : ", type);
  const Inferred inferred(fmt::format("name expected : <{}>\n{}", type, text));
  CHECK(inferred.accepted);
  CHECK(inferred.codes() == hints);
  TypeGraph& types = inferred.program->types();
  REQUIRE(inferred.typeOf(name));
  CHECK(types.equal(inferred.typeOf(name), types.items(inferred.typeOf("expected"))[0]));
}

void refuses(const std::string& text, std::string_view code) {
  INFO(text);
  const Inferred inferred(text);
  REQUIRE_FALSE(inferred.accepted);
  CHECK(inferred.diagnostics.back().code == code);
}

// `pattern` for each number below `count`, with `{0}` for the number and `{1}` for the next.
std::string repeat(std::string_view pattern, int count) {
  std::string text;
  for (int i = 0; i < count; ++i) text += fmt::format(fmt::runtime(pattern), i, i + 1);
  return text;
}

void eraseAnnotations(Program& program) {
  for (BinderId id{0}; id.index < program.binderCount(); ++id.index) {
    if (program[id].kind == BinderKind::Free) continue;
    program[id].type = {};
    program[id].annotated = false;
  }
  for (NodeId id{0}; id.index < program.nodeCount(); ++id.index) program.raw(id).arrow = Arrow::Unknown;
}

// The steps, status and outputs of a run.
std::string behaviour(const std::string& text, bool erased) {
  Diagnostics diagnostics;
  Program program = *parse(text, diagnostics);
  if (erased) eraseAnnotations(program);
  infer(program, diagnostics);
  REQUIRE_MESSAGE(check(program, diagnostics), diagnostics.back().message);
  Machine machine(program);
  machine.run(2000);
  const Outcome end = outcome(machine);
  std::string seen = fmt::format("{} {}", machine.steps(), statusName(statusOf(end)));
  for (const PendingOutput& output : end.outputs) {
    seen += " " + program.spelling(output.name.binder);
    for (const Value value : output.values)
      seen += fmt::format(" {}", value.tag == Tag::Str ? value.ref : value.number);
  }
  return seen;
}

}  // namespace

TEST_CASE("infer: sessions and their duals") {
  infers("(new s)(s!<1>.s?(b) | ~s?(x).~s!<(x > 0)>)", "s", "!<Int>;?(Bool);end");
  infers("s?(x) | ~s!<\"a\">", "s", "?(Str);end");
  infers("s?(x) | ~s!<\"a\">", "~s", "!<Str>;end");
  infers("~s!<true>", "~s", "!<Bool>;end");
  CHECK_FALSE(Inferred("~s!<true>").typeOf("s"));
  infers("name s : ?(Bool);end  s?(x) | ~s!<true>", "~s", "!<Bool>;end");
  infers("name ~s : !<Bool>;end  s?(x) | ~s!<true>", "x", "Bool");
}

TEST_CASE("infer: duality leaves payloads alone") {
  infers("u!<m>. ~m?(b) | ~u?(x). x!<true>", "u", "!<!<Bool>;end>;end");
  infers("u!<m>. ~m?(b) | ~u?(x). x!<true>", "~u", "?(!<Bool>;end);end");
}

TEST_CASE("infer: the rest of the subject may go to the value") {
  infers("s!<\\n. s!<n + 1>>", "s", "!<Int -o proc>;!<Int>;end");
  infers("s!<s>", "s", "!<end>;end");
}

TEST_CASE("infer: choices") {
  infers("s <| a", "s", "+{a: end}");
  infers("if true then s <| a. s!<1> else s <| b", "s", "+{a: !<Int>;end, b: end}");
  infers("s <| a | ~s |> { b: ~s!<true>, a: 0 }", "s", "+{a: end, b: ?(Bool);end}");
  infers("~s |> { b: ~s!<true>, a: 0 } | s <| a", "s", "+{a: end, b: ?(Bool);end}");
  refuses("s <| c | ~s |> { a: 0, b: 0 }", "unknown-label");
  refuses("if true then s |> { a: 0, b: 0 } else s |> { a: 0 }", "missing-arm");
}

TEST_CASE("infer: loops") {
  infers("rec X. a?(m).a!<m>.X", "a", "rec t. ?(Int);!<Int>;t");
  infers("rec X. s |> { more: s?(n). X, stop: 0 }", "s", "rec t. &{more: ?(Int);t, stop: end}");
  infers("s!<1>.s!<2>.s!<3>. rec X. s!<4>.X | rec Y. ~s?(x).~s?(y).Y", "s", "rec t. !<Int>;t");
  infers("rec X(go = true). s!<go>. X(not go)", "s", "rec t. !<Bool>;t");
  infers("rec X(y = s). y!<1>. X(y)", "y", "rec t. !<Int>;t");
  infers("rec X(y = s, z = t). y!<1>. z?(b : Int). X(z, y)", "s", "rec t. !<Int>;?(Int);t");
  // The inner loop takes `t` only because it calls the outer one.
  infers("rec X. t!<1>. rec Y. s |> { in: Y, out: X }", "t", "rec t. !<Int>;t");
}

TEST_CASE("infer: a name is a session if that types, and otherwise shared") {
  infers("out!<1>", "out", "!<Int>;end");
  infers("out!<1>.out!<true>", "out", "!<Int>;!<Bool>;end");
  infers("if true then out!<1> else out!<2>", "out", "!<Int>;end");
  infers("out!<1> | out!<2>", "out", "<Int>");
  infers("s |> { ok: out!<1>, no: 0 }", "out", "<Int>");
  infers("if true then a!<true> else a?(x)", "x", "Bool");
  infers("if true then out!<1>.out!<2> else out!<3>", "out", "<Int>");
  infers("rec X. (a?(x). x!<1> | X)", "a", "<!<Int>;end>");
  infers("rec X(n = 0). if n < 3 then out!<n>. X(n + 1) else 0", "out", "<Int>");
  infers("s!<\\n -> out!<n>>", "out", "<Int>");
  infers("s?(x).(x!<true> | x?(y))", "s", "?(<Bool>);end");
  infers("name f : <Bool> -> proc  a?(x). f a", "x", "Bool");
  infers("a!<a> | a?(x). x!<x>", "a", "rec t. <t>");
}

TEST_CASE("infer: a restricted name that falls back gets a hint") {
  infers("(new a)(a!<1> | a?(x))", "a", "<Int>", "inferred-shared");
  infers("(new a : <Int>)(a!<1> | ~a?(x))", "x", "Int");
  infers("proc P = (new a) a!<1>  P | P", "a", "<Int>", "inferred-shared");
}

TEST_CASE("infer: `~`, a selection or a branching makes a session") {
  refuses("(new s)(s!<1> | s!<2> | ~s?(x))", "used-twice");
  refuses("(new s)(s!<1> | ~s!<2>)", "wrong-action");
  refuses("s <| a | s |> { a: 0 }", "used-twice");
  refuses("if true then ~s!<1> else 0", "arms-disagree");
  refuses("(new s)(a!<s> | a?(x).(x!<1> | x!<2>) | ~s?(y))", "used-twice");
}

TEST_CASE("infer: an abstraction is linear unless a shared value is needed") {
  infers("s!<\\n. out!<n + 1>>", "s", "!<Int -o proc>;end");
  infers("s?(f). f 1", "f", "Int -o proc");
  infers("s?(f). if true then f 1 else f 2", "f", "Int -o proc");
  infers("s?(f). (f 1 | f 2)", "f", "Int -> proc");
  infers("s?(f). if true then f 1 else 0", "f", "Int -> proc");
  infers("s?(f). rec X. f 1", "f", "Int -> proc");
  infers("s?(f). t!<\\n -> f (n + 1)>", "f", "Int -> proc");
  infers("s?(f) | ~s!<{{ out!<1> }}>", "out", "<Int>");
  // The need travels back through a variable and a closure.
  infers("s?(g). t!<{{ run g }}> | ~t?(h). u!<h> | ~u?(f). (run f | run f)", "g", "() -> proc");
}

TEST_CASE("infer: a shared abstraction may stand for a linear one") {
  infers("s?(f). t!<f>. f 1", "t", "!<Int -o proc>;end");
  infers("name t : !<Int -o proc>;end  s?(f). t!<f>. f 1", "f", "Int -> proc");
  infers("if true then s!<\\n -> 0>. t!<1> else s!<\\n. t!<n>>", "t", "!<Int>;end");
  refuses("s?(f : Int -o proc). (f 1 | f 2)", "used-twice");
}

TEST_CASE("infer: defaults and constants") {
  infers("s?(x)", "x", "Int");
  infers("(new a) 0", "a", "end", "unused-name");
  infers("(new a) s!<a>", "s", "!<end>;end");
  infers("s!<\\x. 0>", "x", "end");
  infers("s?(x, y). out!<x == y>", "y", "Int");
  infers("s?(x). out!<x != \"a\">", "x", "Str");
  infers("s?(x1).s?(x2).s!<b>.0", "b", "Int", "inferred-constant");
  infers("if b then 0 else 0", "b", "Bool", "inferred-constant");
  infers("s!<1>. f s", "f", "end -> proc", "inferred-constant");
}

TEST_CASE("infer: what is no program is left for the checker to refuse") {
  refuses("(new a) out!<a + 1>", "mismatch");
  refuses("s?(x). x!<1>. out!<x + 1>", "mismatch");
  refuses("s!<1, 2> | ~s?(x)", "arity");
  CHECK_FALSE(Inferred("(\\f. f 1) (\\n. 0)").accepted);
  CHECK_FALSE(Inferred("s?(f). f f").accepted);
}

TEST_CASE("infer: length is not depth") {
  const int n = 20'000;
  CHECK(Inferred("(new s)(" + repeat("s!<{0}>.", n) + "0 | " + repeat("~s?(x{0}).", n) + "0)").accepted);
  CHECK(Inferred(repeat("(new s{0})(s{0}!<1> | ~s{0}?(x). out!<x>) | ", n) + "0").accepted);
  CHECK(Inferred("rec X. s |> {" + repeat("l{0}: s?(x). X, ", n) + "z: 0} | " +
                 repeat("~s <| l{0}. ~s!<1>.", n) + "~s <| z")
            .accepted);
  CHECK(Inferred("s?(x). out!<" + repeat("x + ", n) + "1>").accepted);
  CHECK(Inferred(repeat("a{0}?(f). a{1}!<f> | ", n) + "a0!<{{ 0 }}>").accepted);
}

TEST_CASE("infer: every accepted case runs the same with its binders' annotations erased") {
  for (const std::string& path : testing::filesUnder("tests/cases")) {
    if (path.find("rejected") != std::string::npos) continue;
    INFO(path);
    const std::string text = testing::readFile(path);
    CHECK(behaviour(text, true) == behaviour(text, false));
  }
}
