#include "edit/quick_fixes.hpp"

#include <fmt/format.h>

#include "edit/fixes/candidates.hpp"
#include "edit/fixes/trials.hpp"
#include "parse/grammar/lacking.hpp"

namespace trios {
namespace fixing {
namespace {

using Stage = Outcome::Stage;

// In bytes of text that are read again. An accepted program gets less, since its decomposition is waiting.
constexpr size_t budgetIfRefused = 128U << 10U;
constexpr size_t budgetIfAccepted = 16U << 10U;
constexpr size_t mostFixes = 3;
constexpr uint32_t nearby = 8;  // Tokens.

class QuickFixer {
 public:
  QuickFixer(std::string_view text, const TypedText& read, const Diagnostics& said, size_t budget)
      : text_(text),
        source_(text),
        program_(read.program ? &*read.program : nullptr),
        said_(said),
        before_(read, said),
        trials_(text, budget) {}

  [[nodiscard]] Diagnostic withFixes(const Diagnostic& original) {
    Diagnostic diagnostic = original;
    diagnostic.fixes.clear();
    if (trials_.isSpent() || original.place.span.empty()) return diagnostic;
    const Candidates candidates = candidatesFor(original);
    const Candidates best = bestOf(candidates, original);
    if (best.empty()) {
      // A misspelt call hides the faults of its definition, so its fix may fail and still be right.
      const bool evident =
          !candidates.empty() && candidates[0].evidence == Evidence::Strong && original.warns;
      if (evident) advise(diagnostic, candidates[0]);
      return diagnostic;
    }
    for (const Candidate& candidate : best) diagnostic.fixes.push_back(candidate.fix);
    diagnostic.warns = diagnostic.severity == Severity::Hint;
    if (!move(diagnostic, best[0])) advise(diagnostic, best[0]);
    return diagnostic;
  }

 private:
  Candidates candidatesFor(const Diagnostic& diagnostic) {
    const Context context{source_, program_, diagnostic, before_.stage != Stage::Grammar};
    const bool isError = diagnostic.severity == Severity::Error;
    Candidates out;
    for (const Fix& fix : diagnostic.fixes) out.push_back(proposed(fix, diagnostic));
    switch (diagnostic.cause) {
      case Cause::None: return out;
      case Cause::AngledCall:
        return {{.fix = {"Write parentheses",
                         anglesAsParentheses(source_.tokens(), source_.tokenAt(diagnostic.place.span.begin))},
                 .evidence = Evidence::Strong}};
      case Cause::ShortScope:
        if (program_ != nullptr) guessScope(context, out);
        return out;
      case Cause::NoDual: guessEndpoints(context, out); return out;
      case Cause::MissingArm: guessArms(context, out); return out;
      case Cause::Sign:
      case Cause::StrayCloser:
      case Cause::Construct:
      case Cause::UnknownType:
      case Cause::UnknownWord:
      case Cause::TwoOwners:
      case Cause::NoAction:
      case Cause::Unknown: break;
    }
    if (!context.fitsGrammar) guessSigns(context, out);
    guessSpellings(context, out);
    if (isError && program_ != nullptr) guessFromTypes(context, out);
    if (context.fitsGrammar && (isError || diagnostic.cause == Cause::Sign)) guessSigns(context, out);
    if (diagnostic.cause == Cause::UnknownType) out.push_back(declareTypes(diagnostic));
    return out;
  }

  // A fix that came with its diagnostic.
  [[nodiscard]] Candidate proposed(const Fix& fix, const Diagnostic& diagnostic) const {
    const Edit& edit = fix.edits[0];
    // A bracket that seems to be one too many may just have lost its partner.
    const bool dropsCloser =
        diagnostic.cause != Cause::Construct && isCloser(text_.substr(edit.span.begin, edit.span.size()));
    if (dropsCloser && edit.text != "|>") return {.fix = fix, .evidence = Evidence::Slight};
    if (diagnostic.cause != Cause::Sign || fix.edits.size() > 1 || !edit.span.empty())
      return {fix, diagnostic.place.span, diagnostic.message, {}, Evidence::Strong};
    const Span before = source_.tokens()[std::max(source_.tokenAt(edit.span.begin), 1U) - 1].span;
    return {fix, before, missingSign(edit.text, false), {}, Evidence::Strong, before.end + 1};
  }

  void guessFromTypes(const Context& context, Candidates& out) {
    // A warning may have found the cause of the error.
    Candidates warned;
    for (const Diagnostic& hint : said_) {
      if (!hint.warns || (hint.fixes.empty() && hint.cause != Cause::ShortScope)) continue;
      if (const Candidates own = candidatesFor(hint); !own.empty()) warned.push_back(own[0]);
    }
    out.insert(out.begin(), warned.begin(), warned.end());
    guessArrows(context, out);
    // `~s 1` would type as the π-calculus's output, but the slip in `s 1` is no endpoint.
    if (context.diagnostic.cause != Cause::NoAction) guessEndpoints(context, out);
  }

  // Each unknown word becomes the kind of data with which the checker gets furthest.
  Candidate declareTypes(const Diagnostic& diagnostic) {
    std::vector<std::pair<std::string_view, std::string_view>> types{
        {source_.word(source_.tokenAt(diagnostic.place.span.begin)), "Int"}};
    for (const MarkedSpan& mark : diagnostic.related)
      types.emplace_back(source_.word(source_.tokenAt(mark.span.begin)), "Int");
    const auto declarations = [&] {
      std::string lines;
      for (const auto& [name, data] : types) lines += fmt::format("type {} = {}\n", name, data);
      return Fix{types.size() == 1 ? fmt::format("Declare `{}` as `{}`", types[0].first, types[0].second)
                                   : fmt::format("Declare the {} types as data", types.size()),
                 {source_.before(0, lines)}};
    };
    Fix fix = declarations();
    std::optional<Outcome> best = trials_.attempt(fix);
    for (size_t turn = 0; turn < 4 * types.size() && best && best->stage == Stage::Types; ++turn) {
      std::string_view& data = types[turn / 2 % types.size()].second;
      const std::string_view former = std::exchange(data, turn % 2 == 0 ? "Str" : "Bool");
      fix = declarations();
      const std::optional<Outcome> outcome = trials_.attempt(fix);
      if (outcome && outcome->beats(*best)) {
        best = outcome;
      } else {
        data = former;
      }
    }
    return {declarations()};
  }

  Candidates bestOf(const Candidates& candidates, const Diagnostic& diagnostic) {
    Candidates best;
    std::optional<Outcome> reached;
    for (Candidate candidate : candidates) {
      const bool isAlternative = !best.empty() && best.size() < mostFixes && candidate.family != 0 &&
                                 candidate.family == best[0].family;
      if (reached && reached->isPerfect() && !isAlternative) continue;
      const std::optional<Outcome> outcome = trials_.attempt(candidate.fix);
      if (!outcome || !helps(candidate, *outcome, diagnostic)) continue;
      if (!reached || outcome->beats(*reached)) {
        reached = outcome;
        best = {std::move(candidate)};
      } else if (isAlternative && outcome->stage == Stage::Accepted && !reached->beats(*outcome) &&
                 std::none_of(best.begin(), best.end(), [&](const Candidate& other) {
                   return other.fix.title == candidate.fix.title;
                 })) {
        best.push_back(std::move(candidate));
      }
    }
    return best;
  }

  [[nodiscard]] bool helps(const Candidate& candidate, const Outcome& after,
                           const Diagnostic& diagnostic) const {
    const bool accepted = after.stage == Stage::Accepted;
    if (candidate.evidence == Evidence::None && after.assumesMoreThan(before_)) return false;
    if (diagnostic.severity == Severity::Hint) {
      return after.suspicions() < before_.suspicions() &&
             (accepted || (candidate.evidence == Evidence::Strong && after.progress() > before_.progress()));
    }
    if (candidate.evidence == Evidence::None) return accepted && after.warnings <= before_.warnings;
    if (accepted || candidate.evidence == Evidence::Slight) return accepted;
    // Names are not resolved in the order of the text.
    const bool another =
        after.stage == Stage::Names && before_.stage == Stage::Names && after.offset != before_.offset;
    if (!another && after.progress() <= before_.progress()) return false;
    if (candidate.evidence == Evidence::Strong) return true;
    // Many a wrong sign gets the grammar to the end of the text.
    const bool atEnd = source_.tokens().is(source_.tokenAt(after.offset) + 1, parsing::Tok::EndOfText);
    return !(atEnd && after.stage == Stage::Grammar) &&
           (isAway(after.offset, candidate.slip.begin) && isAway(after.offset, before_.offset));
  }

  [[nodiscard]] uint32_t tokensBetween(uint32_t a, uint32_t b) const {
    return source_.tokenAt(std::max(a, b)) - source_.tokenAt(std::min(a, b));
  }
  [[nodiscard]] bool sharesLine(uint32_t a, uint32_t b) const {
    return text_.find('\n', std::min(a, b)) >= std::max(a, b);
  }
  [[nodiscard]] bool isAway(uint32_t a, uint32_t b) const {
    return tokensBetween(a, b) > (sharesLine(a, b) ? nearby : nearby / 2);
  }

  // Puts a message where its slip is, unless it is near enough. On one line, the words of a hint or of the
  // checker are worth more than a guess.
  bool move(Diagnostic& said, const Candidate& candidate) const {
    const Span place = said.place.span;
    const Span slip = candidate.slip;
    const bool overlaps = slip.begin < place.end && place.begin < slip.end;
    const bool adjoins = before_.stage == Stage::Grammar && tokensBetween(slip.begin, place.begin) <= 1;
    const bool isWeak = before_.stage != Stage::Grammar && candidate.evidence == Evidence::None;
    const bool isNear =
        overlaps || ((adjoins || said.warns || isWeak) && sharesLine(slip.begin, place.begin));
    if (candidate.finding.empty() || isNear) return false;
    said.related.insert(said.related.begin(), {place, std::exchange(said.message, candidate.finding)});
    std::erase_if(said.related, [&](const MarkedSpan& mark) { return mark.span == slip; });
    said.place = {slip, {}};
    if (!said.warns) said.hint.clear();
    return true;
  }

  static void advise(Diagnostic& diagnostic, const Candidate& candidate) {
    if (candidate.advice.empty()) return;
    if (diagnostic.cause == Cause::TwoOwners)
      diagnostic.hint = "Each of the two processes needs its own endpoint.";
    diagnostic.hint = diagnostic.hint.empty() ? candidate.advice : candidate.advice + " " + diagnostic.hint;
  }

  std::string_view text_;
  Source source_;
  const Program* program_;
  const Diagnostics& said_;
  Outcome before_;
  Trials trials_;
};

}  // namespace
}  // namespace fixing

void suggestFixes(std::string_view text, const TypedText& read, Diagnostics& diagnostics, bool hasty) {
  const size_t budget = read.typing ? fixing::budgetIfAccepted : fixing::budgetIfRefused;
  const auto mayHaveFix = [](const Diagnostic& diagnostic) { return diagnostic.cause != Cause::None; };
  if ((hasty && !read.typing) || text.size() > budget || read.effort.nodesTyped > budget ||
      std::none_of(diagnostics.begin(), diagnostics.end(), mayHaveFix)) {
    for (Diagnostic& diagnostic : diagnostics) diagnostic.fixes.clear();
    return;
  }
  fixing::QuickFixer fixer(text, read, diagnostics, budget);
  Diagnostics fixed(diagnostics.size());
  // The error comes last, and matters most.
  for (size_t i = diagnostics.size(); i-- > 0;) fixed[i] = fixer.withFixes(diagnostics[i]);
  diagnostics.clear();
  // A warning with a fix is nearer to the slip than any other hint. One whose words the error has taken is
  // dropped.
  for (const bool first : {true, false}) {
    for (const Diagnostic& said : fixed) {
      const bool repeats = said.warns && !read.typing && said.message == fixed.back().message;
      if (!repeats && first == (said.warns && !said.fixes.empty())) diagnostics.push_back(said);
    }
  }
}

}  // namespace trios
