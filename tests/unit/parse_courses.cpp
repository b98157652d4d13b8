// The notations of courses, each against the plain spelling that it stands for.

#include "support/alike.hpp"

using namespace trios;
using namespace trios::testing;

TEST_CASE("definitions: the keyword may be `def` or left out") {
  alike("type S = !<Int> val N = 3 proc P = s!<N> (new s : S) P",
        {"S = !<Int>\nN = 3\nP = s!<N>\n(new s : S) P", "def S = !Int def N = 3 def P = s!N (new s : S) P",
         "S ≜ !Int; N := 3; P ::= s⟨N⟩; (new s : S) P",
         "def S = !Int\ndef N = 3\ndef P = s!<N> in (new s : S) P"});
  alike("(new s) s!<3>", {"proc P(x : !<Int>, n) = x!<n> (new s) P(s, 3)", "P(x, n) = x!<n>\n(new s) P(s, 3)",
                          "def P() = s!<3>\n(new s) P()"});
  alike("val V = \\(x, y). x!<y>\nV(a, 1)", {"val V(x, y) = x!<y>\nV(a, 1)", "V = \\(x, y). x!<y>\nV(a, 1)"});
  alike("val V = \\x. f x\nV a", {"val V(x) = f x\nV a", "val V(x) = f(x)\nV a"});
}

TEST_CASE("definitions: the body shows what is defined") {
  alike("f 0", {"V = 0\nf V"});
  for (const std::string type : {"rec t. !<Int>;t", "~(?Int)", "<Int>", "(Int, Str) -> proc", "Int -o proc",
                                 "Bool", "+{l: end}", "dualof !Int", "Close", "end", "() -> proc"}) {
    alike("type T = " + type + "\nname a : T\n0",
          {"T = " + type + "\nname a : T\n0", "U = T\nT = " + type + "\nname a : U\n0"});
  }
  for (const std::string value : {"0 + 1", "-1", "(1 + 2) * 3", "not b", "!true", "n < 3", "n - 1", "~s",
                                  "True", "\"a\"", "{{ 0 }}", "(\\x. 0)", "n = 1"}) {
    alike("f (" + value + ")", {"V = " + value + "\nf V", "W = V\nV = " + value + "\nf W"});
  }
  for (const std::string process :
       {"0", "0 | 0", "(\\x. 0) 1", "rec X. X", "rec X(n = 0). X(n)", "(new s) 0", "f 1", "f(1)", "x<1>",
        "x(y).0", "~x <| l", "run f", "if b then 0 else 0", "!a?(x)", "un a(x).0"}) {
    alike(process, {"P = " + process + "\nP", "Q = P\nP = " + process + "\nQ"});
  }
}

TEST_CASE("replication: its spellings") {
  alike("*a?(x).f x | 0", {"!a?(x).f x | 0", "un a?(x).f x | 0", "!a(x).f x | 0", "*a?x.f x | 0",
                           "!(a(x).f x) | 0", "!accept a(x) in f x | 0"});
  CHECK(outlineOf("*a?(x)") != outlineOf("a?(x)"));
}

TEST_CASE("replication: it is no part of the declaration before it") {
  for (const std::string declaration : {"val N = 3", "N = n", "proc P = s!1", "proc Q = 0\nP = Q",
                                        "type T = <Int>", "type S = !<Int>;", "S = !Int.end"}) {
    alike("*a?(x)", {declaration + "\n*a?(x).0", declaration + "\n(*a?(x).0)", declaration + "\n!a?(x).0",
                     declaration + "\n!a(x).0", declaration + "\nun a?(x).0", declaration + "\n!(a?(x).0)",
                     declaration + "\n!accept a(x) in 0"});
  }
}

TEST_CASE("notation: polarities and `dualof`") {
  alike("x!<~y>.~x?(n).f (x, ~y)",
        {"x+!<y->.x-?(n).f (x+, y-)", "x⁺!⟨y⁻⟩.x⁻?(n).f (x⁺, y⁻)", "x^+<y^- >.x-(n).f (x, y^-)"});
  alike("x <| l.~x |> {l: f ~x}", {"x+ <| l.x- |> {l: f x-}", "x+<|l.x-|>{l: f x-}"});
  alike("type S = !<Int> name a : ?(Int);~S 0",
        {"type S = !<Int> name a : ?Int.dualof S 0", "type S = !<Int> name a : ?Int;dual(S) 0",
         "type S = !<Int> name a : ?Int.S^⊥ 0"});
}

TEST_CASE("notation: opening and closing sessions") {
  alike("a?(k).k?(n).k!<n>.f k | (new k) a!<~k>.k!<1>",
        {"accept a(k) in k?(n) in k![n]; f k | request a(k) in k![1]",
         "accept a(k).k?(n).k!<n>.f k | request a(k).k!<1>"});
  alike("x!<> | y?().f 1", {"close x | wait y.f 1", "close(x).0 | wait (y).f 1"});
  alike("name x : !<Int>;!<> name y : ?()\nx!<1>.x!<> | y?()",
        {"name x : !Int.Close name y : Wait\nx!<1>.close x | wait y",
         "name x : !Int.end! name y : end?\nx!<1>.close x | wait y.0"});
  alike("s |> {close: s!<>, wait: s <| close.s?()}", {"s |> {close: close s, wait: s <| close.wait s.0}"});
}

TEST_CASE("notation: qualifiers, and definitions joined by `and`") {
  alike("type S = !<Int>;?(Bool) name x : S\nx?(y)",
        {"S = lin !Int.lin ?Bool.un end\nname x : S\nlin x(y).0"});
  alike("k?(x).k!<x>", {"def X(k) = k?(x) in Y(k, x) and Y(k, x) = k![x]; 0 in X(k)"});
  CHECK(outlineOf("lin !1 | un ?x | lin x") ==
        "(par (send lin 1 0) (par (receive [x#0] un 0) (apply lin x)))");
}

TEST_CASE("notation: the prefixes of the π-calculus") {
  alike("x!<1, v>.x?(y, z : Int).~y!<z>.x?().0",
        {"x⟨1, v⟩.x(y, z : Int).ȳ z.x().0", "x<1, v>.x(y, z : Int).~y<z>.x().∅"});
}

TEST_CASE("notation: TeX") {
  alike("(new s)(s!<1>.0 | ~s?(x))",
        {R"($(\nu s)(s!\langle 1 \rangle.\mathbf{0} \mid \overline{s}?(x))$)",
         R"(\((\nu\,s)\left(s{!}\langle{1}\rangle.\mathbf0\mid\bar s?(x)\right)\))",
         "\\[ % a note\n(\\nu{s})\\bigl(s!\\langle 1\\rangle.0~|~\\bar{\\mathit{s}}?(x)\\bigr) \\]",
         R"((new s)(s!<1>.0 | \bar{s}?(x)))"});
  alike("f (s_1, s_12, ~s_1, ~s_1, s', c^r, x, ~x, α)",
        {R"(f (s_1, s_{12}, \bar{s}_1, \overline{s_{1}}, s^{\prime}, c^{r}, x^{+}, x^-, \alpha))"});
  alike(
      "type S = rec t. +{a: ~(!<Int>;t), b: &{c: end}}\nname s : S\ns <| b.s |> {c: 0}",
      {R"(\begin{align*} S &\triangleq \mu t.\oplus\{\mathsf{a}: \overline{!\mathsf{Int};t}, b: \&\{c : \mathtt{end}\}\} \\[2pt]
            \mathsf{name}\ s &: S \\ & s \triangleleft \mathsf{b}.s \triangleright \{c: \mathbf{0}\} \end{align*})"});
  alike(
      R"(if x <= 2 then a!<"$\\", "b", \y. 0, {{0}}> else 0)",
      {R"($\mathsf{if}~x \leq 2~\mathsf{then}\;a!\langle "$\\", \text{``b''}, \lambda y.0, {{0}}\rangle\ \mathsf{else}\ 0$ -- \foo{$)"});
  CHECK(convertNotation(R"($\bar{s}!\langle 1\rangle$)", false) == "~s!< 1>");
}

TEST_CASE("notation: what is no program strictly is read liberally") {
  alike(
      "type S = !<Int>;&{l: ?(Bool)} name x : S\n0",
      {"type S = lin!Int.lin&{l: lin?Bool.end}\nname x : S\n0", "S = lin!Int;lin&{l: ?Bool}\nname x : S\n0"});
  alike("s!<1>.s <| l.s!<2>",
        {"def P(k) = k![1];\n  k <| l;\n  k![2]\nin P(s)", "def P(k) = k![1];\n  k <| l;\n  k![2];\nP(s)"});
  alike("a?(k).k!<1>.k!<2>", {"accept a(k) in k![1];\nk![2]"});
  alike("s!<1> | t!<2>", {"$s!\\langle 1\\rangle % it's sent\n\\mid t!\\langle 2\\rangle$ % the end"});
  // Each of these is a program strictly.
  alike("lin!<x>", {"P = lin!x\nP"});
  alike("s!<1>", {"def P(k) = k![1];\n  P(s)"});
  alike("s!<5 % 2>", {"$s!\\langle 5 % 2\\rangle$"});
}

// The outlines are those of a version that has none of these notations.
TEST_CASE("notation: what was a program before keeps its meaning") {
  CHECK(outlineOf("x(y) | close x | wait (y) | accept a | un y | dualof s") ==
        "(par (apply x y) (par (apply close x) (par (apply wait y) (par (apply accept a) (par (apply un y) "
        "(apply dualof s))))))");
  CHECK(outlineOf("a?(close).close x | wait y.0") ==
        "(par (receive [close#0] a (apply close#0 x)) (receive y 0))");
  CHECK(outlineOf("f (\\mid. 0, \\bar -> 0, \\to x. 0)") ==
        "(apply f (lambda [mid#0] 0) (lambda-> [bar#1] 0) (lambda [to#2] [x#3] 0))");
  CHECK(outlineOf("f (x- 1, x+ y, x-(y), x- -1)") == "(apply f (- x 1) (+ x y) (- x y) (- x -1))");
  CHECK(outlineOf("s!x+(y).0") == "(send s (+ x y) 0)");
  CHECK(outlineOf("s!\\x. f(x).t!<>") == "(send s (lambda [x#0] (apply f x#0)) (send t 0))");
  CHECK(outlineOf("val B = a or\n b = c\nf B") == "(apply f (or a (== b c)))");
  CHECK(outlineOf("rec X(k : rec t. !<>;t = s). 0") == outlineOf("rec X(k : (rec t. !<>;t) = s). 0"));
  CHECK(outlineOf("val N = 3\n* a\nf N") == "(apply f (* 3 a))");
  CHECK(outlineOf("type dualof = Int type Close = Bool name a : <dualof, Close> def 1") ==
        "a:<>[Int,Bool] (apply def 1)");
  CHECK(outlineOf("(new xy) xy!<x, y>") == "(new [xy#0] (send xy#0 x y 0))");
  CHECK(outlineOf("(new xy) 0 | x!<y>") == "(par (new [xy#0] 0) (send x y 0))");
}
