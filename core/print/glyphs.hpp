#pragma once

#include <cstdint>
#include <string_view>

#include "syntax/term.hpp"

namespace trios {

enum class Notation : uint8_t { Ascii, Unicode, Latex };

// The fixed pieces of the syntax.
// clang-format off
enum class Glyph : uint8_t {
  Or, And, Not, Eq, Ne, Lt, Le, Gt, Ge, Add, Sub, Mul, Div, Mod, Neg,
  Nil, Output, Input, OpenAngle, CloseAngle, OpenParen, CloseParen, OpenBrace, CloseBrace, OpenThunk, CloseThunk,
  Dot, Comma, Colon, LabelColon, Semicolon, Equals, Bar, Pad, Select, Branch, Applied, Run, New, Rec, Lambda,
  If, Then, Else, True, False, LinearArrow, SharedArrow, Proc, End, Plus, With, Dual, Type, Name, Ellipsis,
  Space, Empty, Turnstile, Replicate, Define,
  Decompose, Breakdown, BreakValue, MonadicDecompose, MonadicBreakdown, MonadicValue, FirstOrderBreakdown,
  OpenAbove, OpenBelow, CloseScript, NoContext, HasType,
};
// clang-format on

Glyph glyphOf(Op op);
std::string_view spell(Glyph glyph, Notation notation);
bool isKeyword(Glyph glyph);

}  // namespace trios
