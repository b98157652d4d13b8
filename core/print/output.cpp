#include "print/output.hpp"

#include "print/latex/latex.hpp"
#include "print/render.hpp"

namespace trios {

std::string renderOutputs(std::span<const Output> outputs, Notation notation, Wrap wrap) {
  if (notation == Notation::Latex) return renderLatex(outputs, wrap);
  std::string out;
  for (const Output& output : outputs) {
    for (const auto& [caption, body, panes] : output.blocks) {
      if (!out.empty() && output.isChain) out += '\n';
      if (!caption.items.empty()) out += "-- " + render(caption, notation) + '\n';
      if (!body.items.empty()) out += renderLines(body, notation);
    }
  }
  return out;
}

}  // namespace trios
