#pragma once

#include <algorithm>

#include "decompose/decompose.hpp"

namespace trios {

// The programs that a stage can start from.
enum class Input : uint8_t { Source, Ho };

struct Typed {
  Program program;
  Typing typing;
};

struct Decomposed : Decomposition {
  const Program& input;  // What was broken down. It belongs to the pipeline.
  bool minimal = false;
};

struct Stage;

// What a stage makes of a source.
struct Translated : Translation {
  const Stage& stage;
  std::shared_ptr<const Typing> typing = {};    // From the same checker as the source's; null if it refuses.
  std::shared_ptr<Decomposed> decomposed = {};  // Null if the translation has no pieces.
};

// How a stage is made of its input.
struct Method {
  // Fills in the program and its origins, and the pieces if there are any. It fails only at a limit.
  bool (*translate)(const Typed& input, Translated& result, Diagnostics&);
  Slicing (*slicing)(const Program& source);
  CallingConvention::AfterChoice afterChoice;
  uint32_t (*degree)(const Program& input, NodeId process) = nullptr;
};

struct Stage {
  std::string_view name;
  Input input;
  const Method* method = nullptr;  // Without one, the stage is just its input.
  std::optional<Form> form = {};   // Only a decomposition has one.
};

// The paper's forms slice by G, after names in payloads are packed as the encoding in HO packs them. The
// first-order form slices by H.
extern const Method breakdownOfHo;
extern const Method breakdownOfSource;

// The command line's choices and help, the engine, Compare and the tests' loops all come from here.
inline constexpr std::array allStages{
    Stage{"source", Input::Source},
    Stage{"ho", Input::Ho},
    Stage{"trios", Input::Ho, &breakdownOfHo, Form::Trios},
    Stage{"duos", Input::Ho, &breakdownOfHo, Form::Duos},
    Stage{"monadic", Input::Ho, &breakdownOfHo, Form::Monadic},
    Stage{"monadic-duos", Input::Ho, &breakdownOfHo, Form::MonadicDuos},
    Stage{"first-order", Input::Source, &breakdownOfSource, Form::FirstOrder},
};

inline constexpr Form defaultForm = Form::Trios;

inline constexpr auto allForms = [] {
  constexpr auto isForm = [](const Stage& stage) { return stage.form.has_value(); };
  std::array<Form, std::count_if(allStages.begin(), allStages.end(), isForm)> forms{};
  size_t count = 0;
  for (const Stage& stage : allStages) {
    if (stage.form) forms[count++] = *stage.form;
  }
  return forms;
}();

const Stage& stageOf(Form form);
// Null if there is none.
const Stage* stageNamed(std::string_view name);
inline std::string_view formName(Form form) { return stageOf(form).name; }

}  // namespace trios
