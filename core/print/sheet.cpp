#include "print/sheet.hpp"

#include "print/latex/latex.hpp"
#include "print/render.hpp"

namespace trios {

std::string renderSheets(std::span<const Sheet> sheets, Notation notation, Wrap wrap) {
  if (notation == Notation::Latex) return renderLatex(sheets, wrap);
  std::string out;
  for (const Sheet& sheet : sheets) {
    for (const auto& [caption, body, panes] : sheet.blocks) {
      if (!out.empty() && sheet.isChain) out += '\n';
      if (!caption.items.empty()) out += "-- " + render(caption, notation) + '\n';
      if (!body.items.empty()) out += renderLines(body, notation);
    }
  }
  return out;
}

}  // namespace trios
