#include "edit/quick_fixes.hpp"

#include <fmt/format.h>

#include "edit/endpoints.hpp"
#include "edit/partner_text.hpp"
#include "parse/suggest.hpp"
#include "typing/errors/phrases.hpp"
#include "typing/type_queries.hpp"

namespace trios {
namespace {

using fmt::format;
using parsing::Tok;

// Trials run while the user types, so they share a budget of bytes, and each costs at least `leastCost`. An
// accepted program gets less, since its decomposition is waiting.
constexpr size_t budgetIfRefused = 96U << 10U;
constexpr size_t budgetIfAccepted = 16U << 10U;
constexpr size_t leastCost = 2U << 10U;

size_t budgetFor(const Diagnostics& diagnostics) {
  return hasErrors(diagnostics) ? budgetIfRefused : budgetIfAccepted;
}

size_t countOf(const Diagnostics& diagnostics, std::string_view code) {
  return static_cast<size_t>(std::count_if(diagnostics.begin(), diagnostics.end(),
                                           [&](const Diagnostic& other) { return other.code == code; }));
}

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

class QuickFixer {
 public:
  QuickFixer(const Program& program, std::string_view text, const Diagnostics& all)
      : program_(program), text_(text), all_(all), source_(text), tokens_(source_.tokens()) {}

  void addFixes(Diagnostic& diagnostic) {
    if (!diagnostic.fixes.empty() || spent_ > budget_) return;
    switch (diagnostic.cause) {
      case Cause::None: return;
      case Cause::ShortScope: return widenScope(diagnostic);
      case Cause::MissingArm: return addArms(diagnostic);
      case Cause::NoDual: return fixEndpoints(diagnostic);
      case Cause::Label:
      case Cause::TwoOwners:
      case Cause::NoAction:
      case Cause::Unknown: break;
    }
    if ((diagnostic.cause == Cause::Label && fixLabel(diagnostic)) || fixName(diagnostic)) return;
    if (diagnostic.severity == Severity::Error && !fixArrows(diagnostic)) fixEndpoints(diagnostic);
  }

 private:
  // What is said of the text after the edits, while the budget lasts.
  std::optional<Diagnostics> attempt(const std::vector<Edit>& edits) {
    spent_ += std::max(text_.size(), leastCost);
    if (spent_ > budget_) return std::nullopt;
    Diagnostics after;
    readTyped(applyEdits(text_, edits), after);
    return after;
  }

  // The program is accepted, with one diagnostic of this kind fewer and no more of any other.
  bool cures(const Diagnostic& diagnostic, const std::vector<Edit>& edits) {
    const auto after = attempt(edits);
    if (!after || hasErrors(*after)) return false;
    return std::all_of(after->begin(), after->end(), [&](const Diagnostic& left) {
      return countOf(*after, left.code) + (left.code == diagnostic.code ? 1 : 0) <= countOf(all_, left.code);
    });
  }

  // For a fix that is right whatever else is wrong: this error is gone.
  bool removes(const Diagnostic& diagnostic, const std::vector<Edit>& edits) {
    const auto after = attempt(edits);
    return after && std::none_of(after->begin(), after->end(), [&](const Diagnostic& left) {
             return left.code == diagnostic.code && left.place.span.begin == diagnostic.place.span.begin;
           });
  }

  static bool suggest(Diagnostic& diagnostic, const std::string& advice, Fix fix) {
    diagnostic.hint = diagnostic.hint.empty() ? advice : advice + " " + diagnostic.hint;
    diagnostic.fixes.push_back(std::move(fix));
    return true;
  }

  // Under `(ν x y)` an edit must say `y` for `~x`, or the two would stop being a pair.
  [[nodiscard]] std::vector<Edit> withCoNames(std::vector<Edit> edits) const {
    for (BinderId id{0}; id.index < program_.binderCount(); ++id.index) {
      const Binder& pair = program_[id];
      if (!pair.coName) continue;
      for (Edit& edit : edits) {
        edit.text = withWordFor(edit.text, program_.symbols()[pair.name], program_.symbols()[pair.coName]);
      }
    }
    return edits;
  }

  [[nodiscard]] NodeId nodeAt(Kind kind, Span span) const {
    for (NodeId id{0}; id.index < program_.nodeCount(); ++id.index) {
      if (program_[id].kind == kind && program_[id].origin.span == span) return id;
    }
    return {};
  }

  // The selection or branching that the diagnostic is about, and its subject's type. Of the copies of a macro
  // it is the last that the checker reached.
  std::pair<NodeId, TypeId> choiceAt(Span span) {
    const Typing typing = typingUpToError(program_);
    for (NodeId id{program_.nodeCount()}; id.index-- > 0;) {
      if (!isOneOf(program_[id].kind, Kind::Select, Kind::Branch)) continue;
      const TypeId type = typing.type[program_.as<node::Prefix>(id).subject];
      const auto arms = program_.is<node::Branch>(id) ? program_.as<node::Branch>(id).arms : node::Children{};
      const auto here = [&](NodeId part) { return program_[part].origin.span == span; };
      if (type && (here(id) || std::any_of(arms.begin(), arms.end(), here))) return {id, type};
    }
    return {};
  }

  bool fixLabel(Diagnostic& diagnostic) {
    const auto [choice, type] = choiceAt(diagnostic.place.span);
    if (!choice) return false;
    std::vector<std::string_view> labels;
    for (const Symbol label : labelsWithoutArm(program_, choice, type))
      labels.emplace_back(program_.symbols()[label]);
    const uint32_t token = source_.tokenAt(diagnostic.place.span.end) - 1;
    const std::string meant(closestSpelling(source_.word(token), labels));
    const std::vector<Edit> edits{{tokens_[token].span, meant}};
    if (meant.empty() || !removes(diagnostic, edits)) return false;
    suggest(diagnostic, format("Did you mean `{}`?", meant), {format("Write `{}`", meant), edits});
    renameArm(diagnostic, program_.types().span(type), meant, std::string(source_.word(token)));
    return true;
  }

  // Where the labels are inferred from a branching, the slip may as well be there.
  void renameArm(Diagnostic& diagnostic, Span branching, const std::string& from, const std::string& to) {
    const NodeId branch = nodeAt(Kind::Branch, branching);
    if (!branch) return;
    for (const NodeId arm : program_.as<node::Branch>(branch).arms) {
      if (program_.symbols()[program_.as<node::Arm>(arm).label] != from) continue;
      const std::vector<Edit> edits{{program_[arm].origin.span, to}};
      if (cures(diagnostic, edits))
        diagnostic.fixes.push_back({format("Rename the arm `{}` to `{}`", from, to), edits});
    }
  }

  // Brackets from the restriction to the end of the process that it stands in.
  void widenScope(Diagnostic& diagnostic) {
    uint32_t first = source_.tokenAt(diagnostic.related.front().span.end);
    first = endOfGroup(first, false) + 1;
    const uint32_t end = endOfGroup(first, true);
    if (!tokens_.is(first - 1, Tok::RightParen) || tokens_[end].span.begin < diagnostic.place.span.end)
      return;
    const std::vector<Edit> edits{source_.before(first, "("), source_.after(end - 1, ")")};
    if (cures(diagnostic, edits)) diagnostic.fixes.push_back({"Extend the scope of `new`", edits});
  }

  // The closing bracket of the group that holds the token, or a comma before it.
  [[nodiscard]] uint32_t endOfGroup(uint32_t at, bool orComma) const {
    while (!tokens_.is(at, Tok::RightParen, Tok::RightBrace, Tok::EndOfText) &&
           !(orComma && tokens_.is(at, Tok::Comma) && tokens_.is(at + 2, Tok::Colon))) {
      at = std::max(at, tokens_[at].partner) + 1;
    }
    return at;
  }

  // Each new arm follows its part of the protocol.
  void addArms(Diagnostic& diagnostic) {
    const auto [branch, type] = choiceAt(diagnostic.place.span);
    if (!branch) return;

    const std::vector<Symbol> labels = labelsWithoutArm(program_, branch, type);
    std::vector<TypedEndpoint> sessions;
    sessions.reserve(labels.size());
    for (const Symbol label : labels)
      sessions.push_back({program_.subject(branch), program_.types().arm(type, label)});
    const std::vector<std::string> bodies = writePartners(program_, source_, sessions);
    if (bodies.empty()) return;

    const uint32_t last = tokens_[source_.tokenAt(diagnostic.place.span.end)].partner - 1;
    std::string arms;
    for (size_t i = 0; i < labels.size(); ++i) {
      const bool comma = i > 0 || !tokens_.is(last, Tok::Comma, Tok::LeftBrace);
      arms += format("{} {}: {}", comma ? "," : "", program_.symbols()[labels[i]], bodies[i]);
    }
    const std::vector<Edit> edits = withCoNames({source_.after(last, arms)});
    if (!removes(diagnostic, edits)) return;
    diagnostic.fixes.push_back({labels.size() == 1
                                    ? format("Add an arm for `{}`", program_.symbols()[labels[0]])
                                    : "Add the missing arms",
                                edits});
  }

  // Every name and `val`, each spelling once.
  [[nodiscard]] std::vector<std::string_view> knownWords() const {
    std::vector<std::string_view> words;
    for (BinderId id{0}; id.index < program_.binderCount(); ++id.index)
      words.emplace_back(program_.symbols()[program_[id].name]);
    for (uint32_t at = 0; at < tokens_.size(); ++at) {
      if (tokens_.is(at, Tok::Val) && tokens_.is(at + 1, Tok::Identifier))
        words.push_back(source_.word(at + 1));
    }
    std::sort(words.begin(), words.end());
    words.erase(std::unique(words.begin(), words.end()), words.end());
    return words;
  }

  // A misspelt name is an undeclared one. The error may be anywhere; a hint is at the name itself.
  bool fixName(Diagnostic& diagnostic) {
    std::vector<std::string_view> words;
    for (const FreeName& free : program_.frees) {
      const Binder& binder = program_[free.binder];
      if (binder.annotated || (diagnostic.severity == Severity::Hint && binder.span != diagnostic.place.span))
        continue;
      if (words.empty()) words = knownWords();
      if ((spent_ += words.size()) > budget_) return false;
      const std::string& typed = program_.symbols()[binder.name];
      std::string meant = withTildeApart(typed);
      if (meant.empty()) meant = closestSpelling(typed, words);
      if (meant.empty()) continue;
      std::vector<Edit> edits = renameUses(program_, source_, free.binder, meant);
      if (!cures(diagnostic, edits)) continue;
      diagnostic = withMark(diagnostic, binder.span, format("`{}` is not declared or bound", typed));
      return suggest(diagnostic, format("Did you mean `{}` for `{}`?", meant, typed),
                     {format("Write `{}`", meant), std::move(edits)});
    }
    return false;
  }

  // The edit that gives the abstraction, or the abstraction type, at the span its other arrow.
  [[nodiscard]] std::optional<Edit> otherArrow(Span span) const {
    const uint32_t last = source_.tokenAt(span.end) - 1;
    std::optional<uint32_t> sign;
    if (tokens_.is(last, Tok::Proc, Tok::Diamond))
      sign = last - (tokens_.is(last - 1, Tok::Identifier) ? 2 : 1);
    if (const NodeId lambda = nodeAt(Kind::Lambda, span)) sign = source_.bodySign(program_, lambda);
    if (!sign || !tokens_.is(*sign, Tok::Arrow, Tok::Lolli, Tok::Minus)) return std::nullopt;
    const Span written = tokens_.span({*sign, *sign + (tokens_.is(*sign, Tok::Minus) ? 2 : 1)});
    const bool shared = tokens_.is(*sign, Tok::Arrow);
    std::string arrow = source_.isPaper() ? (shared ? "⊸" : "→") : (shared ? "-o" : "->");
    if (arrow == "-o" && tokens_.touchesNext(*sign)) arrow += ' ';
    return Edit{written, arrow};
  }

  bool fixArrows(Diagnostic& diagnostic) {
    std::vector<std::vector<Edit>> candidates;
    std::vector<Edit> together;
    std::vector<MarkedSpan> marks = diagnostic.related;
    marks.push_back(diagnostic.place);
    for (const MarkedSpan& mark : marks) {
      const auto edit = otherArrow(mark.span);
      if (!edit) continue;
      candidates.push_back({*edit});
      if (together.empty() || together[0].text == edit->text) together.push_back(*edit);
    }
    if (together.size() > 1) candidates.push_back(together);
    for (const std::vector<Edit>& edits : candidates) {
      if (!cures(diagnostic, edits)) continue;
      const bool shared = edits[0].text == "->" || edits[0].text == "→";
      diagnostic.fixes.push_back({shared ? "Make it shared, with `->`" : "Make it linear, with `-o`", edits});
      return true;
    }
    return false;
  }

  void fixEndpoints(Diagnostic& diagnostic) {
    // `~s 1` would type as the π-calculus's output, but the slip in `s 1` is no endpoint.
    if (diagnostic.cause == Cause::NoAction) return;
    for (EndpointSlip& slip : endpointSlips(program_, source_, diagnostic)) {
      slip.fix.edits = withCoNames(std::move(slip.fix.edits));
      if (!cures(diagnostic, slip.fix.edits)) continue;
      if (diagnostic.cause == Cause::TwoOwners)
        diagnostic.hint = "Each of the two processes needs its own endpoint.";
      suggest(diagnostic, slip.advice, slip.fix);
      return;
    }
  }

  const Program& program_;
  std::string_view text_;
  const Diagnostics& all_;
  Source source_;
  const parsing::Tokens& tokens_;
  size_t budget_ = budgetFor(all_);
  size_t spent_ = 0;
};

}  // namespace

void suggestFixes(const Program& program, std::string_view text, Diagnostics& diagnostics) {
  // Macros can make a short text slow to type.
  if (diagnostics.empty() || text.size() > budgetFor(diagnostics) ||
      program.nodeCount() > 2 * text.size() + leastCost)
    return;
  QuickFixer fixer(program, text, diagnostics);
  // The error comes last, and matters most.
  for (size_t i = diagnostics.size(); i-- > 0;) {
    if (!diagnostics[i].place.span.empty()) fixer.addFixes(diagnostics[i]);
  }
  // A hint's fix leaves no error, so the hint has found the error's cause.
  Diagnostic& last = diagnostics.back();
  for (const Diagnostic& cause : diagnostics) {
    if (last.severity == Severity::Error && last.fixes.empty()) last.fixes = cause.fixes;
  }
}

}  // namespace trios
