// Fixes that rewrite a whole construct: the scope of a restriction, the arms of a branching, an arrow.

#include <fmt/format.h>

#include "edit/fixes/candidates.hpp"
#include "edit/partner_text.hpp"
#include "typing/type_queries.hpp"

namespace trios::fixing {
namespace {

using fmt::format;
using parsing::Tok;

// The text with `word` wherever it has the other endpoint of `name`.
std::string withWordFor(const std::string& text, std::string_view name, std::string_view word) {
  const Source piece(text);
  std::vector<Edit> edits;
  for (uint32_t at = 0; at < piece.tokens().size(); ++at) {
    if (!piece.tokens().is(at, Tok::Identifier) || piece.word(at) != name) continue;
    const bool tilde = at > 0 && piece.tokens().is(at - 1, Tok::Tilde);
    if (tilde || piece.tokens()[at].barred)
      edits.push_back({piece.tokens().span({tilde ? at - 1 : at, at + 1}), std::string(word)});
  }
  return applyEdits(text, edits);
}

// The closing bracket of the group that holds the token, or a comma before it.
uint32_t endOfGroup(const parsing::Tokens& tokens, uint32_t at, bool orComma) {
  while (!tokens.is(at, Tok::RightParen, Tok::RightBrace, Tok::EndOfText) &&
         !(orComma && tokens.is(at, Tok::Comma) && tokens.is(at + 2, Tok::Colon))) {
    at = std::max(at, tokens[at].partner) + 1;
  }
  return at;
}

// The edit that gives the abstraction, or the abstraction type, at the span its other arrow.
std::optional<Edit> otherArrow(const Program& program, const Source& source, Span span) {
  const parsing::Tokens& tokens = source.tokens();
  const uint32_t last = source.tokenAt(span.end) - 1;
  std::optional<uint32_t> sign;
  if (tokens.is(last, Tok::Proc, Tok::Diamond)) sign = last - (tokens.is(last - 1, Tok::Identifier) ? 2 : 1);
  for (NodeId id{0}; id.index < program.nodeCount(); ++id.index) {
    if (program.is<node::Lambda>(id) && program[id].origin.span == span) sign = source.bodySign(program, id);
  }
  if (!sign || !tokens.is(*sign, Tok::Arrow, Tok::Lolli, Tok::Minus)) return std::nullopt;
  const Span written = tokens.span({*sign, *sign + (tokens.is(*sign, Tok::Minus) ? 2 : 1)});
  const bool shared = tokens.is(*sign, Tok::Arrow);
  std::string arrow = source.isPaper() ? (shared ? "⊸" : "→") : (shared ? "-o" : "->");
  if (arrow == "-o" && tokens.touchesNext(*sign)) arrow += ' ';
  return Edit{written, arrow};
}

}  // namespace

void guessScope(const Context& context, Candidates& out) {
  const Source& source = context.source;
  const parsing::Tokens& tokens = source.tokens();
  const Span name = context.diagnostic.related.front().span;
  const uint32_t first = endOfGroup(tokens, source.tokenAt(name.end), false) + 1;
  const uint32_t end = endOfGroup(tokens, first, true);
  if (!tokens.is(first - 1, Tok::RightParen) || tokens[end].span.begin < context.diagnostic.place.span.end)
    return;
  out.push_back({{"Extend the scope of `new`", {source.before(first, "("), source.after(end - 1, ")")}},
                 name,
                 "The scope of this `new` seems to end too soon.",
                 {},
                 Evidence::Strong});
}

void guessArms(const Context& context, Candidates& out) {
  const Program& program = *context.program;
  const Source& source = context.source;
  // Of the copies of a definition, it is the last that the checker reached.
  const Typing typing = typingUpToError(program);
  NodeId branch;
  for (NodeId id{0}; id.index < program.nodeCount(); ++id.index) {
    if (program.is<node::Branch>(id) && program[id].origin.span == context.diagnostic.place.span &&
        typing.type[program.as<node::Branch>(id).subject])
      branch = id;
  }
  if (!branch) return;
  const TypeId type = typing.type[program.as<node::Branch>(branch).subject];
  const Endpoint subject = program.subject(branch);
  const std::vector<Symbol> labels = labelsWithoutArm(program, branch, type);
  std::vector<TypedEndpoint> sessions;
  sessions.reserve(labels.size());
  for (const Symbol label : labels) sessions.push_back({subject, program.types().arm(type, label)});
  const std::vector<std::string> bodies = writePartners(program, source, sessions);
  if (bodies.empty()) return;

  const uint32_t last = source.tokens()[source.tokenAt(context.diagnostic.place.span.end)].partner - 1;
  std::string arms;
  for (size_t i = 0; i < labels.size(); ++i) {
    const bool comma = i > 0 || !source.tokens().is(last, Tok::Comma, Tok::LeftBrace);
    arms += format("{} {}: {}", comma ? "," : "", program.symbols()[labels[i]], bodies[i]);
  }
  // Under `(ν x y)` an edit must say `y` for `~x`, or the two would stop being a pair.
  if (const Binder& pair = program[subject.binder]; pair.coName)
    arms = withWordFor(arms, program.symbols()[pair.name], program.symbols()[pair.coName]);
  const std::string title = labels.size() == 1 ? format("Add an arm for `{}`", program.symbols()[labels[0]])
                                               : "Add the missing arms";
  out.push_back({.fix = {title, {source.after(last, arms)}}, .evidence = Evidence::Strong});
}

void guessArrows(const Context& context, Candidates& out) {
  const auto add = [&](const std::vector<Edit>& edits) {
    const bool shared = edits[0].text == "->" || edits[0].text == "→";
    out.push_back({{shared ? "Make it shared, with `->`" : "Make it linear, with `-o`", edits}});
  };
  std::vector<Edit> together;
  std::vector<MarkedSpan> marks = context.diagnostic.related;
  marks.push_back(context.diagnostic.place);
  for (const MarkedSpan& mark : marks) {
    const auto edit = otherArrow(*context.program, context.source, mark.span);
    const auto same = [&](const Edit& other) { return other.span == edit->span; };
    if (!edit || std::any_of(together.begin(), together.end(), same)) continue;
    add({*edit});
    if (together.empty() || together[0].text == edit->text) together.push_back(*edit);
  }
  if (together.size() > 1) add(together);
}

}  // namespace trios::fixing
