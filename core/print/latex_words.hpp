#pragma once

#include "print/document.hpp"

namespace trios {

// Any text as text for pdflatex. A character that it cannot set is shown by its code point.
std::string latexText(std::string_view text);
// A visible item that is no glyph, for math mode.
std::string latexWord(const Item& item, std::string_view text);

}  // namespace trios
