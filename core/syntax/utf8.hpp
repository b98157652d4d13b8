#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>

namespace trios {

inline bool startsCharacter(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U; }

inline uint32_t countCharacters(std::string_view text) {
  return static_cast<uint32_t>(std::count_if(text.begin(), text.end(), startsCharacter));
}

// Takes one character off a text that is not empty. It does not validate.
inline char32_t takeCharacter(std::string_view& text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  size_t length = 1;
  while (length < 4 && length < text.size() && !startsCharacter(text[length])) ++length;
  char32_t code = length == 1 ? lead : lead & (0x7FU >> length);
  for (size_t i = 1; i < length; ++i) code = (code << 6U) | (static_cast<unsigned char>(text[i]) & 0x3FU);
  text.remove_prefix(length);
  return code;
}

}  // namespace trios
