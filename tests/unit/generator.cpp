#include "generator/generator.hpp"

#include <doctest/doctest.h>

#include <cstdlib>
#include <map>
#include <set>

#include "frontend/read.hpp"
#include "properties/shapes.hpp"
#include "support/outline.hpp"
#include "support/stages.hpp"
#include "syntax/walk.hpp"

using namespace trios;
using namespace trios::testing;

namespace {

// What a program contains, read off the checked term rather than taken on the generator's word.
class Census {
 public:
  explicit Census(Stages& stages)
      : program_(stages.source()), typing_(stages.pipeline->source().typing), types_(program_.types()) {
    walk(
        program_, program_.root, [&](NodeId id) { return enter(id); },
        [&](NodeId id) { inScope_.resize(inScope_.size() - program_.binders(id).size()); });
    for (const Form form : allForms) {
      const auto decomposition = stages.decompose(form);
      for (const Piece& piece : decomposition->pieces) {
        for (unsigned number = 1; number <= 11; ++number)
          note(piece.repairs.has(static_cast<Repair>(number)), "R" + std::to_string(number));
      }
    }
    Machine machine(program_);
    machine.run(100);
    note(machine.steps() >= 5, "five steps");
    note(true, std::string(statusName(statusOf(outcome(machine)))));
  }

  std::set<std::string> found;

 private:
  void note(bool present, const std::string& feature) {
    if (present) found.insert(feature);
  }

  bool enter(NodeId id) {
    const Node& node = program_.raw(id);
    const bool isOperation = node.kind == Kind::Unary || node.kind == Kind::Binary;
    note(isOperation || node.kind == Kind::Lambda, title(program_, id));
    note(!isOperation && node.kind != Kind::Arm,
         "rule " + std::to_string(static_cast<int>(typing_.rule[id])));
    note(node.kind == Kind::Str, "string");
    note(node.kind == Kind::Definition && program_.as<node::Definition>(id).name, "recursive definition");
    note(node.kind == Kind::Rec && program_.as<node::Rec>(id).definitions.size() > 1, "mutual recursion");
    note(!program_.argumentsAt(id).empty(), "parameter");
    note(node.kind == Kind::Send && node.items.size == 0, "empty tuple");
    note(node.kind == Kind::Send && node.items.size > 1, "tuple");
    for (const NodeId item : program_.list(node.items)) {
      if (program_[item].kind != Kind::Var) continue;
      const TypeKind kind = types_.kind(typing_.type[item]);
      note(node.kind == Kind::Send && isSession(kind), "delegation");
      note(node.kind == Kind::Send && kind == TypeKind::Channel, "shared name sent");
      note(node.kind == Kind::Call && isSession(kind), "session as a loop's argument");
    }
    for (const BinderId binder : program_.binders(id)) bind(binder);
    return true;
  }

  void bind(BinderId binder) {
    const std::string name = program_.spelling(binder);
    note(std::find(inScope_.begin(), inScope_.end(), name) != inScope_.end(), "shadowing");
    note(name.starts_with("c_") || name.starts_with("c^"), "named like a propagator");
    note(name == "s_1", "named like a slice");
    inScope_.push_back(name);
    const TypeId type = program_[binder].type;
    if (!type || !isSession(types_.kind(type))) return;
    const std::string shape = outline(program_, type);
    note(isChoice(types_.kind(type)) && shape.find("@0") != std::string::npos, "R2");
    const TypeId next = types_.next(type);
    note(next && next != type && types_.equal(next, type), "R4");
  }

  const Program& program_;
  const Typing& typing_;
  TypeGraph& types_;
  std::vector<std::string> inScope_;
};

// `~a` is `a` for a shared name.
Program withPlainSharedNames(const std::string& text) {
  Diagnostics diagnostics;
  TypedText read = readText(text, diagnostics);
  if (!read.program || !read.typing) {
    FAIL(diagnostics.back().message);
    return {};
  }
  for (NodeId id{0}; id.index < read.program->nodeCount(); ++id.index) {
    if (read.typing->rule[id] == TypingRule::Sh) read.program->raw(id).dual = false;
  }
  return std::move(*read.program);
}

}  // namespace

TEST_CASE("generator: every construct, rule, repair and fault is in at least 1% of the programs") {
  constexpr int programs = 1000;
  std::map<std::string, int> counts;
  for (uint64_t seed = 0; seed < programs; ++seed) {
    Choices choices(seed);
    const Generated generated = generate(choices);
    Stages stages(generated.text);
    REQUIRE_MESSAGE(stages.accepted(), generated.text);
    for (const std::string& feature : Census(stages).found) ++counts[feature];
    for (size_t i = 0; i < faultNames.size(); ++i)
      counts[std::string(faultNames.at(i))] += generated.sites.at(i) > 0;
    counts["recursive val"] += generated.text.find("val L") != std::string::npos;
    counts["macro"] += generated.text.find("proc M") != std::string::npos &&
                       generated.text.find("val M") != std::string::npos;
  }
  std::vector<std::string> features{"or",
                                    "and",
                                    "not",
                                    "==",
                                    "!=",
                                    "<",
                                    "<=",
                                    ">",
                                    ">=",
                                    "+",
                                    "-",
                                    "*",
                                    "/",
                                    "%",
                                    "neg",
                                    "lambda-o",
                                    "lambda->",
                                    "string",
                                    "empty tuple",
                                    "tuple",
                                    "delegation",
                                    "shared name sent",
                                    "session as a loop's argument",
                                    "shadowing",
                                    "named like a propagator",
                                    "named like a slice",
                                    "macro",
                                    "recursive definition",
                                    "mutual recursion",
                                    "parameter",
                                    "recursive val",
                                    "five steps",
                                    "finished",
                                    "waiting",
                                    "stuck",
                                    "running"};
  features.insert(features.end(), faultNames.begin(), faultNames.end());
  for (int number = 1; number <= 11; ++number) features.push_back("R" + std::to_string(number));
  for (int rule = 0; rule <= static_cast<int>(TypingRule::Data); ++rule)
    features.push_back("rule " + std::to_string(rule));
  for (const std::string& feature : features) CHECK_MESSAGE(counts[feature] >= programs / 100, feature);
}

TEST_CASE("generator: each notation gives the program that the plain spelling gives") {
  const char* const asked = std::getenv("TRIOS_PROGRAMS");
  const uint64_t programs = asked == nullptr ? 150 : std::stoull(asked);
  std::array<uint64_t, allSpellings.size()> respelt = {};
  for (uint64_t seed = 0; seed < programs; ++seed) {
    const Erase erase = seed % 2 == 0 ? Erase::Nothing : Erase::Annotations;
    for (size_t i = 1; i < allSpellings.size(); ++i) {
      // Only its type can say that a name with one barred output is shared.
      const Erase kept = allSpellings.at(i) == Spelling::BarredOutputs ? Erase::Nothing : erase;
      const std::string plain = generate(seed, kept);
      const std::string text = generate(seed, kept, allSpellings.at(i));
      respelt.at(i) += text == plain ? 0 : 1;
      INFO(plain, text);
      CHECK(difference(withPlainSharedNames(plain), withPlainSharedNames(text)) == "");
    }
  }
  for (size_t i = 1; i < allSpellings.size(); ++i) CHECK(respelt.at(i) > programs / 2);
}

TEST_CASE("generator: a trail replays its program, and shrinks to a small one") {
  uint64_t seed = 0;
  while (generate(seed).size() < 2000) ++seed;
  Choices choices(seed);
  const std::string text = generate(choices).text;
  const auto replay = [](const Trail& trail) {
    Choices again(trail);
    return generate(again).text;
  };
  REQUIRE(replay(choices.trail()) == text);
  const auto receives = [&](const Trail& trail) { return replay(trail).find("). ") != std::string::npos; };
  REQUIRE(receives(choices.trail()));
  const std::string shrunk = replay(shrink(choices.trail(), receives));
  CAPTURE(shrunk);
  CHECK(shrunk.find("). ") != std::string::npos);
  CHECK(shrunk.size() < std::min<size_t>(text.size(), 160));
  CHECK(Stages(shrunk).accepted());
}

TEST_CASE("properties: the judges can say no") {
  const auto program = [](std::string_view text) { return Program(Stages(text).source()); };
  CHECK(!isMinimal(program("name a : <(!<>;?()) -> proc> 0")));
  CHECK(isMinimal(program("name a : <(rec t. !<>;t, ?()) -> proc> 0")));
  CHECK(longestPrefixChain(program("a?().(0 | s |> { l: if b then d!<{{ c?().c?() }}> else 0 })")) == 3);
  const Program whole = program("name a : <Int> 0");
  CHECK(!hasSlicedEnvironment(whole, whole.sibling()));
  CHECK(!hasSlicedEnvironment(program("s!<>.s?()"), program("s!<>.s?()")));
  CHECK(difference(program("a?(x, y).b!<x + y>"), program("a?(y, x).b!<y + x>")).empty());
  CHECK(!difference(program("a?(x, y).b!<x + y>"), program("a?(y, x).b!<x + y>")).empty());
  CHECK(!difference(program("a?(x : Int)"), program("a?(x : Bool)")).empty());
}
