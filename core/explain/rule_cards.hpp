#pragma once

#include "pipeline/pipeline.hpp"

namespace trios {

// The rule of one use, be it a piece's or not.
const Rule& ruleOf(const Decomposed& decomposed, const RuleUse& use);
// Its right side, for the form and the place.
std::string formulaOf(const Decomposed& decomposed, const RuleUse& use);

}  // namespace trios
