#pragma once

#include <doctest/doctest.h>

#include "pipeline/pipeline.hpp"

namespace trios::testing {

// The stages of a text that the test expects to be well typed.
inline std::unique_ptr<Pipeline> accepted(std::string_view text) {
  Diagnostics diagnostics;
  auto pipeline = Pipeline::build(text, diagnostics);
  REQUIRE_MESSAGE(pipeline, diagnostics.back().message);
  return pipeline;
}

inline const Program& encoded(const Pipeline& pipeline) {
  Diagnostics diagnostics;
  const Typed* const ho = pipeline.input(Input::Ho, diagnostics);
  REQUIRE_MESSAGE(ho, diagnostics.back().message);
  return ho->program;
}

inline std::unique_ptr<Translated> translated(const Pipeline& pipeline,
                                              const Stage& stage = stageOf(Form::Trios)) {
  Diagnostics diagnostics;
  auto result = pipeline.translate(stage, diagnostics);
  REQUIRE(diagnostics.empty());
  return result;
}

inline std::shared_ptr<Decomposed> decomposed(const Pipeline& pipeline, Form form = Form::Trios) {
  return translated(pipeline, stageOf(form))->decomposed;
}

}  // namespace trios::testing
