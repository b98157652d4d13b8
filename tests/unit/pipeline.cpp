#include "explain/sliced_names.hpp"
#include "pipeline/recheck.hpp"
#include "reduce/lockstep/verify.hpp"
#include "support/accepted.hpp"

using namespace trios;
using namespace trios::testing;

namespace {

// A method that gives its input back, after `spoil` has had it.
template <void (*spoil)(Program&)>
constexpr Method copying{
    [](const Typed& input, Translated& result, Diagnostics&) {
      result.decomposed = std::make_shared<Decomposed>(Decomposed{{input.program}, input.program});
      spoil(result.decomposed->program);
      result.program = {result.decomposed, &result.decomposed->program};
      return true;
    },
    [](const Program&) { return Slicing([](TypeId type) { return std::vector{type}; }); },
    CallingConvention::AfterChoice::Unsliced};

void keep(Program& /*program*/) {}
void flipFirstName(Program& program) {
  program.frees[0].type[0] = program.types().dual(program.frees[0].type[0]);
}

template <void (*spoil)(Program&)>
constexpr Stage ofSource{"copy", Input::Source, &copying<spoil>, Form::Trios};

template <void (*spoil)(Program&)>
Diagnostic faultOf(std::string_view text) {
  Diagnostics diagnostics;
  accepted(text)->translate(ofSource<spoil>, diagnostics);
  REQUIRE(diagnostics.size() == 1);
  CHECK(diagnostics[0].code == "internal");
  return diagnostics[0];
}

bool says(const std::string& text, std::string_view part) { return text.find(part) != std::string::npos; }

}  // namespace

TEST_CASE("pipeline: each stage has a name of its own, and each form one stage") {
  for (const Stage& stage : allStages) {
    CHECK(stageNamed(stage.name) == &stage);
    CHECK(stage.form.has_value() == (stage.method != nullptr));
    if (stage.form) CHECK(&stageOf(*stage.form) == &stage);
  }
  CHECK(stageNamed("quartets") == nullptr);
}

TEST_CASE("pipeline: a form that starts from the source has no use for the encoding") {
  const auto pipeline = accepted("name a : <!<Int>;end>\na?(s). s!<1>");
  const Program& source = pipeline->source().program;
  REQUIRE(pipeline->needsEncoding());
  const uint32_t types = source.types().size();
  Diagnostics diagnostics;
  const auto made = pipeline->translate(ofSource<keep>, diagnostics);
  CHECK(&made->decomposed->input == &source);
  CHECK(diagnostics.empty());
  CHECK(sliceNames(source, made->convention.slices, 1).names.at(0).slices ==
        std::vector{source.frees[0].type[0]});
  CHECK(source.types().size() == types);
  CHECK(&decomposed(*pipeline)->input == &encoded(*pipeline));
  CHECK(source.types().size() > types);
}

TEST_CASE("pipeline: a translation without pieces is checked, and is held to its source like any other") {
  static constexpr Method copy{[](const Typed& input, Translated& result, Diagnostics&) {
                                 result.program = std::make_shared<Program>(input.program);
                                 return true;
                               },
                               nullptr, CallingConvention::AfterChoice::Unsliced};
  static constexpr Stage stage{"copy", Input::Source, &copy};
  const auto pipeline = accepted("s |> { l: s?(b). s!<not b>, m: 0 }");
  const auto made = translated(*pipeline, stage);
  CHECK(made->typing);
  CHECK_FALSE(made->decomposed);
  Verifier verifier(*made, {});
  verifier.search.explore();
  CHECK(verifier.verdict() == Verdict::Agree);
}

TEST_CASE("pipeline: an ill-typed decomposition is shown with the checker's reason, at its place") {
  const Diagnostic fault = faultOf<flipFirstName>("name s : !<Int>;end\ns!<1>");
  INFO(fault.message, fault.hint);
  CHECK(fault.message.starts_with("The decomposition is not well typed (wrong-action): "));
  CHECK(says(fault.message, "`s`"));
  CHECK(fault.place.span.begin == 20);
  CHECK(fault.hint == "Trios made `name s : ?(Int);end  s!<1>`.");
}

TEST_CASE("pipeline: a decomposition that is not minimal is shown") {
  const Diagnostic fault = faultOf<keep>("name s : !<Int>;!<Int>;end\ns!<1>. s!<2>");
  CHECK(fault.message.starts_with("Not all types of the decomposition are minimal."));
  CHECK(says(fault.hint, "s!<1>. s!<2>"));
}

TEST_CASE("pipeline: an ill-typed encoding is shown, and a long one is cut") {
  std::string text = "name s : rec t. !<Int>;t\nrec X. ";
  for (int i = 0; i < 3000; ++i) text += "s!<1>. ";
  const auto pipeline = accepted(text + 'X');
  Program spoilt = encoded(*pipeline);
  flipFirstName(spoilt);
  Diagnostics diagnostics;
  CHECK_FALSE(recheck(spoilt, "The encoding in HO", diagnostics));
  REQUIRE(diagnostics.size() == 1);
  CHECK(diagnostics[0].message.starts_with("The encoding in HO is not well typed (mismatch): "));
  CHECK(says(diagnostics[0].hint, "!<1>. "));
  CHECK(says(diagnostics[0].hint, "..."));
  CHECK(diagnostics[0].hint.size() < text.size() / 4);
}
