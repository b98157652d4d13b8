#pragma once

#include "edit/source.hpp"

// Guesses at the slip behind a diagnostic. Each function appends its own, the likeliest first, and tries
// none.
namespace trios::fixing {

struct Candidate {
  Fix fix;
  Span slip = {};            // Where it is, if the candidate can say.
  std::string finding = {};  // A message for that place: "A dot seems to be missing here."
  std::string advice = {};   // For the hint of a message that stays: "Did you mean `add`?"
  // How much speaks for it besides the trial, which decides what the trial must show.
  enum class Evidence : uint8_t {
    None,    // It must leave no error, and give no new cause for a warning.
    Slight,  // It must leave no error.
    Some,    // Another error may remain, away from it.
    Strong,  // Another error may remain anywhere later.
  } evidence = Evidence::None;
  // Neighbours with one family, other than 0, are alternatives: all that do equally well are offered.
  uint32_t family = 0;
};
using Candidates = std::vector<Candidate>;
using Evidence = Candidate::Evidence;

struct Context {
  const Source& source;
  const Program* program;  // Null unless the text got as far as the checker.
  const Diagnostic& diagnostic;
  bool fitsGrammar;
};

// Keeps the `most` guesses with the least `rank`, in that order. Of two that tie, the earlier stays ahead.
template <class Guess>
void keepBest(std::vector<Guess>& guesses, Guess guess, size_t most) {
  const auto isAhead = [&](const Guess& other) { return other.rank <= guess.rank; };
  const auto place = std::partition_point(guesses.begin(), guesses.end(), isAhead);
  if (static_cast<size_t>(place - guesses.begin()) == most) return;
  guesses.insert(place, std::move(guess));
  if (guesses.size() > most) guesses.pop_back();
}

// The finding for a sign that is missing before or after the token that is marked.
std::string missingSign(std::string_view sign, bool before);

// A sign that is left out, or one too many.
void guessSigns(const Context& context, Candidates& out);
// A word that is meant as another one of the text.
void guessSpellings(const Context& context, Candidates& out);

// These need the program.
// `s` for `~s` or the reverse, among the names that the diagnostic marks.
void guessEndpoints(const Context& context, Candidates& out);
// `->` for `-o` or the reverse.
void guessArrows(const Context& context, Candidates& out);
// Brackets from a restriction to the end of the process that it stands in.
void guessScope(const Context& context, Candidates& out);
// The arms that a branching lacks, each of which follows its part of the protocol.
void guessArms(const Context& context, Candidates& out);

}  // namespace trios::fixing
