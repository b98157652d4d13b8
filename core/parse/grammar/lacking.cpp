#include "parse/grammar/lacking.hpp"

#include <fmt/format.h>

#include "parse/lexing/characters.hpp"

namespace trios::parsing {
namespace {

using enum Tok;

Diagnostic lacks(Span span, std::string message, std::string way) {
  return error("not-in-ho", span, std::move(message)).withHint(std::move(way));
}

Diagnostic forwarder(Span span) {
  return lacks(span, "HO has no forwarders.",
               "Pass each message on, as in `s?(x).t!<x>`, or hand over the endpoint itself: `a!<s>`.");
}

Diagnostic sum(Span span) {
  return lacks(span, "HO has no sums of processes.",
               "One side offers labels, `s |> { l: P, m: Q }`, and the other picks one, `~s <| l`. A process "
               "decides by itself with `if e then P else Q`.");
}

Diagnostic let(Span span) {
  return lacks(span, "HO has no `let`.",
               "Name a value before the process, `val x = e`, or apply an abstraction: `(\\x. P) (e)`. To "
               "receive a value, write `s?(x).P`.");
}

Diagnostic subtyping(Span span) {
  return lacks(
      span, "HO has no subtyping.",
      "Types must be equal. Give both sides the same labels: a process need not select all of them.");
}

Diagnostic kinds(Span span) {
  return lacks(span, "HO has no kinds.", "Leave it out: `type S = …`. Every session type is linear.");
}

Diagnostic match(Span span) {
  return lacks(span, "HO has no match prefix.",
               "Data is compared by `if x == y then P else 0`. Names cannot be compared.");
}

Diagnostic function(Span span) {
  return lacks(span, "HO has no functions that return a value, so only a process has parameters.",
               "Write the expression where it is needed, or send the result: `proc F(x, r) = r!<x + 1>`.");
}

Diagnostic silentPrefix(Span span) {
  return lacks(span, "HO has no silent prefix, `τ.P`.",
               "Leave it out, or take a step that nobody sees: `run {{ P }}`.");
}

// throw k[s]   catch k(s)
bool delegates(const Tokens& tokens, uint32_t at) {
  const uint32_t list = tokens.afterName(at + 1);
  return list != 0 && (tokens.written(at) == "throw" || tokens.written(at) == "catch") &&
         tokens.is(list, LeftParen, LeftSquare);
}

std::optional<Diagnostic> delegationBefore(const Tokens& tokens, uint32_t at) {
  uint32_t word = at;
  while (word > 0 && word + 8 > at && !tokens[word].startsLine && !delegates(tokens, word)) --word;
  if (!delegates(tokens, word)) return std::nullopt;
  std::vector<Edit> edits;
  for (uint32_t other = word; other < tokens.size(); ++other) {
    if (!delegates(tokens, other)) continue;
    const uint32_t list = tokens[tokens.afterName(other + 1)].span.begin;
    edits.push_back({{tokens[other].span.begin, tokens[other + 1].span.begin}, ""});
    edits.push_back({{list, list}, tokens.written(other) == "throw" ? "!" : "?"});
  }
  return lacks(tokens[word].span, "HO has no `throw` and `catch`: a session is sent like any other value.",
               "Write `k![s]` for `throw k[s]`, and `k?(s)` for `catch k(s)`.")
      .withFix("Write outputs and inputs", std::move(edits));
}

// In `āb.P` and `\bar ab.P` the bar is on one letter, and the rest is what is sent.
std::optional<Diagnostic> outputWithoutSpace(const Tokens& tokens, uint32_t name) {
  const std::string_view word = tokens.written(name);
  uint32_t size = firstCharacter(word).size;
  const bool inTex = name > 0 && tokens.is(name - 1, Tilde) && tokens.written(name - 1).starts_with('\\') &&
                     !tokens.written(name - 1).ends_with('{');
  const Character mark = firstCharacter(word.substr(size));
  if (mark.code == macron || mark.code == overline) size += mark.size;
  const std::string_view sent = word.substr(size);
  const char32_t first = fold(firstCharacter(sent).code);
  if ((!inTex && !readWord(word.substr(0, size)).barred) || !(isLetter(first) || isDigit(first)) ||
      readWord(sent).barred)
    return std::nullopt;
  const uint32_t seam = tokens[name].span.begin + size;
  return lacks(
             tokens[name].span,
             fmt::format("`{}` is read as one name, so an output needs a space before what it sends.", word),
             "Write `ā b.P`, or `ā⟨b⟩.P`.")
      .withFix("Add a space", {{{seam, seam}, " "}});
}

// The head of a definition, `P<x, y> = …`, in which the grammar has failed.
std::optional<Diagnostic> angledHead(const Tokens& tokens, uint32_t at) {
  uint32_t open = at;
  while (open > 1 && open + 64 > at && !tokens.is(open, Less, LeftAngle)) --open;
  const uint32_t after = tokens.afterAngles(open);
  if (open == 0 || after < at || !tokens.is(open - 1, Identifier) || !tokens.is(after, Equals))
    return std::nullopt;
  return angledCall(tokens[open - 1].span)
      .withFix("Write parentheses", anglesAsParentheses(tokens, open - 1));
}

// The `let` among the few tokens before this one on its line.
std::optional<uint32_t> letBefore(const Tokens& tokens, uint32_t at) {
  for (uint32_t steps = 0; steps < 8 && at > 0 && !tokens[at].startsLine; ++steps) {
    if (tokens.says(--at, ContextualKeyword::Let)) return at;
    if (!tokens.is(at, Identifier, Comma, LeftParen, RightParen, Rec)) break;
  }
  return std::nullopt;
}

// What may follow a whole process.
std::optional<Diagnostic> afterProcess(const Tokens& tokens, uint32_t at) {
  if (const auto word = letBefore(tokens, at); word && tokens.is(at, Equals, Colon, Comma, Identifier, Rec)) {
    return let(tokens[*word].span);
  }
  if (at < 1) return std::nullopt;
  const std::string_view last = tokens.written(at - 1);
  if (tokens.is(at, Dot) && (last == "tau" || last == "τ" || last == "\\tau"))
    return silentPrefix(tokens[at - 1].span);
  const bool afterArgument = at > 1 && tokens.is(at - 2, Identifier) && tokens.is(at - 1, Identifier, Number);
  if (tokens.is(at, Plus) && !afterArgument) return sum(tokens[at].span);
  if (tokens.is(at, LeftBrace) && tokens.written(at - 1) == "select") return sum(tokens[at - 1].span);
  if (tokens.is(at, CirclePlus) && !tokens.is(at - 1, Identifier)) return sum(tokens[at].span);
  if (afterArgument && tokens.is(at, Identifier, Tilde) && !tokens[at].startsLine) {
    const std::string_view word = tokens.written(at - 2);
    if (word == "fwd" || word == "link" || word == "forward") return forwarder(tokens[at - 2].span);
  }
  return std::nullopt;
}

}  // namespace

std::optional<Diagnostic> lackingConstruct(const Tokens& tokens, uint32_t at, Want want) {
  const Span span = tokens[at].span;
  if (tokens.is(at, Link)) return forwarder(span);
  if (tokens.is(at, Subtype)) return subtyping(span);
  if (want == Want::SecondBrace && at > 1 && tokens.written(at - 2) == "select")
    return sum(tokens[at - 2].span);
  if (want == Want::Process && tokens.is(at, LeftSquare)) {
    const uint32_t sign = tokens.afterName(at + 1);
    if (tokens.is(sign, Link)) return forwarder(tokens[sign].span);
    if (tokens.is(sign, Equals, Equal, NotEqual)) return match(tokens[sign].span);
  }
  if (want == Want::Equals && tokens.is(at, LeftParen, LeftSquare, Less, LeftAngle, Identifier)) {
    const Span list = tokens.span({at, std::max(at, tokens[at].partner) + 1});
    if (tokens.is(at - 2, Type)) return typeParameter(list);
    if (tokens.is(at - 2, Val) && tokens.is(at, LeftParen)) return function(list);
  }
  if (want == Want::Equals && tokens.is(at, Colon) && tokens.is(at - 2, Type)) {
    const uint32_t kind = at + (tokens.is(at + 1, Number, Star) ? 2 : 1);
    if (tokens.is(kind + 1, Equals)) return kinds(tokens.span({at, kind + 1}));
  }
  if (auto head = angledHead(tokens, at)) return head;
  if (auto delegation = delegationBefore(tokens, at)) return delegation;
  if (want == Want::Action) return outputWithoutSpace(tokens, at - 1);
  // What is left over after a definition is taken for the start of the program's process.
  const bool leftOver =
      want == Want::EndOfText || (want == Want::Process && at > 0 && tokens.endsPhrase(at - 1));
  return leftOver ? afterProcess(tokens, at) : std::nullopt;
}

Diagnostic angledCall(Span name) {
  return lacks(name, "HO has no angle brackets after the name of a definition.",
               "Parameters and arguments stand in parentheses: `P(a, b)`. Only an output is written `a<b>`.");
}

std::vector<Edit> anglesAsParentheses(const Tokens& tokens, uint32_t name) {
  std::vector<Edit> edits;
  for (uint32_t at = 0; at < tokens.size(); ++at) {
    const uint32_t after = tokens[at].text == tokens[name].text ? tokens.afterAngles(at + 1) : 0;
    if (after == 0) continue;
    edits.push_back({tokens[at + 1].span, "("});
    edits.push_back({tokens[after - 1].span, ")"});
  }
  return edits;
}

Diagnostic typeParameter(Span span) {
  return lacks(span, "HO has no type parameters.",
               "Define one type for each use, as in `type IntGate = +{ pass: !<Int>, fail: end }`. A `proc` "
               "without annotations is typed afresh at each use, unless it is recursive.");
}

Diagnostic sequencedTypes(const Tokens& tokens, uint32_t sign) {
  return lacks(
      tokens[sign].span, "HO has no sequencing of types: only an action can be followed by more.",
      "A type's name or a choice comes last, so write what follows into it: `+{ l: !<Int>;T }`. To run "
      "one protocol inside another, send a session for it: `!<T>;S`.");
}

Diagnostic unrestrictedType(Span word) {
  return lacks(word, "HO has no unrestricted session types.",
               "A name that many processes use is shared, and its type gives just its messages: `<Int>`.");
}

Diagnostic unguardedReplication(Span sign) {
  return lacks(sign, "HO has no unguarded replication: only an input can be replicated.",
               "Write the input after the sign, as in `*a?(x).P`, and send on `a` for each copy. To repeat "
               "other actions, use `rec X. P`.");
}

}  // namespace trios::parsing
