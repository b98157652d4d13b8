#include "parse/grammar/syntax_errors.hpp"

#include <fmt/format.h>

#include "parse/grammar/lacking.hpp"

namespace trios::parsing {
namespace {

struct Wording {
  std::string_view what;
  std::string_view hint;
};

Wording wordingOf(Want want) {
  switch (want) {
    case Want::Program:
    case Want::Process:
      return {"a process", "A process is, for example, `0`, `s!<1>.P`, `s?(x).P` or `P | Q`."};
    case Want::Value: return {"a value", "A value is, for example, `42`, `true`, a name, or `\\x. P`."};
    case Want::Type: return {"a type", "A type is, for example, `Int`, `end`, `!<Int>;end` or `<Bool>`."};
    case Want::Session:
      return {"a session type", "A list of types stands only before an arrow: `(C, D) -o proc`."};
    case Want::Name: return {"a name", ""};
    case Want::NewName: return {"a name to restrict", "Write `(new s) P`, or `(new s : S) P` with a type."};
    case Want::Variable:
      return {"a variable", "An input names what it receives, as in `s?(x)` or `s?(x, y)`."};
    case Want::Parameters: return {"a parameter", "Write `\\x. P`, `\\(x, y). P` or `\\(). P`."};
    case Want::Action:
      return {"an action on this endpoint",
              "The actions are `s!<1>`, `s?(x)`, `s <| l` and `s |> { l: P }`."};
    case Want::Label: return {"a label", "A label is a word, as in `s <| ok` and `s |> { ok: P }`."};
    case Want::Arms: return {"`{`", "A choice lists its labels between braces: `{ yes: …, no: … }`."};
    case Want::Payload: return {"`<` and the values to send", "Write `s!<1>`, or `s!<>` to send nothing."};
    case Want::PayloadType:
      return {"the type of the message", "Write `!<Int>` to send and `?(Int)` to receive."};
    case Want::Argument:
      return {"an argument", "Write it on the line where the function ends: `f x`, `f (x, y)` or `f ()`."};
    case Want::LabelColon: return {"`:` after the label", ""};
    case Want::NameColon: return {"`:` and the name's type", "Write `name out : <Int>`."};
    case Want::Equals: return {"`=`", "Write `proc P = …`, or `proc P(x, y) = …` with parameters."};
    case Want::InitialValue: return {"`=` and the parameter's first value", "Write `rec X(n = 0). P`."};
    case Want::Body:
      return {"`.` and the body of the abstraction", "Write `\\x. P`, `\\x -o P` or `\\x -> P`."};
    case Want::RecursionDot:
      return {"`.` and the body of the recursion", "Write `rec X. P`, or `rec t. S` in a type."};
    case Want::RestrictionEnd: return {"`.` or `in` after the restricted names", "Write `(new s) P`."};
    case Want::Then: return {"`then`", "Write `if e then P else Q`."};
    case Want::Else: return {"`else`", "Every `if` has both arms. Write `else 0` to do nothing."};
    case Want::Proc:
      return {"`proc` after the arrow",
              "An abstraction's type is `C -o proc`. A parameter with a type needs parentheses before an "
              "arrow: `\\(x : C) -o P`."};
    case Want::Arrow:
      return {"`-o proc` or `-> proc` after the parameter types",
              "Several values are sent as `!<Int, Bool>`."};
    case Want::SecondBrace:
      return {"a second `{`", "A thunk is `{{ P }}`. Processes are grouped with `(` and `)`."};
    case Want::EndOfText: return {"`|` or the end of the program", ""};
  }
  return {};
}

std::string describe(const Tokens& tokens, uint32_t at) {
  if (tokens.is(at, Tok::EndOfText)) return "the end of the text";
  if (tokens[at].span.empty()) return fmt::format("the definition of {}", describe(tokens, at + 1));
  if (tokens.is(at, Tok::String)) return "a string";
  if (tokens.is(at, Tok::Dot)) return "a dot";
  if (tokens.written(at).size() > 40) return tokens.is(at, Tok::Number) ? "a number" : "a long word";
  return fmt::format("`{}`", tokens.written(at));
}

// The end of the text and an omitted keyword have no width, so a neighbour stands for each.
Span placeOf(const Tokens& tokens, uint32_t at) {
  if (tokens.is(at, Tok::EndOfText)) return tokens[at > 0 ? at - 1 : at].span;
  return tokens[tokens[at].span.empty() ? at + 1 : at].span;
}

Span after(const Tokens& tokens, uint32_t at) { return {tokens[at].span.end, tokens[at].span.end}; }

std::string closerOf(const Tokens& tokens, uint32_t opener) {
  switch (tokens[opener].kind) {
    case Tok::LeftParen: return ")";
    case Tok::LeftBrace: return "}";
    case Tok::LeftSquare: return "]";
    case Tok::LeftAngle: return "⟩";
    default: return ">";
  }
}

bool isCloser(const Tokens& tokens, uint32_t at) {
  return tokens.is(at, Tok::RightParen, Tok::RightBrace, Tok::RightSquare, Tok::RightAngle, Tok::Greater);
}

// Other texts write `s << l` and `s >> { … }`, or use the signs of the types.
std::optional<Edit> choiceSign(const Tokens& tokens, uint32_t at) {
  if (at == 0 || !tokens.is(at - 1, Tok::Identifier)) return std::nullopt;
  const bool doubled = tokens.is(at, Tok::Less, Tok::Greater) && tokens.is(at + 1, tokens[at].kind);
  const Range sign{at, at + (doubled ? 2 : 1)};
  const bool branches = tokens.is(sign.last, Tok::LeftBrace);
  if (tokens.is(at, Tok::Ampersand) || (branches && tokens.is(at, Tok::Greater)))
    return Edit{tokens.span(sign), "|>"};
  if (tokens.is(at, Tok::CirclePlus) || (doubled && tokens.is(at, Tok::Less)))
    return Edit{tokens.span(sign), "<|"};
  return std::nullopt;
}

// Slips that show just after a whole process, value or type.
void explainLeftover(const Tokens& tokens, uint32_t at, Diagnostic& diagnostic) {
  if (at == 0) return;
  const bool afterAction =
      isCloser(tokens, at - 1) || (at > 1 && (tokens.is(at - 2, Tok::Select, Tok::Bang, Tok::Query) ||
                                              tokens.says(at - 2, ContextualKeyword::Wait) ||
                                              tokens.says(at - 2, ContextualKeyword::Close)));
  if (tokens.is(at, Tok::Semicolon) && afterAction) {
    diagnostic.hint = "In a process, `.` follows an action. `;` does that in a type.";
    diagnostic.fixes.push_back({"Write `.`", {{tokens[at].span, "."}}});
  } else if (tokens.says(at, ContextualKeyword::In) && afterAction) {
    diagnostic.hint = "In a process, `.` follows an action.";
    diagnostic.fixes.push_back({"Write `.`", {{tokens[at].span, "."}}});
  } else if (tokens.is(at, Tok::Dot) && tokens.is(at - 1, Tok::Number) && tokens.is(at + 1, Tok::Number)) {
    diagnostic.hint = "Numbers are whole: there are no fractions.";
  } else if (tokens.is(at, Tok::Dot, Tok::Semicolon)) {
    diagnostic.hint = "Only `s!<…>`, `s?(…)` and `s <| l` can be followed by `.` and a process.";
  } else if (tokens.startsAction(at)) {
    diagnostic.hint =
        "Put `.` between actions that follow each other, and `|` between processes that run side by side.";
    if (afterAction && !tokens[at].startsLine)
      diagnostic.fixes.push_back({"Add `.`", {{after(tokens, at - 1), "."}}});
  } else if (tokens.is(at, Tok::Bang, Tok::Query) && afterAction) {
    diagnostic.hint =
        "In a type, `;` stands between two actions. In a process, each action starts with its name.";
  } else if (const auto sign = choiceSign(tokens, at)) {
    diagnostic.hint = "A process selects with `s <| l` and branches with `s |> { l: P }`.";
    diagnostic.fixes.push_back({fmt::format("Write `{}`", sign->text), {*sign}});
  } else if (tokens.written(at) == "–") {
    diagnostic.hint = "A word processor may have joined two hyphens. A comment starts with `--`.";
  } else if (tokens.is(at, Tok::Plus, Tok::Minus, Tok::Star, Tok::Slash, Tok::Percent)) {
    diagnostic.hint = "A computed argument needs parentheses: `f (n - 1)`.";
  } else if (tokens.is(at, Tok::LeftSquare) && tokens.is(at - 1, Tok::Identifier)) {
    diagnostic.hint =
        "An output is `s!<1>`, and the arguments of a definition stand in parentheses: `P(s, 1)`.";
  } else if (tokens.is(at, Tok::Equals) && tokens.is(at - 1, Tok::Identifier)) {
    diagnostic.hint =
        "A definition starts a line before the process, and has its parameters in parentheses: `P(x, y) = "
        "…`.";
  } else if (at > 1 && tokens.is(at, Tok::Identifier, Tok::Number) && tokens.is(at - 2, Tok::Identifier) &&
             tokens.is(at - 1, Tok::Identifier, Tok::Number)) {
    diagnostic.hint = "Several arguments stand in one list: `f (x, y)`.";
  }
}

void explainProcess(const Tokens& tokens, uint32_t at, Diagnostic& diagnostic) {
  if (tokens.is(at, Tok::End)) {
    diagnostic.hint = "`end` is a type. The process that does nothing is `0`.";
    diagnostic.fixes.push_back({"Write `0`", {{tokens[at].span, "0"}}});
  } else if (tokens.is(at, Tok::Lambda)) {
    diagnostic.hint = "An abstraction is a value. Send it, `s!<\\x. P>`, or apply it, `(\\x. P) u`.";
  } else if (tokens.is(at, Tok::Bang, Tok::Star)) {
    diagnostic.hint = "An action starts with its name, as in `s!<1>`. A replicated input is `*a?(x).P`.";
  } else if (tokens.is(at, Tok::Query, Tok::Select, Tok::Branch)) {
    diagnostic.hint = "An action starts with its name, as in `s?(x)`.";
  } else if (tokens.is(at, Tok::Minus)) {
    diagnostic.hint = "A comment starts with two hyphens, `--`.";
  } else if (at > 0 && tokens.is(at - 1, Tok::Dot) &&
             (isCloser(tokens, at) || tokens.is(at, Tok::EndOfText, Tok::Bar))) {
    diagnostic.fixes.push_back({"End with `0`", {{after(tokens, at - 1), "0"}}});
  }
}

bool usesReservedWord(const Tokens& tokens, uint32_t at, Want want) {
  if (!tokens.isWord(at) || tokens.is(at, Tok::Identifier)) return false;
  if (want == Want::Process) return tokens.is(at + 1, Tok::Bang, Tok::Query, Tok::Select, Tok::Branch);
  if (want == Want::Value) return isCloser(tokens, at + 1) || tokens.is(at + 1, Tok::Comma);
  return want == Want::Name || want == Want::NewName || want == Want::Variable || want == Want::Parameters;
}

Diagnostic reservedWord(const Tokens& tokens, uint32_t at) {
  return error("reserved-word", tokens[at].span,
               fmt::format("`{}` is a reserved word, so it cannot be a name.", tokens.written(at)))
      .withHint(fmt::format("Choose another, such as `{}'`.", tokens.written(at)));
}

Diagnostic expectedButFound(const Tokens& tokens, uint32_t at, std::string_view what) {
  return error("unexpected-token", placeOf(tokens, at),
               fmt::format("Expected {}, but found {}.", what, describe(tokens, at)))
      .withCause(Cause::Sign);
}

Diagnostic leftover(const Tokens& tokens, uint32_t at) {
  if (isCloser(tokens, at) && !choiceSign(tokens, at)) {
    // An editor that closes brackets may have pushed several to the end of the text.
    uint32_t last = at + 1;
    while (isCloser(tokens, last)) ++last;
    if (!tokens.is(last, Tok::EndOfText)) last = at + 1;
    const Span stray = tokens.span({at, last});
    return error("unopened-bracket", tokens[at].span,
                 fmt::format("This {} closes nothing.", describe(tokens, at)))
        .withCause(Cause::StrayCloser)
        .withFix(last == at + 1 ? "Remove it" : "Remove the last brackets", {{stray, ""}});
  }
  if (tokens.startsDeclaration(at)) {
    return error("late-declaration", placeOf(tokens, at), "This declaration comes after the process.")
        .withCause(Cause::Sign)
        .withHint("A program is its declarations, then one process. Move the declaration up.");
  }
  Diagnostic diagnostic = expectedButFound(tokens, at, wordingOf(Want::EndOfText).what);
  if (tokens[at].startsLine) {
    diagnostic.hint =
        "A program has one process: join its parts with `|`. An argument starts on the line of its function.";
  }
  explainLeftover(tokens, at, diagnostic);
  return diagnostic;
}

Diagnostic missingProcess(const Tokens& tokens, uint32_t at) {
  return error("missing-process", placeOf(tokens, at),
               at == 0 ? "The program is empty." : "The program has declarations, but no process after them.")
      .withCause(Cause::Sign)
      .withHint("Write a process, such as `(new s)(s!<1> | ~s?(x))`.");
}

// Closers for the innermost brackets, if the token that was found shows that exactly those are missing.
std::string certainClosers(const Tokens& tokens, uint32_t at, const std::vector<uint32_t>& open) {
  std::string closers;
  for (size_t i = open.size(); i-- > 0;) {
    if (closerOf(tokens, open[i]) == tokens.written(at)) return closers;
    closers += closerOf(tokens, open[i]);
  }
  if (tokens.is(at, Tok::EndOfText) || tokens.startsDeclaration(at)) return closers;
  const bool fraction =
      tokens.is(at, Tok::Dot) && tokens.is(at - 1, Tok::Number) && tokens.is(at + 1, Tok::Number);
  const bool endsMessage = tokens.is(at, Tok::Dot, Tok::Bar, Tok::Semicolon) && !fraction &&
                           open.back() > 0 && tokens.is(open.back() - 1, Tok::Bang, Tok::Query);
  return endsMessage ? closerOf(tokens, open.back()) : "";
}

}  // namespace

Diagnostic unexpectedToken(const Tokens& tokens, uint32_t at, Want want, const std::vector<uint32_t>& open) {
  if (auto lacking = lackingConstruct(tokens, at, want)) return std::move(*lacking);
  if (want == Want::EndOfText) return leftover(tokens, at);
  if (want == Want::Program) return missingProcess(tokens, at);
  if (usesReservedWord(tokens, at, want)) return reservedWord(tokens, at);
  const bool binds = want == Want::NewName || want == Want::Variable || want == Want::Parameters;
  if (binds && tokens.is(at, Tok::Tilde)) return misplacedDual(tokens.span({at, at + 2}));
  Diagnostic diagnostic = expectedButFound(tokens, at, wordingOf(want).what);
  diagnostic.hint = wordingOf(want).hint;
  if (want == Want::Process) explainProcess(tokens, at, diagnostic);
  const bool afterDefinition =
      want == Want::Process && at > 0 && tokens.endsPhrase(at - 1) && !tokens[at].startsLine;
  if (afterDefinition && diagnostic.hint == wordingOf(want).hint) explainLeftover(tokens, at, diagnostic);
  if (want == Want::Action && choiceSign(tokens, at)) explainLeftover(tokens, at, diagnostic);
  const bool wantsColon = want == Want::LabelColon || want == Want::NameColon;
  if (wantsColon ? tokens.is(at, Tok::Equals, Tok::Arrow, Tok::Dot)
                 : want == Want::Equals && tokens.is(at, Tok::Colon)) {
    const std::string sign = wantsColon ? ":" : "=";
    diagnostic.fixes.push_back({fmt::format("Write `{}`", sign), {{tokens[at].span, sign}}});
  }
  if (open.empty() || !tokens.is(at, Tok::EndOfText)) return diagnostic;
  return std::move(diagnostic).withRelated(tokens[open.back()].span, "this bracket is still open");
}

Diagnostic unclosedBracket(const Tokens& tokens, uint32_t at, const std::vector<uint32_t>& open,
                           bool inList) {
  if (auto lacking = lackingConstruct(tokens, at, Want::EndOfText)) return std::move(*lacking);
  if (choiceSign(tokens, at)) return leftover(tokens, at);
  const uint32_t opener = open.back();
  const std::string closer = closerOf(tokens, opener);
  Diagnostic diagnostic =
      error("unclosed-bracket", placeOf(tokens, at),
            fmt::format("Expected {}`{}` to close the {}, but found {}.", inList ? "`,` or " : "", closer,
                        describe(tokens, opener), describe(tokens, at)))
          .withCause(Cause::Sign)
          .withRelated(tokens[opener].span, "opened here");
  if (const std::string closers = certainClosers(tokens, at, open); !closers.empty()) {
    return std::move(diagnostic)
        .withFix(fmt::format("Add `{}`", closers), {{after(tokens, at - 1), closers}});
  }
  // A bracket that is closed later lacks no closer.
  if (isCloser(tokens, at) && tokens[opener].partner <= at) {
    return std::move(diagnostic).withFix(fmt::format("Write `{}`", closer), {{tokens[at].span, closer}});
  }
  const bool nextArm = inList && closer == "}" && tokens.isWord(at + 1) && tokens.is(at + 2, Tok::Colon);
  if (nextArm && tokens.is(at, Tok::Semicolon)) {
    return std::move(diagnostic).withFix("Write `,`", {{tokens[at].span, ","}});
  }
  if (inList && closer == "}" && tokens.isWord(at) && tokens.is(at + 1, Tok::Colon)) {
    return std::move(diagnostic).withFix("Add `,`", {{after(tokens, at - 1), ","}});
  }
  explainLeftover(tokens, at, diagnostic);
  return diagnostic;
}

Diagnostic misplacedDual(Span span) {
  return error("misplaced-dual", span,
               "A name is written without `~`, an overbar or a polarity where it is introduced.")
      .withHint("`(new s)` makes both endpoints, `s` and `~s`. A variable or a label has no other endpoint.");
}

Diagnostic ambiguousComparison(const Tokens& tokens, uint32_t sign, Span value) {
  Diagnostic diagnostic =
      error("ambiguous-comparison", tokens[sign].span,
            fmt::format("This {} could compare two values or close the output.", describe(tokens, sign)))
          .withCause(Cause::Sign)
          .withHint("Between `!<` and `>`, put such a comparison in parentheses: `s!<(x > 0)>`.");
  if (value.empty()) return diagnostic;
  return std::move(diagnostic)
      .withFix("Add parentheses", {{{value.begin, value.begin}, "("}, {{value.end, value.end}, ")"}});
}

Diagnostic ambiguousPayload(Span span) {
  return error("ambiguous-payload", span,
               "In a type, `?<U>` could receive a `U`, or a shared name of type `<U>`.")
      .withHint("Write `?(U)` for the first, and `?(<U>)` for the second.");
}

}  // namespace trios::parsing
