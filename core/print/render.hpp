#pragma once

#include "print/layout.hpp"
#include "print/term_printer.hpp"

namespace trios {

constexpr uint32_t textWidth = 100;

std::string render(const Document& document, Line line, Notation notation);
// On one line.
inline std::string render(const Document& document, Notation notation = Notation::Ascii) {
  return render(document, flat(document), notation);
}
// In ASCII or Unicode, broken into lines that each end in a newline.
std::string renderLines(const Document& document, Notation notation, uint32_t width = textWidth);

// A string as it is written in a program.
std::string stringLiteral(std::string_view text);

inline std::string toText(const Program& program, Notation notation = Notation::Ascii,
                          PrintOptions options = {}) {
  return renderLines(printProgram(program, options), notation);
}

}  // namespace trios
