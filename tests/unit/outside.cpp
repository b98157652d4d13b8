#include <fmt/format.h>

#include "command/command.hpp"
#include "support/accepted.hpp"
#include "support/reply.hpp"

using namespace trios;

namespace {

// The transcript and the status of an open run, if they are the same in every form.
std::string played(const std::string& text, const std::string& answers = "") {
  std::string expected;
  for (const Stage& stage : allStages) {
    CAPTURE(stage.name);
    const CommandResult result = execute({.name = "run",
                                          .text = text,
                                          .form = std::string(stage.name),
                                          .json = true,
                                          .open = true,
                                          .answers = answers});
    REQUIRE_MESSAGE(result.exit == Fine, result.err);
    const testing::Reply run(result.out);
    std::string said;
    for (const auto& entry : run["transcript"].items()) said += fmt::format("{}; ", entry["text"].text());
    said += run["status"].text();
    if (expected.empty()) expected = said;
    CHECK(said == expected);
  }
  return expected;
}

std::string usage(const std::string& answers) {
  const CommandResult result =
      execute({.name = "run", .text = "s?(n). s!<n + 1>", .open = true, .answers = answers});
  CHECK(result.exit == WrongUsage);
  return result.err;
}

}  // namespace

TEST_CASE("outside: data of each type crosses, alone and in tuples") {
  CHECK(played("s?(n, b, w). s!<0 - n, not b, w == \"\", w>", R"(-7, true, "a,\"b")") ==
        R"(s?(-7, true, "a,\"b"); s!<7, false, false, "a,\"b">; finished)");
  CHECK(played("s?(n). s!<n + 0>", "-9223372036854775808") ==
        "s?(-9223372036854775808); s!<-9223372036854775808>; finished");
  CHECK(played("~s?(). ~s!<>") == "~s?(); ~s!<>; finished");
}

TEST_CASE("outside: it takes part in choices both ways, and in loops with a stem") {
  CHECK(played("s <| go. s!<1>. s |> { yes: s <| end, no: 0 }", "yes") ==
        "s <| go; s!<1>; s |> yes; s <| end; finished");
  CHECK(played("s!<true>. rec X. s?(a). s?(b). s!<a * b>. X", "2, 3, 4, 5") ==
        "s!<true>; s?(2); s?(3); s!<6>; s?(4); s?(5); s!<20>; waiting");
}

TEST_CASE("outside: it plays on the names that cross") {
  CHECK(played("(new t) a!<t>. ~t!<1>. ~t?(x). out!<x + 1>", "5") ==
        "a!<t>; ~t!<1>; ~t?(5); out!<6>; finished");
  CHECK(played("(new b : <Int>) a!<b, 1>. b?(x). b!<x + 1>", "5") == "a!<b, 1>; b?(5); b!<6>; finished");
  // In the middle of a loop, and handed back.
  CHECK(played("name a : <rec t. !<Int>;?(Int);t>\n(new r)(r?(x). a!<r> | rec X. ~r!<1>. ~r?(y). out!<y>. X)",
               "8") == "a!<r>; ~r?(8); out!<8>; ~r!<1>; waiting");
  CHECK(played("name b : <?(Int)>\na?(k). k <| l. b!<k>") == "a?(k); k <| l; b!<k>; finished");
  CHECK(played("(new t : !<Int>) a!<t, ~t>") == "a!<t, ~t>; finished");
  CHECK(played("name s : rec t. !<t>;t\ns!<s>") == "s!<s>; finished");
}

TEST_CASE("outside: a server is called for as long as there are answers, and its clients are told apart") {
  CHECK(played("*a?(k). k?(x). k!<x * x>", "3, 4") == "a?(k); k?(3); k!<9>; a?(k); k?(4); k!<16>; waiting");
  CHECK(played("name a : <?(Int)>\na?(k). (new d : <?(Int)>)(d!<k> | a?(k). d?(l). k?(x). l?(y))", "1, 2") ==
        "a?(k); a?(k'); k'?(1); k?(2); finished");
}

TEST_CASE("outside: abstractions are applied once, and placeholders hand their names over") {
  CHECK(played("a!<\\(n, k) -> k!<n + 1>>", "1") == "a!<F>; F(1, k); k!<2>; finished");
  CHECK(played("a?(f). (new t)(f (t, 3) | ~t!<1>. ~t?(b). out!<not b>)", "true") ==
        "a?(f); f(t, 3); ~t!<1>; ~t?(true); out!<false>; finished");
  CHECK(played("name V : Int -> proc\nV 1 | V 2") == "V(1); V(2); finished");
}

TEST_CASE("outside: a constant is asked for once, when it is needed") {
  CHECK(played("name n : Int\n(new s)(s!<n> | ~s?(x). out!<x>. if x + n > 0 then out!<n> else 0)", "2") ==
        "n = 2; out!<2>; out!<2>; finished");
}

TEST_CASE("outside: it leaves the program's own messages alone, and is not starved by a loop") {
  CHECK(played("a!<1> | run {{ a?(x). out!<x + 1> }}") == "out!<2>; finished");
  const CommandResult busy = execute(
      {.name = "run", .text = "rec X. X | s?(n). s!<n + 1>", .steps = 5000, .open = true, .answers = "1"});
  CHECK(busy.out.starts_with("-- s?(1)\n-- s!<2>\n"));
}

TEST_CASE("outside: a deadlock is stuck whatever else waits, and an error is an error") {
  CHECK(played("t?(x). out!<x + 1> | (new s) s!<1>. ~s?(y)") == "stuck");
  CHECK(played("s!<1>. ~s?(y)") == "stuck");
  CHECK(played("(new s)(t?(x). s!<x + 1> | ~s?(y))") == "waiting");
  CHECK(played("s?(n). s!<1 / n>", "0") == "s?(0); error");
}

TEST_CASE("outside: a number that is no `Int` is told so") {
  for (const std::string number : {"4.5", "1 000", "+4", "4.", "1e3"}) {
    const CommandResult result =
        execute({.name = "run", .text = "s?(n). s!<n + 1>", .open = true, .answers = number});
    CHECK(result.exit == WrongUsage);
    CHECK_MESSAGE(
        result.err.find("Expected a whole number, but found `" + number + "`.") != std::string::npos,
        result.err);
  }
  CHECK(usage("add.").ends_with("but found a dot.\n"));
}

TEST_CASE("outside: answers that cannot be read are wrong usage, with their place") {
  CHECK(usage("1 2") ==
        "trios: in the answers, at character 3: Expected a comma after `1`, but found `2`.\n");
  CHECK(usage("1, \"x") == "trios: in the answers, at character 4: This string is never closed.\n");
  CHECK(usage("9223372036854775808").find("does not fit an `Int`") != std::string::npos);
  CHECK(usage("1,, 2").find("at character 3: Expected a number") != std::string::npos);
}
