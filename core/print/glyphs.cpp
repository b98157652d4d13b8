#include "print/glyphs.hpp"

#include <array>

namespace trios {
namespace {

struct Spellings {
  Glyph glyph;
  std::array<std::string_view, 3> in;  // By Notation. The LaTeX macros are defined in latex.cpp.
  bool keyword = false;
};

constexpr auto table = std::to_array<Spellings>({
    {Glyph::Or, {"or ", "or ", R"(\mstKeyword{or}\;)"}, true},
    {Glyph::And, {"and ", "and ", R"(\mstKeyword{and}\;)"}, true},
    {Glyph::Not, {"not ", "not ", R"(\mstKeyword{not}\;)"}, true},
    {Glyph::Eq, {"== ", "== ", R"({==}\;)"}},
    {Glyph::Ne, {"!= ", "≠ ", R"({\neq}\;)"}},
    {Glyph::Lt, {"< ", "< ", R"({<}\;)"}},
    {Glyph::Le, {"<= ", "≤ ", R"({\leq}\;)"}},
    {Glyph::Gt, {"> ", "> ", R"({>}\;)"}},
    {Glyph::Ge, {">= ", "≥ ", R"({\geq}\;)"}},
    {Glyph::Add, {"+ ", "+ ", R"({+}\;)"}},
    {Glyph::Sub, {"- ", "− ", R"({-}\;)"}},
    {Glyph::Mul, {"* ", "* ", R"({*}\;)"}},
    {Glyph::Div, {"/ ", "/ ", R"({/}\;)"}},
    {Glyph::Mod, {"% ", "% ", R"({\%}\;)"}},
    {Glyph::Neg, {"-", "−", "{-}"}},
    {Glyph::Nil, {"0", "0", R"(\mstNil{})"}},
    {Glyph::Output, {"!", "!", R"(\mstOut{})"}},
    {Glyph::Input, {"?", "?", R"(\mstIn{})"}},
    {Glyph::OpenAngle, {"<", "⟨", R"(\langle{})"}},
    {Glyph::CloseAngle, {">", "⟩", R"(\rangle{})"}},
    {Glyph::OpenParen, {"(", "(", "("}},
    {Glyph::CloseParen, {")", ")", ")"}},
    {Glyph::OpenBrace, {"{", "{", R"(\{)"}},
    {Glyph::CloseBrace, {"}", "}", R"(\})"}},
    {Glyph::OpenThunk, {"{{", "{{", R"(\mstThunkOpen{})"}},
    {Glyph::CloseThunk, {"}}", "}}", R"(\mstThunkClose{})"}},
    {Glyph::Dot, {".", ".", R"(\mstDot{})"}},
    {Glyph::Comma, {",", ",", "{,}"}},
    {Glyph::Colon, {" : ", " : ", ":"}},
    {Glyph::LabelColon, {":", ":", "{:}"}},
    {Glyph::Semicolon, {";", ";", R"(\mstSeq{})"}},
    {Glyph::Equals, {" = ", " = ", "="}},
    {Glyph::Bar, {"| ", "| ", R"(\mstPar{})"}},
    {Glyph::Pad, {"  ", "  ", R"(\phantom{\mstPar})"}},
    {Glyph::Select, {" <| ", " ◁ ", R"(\mstSelect{})"}},
    {Glyph::Branch, {" |> ", " ▷ ", R"(\mstBranch{})"}},
    {Glyph::Applied, {" ", " ", R"(\,)"}},
    {Glyph::Run, {"run ", "run ", R"(\mstKeyword{run}\;)"}, true},
    {Glyph::New, {"new ", "ν ", R"(\mstNew{})"}, true},
    {Glyph::Rec, {"rec ", "μ", R"(\mstRec{})"}, true},
    {Glyph::Lambda, {"\\", "λ", R"(\mstLambda{})"}, true},
    {Glyph::If, {"if ", "if ", R"(\mstKeyword{if}\;)"}, true},
    {Glyph::Then, {"then ", "then ", R"(\mstKeyword{then}\;)"}, true},
    {Glyph::Else, {"else ", "else ", R"(\mstKeyword{else}\;)"}, true},
    {Glyph::True, {"true", "true", R"(\mstLabel{true})"}, true},
    {Glyph::False, {"false", "false", R"(\mstLabel{false})"}, true},
    {Glyph::LinearArrow, {" -o", " ⊸", R"(\;\mstLinear{})"}},
    {Glyph::SharedArrow, {" ->", " →", R"(\;\mstShared{})"}},
    {Glyph::Proc, {"proc", "◇", R"(\mstProc{})"}},
    {Glyph::End, {"end", "end", R"(\mstEnd{})"}, true},
    {Glyph::Plus, {"+", "⊕", R"(\mstPlus{})"}},
    {Glyph::With, {"&", "&", R"(\mstWith{})"}},
    {Glyph::Dual, {"~", "~", R"({\sim})"}},
    {Glyph::Type, {"type ", "type ", R"(\mstKeyword{type}\;)"}, true},
    {Glyph::Name, {"name ", "name ", R"(\mstKeyword{name}\;)"}, true},
    {Glyph::Ellipsis, {"...", "…", R"(\ldots{})"}},
    {Glyph::Space, {" ", " ", R"(\;)"}},
    {Glyph::Empty, {"{}", "∅", R"(\emptyset{})"}},
    {Glyph::Turnstile, {"|- ", "⊢ ", R"({\vdash}\;)"}},
    {Glyph::Replicate, {"*", "*", "{*}"}},
    {Glyph::Define, {"proc ", "proc ", R"(\mstKeyword{proc}\;)"}, true},
    {Glyph::Decompose, {"D", "𝒟", R"(\mathcal{D})"}},
    {Glyph::Breakdown, {"B", "ℬ", R"(\mathcal{B})"}},
    {Glyph::BreakValue, {"V", "𝒱", R"(\mathcal{V})"}},
    {Glyph::MonadicDecompose, {"D", "𝖣", R"(\mathsf{D})"}},
    {Glyph::MonadicBreakdown, {"B", "𝖡", R"(\mathsf{B})"}},
    {Glyph::MonadicValue, {"V", "𝖵", R"(\mathsf{V})"}},
    {Glyph::FirstOrderBreakdown, {"F", "ℱ", R"(\mathcal{F})"}},
    {Glyph::OpenAbove, {"^{", "^{", "^{"}},
    {Glyph::OpenBelow, {"_{", "_{", "_{"}},
    {Glyph::CloseScript, {"}", "}", "}"}},
    {Glyph::NoContext, {"", "ε", R"(\epsilon{})"}},
    {Glyph::HasType, {" : ", " ▹ ", R"(\mstHasType{})"}},
});

constexpr bool inOrder() {
  for (size_t i = 0; i < table.size(); ++i) {
    if (static_cast<size_t>(table[i].glyph) != i) return false;
  }
  return table.back().glyph == Glyph::HasType;
}
static_assert(inOrder());

}  // namespace

Glyph glyphOf(Op op) {
  switch (op) {
    case Op::Or: return Glyph::Or;
    case Op::And: return Glyph::And;
    case Op::Not: return Glyph::Not;
    case Op::Eq: return Glyph::Eq;
    case Op::Ne: return Glyph::Ne;
    case Op::Lt: return Glyph::Lt;
    case Op::Le: return Glyph::Le;
    case Op::Gt: return Glyph::Gt;
    case Op::Ge: return Glyph::Ge;
    case Op::Add: return Glyph::Add;
    case Op::Sub: return Glyph::Sub;
    case Op::Mul: return Glyph::Mul;
    case Op::Div: return Glyph::Div;
    case Op::Mod: return Glyph::Mod;
    case Op::Neg: return Glyph::Neg;
  }
  unreachable();
}

std::string_view spell(Glyph glyph, Notation notation) {
  return table[static_cast<size_t>(glyph)].in[static_cast<size_t>(notation)];
}

bool isKeyword(Glyph glyph) { return table[static_cast<size_t>(glyph)].keyword; }

}  // namespace trios
