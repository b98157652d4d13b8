#pragma once

#include <optional>

#include "parse/lexing/tokens.hpp"

// Mathematics that is pasted from TeX source is spelt out in the paper's symbols, and then read as any text.
namespace trios::parsing {

struct Translation {
  std::string text;
  std::vector<Span> origins;  // For each byte, what it stands for.

  [[nodiscard]] Span source(Span span) const;
};

// Whether the tokens show something that only TeX has. `unread` is the text from where the lexer gave up.
// `\mid. P` is an abstraction, so a command's name alone is no proof.
bool isTex(const Tokens& tokens, std::string_view unread);

Translation translateTex(std::string_view source, Leniency leniency);

// The first backslash of a translation that starts no abstraction.
std::optional<Diagnostic> unknownCommand(const Tokens& tokens);

}  // namespace trios::parsing
