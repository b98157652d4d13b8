// A misspelling shows as a word that means nothing, but the slip may as well be in the binder, definition or
// label that the word should have met. So each suspect is paired with the words that are like it, and either
// may change.

#include <fmt/format.h>

#include <map>
#include <unordered_set>

#include "edit/fixes/candidates.hpp"
#include "parse/suggest.hpp"

namespace trios::fixing {
namespace {

using fmt::format;
using parsing::Tok;

constexpr size_t mostSuspects = 12;
constexpr size_t mostRespellings = 60;

// Words that are right wherever they stand. `out` is the name on which the examples report.
constexpr std::array<std::string_view, 17> vocabulary{"Int",   "Bool", "Str",  "end",  "out",  "true",
                                                      "false", "type", "name", "val",  "proc", "new",
                                                      "rec",   "if",   "then", "else", "run"};

struct Suspect {
  std::vector<uint32_t> tokens;
  bool meansNothing;  // Otherwise it only stands where the error is.
};

struct Respelling {
  uint64_t rank;  // The least is the likeliest.
  std::vector<uint32_t> tokens;
  std::string meant;
  bool sure;
  uint32_t family;
  bool renames = false;  // It changes the word that the suspect should have met.
};

class SpellingGuesser {
 public:
  explicit SpellingGuesser(const Context& context)
      : context_(context), source_(context.source), tokens_(source_.tokens()) {
    for (const std::string_view word : vocabulary) words_[word];
    for (uint32_t at = 0; at < tokens_.size(); ++at) {
      if (tokens_.isWord(at)) words_[source_.word(at)].push_back(at);
    }
    if (context.program != nullptr) readProgram(*context.program);
  }

  void run(Candidates& out) {
    for (const Suspect& suspect : suspects()) pair(suspect);
    for (const Respelling& guess : guesses_) out.push_back(candidateOf(guess));
  }

 private:
  [[nodiscard]] uint32_t lastTokenOf(Span span) const { return std::max(source_.tokenAt(span.end), 1U) - 1; }

  void readProgram(const Program& program) {
    for (BinderId id{0}; id.index < program.binderCount(); ++id.index) {
      if (program[id].kind != BinderKind::Free || program[id].annotated)
        binders_.insert(lastTokenOf(program[id].span));
    }
    for (const Argument& argument : program.arguments) binders_.insert(lastTokenOf(argument.span));
    std::unordered_set<uint32_t> free;
    for (NodeId id{0}; id.index < program.nodeCount(); ++id.index) {
      if (!program.is<node::Var>(id)) continue;
      const Binder& binder = program[program.as<node::Var>(id).binder];
      const uint32_t token = lastTokenOf(program[id].origin.span);
      const std::string& word = program.symbols()[binder.name];
      if (binder.kind == BinderKind::Free && !binder.annotated && tokens_.is(token, Tok::Identifier) &&
          source_.word(token) == word)
        free.insert(token);
    }
    for (uint32_t at = 0; at < tokens_.size(); ++at) {
      if (free.contains(at)) undeclared_[source_.word(at)].push_back(at);
    }
  }

  // A hint is about its own word. The cause of an error may be any name that is undeclared.
  [[nodiscard]] std::vector<Suspect> suspects() const {
    const Diagnostic& diagnostic = context_.diagnostic;
    const bool isError = diagnostic.severity == Severity::Error;
    uint32_t here = source_.tokenAt(diagnostic.place.span.begin);
    if (diagnostic.cause == Cause::UnknownWord || !isError) here = lastTokenOf(diagnostic.place.span);
    while (tokens_.is(here, Tok::Tilde) || (tokens_[here].span.empty() && !tokens_.is(here, Tok::EndOfText)))
      ++here;
    std::vector<Suspect> found;
    if (!context_.fitsGrammar) {
      for (uint32_t at = here + 1; at-- > 0 && found.size() < mostSuspects;) {
        if (tokens_.is(at, Tok::Identifier)) found.push_back({{at}, false});
      }
      return found;
    }
    const bool isWord = tokens_.isWord(here);
    const bool isUndeclared = isWord && undeclared_.contains(source_.word(here));
    if (isError && isWord && (!isUndeclared || diagnostic.cause == Cause::UnknownWord))
      found.push_back({{here}, isOneOf(diagnostic.cause, Cause::UnknownWord, Cause::UnknownType)});
    for (const auto& [word, uses] : undeclared_) {
      const bool concerned =
          isError ? found.size() < mostSuspects
                  : std::binary_search(uses.begin(), uses.end(), here) ||
                        (!isUndeclared && isWord && editsBetween(word, source_.word(here)) < 2);
      if (concerned) found.push_back({uses, true});
    }
    return found;
  }

  static bool isKnown(std::string_view word) {
    return std::find(vocabulary.begin(), vocabulary.end(), word) != vocabulary.end();
  }
  [[nodiscard]] size_t weightOf(std::string_view word) const {
    return isKnown(word) ? SIZE_MAX : words_.at(word).size();
  }

  // The arguments count in this order.
  static uint64_t rankOf(size_t unlikeness, bool changesCommoner, bool meetsUsedWord, uint32_t distance) {
    return (uint64_t{4 * unlikeness + (changesCommoner ? 2 : 0) + (meetsUsedWord ? 1 : 0)} << 32U) | distance;
  }
  void keep(Respelling guess) { keepBest(guesses_, std::move(guess), mostRespellings); }

  void pair(const Suspect& suspect) {
    const uint32_t first = suspect.tokens[0];
    const std::string_view typed = source_.word(first);
    if (const std::string apart = withTildeApart(typed);
        !apart.empty() && words_.contains(std::string_view(apart).substr(1)))
      keep({0, suspect.tokens, apart, true, 0});
    for (const auto& [other, places] : words_) {
      const bool close = isCloseSpelling(typed, other);
      const size_t edits = editsBetween(typed, other);
      if (other == typed || (!close && edits > 1) || (!context_.fitsGrammar && (!close || !isKnown(other))))
        continue;
      const size_t unlikeness = (suspect.meansNothing ? 0 : 4) + (close ? edits : 3);
      const bool sure = close && suspect.meansNothing;
      const auto next = std::lower_bound(places.begin(), places.end(), first);
      const uint32_t away = next == places.begin() ? tokens_.size() : first - next[-1];
      // Of two spellings the rarer is the slip, and a binder that is never used is waiting for its use.
      const auto free = undeclared_.find(other);
      const bool onlyFree = free != undeclared_.end() && free->second.size() == places.size();
      if (close || (suspect.meansNothing && !onlyFree))
        keep({rankOf(unlikeness, weightOf(typed) > weightOf(other), places.size() != 1, away), suspect.tokens,
              std::string(other), sure, first + 1});
      if (isKnown(other) || onlyFree) continue;
      for (const uint32_t place : places) {
        const bool alone = places.size() == 1;
        if (!suspect.meansNothing && (!alone || !binders_.contains(place))) continue;
        if (!alone && !binders_.contains(place) && !tokens_.is(place + 1, Tok::Colon, Tok::Equals)) continue;
        keep({rankOf(unlikeness, weightOf(typed) <= weightOf(other), !alone,
                     place < first ? first - place : tokens_.size()),
              {place},
              std::string(typed),
              sure && alone,
              first + 1,
              true});
      }
    }
  }

  [[nodiscard]] Candidate candidateOf(const Respelling& guess) const {
    const std::string_view typed = source_.word(guess.tokens[0]);
    std::vector<Edit> edits;
    edits.reserve(guess.tokens.size());
    for (const uint32_t at : guess.tokens) {
      const bool plain = !tokens_[at].barred && guess.meant[0] != '~';
      edits.push_back({tokens_[at].span,
                       plain ? guess.meant : source_.respell((tokens_[at].barred ? "~" : "") + guess.meant)});
    }
    const Span slip = edits[0].span;
    return {{!guess.renames ? format("Write `{}`", guess.meant)
                            : format("Rename `{}` to `{}`", typed, guess.meant),
             std::move(edits)},
            slip,
            format("This `{}` seems to be meant as `{}`.", typed, guess.meant),
            format("Did you mean `{}` for `{}`?", guess.meant, typed),
            guess.sure ? Evidence::Strong : Evidence::None,
            guess.family};
  }

  const Context& context_;
  const Source& source_;
  const parsing::Tokens& tokens_;
  std::map<std::string_view, std::vector<uint32_t>> words_;
  std::map<std::string_view, std::vector<uint32_t>> undeclared_;  // Their uses, in order.
  std::unordered_set<uint32_t> binders_;
  std::vector<Respelling> guesses_;
};

}  // namespace

void guessSpellings(const Context& context, Candidates& out) { SpellingGuesser(context).run(out); }

}  // namespace trios::fixing
