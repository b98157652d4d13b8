#pragma once

#include "pipeline/pipeline.hpp"
#include "print/term_printer.hpp"

namespace trios {

// A decomposition after its first rules. What is still to be broken down is a call, such as B^k_xs(Q).
// Rules are counted from 1, in the order of Decomposition::uses.
struct Unfolding {
  struct Provenance {
    uint32_t madeBy = 0;
    uint32_t awaits = 0;  // In a call: the rule that replaces it.
  };

  Program program;  // It only holds the nodes and binders of the document, and is no term to be run.
  Document document = {};
  Store<NodeId, Provenance> provenance = {};
};

// No rule gives D(P), and all of them give the decomposition itself.
Unfolding unfold(const Decomposed& decomposed, uint32_t rules, PrintOptions options);

// The function that a rule is a case of, in this form.
Glyph functionOf(Form form, RuleUse::Of of);
bool takesContext(Form form, RuleUse::Of of);

}  // namespace trios
