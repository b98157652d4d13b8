#include <doctest/doctest.h>

#include <regex>
#include <set>

#include "print/render.hpp"
#include "support/cases.hpp"
#include "support/stages.hpp"

using namespace trios;
using namespace trios::testing;

namespace {

// Each action has a context and a continuation, so that no part of a formula is empty.
constexpr auto ofHo = std::to_array<std::string_view>({
    "0 | 0",
    "s?(x : Int). s!<x>",
    "name f : (Int, !<>;!<>) -> proc\ns?(x). f (x, s)",
    "s |> { l: 0 }",
    "s <| l",
    "s?(x). if x then 0 else 0",
    "name r : rec t. !<Int>;t\na?(x). r!<x>. a'?(f). f r",
    "name r : rec t. ?(Int);t\nr?(y). a?(f). f r",
});

// For the first-order form, each also stands in an arm and in a loop.
constexpr auto sourceTexts = std::to_array<std::string_view>({
    "(new s)(s!<1> | ~s?(x))",
    "(new s)(s <| l | ~s |> { l: 0 })",
    "if true then 0 else f (1, 2)",
    "(new r)(rec X(n = 0). r!<n>. X(n) | rec Y. ~r?(x). Y)",
    "*a?(x : Int)",
});

std::string replaced(const std::string& text, const char* pattern, const char* by) {
  return std::regex_replace(text, std::regex(pattern), by);
}

// What an ASCII text does, sign by sign. Of a subject it keeps whether it is a propagator, and which end.
std::string skeleton(const std::string& text) {
  const std::regex sign(
      R"((?:(~?c[_^])|[~\w])[\w^~+']*([!?])|<\||\|>|\\|\{\{|\*|\b(?:new|run|if|then|else)\b)");
  std::string signs;
  for (auto at = std::sregex_iterator(text.begin(), text.end(), sign); at != std::sregex_iterator(); ++at)
    signs += ((*at)[2].matched ? (*at)[1].str() + (*at)[2].str() : at->str()) + ' ';
  return signs;
}

std::string plain(std::string_view formula) { return replaced(std::string(formula), R"(\[|\])", ""); }

std::string inAscii(std::string text) {
  for (const auto& [sign, ascii] : {std::pair{"◁", "<|"}, {"▷", "|>"}, {"λ", "\\"}, {"ν", "new"}})
    text = replaced(text, sign, ascii);
  return text;
}

// Without the parts that belong to other pieces.
std::string textOf(const Program& program, PieceId piece) {
  Document own = printProgram(program, {.types = false});
  std::erase_if(own.items, [&](const Item& item) {
    return !item.node || program[item.node].origin.piece != piece || item.glyph == Glyph::Bar;
  });
  return render(own);
}

void checkCards(const std::string& text, Form form, std::set<const Rule*>& seen) {
  CAPTURE(text);
  static const std::string docs = replaced(readFile("docs/theory.md"), R"(\\\|)", "|");
  Stages stages(text);
  REQUIRE_MESSAGE(stages.accepted(), stages.error());
  const auto made = stages.decompose(form);
  for (PieceId id{0}; id.index < made->pieces.size(); ++id.index) {
    const Rule& rule = *made->pieces[id].rule;
    const std::string card = plain(made->formula(id));
    CAPTURE(card);
    CHECK(skeleton(inAscii(card)) == skeleton(textOf(made->program, id)));
    if (!seen.insert(&rule).second) continue;
    CHECK(docs.find(plain(rule.formula)) != std::string::npos);
    CHECK(docs.find(plain(rule.monadicFormula)) != std::string::npos);
  }
}

size_t rulesInCore() {
  const std::regex rule("constexpr Rule ");
  size_t count = 0;
  for (const std::string& path : filesUnder("core/decompose", ".cpp")) {
    const std::string code = readFile(path);
    count += static_cast<size_t>(std::distance(std::sregex_iterator(code.begin(), code.end(), rule), {}));
  }
  return count;
}

}  // namespace

TEST_CASE("rules: each card shows what its rule makes, and the docs show each card") {
  std::set<const Rule*> seen;
  for (const std::string_view text : ofHo) {
    for (const Form form : {Form::Trios, Form::Monadic}) checkCards(std::string(text), form, seen);
  }
  for (const std::string_view text : sourceTexts) {
    for (const char* around : {"", "if b then 0 else ", "*b?(). "})
      checkCards(around + std::string(text), Form::FirstOrder, seen);
  }
  CHECK(seen.size() == rulesInCore());
}
