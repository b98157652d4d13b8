#pragma once

#include <optional>

#include "syntax/diagnostic.hpp"
#include "typing/infer/survey.hpp"
#include "typing/infer/unifier.hpp"

namespace trios::inference {

// The variables whose solutions are the annotations.
struct Unknowns {
  std::vector<Slot> binders;  // By binder; for a name, the type of its plain endpoint.
  std::vector<std::pair<NodeId, ArrowId>> lambdas;
};

// States and solves the equations of the typing rules, in the order of the text. Gives nothing past a limit.
std::optional<Unknowns> constrain(const Program& program, const Survey& survey, Unifier& unifier,
                                  Arrows& arrows, Diagnostics& diagnostics);

}  // namespace trios::inference
