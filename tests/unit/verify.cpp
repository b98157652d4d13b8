#include "reduce/lockstep/verify.hpp"

#include <fmt/format.h>

#include <random>

#include "generator/generator.hpp"
#include "reduce/lockstep/scheduler.hpp"
#include "support/accepted.hpp"
#include "support/cases.hpp"
#include "support/stages.hpp"

using namespace trios;
using namespace trios::testing;

namespace {

// What a search has found.
struct Searched {
  Verdict verdict;
  size_t states;
  std::string sampling;
  size_t stuckStates;
  std::vector<Finding> stuck;
  std::vector<Path> paths;
  std::unordered_set<std::string> deadlocks;
  std::optional<Finding> difference;
};

struct Verified {
  explicit Verified(std::string_view text, std::string_view stage = "trios")
      : pipeline(accepted(text)), made(translated(*pipeline, *stageNamed(stage))), target(made->decomposed) {}

  [[nodiscard]] Searched run(size_t budget = 1000, bool full = false) const {
    Verifier verifier(*made, {budget, full}, made->stage.name == "source");
    verifier.search.explore();
    std::vector<Path> paths;
    for (const Finding& finding : verifier.stuck.findings()) paths.push_back(verifier.pathTo(finding));
    return {verifier.verdict(),
            verifier.search.states(),
            verifier.search.sampling(),
            verifier.stuck.count(),
            verifier.stuck.findings(),
            paths,
            verifier.stuck.deadlocks(),
            verifier.correspondence ? verifier.correspondence->finding() : std::nullopt};
  }

  // The path must be followed to its end.
  [[nodiscard]] Lockstep after(const Path& path) const {
    Lockstep pair(*made);
    drive(pair, following(path), [&](const Move& move) { return pair.fire(move), true; });
    uint64_t length = 0;
    for (const Repeat& repeat : path) length += repeat.count;
    REQUIRE(pair.target.machine.steps() == length);
    return pair;
  }

  // The decomposition's actions of one kind that mimic the source, in the order of their pieces.
  [[nodiscard]] std::vector<NodeId> mimics(Kind kind) const {
    const Program& program = target->program;
    std::vector<NodeId> found;
    for (NodeId id{0}; id.index < program.nodeCount(); ++id.index) {
      if (program[id].kind == kind && program[id].origin.role == Role::Mimic && program[id].origin.piece)
        found.push_back(id);
    }
    return found;
  }

  std::unique_ptr<Pipeline> pipeline;
  std::unique_ptr<Translated> made;
  std::shared_ptr<Decomposed> target;
};

std::string philosophers(int count, bool ordered) {
  std::string names;
  std::string parts;
  for (int i = 0; i < count; ++i) {
    const bool last = i + 1 == count;
    const int first = last && ordered ? 0 : i;
    const int second = !last ? i + 1 : ordered ? i : 0;
    names += fmt::format("{}f{} : <>", i > 0 ? ", " : "", i);
    parts += fmt::format("f{0}!<> | rec P. f{1}?(). f{2}?(). (f{1}!<> | f{2}!<> | P) | ", i, first, second);
  }
  return fmt::format("(new {})({}0)", names, parts);
}

// A few threads that compete for shared names, some in loops. The general generator seldom makes a race.
std::string contest(uint32_t seed) {
  std::minstd_rand random(seed + 1);
  const auto below = [&](uint32_t count) { return static_cast<uint32_t>(random() % count); };
  const auto name = [&] { return "aaabbbcco"[below(9)]; };
  std::string text = "name o : <Bool>\n(new a : <Bool>, b : <Bool>, c : <Bool>, s : !<Bool>;end)(0";
  const uint32_t threads = 2 + below(3);
  for (uint32_t thread = 0; thread < threads; ++thread) {
    const uint32_t sort = thread < 2 ? 0 : below(4);
    text += sort == 1 ? " | rec X. " : sort == 2 ? fmt::format(" | *{}?(w). ", name()) : " | ";
    const uint32_t actions = 1 + below(3);
    const uint32_t onSession = thread < 2 ? below(actions) : actions;
    std::string closers;
    for (uint32_t i = 0; i < actions; ++i) {
      if (i == onSession) text += thread == 0 ? "s!<true>. " : "~s?(y). ";
      const uint32_t action = below(sort == 0 || sort == 3 ? 7 : 5);
      if (action < 2) text += fmt::format("{}!<{}>. ", name(), below(2) == 0);
      if (action == 2 || action == 3) text += fmt::format("{}?(x). ", name());
      if (action == 4)
        text += fmt::format("{}?(x). ", name()) + (i >= onSession || thread >= 2 ? "if x then 0 else " : "");
      if (action > 4) text += fmt::format("({}!<true> | ", name());
      if (action > 4) closers += ')';
    }
    text += (sort == 1 ? "X" : "0") + closers;
  }
  for (uint32_t messages = below(4); messages > 0; --messages)
    text += fmt::format(" | {}!<{}>", name(), below(2) == 0);
  return text + ')';
}

uint32_t programCount(uint32_t usual) {
  const char* const raised = std::getenv("TRIOS_PROGRAMS");
  return raised != nullptr ? static_cast<uint32_t>(std::stoul(raised)) : usual;
}

}  // namespace

TEST_CASE("verify: every accepted case agrees in every form") {
  for (const char* folder : {"tests/cases/paper", "tests/cases/repairs", "tests/cases/sugar"}) {
    for (const std::string& path : filesUnder(folder)) {
      CAPTURE(path);
      for (const Stage& stage : std::span(allStages).subspan(1))
        CHECK(Verified(readFile(path), stage.name).run(10'000).verdict == Verdict::Agree);
    }
  }
}

TEST_CASE("verify: it counts states up to renaming, so loops close") {
  // Two independent steps: before, after either, after both.
  CHECK(Verified("run {{0}} | run {{0}}").run(1000, true).states == 4);
  // Two clients that are written once: each is unborn, at its request, at its message or done. That is 10
  // unordered pairs.
  const Searched clients =
      Verified("(new a : <?(Int)>, go : <>)(go!<> | go!<> | *go?(). (new s) a!<s>. ~s!<1> | *a?(k). k?(n))")
          .run(1000, true);
  CHECK(clients.states == 10);
  // At `rec`, with a new session pending, and at the call.
  const Searched fresh = Verified("rec X. (new s)(s!<1> | ~s?(x). X)").run();
  CHECK(fresh.verdict == Verdict::Agree);
  CHECK(fresh.states == 3);
}

TEST_CASE("verify: a search that is cut off is not called agreement") {
  const Searched counting = Verified("rec X(n = 0). X(n + 1)").run(50);
  CHECK(counting.verdict == Verdict::AgreeSoFar);
  CHECK(counting.states == 50);
  CHECK(Verified("run {{0}} | run {{0}}").run(4, true).verdict == Verdict::Agree);
  CHECK(Verified("run {{0}} | run {{0}}").run(3, true).verdict == Verdict::AgreeSoFar);
}

TEST_CASE("verify: a stuck state on one interleaving is found, and its path leads there") {
  const Verified race("(new a : <Bool>, b : <>)(a!<true> | a!<false> | a?(x). a?(y). if x then 0 else b?())");
  const Searched verifier = race.run();
  CHECK(verifier.verdict == Verdict::Agree);
  REQUIRE(verifier.stuckStates == 1);
  CHECK(verifier.stuck[0].trace == std::vector<std::string>{"Pass a!<false>", "Pass a!<true>", "If false"});
  Lockstep pair = race.after(verifier.paths[0]);
  CHECK(statusOf(outcome(pair.source.machine)) == Status::Stuck);
  CHECK(statusOf(outcome(pair.target.machine)) == Status::Stuck);
}

TEST_CASE("verify: a broken decomposition differs, with the way there") {
  Verified broken("(new s, t)(s!<1>. t!<2> | ~s?(x). ~t?(y). out!<x - y>)");
  Program& program = broken.target->program;
  const std::vector<NodeId> sends = broken.mimics(Kind::Send);
  std::string message;
  std::vector<std::string> trace;

  SUBCASE("other data") {
    program.raw(program.as<node::Send>(sends[2]).values[0]).op = Op::Add;
    message = "The source is at `out!<-1>`, but the decomposition is at `out_1!<3>`.";
    trace = {"Pass s!<1>", "Pass t!<2>"};
  }
  SUBCASE("a trio that wakes nobody") {
    program.raw(program.as<node::Send>(sends[0]).next) = {};
    message = "The source is at `t!<2>`, and nothing in the decomposition mimics it.";
    trace = {"Pass s!<1>"};
  }
  SUBCASE("the wrong slice") {
    program.raw(program.as<node::Send>(sends[1]).subject).atom =
        program.raw(program.as<node::Send>(sends[0]).subject).atom;
    message = "`t!<2>` and `~t?(y)` can meet in the source only.";
    trace = {"Pass s!<1>"};
  }
  SUBCASE("a trio that does not wait") {
    const Piece& piece = broken.target->pieces[program[sends[1]].origin.piece];
    program.raw(piece.root) = {.kind = Kind::New, .next = sends[1]};
    message = "The decomposition is at `t_1!<2>`, which the source has not reached.";
  }

  const Searched verifier = broken.run();
  REQUIRE(verifier.verdict == Verdict::Differ);
  CHECK(verifier.difference->message == message);
  CHECK(verifier.difference->trace == trace);
}

TEST_CASE("verify: independent sessions add no states") {
  const auto states = [](int sessions) {
    std::string text = "0";
    for (int i = 0; i < sessions; ++i) text += " | (new s)(s!<1>. s?(x). s!<x> | ~s?(a). ~s!<a>. ~s?(b))";
    const Searched verifier = Verified(text).run();
    CHECK(verifier.verdict == Verdict::Agree);
    return verifier.states;
  };
  CHECK(states(1) == 4);
  CHECK(states(40) == 4);
}

TEST_CASE("verify: philosophers have one deadlock, and none if they take their forks in order") {
  const Searched round = Verified(philosophers(5, false)).run();
  CHECK(round.verdict == Verdict::Agree);
  REQUIRE(round.stuckStates == 1);
  CHECK(round.stuck[0].waits.size() == 5);
  CHECK(Verified(philosophers(5, true)).run().stuckStates == 0);
  CHECK(Verified(philosophers(2, false)).run().stuck[0].waits ==
        std::vector<std::string>{"`f1?()` waits for `f1!<>`, which comes after `f0?()`.",
                                 "`f0?()` waits for `f0!<>`, which comes after `f1?()`."});
}

TEST_CASE("verify: nothing that goes on elsewhere hides a deadlock") {
  const std::string doomed = philosophers(2, false);
  for (const char* other :
       {"rec X. X", "rec X(n = 0). out!<n>. X(n + 1)", "rec X. (out!<1> | X)", "*a?(x). out!<x + 1>",
        "rec X. s |> { more: X, less: X }", "out!<1 / 0>", "rec X. s?(n). s!<1 / n>. X"}) {
    CAPTURE(other);
    CHECK(Verified(doomed + " | " + other).run().stuckStates == 1);
  }
}

TEST_CASE("verify: a thread is stuck if a loop holds its name and never uses it") {
  const std::string loop =
      "(new a : <>)(rec X. s?(b). if b and not b then a!<> else X | run {{ out!<1>. a?() }})";
  CHECK(Verified(loop).run().stuckStates == 1);
  // Some number may free it, though none that is tried.
  CHECK(Verified("(new a : <>)(rec X. s?(n). if n * n == 1369 then a!<> else X | out!<1>. a?())")
            .run()
            .stuckStates == 0);
}

TEST_CASE("verify: the outside tries every label and both Booleans, and says which numbers") {
  const std::string hang = "(new d) d!<>. ~d?()";
  const Searched exact = Verified("s |> { l: s?(b). if b then 0 else " + hang + ", m: 0 }").run();
  CHECK(exact.sampling.empty());
  REQUIRE(exact.stuckStates == 1);
  CHECK(exact.stuck[0].trace == std::vector<std::string>{"Outside s |> l", "Outside s?(false)", "If false"});

  const Verified guess("s?(n). if n == 42 then " + hang + " else 0");
  const Searched sampled = guess.run();
  CHECK(sampled.sampling == "For a number, the outside tried only `0, 1, -1, 42`.");
  REQUIRE(sampled.stuckStates == 1);
  Lockstep pair = guess.after(sampled.paths[0]);
  CHECK(statusOf(outcome(pair.target.machine)) == Status::Stuck);
}

TEST_CASE("verify: a server is tried with two clients at once, if they can get in each other's way") {
  const Searched apart = Verified("*a?(k). rec X. k |> { get: k!<1>. X, quit: 0 }").run();
  CHECK(apart.verdict == Verdict::Agree);
  CHECK(apart.stuckStates == 0);
  const Searched locking = Verified(R"((new f : <>, g : <>)(f!<> | g!<> | *a?(k). k |> {
      left: f?(). g?(). k!<>. (f!<> | g!<>), right: g?(). f?(). k!<>. (f!<> | g!<>) }))")
                               .run();
  CHECK(locking.verdict == Verdict::Agree);
  CHECK(locking.stuckStates == 1);
  CHECK(locking.sampling == "The outside kept at most 2 sessions with one server open at once.");
}

TEST_CASE("verify: the reduced search finds the stuck states of the full one") {
  uint32_t compared = 0;
  uint32_t stuck = 0;
  const uint32_t count = programCount(60);
  for (uint32_t seed = 0; seed < count; ++seed) {
    for (const std::string& text : {contest(seed), generate(seed)}) {
      CAPTURE(text);
      const Verified program(text);
      const Searched full = program.run(count > 60 ? 1500 : 100, true);
      REQUIRE(full.verdict != Verdict::Differ);
      if (full.verdict != Verdict::Agree || full.sampling.find("at once") != std::string::npos) continue;
      const Searched reduced = program.run(10'000);
      REQUIRE(reduced.verdict == Verdict::Agree);
      REQUIRE(reduced.deadlocks == full.deadlocks);
      ++compared;
      stuck += full.stuckStates > 0 ? 1 : 0;
    }
  }
  if (count > 60) MESSAGE(compared, " programs were compared, and ", stuck, " had stuck states.");
  CHECK(compared > count / 2);
  CHECK(stuck > count / 6);
}

TEST_CASE("verify: the reduced search catches the sabotage that the full one does") {
  uint32_t caught = 0;
  uint32_t outOfBudget = 0;
  const uint32_t count = programCount(40);
  for (uint32_t seed = 0; seed < count; ++seed) {
    for (const std::string& text : {contest(seed), generate(seed)}) {
      CAPTURE(text);
      Verified broken(text);
      Program& program = broken.target->program;
      const std::vector<NodeId> sends = broken.mimics(Kind::Send);
      if (sends.empty()) continue;
      const auto send = program.as<node::Send>(sends[seed % sends.size()]);
      // A trio sends the other Boolean, or else it wakes nobody.
      if (send.values.size() == 1 && program.is<node::Bool>(send.values[0]) && seed % 2 == 0) {
        program.raw(send.values[0]).atom ^= 1U;
      } else {
        program.raw(send.next) = {};
      }
      if (broken.run(count > 40 ? 1500 : 100, true).verdict != Verdict::Differ) continue;
      const Verdict verdict = broken.run(10'000).verdict;
      // Where there is no end of states, either search may spend its budget elsewhere.
      REQUIRE(verdict != Verdict::Agree);
      ++(verdict == Verdict::Differ ? caught : outOfBudget);
    }
  }
  if (count > 40)
    MESSAGE(caught, " sabotaged decompositions were caught, and ", outOfBudget, " not within the budget.");
  CHECK(outOfBudget <= caught / 100);
  CHECK(caught > count / 2);
}

TEST_CASE("verify: sessions with one server do not keep the outside from another") {
  const Searched verifier = Verified("*a?(k). rec X. k!<1>. X | *b?(k). k!<1>. (new d) d!<>. ~d?()").run();
  CHECK(verifier.stuckStates > 0);
}

TEST_CASE("verify: a source alone is searched for deadlocks, and has the same as with a decomposition") {
  const Searched doomed = Verified(philosophers(3, false), "source").run();
  CHECK(doomed.verdict == Verdict::Stuck);
  CHECK(doomed.deadlocks == Verified(philosophers(3, false)).run().deadlocks);
  CHECK(Verified(philosophers(3, true), "source").run().verdict == Verdict::NeverStuck);
  CHECK(Verified("rec X(n = 0). X(n + 1)", "source").run(50).verdict == Verdict::NotStuckSoFar);
}

TEST_CASE("search: a decomposition by itself gets stuck if and only if its source does") {
  uint32_t compared = 0;
  uint32_t stuck = 0;
  const uint32_t count = programCount(20);
  for (uint32_t seed = 0; seed < count; ++seed) {
    for (const std::string& text : {contest(seed), generate(seed)}) {
      const Stage& stage = allStages[1 + seed % (allStages.size() - 1)];
      CAPTURE(text);
      CAPTURE(stage.name);
      const Searched source = Verified(text, "source").run(200);
      if (source.states >= 200 || source.sampling.find("at once") != std::string::npos) continue;
      const Verified program(text, stage.name);
      DeadlockFinder finder;
      Search search(Lts(*program.made), {2000}, {&finder});
      search.explore();
      if (!search.complete()) continue;
      REQUIRE((finder.count() > 0) == (source.stuckStates > 0));
      ++compared;
      stuck += source.stuckStates > 0 ? 1 : 0;
    }
  }
  if (count > 20) MESSAGE(compared, " programs were compared, and ", stuck, " had stuck states.");
  CHECK(compared > count / 2);
  CHECK(stuck > count / 10);
}
