#pragma once

#include "edit/source.hpp"

namespace trios::fixing {

// Whether the text starts with a closing bracket.
bool isCloser(std::string_view text);

// How far a text gets. Only the first error is known, so that is what two texts are compared by.
struct Outcome {
  enum class Stage : uint8_t { Grammar, Names, Types, Accepted } stage = Stage::Grammar;
  uint32_t offset = 0;  // Of the error, in the text before the fix.
  uint32_t reach = 0;   // For the grammar, that offset. For the checker, how many nodes it has typed.
  size_t warnings = 0;
  size_t shared = 0;  // Restricted names that are taken to be shared, with a hint.
  // What inference has had to assume. Nearly any error goes away if a session turns into a shared name, or a
  // name into a new free one, so a guess must not add to these.
  size_t channels = 0;
  size_t undeclared = 0;

  Outcome(const TypedText& read, const Diagnostics& said);

  [[nodiscard]] auto progress() const { return std::pair(stage, reach); }
  [[nodiscard]] size_t suspicions() const { return 2 * warnings + shared; }
  [[nodiscard]] bool assumesMoreThan(const Outcome& other) const {
    return other.stage >= Stage::Types && (channels > other.channels || undeclared > other.undeclared);
  }
  [[nodiscard]] bool isPerfect() const { return stage == Stage::Accepted && suspicions() == 0; }
  [[nodiscard]] bool beats(const Outcome& other) const {
    return progress() != other.progress() ? progress() > other.progress() : suspicions() < other.suspicions();
  }
};

// Reads the text again with one fix after another. That happens while the user types, so all trials share a
// budget, which each draws on by the size of its text or of its program.
class Trials {
 public:
  Trials(std::string_view text, size_t budget) : text_(text), budget_(budget) {}

  // Gives nothing once the budget is spent. The fix grows by what must be part of it: the same slip at later
  // places, since whoever writes `;` for `.` does so throughout, and for a closing bracket that it adds, the
  // one that an editor has pushed to the end of the text.
  std::optional<Outcome> attempt(Fix& fix);
  [[nodiscard]] bool isSpent() const { return spent_ > budget_; }

 private:
  struct Result {
    std::string text;
    Outcome outcome;
    std::optional<Diagnostic> error;
  };

  // Valid until the next call.
  const Result* read(const std::string& text);

  std::string_view text_;
  size_t budget_;
  size_t spent_ = 0;
  std::vector<Result> results_;  // An error and its hints often have the same candidates.
};

}  // namespace trios::fixing
