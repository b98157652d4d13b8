#pragma once

#include "parse/grammar/reader.hpp"

// Messages for what other calculi have and HO lacks. Each names the thing and shows what to write instead.
namespace trios::parsing {

// If the token at which the grammar has failed belongs to such a construct.
std::optional<Diagnostic> lackingConstruct(const Tokens& tokens, uint32_t at, Want want);

Diagnostic angledCall(Span name);
// Turns each `P<…>` into `P(…)`, where P is the word of this token.
std::vector<Edit> anglesAsParentheses(const Tokens& tokens, uint32_t name);
Diagnostic typeParameter(Span span);
// `sign` is the `;` or `.` after a whole type.
Diagnostic sequencedTypes(const Tokens& tokens, uint32_t sign);
Diagnostic unrestrictedType(Span word);
Diagnostic unguardedReplication(Span sign);

}  // namespace trios::parsing
