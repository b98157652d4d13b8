#pragma once

#include <string>
#include <vector>

#include "syntax/diagnostic.hpp"

namespace trios {

// Turns the core's byte offsets into the places that people and editors count.
class SourceText {
 public:
  // Both count from 1, and the column counts characters.
  struct Place {
    uint32_t line;
    uint32_t column;
  };

  explicit SourceText(std::string text);

  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] Place place(uint32_t byte) const;
  [[nodiscard]] uint32_t toUtf16(uint32_t byte) const;
  [[nodiscard]] uint32_t fromUtf16(uint32_t offset) const;

  // The message as a compiler shows it, with the lines that it marks.
  [[nodiscard]] std::string report(const Diagnostic& diagnostic, std::string_view file) const;

 private:
  // The numbered line of a label, and the line that marks it.
  [[nodiscard]] std::pair<std::string, std::string> excerpt(const MarkedSpan& label, char marker,
                                                            size_t gutter) const;

  std::string text_;
  std::vector<uint32_t> lineStarts_;
  std::vector<uint32_t> utf16_;  // For each byte; empty if the text is ASCII.
  std::vector<uint32_t> pairs_;  // Where each character starts that takes two units of UTF-16.
};

}  // namespace trios
