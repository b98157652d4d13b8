#include "parse/decoding/decode.hpp"

#include <fmt/format.h>

#include <array>

#include "parse/lexing/characters.hpp"
#include "syntax/limits.hpp"

namespace trios {
namespace {

using namespace std::string_view_literals;
using parsing::appendUtf8;

struct Encoding {
  std::string_view mark;
  size_t width;
  bool bigEndian;
};

// UTF-32 comes first: its little-endian mark starts with that of UTF-16.
constexpr std::array<Encoding, 4> wideEncodings{{{"\xFF\xFE\0\0"sv, 4, false},
                                                 {"\0\0\xFE\xFF"sv, 4, true},
                                                 {"\xFF\xFE"sv, 2, false},
                                                 {"\xFE\xFF"sv, 2, true}}};
constexpr std::string_view utf8Mark = "\xEF\xBB\xBF";
// Where Windows-1252 differs from Latin-1, from 0x80 on.
constexpr std::u32string_view windows1252 = U"€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";

char32_t unitAt(std::string_view bytes, size_t at, const Encoding& encoding) {
  char32_t unit = 0;
  for (size_t i = 0; i < encoding.width; ++i) {
    unit = (unit << 8U) |
           static_cast<unsigned char>(bytes[at + (encoding.bigEndian ? i : encoding.width - 1 - i)]);
  }
  return unit;
}

// Programs are largely ASCII, which each wide encoding pads with zeros in its own way.
const Encoding* wideEncodingOf(std::string_view bytes) {
  for (const Encoding& encoding : wideEncodings) {
    if (bytes.starts_with(encoding.mark)) return &encoding;
  }
  if (bytes.find('\0') == std::string_view::npos) return nullptr;
  const Encoding* best = nullptr;
  size_t bestBytes = bytes.size() / 4;
  for (const Encoding& encoding : wideEncodings) {
    size_t asciiBytes = 0;
    for (size_t at = 0; at + encoding.width <= bytes.size(); at += encoding.width) {
      const char32_t unit = unitAt(bytes, at, encoding);
      if (unit > 0 && unit < 0x80) asciiBytes += encoding.width;
    }
    if (asciiBytes > bestBytes) {
      best = &encoding;
      bestBytes = asciiBytes;
    }
  }
  return best;
}

std::optional<std::string> fromWide(std::string_view bytes, const Encoding& encoding) {
  if (bytes.size() % encoding.width != 0) return std::nullopt;
  std::string text;
  for (size_t at = 0; at < bytes.size(); at += encoding.width) {
    char32_t code = unitAt(bytes, at, encoding);
    if (encoding.width == 2 && code >= 0xD800 && code < 0xDC00 && at + 2 < bytes.size()) {
      const char32_t low = unitAt(bytes, at += 2, encoding);
      if (low >= 0xDC00 && low < 0xE000) code = 0x10000 + ((code - 0xD800) << 10U) + (low - 0xDC00);
    }
    if ((code >= 0xD800 && code < 0xE000) || code > 0x10FFFF) return std::nullopt;
    appendUtf8(text, code);
  }
  return text;
}

// Bytes that are not UTF-8 are read as Windows-1252. Gives the place of the first, if any.
std::optional<size_t> appendNarrow(std::string_view bytes, std::string& text) {
  std::optional<size_t> firstLegacy;
  while (!bytes.empty()) {
    const auto byte = static_cast<unsigned char>(bytes[0]);
    const size_t size = byte < 0x80 ? 1 : parsing::firstCharacter(bytes).size;
    if (size > 0) {
      text += bytes.substr(0, size);
    } else {
      if (!firstLegacy) firstLegacy = text.size();
      appendUtf8(text, byte < 0xA0 ? windows1252[byte - 0x80U] : byte);
    }
    bytes.remove_prefix(std::max<size_t>(size, 1));
  }
  return firstLegacy;
}

std::string withLineFeeds(std::string_view text) {
  while (text.starts_with(utf8Mark)) text.remove_prefix(utf8Mark.size());
  if (text.ends_with('\x1A')) text.remove_suffix(1);  // The end-of-file mark of DOS.
  std::string result;
  result.reserve(text.size());
  for (size_t at = 0; at < text.size(); ++at) {
    if (text[at] != '\r' || !text.substr(at + 1).starts_with('\n'))
      result += text[at] == '\r' ? '\n' : text[at];
  }
  return result;
}

}  // namespace

std::optional<std::string> decodeFile(std::string_view bytes, Diagnostics& diagnostics) {
  const auto refuse = [&](Diagnostic diagnostic) {
    diagnostics.push_back(std::move(diagnostic));
    return std::nullopt;
  };
  const auto unreadable = [&](std::string message) {
    return refuse(error("unreadable-text", {}, std::move(message))
                      .withHint("Save the program as plain text in UTF-8."));
  };
  if (bytes.size() > 4 * size_t{limits::sourceBytes}) return refuse(limits::sourceTooLong());
  std::optional<std::string> wide;
  if (const Encoding* encoding = wideEncodingOf(bytes)) {
    wide = fromWide(bytes, *encoding);
    if (!wide)
      return unreadable(
          fmt::format("The file looks like UTF-{}, but is damaged or cut short.", 8 * encoding->width));
    bytes = *wide;
  }
  if (bytes.find('\0') != std::string_view::npos) return unreadable("The file is not plain text.");
  std::string text;
  if (const std::optional<size_t> legacy = appendNarrow(withLineFeeds(bytes), text)) {
    const auto begin = static_cast<uint32_t>(*legacy);
    const Span span{begin, begin + parsing::firstCharacter(std::string_view(text).substr(begin)).size};
    diagnostics.push_back(
        hint("legacy-encoding", span, "The file is not UTF-8, so it was read as Windows-1252.")
            .withCause(Cause::None)
            .withHint("If this character looks wrong, save the file as UTF-8."));
  }
  return text;
}

}  // namespace trios
