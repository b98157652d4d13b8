#pragma once

#include "pipeline/pipeline.hpp"
#include "reduce/analysis/outcome.hpp"

namespace trios::testing {

// A text's pipeline, with its encoding in HO and its diagnostics.
struct Stages {
  explicit Stages(std::string_view text)
      : pipeline(Pipeline::build(text, diagnostics)),
        encoding(pipeline ? pipeline->input(Input::Ho, diagnostics) : nullptr) {}

  [[nodiscard]] bool accepted() const { return encoding != nullptr; }
  // The code and message of the first error.
  [[nodiscard]] std::string error() const;
  // These need an accepted text.
  [[nodiscard]] const Program& source() const { return pipeline->source().program; }
  [[nodiscard]] const Program& ho() const { return encoding->program; }
  std::unique_ptr<Translated> translate(const Stage& stage) {
    return pipeline->translate(stage, diagnostics);
  }
  std::shared_ptr<Decomposed> decompose(Form form) {
    const auto made = translate(stageOf(form));
    return made ? made->decomposed : nullptr;
  }

  Diagnostics diagnostics;
  std::unique_ptr<Pipeline> pipeline;
  const Typed* encoding;
};

// The outputs that are pending, each as `name:1,true`, sorted.
std::vector<std::string> outputsOf(const Program& source, const Outcome& outcome);

}  // namespace trios::testing
