#pragma once

#include "pipeline/stages.hpp"
#include "print/output.hpp"

namespace trios {

// Each name's type, and below it its slices in a form.
Output typesOutput(const Program& source, const Stage& form);
// The judgements from the conclusion up, numbered, each with its rule and the numbers of its premises.
Output derivationOutput(const Program& program, const Typing& typing, Notation notation);

// Words, for a caption.
Document remark(std::string text);
// The name of slice `index` of a name of the source.
Document sliceName(const Program& source, Endpoint name, size_t index);

}  // namespace trios
