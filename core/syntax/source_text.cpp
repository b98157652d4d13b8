#include "syntax/source_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "syntax/utf8.hpp"

namespace trios {
namespace {

// Of a long line, this many bytes are shown on either side of the place.
constexpr uint32_t reach = 120;

// In a terminal's cells.
size_t widthOf(char32_t code) {
  using Range = std::pair<char32_t, char32_t>;
  constexpr auto zero = std::to_array<Range>({{0x300, 0x36F},
                                              {0x200B, 0x200F},
                                              {0x2060, 0x2064},
                                              {0x20D0, 0x20FF},
                                              {0xFE00, 0xFE0F},
                                              {0xFEFF, 0xFEFF}});
  constexpr auto wide = std::to_array<Range>({{0x1100, 0x115F},
                                              {0x2329, 0x232A},
                                              {0x2705, 0x2705},
                                              {0x274C, 0x274C},
                                              {0x2B50, 0x2B50},
                                              {0x2E80, 0xA4CF},
                                              {0xAC00, 0xD7A3},
                                              {0xF900, 0xFAFF},
                                              {0xFF00, 0xFF60},
                                              {0x1F300, 0x1FAFF},
                                              {0x20000, 0x3FFFD}});
  const auto holds = [&](Range range) { return code >= range.first && code <= range.second; };
  if (std::any_of(zero.begin(), zero.end(), holds)) return 0;
  return std::any_of(wide.begin(), wide.end(), holds) ? 2 : 1;
}

// As wide as the text.
std::string filler(std::string_view text, char fill) {
  std::string out;
  while (!text.empty()) {
    const char32_t code = takeCharacter(text);
    out.append(widthOf(code), code == '\t' && fill == ' ' ? '\t' : fill);
  }
  return out;
}

// A file's control characters must not reach the terminal.
std::string printable(std::string_view text) {
  std::string out(text);
  std::replace_if(
      out.begin(), out.end(), [](unsigned char c) { return (c < ' ' && c != '\t') || c == 0x7F; }, ' ');
  return out;
}

}  // namespace

SourceText::SourceText(std::string text) : text_(std::move(text)), lineStarts_{0} {
  bool ascii = true;
  for (uint32_t i = 0; i < text_.size(); ++i) {
    if (text_[i] == '\n' || (text_[i] == '\r' && text_[i + 1] != '\n')) lineStarts_.push_back(i + 1);
    ascii = ascii && static_cast<unsigned char>(text_[i]) < 0x80;
  }
  if (ascii) return;
  uint32_t units = 0;
  for (const char byte : text_) {
    const bool pair = static_cast<unsigned char>(byte) >= 0xF0;
    if (pair) pairs_.push_back(static_cast<uint32_t>(utf16_.size()));
    utf16_.push_back(units);
    if (startsCharacter(byte)) units += pair ? 2 : 1;
  }
  utf16_.push_back(units);
}

SourceText::Place SourceText::place(uint32_t byte) const {
  byte = std::min(byte, static_cast<uint32_t>(text_.size()));
  const auto after = std::upper_bound(lineStarts_.begin(), lineStarts_.end(), byte);
  const auto charactersBefore = [&](uint32_t end) {
    return toUtf16(end) -
           static_cast<uint32_t>(std::lower_bound(pairs_.begin(), pairs_.end(), end) - pairs_.begin());
  };
  return {static_cast<uint32_t>(after - lineStarts_.begin()),
          charactersBefore(byte) - charactersBefore(after[-1]) + 1};
}

uint32_t SourceText::toUtf16(uint32_t byte) const {
  return utf16_.empty() ? byte : utf16_[std::min<size_t>(byte, text_.size())];
}

uint32_t SourceText::fromUtf16(uint32_t offset) const {
  if (utf16_.empty()) return offset;
  return static_cast<uint32_t>(std::upper_bound(utf16_.begin(), utf16_.end(), offset) - utf16_.begin()) - 1;
}

std::pair<std::string, std::string> SourceText::excerpt(const MarkedSpan& label, char marker,
                                                        size_t gutter) const {
  const std::string_view text = text_;
  const size_t begin = std::min<size_t>(label.span.begin, text.size());
  const uint32_t line = place(label.span.begin).line;
  size_t from = std::max<size_t>(lineStarts_[line - 1], begin > reach ? begin - reach : 0);
  size_t to = std::min({text.find_first_of("\r\n", begin), text.size(), begin + reach});
  while (from < begin && !startsCharacter(text[from])) ++from;
  while (to < text.size() && !startsCharacter(text[to])) ++to;
  std::string marks = filler(text.substr(begin, std::min<size_t>(label.span.size(), to - begin)), marker);
  if (marks.empty()) marks = marker;
  if (!label.text.empty()) marks += ' ' + printable(label.text);
  return {fmt::format("{:>{}} | {}\n", line, gutter, printable(text.substr(from, to - from))),
          fmt::format("{:>{}} | {}{}\n", "", gutter, filler(text.substr(from, begin - from), ' '), marks)};
}

std::string SourceText::report(const Diagnostic& diagnostic, std::string_view file) const {
  const auto [line, column] = place(diagnostic.place.span.begin);
  std::string out = fmt::format("{}:{}:{}: {}[{}]: {}\n", file, line, column,
                                diagnostic.severity == Severity::Error ? "error" : "hint", diagnostic.code,
                                printable(diagnostic.message));
  const size_t gutter = std::to_string(lineStarts_.size()).size() + 1;
  std::string shown;
  const auto add = [&](const MarkedSpan& label, char marker) {
    const auto [source, marks] = excerpt(label, marker, gutter);
    if (std::exchange(shown, source) != source) out += source;
    out += marks;
  };
  add(diagnostic.place, '^');
  for (const MarkedSpan& label : diagnostic.related) add(label, '-');
  if (!diagnostic.hint.empty())
    out += fmt::format("{:>{}} = hint: {}\n", "", gutter, printable(diagnostic.hint));
  for (const Fix& fix : diagnostic.fixes)
    out += fmt::format("{:>{}} = fix: {}\n", "", gutter, printable(fix.title));
  return out;
}

}  // namespace trios
