#include "disambiguation/pi_hints.hpp"

#include <fmt/format.h>

#include <unordered_map>

namespace trios::disambiguation {
namespace {

using Parenthesised = Ambiguities::Parenthesised;
using Suspects = std::unordered_map<uint32_t, BinderId>;  // By the offset of the name.

// Whoever makes one of these slips makes it throughout, so the first gets the hint, and its fix covers all.
template <class Describe, class Rewrite>
void warn(const std::vector<Parenthesised>& written, const Suspects& suspects, Describe describe,
          Rewrite rewrite, Diagnostics& diagnostics) {
  constexpr size_t mostMarks = 5;
  const size_t before = diagnostics.size();
  for (const Parenthesised& one : written) {
    const auto suspect = suspects.find(one.name.begin);
    if (suspect == suspects.end()) continue;
    const Span span{one.name.begin, one.close.end};
    if (diagnostics.size() == before) {
      diagnostics.push_back(describe(span, suspect->second).asWarning());
    } else if (diagnostics.back().related.size() < mostMarks) {
      diagnostics.back().related.push_back({span, "likewise here"});
    }
    rewrite(one, diagnostics.back().fixes[0].edits);
  }
}

}  // namespace

void addPiHints(const Program& program, const Ambiguities& ambiguities, const Store<BinderId, Uses>& uses,
                Diagnostics& diagnostics) {
  if (ambiguities.bareInputs.empty()) return;
  Suspects applied;
  Suspects barred;
  bool abstracts = false;
  for (NodeId id{0}; id.index < program.nodeCount(); ++id.index) {
    abstracts = abstracts || program.is<node::Lambda>(id);
    if (!program.is<node::Apply>(id) && !program.is<node::Receive>(id)) continue;
    const NodeId head = program.is<node::Apply>(id) ? program.as<node::Apply>(id).function
                                                    : program.as<node::Receive>(id).subject;
    if (!program.is<node::Var>(head)) continue;
    const Endpoint name = program.as<node::Var>(head);
    const Uses& used = uses[name.binder];
    const uint32_t offset = program[head].origin.span.begin;
    if (program[name.binder].annotated) continue;
    if (program.is<node::Apply>(id)) {
      applied.emplace(offset, name.binder);
    } else if (name.dual && !used.sends() && !used.passed && !used.chooses) {
      barred.emplace(offset, name.binder);
    }
  }
  // A text that has abstractions may well apply them.
  if (abstracts) applied.clear();
  warn(
      ambiguities.likeInputs, applied,
      [&](Span span, BinderId name) {
        return hint("last-input", span,
                    fmt::format(
                        "Without `.0` after it, this is no input on `{0}`: it applies `{0}` to an argument.",
                        program.spelling(name)))
            .withHint(fmt::format("An input without `?` needs its continuation, as in `{0}(x).0`. An "
                                  "application is also `{0} x`.",
                                  program.spelling(name)))
            .withFix("Add `.0`", {});
      },
      [](const Parenthesised& one, std::vector<Edit>& edits) {
        edits.push_back({{one.close.end, one.close.end}, ".0"});
      },
      diagnostics);
  warn(
      ambiguities.bareInputs, barred,
      [&](Span span, BinderId name) {
        return hint("barred-input", span,
                    fmt::format("In spite of the bar, this is an input, and nothing sends on `{}`.",
                                program.spelling(name)))
            .withHint(fmt::format(
                "An output has angle brackets, as in `{0}⟨v⟩`. If an input is meant, say so: `~{0}?(x)`.",
                program.spelling(name)))
            .withFix("Make it an output", {});
      },
      [](const Parenthesised& one, std::vector<Edit>& edits) {
        edits.insert(edits.end(), {{one.open, "⟨"}, {one.close, "⟩"}});
      },
      diagnostics);
}

}  // namespace trios::disambiguation
