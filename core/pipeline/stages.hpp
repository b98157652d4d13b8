#pragma once

#include <algorithm>
#include <functional>

#include "decompose/decompose.hpp"
#include "syntax/translation.hpp"

namespace trios {

// The programs that a stage can start from.
enum class Input : uint8_t { Source, Ho };

// From the type of a name, as the source has it, to the types of its slices.
using Slicing = std::function<std::vector<TypeId>(TypeId)>;

// How a form is made of its input, and how it is counted.
struct Method {
  std::optional<Decomposition> (*decompose)(const Program& input, const Typing&, Form, Diagnostics&);
  uint32_t (*degree)(const Program& input, NodeId process);
  Slicing (*slicing)(const Program& source);
  CallingConvention::Rest rest;
};

struct Stage {
  std::string_view name;
  Input input;
  std::optional<Form> form = {};   // Without one, the stage is just its input.
  const Method* method = nullptr;  // For a form.
};

// G, after names in payloads are packed as the encoding in HO packs them.
Slicing packedSlicing(const Program& source);
inline constexpr Method breakdownOfHo{decompose, degree, packedSlicing,
                                      CallingConvention::Rest::InAbstraction};
// H
Slicing firstOrderSlicing(const Program& source);
inline constexpr Method breakdownOfSource{decompose, firstOrderDegree, firstOrderSlicing,
                                          CallingConvention::Rest::AsSlices};

// The command line's choices and help, the engine, Compare and the tests' loops all come from here.
inline constexpr std::array allStages{
    Stage{"source", Input::Source},
    Stage{"ho", Input::Ho},
    Stage{"trios", Input::Ho, Form::Trios, &breakdownOfHo},
    Stage{"duos", Input::Ho, Form::Duos, &breakdownOfHo},
    Stage{"monadic", Input::Ho, Form::Monadic, &breakdownOfHo},
    Stage{"monadic-duos", Input::Ho, Form::MonadicDuos, &breakdownOfHo},
    Stage{"first-order", Input::Source, Form::FirstOrder, &breakdownOfSource},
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

// How the outside must speak to this stage of a source.
CallingConvention conventionOf(const Stage& stage, const Program& source);

const Stage& stageOf(Form form);
// Null if there is none.
const Stage* stageNamed(std::string_view name);
inline std::string_view formName(Form form) { return stageOf(form).name; }

}  // namespace trios
