#pragma once

#include "reduce/analysis/deadlock_finder.hpp"
#include "reduce/analysis/error_finder.hpp"
#include "reduce/lockstep/correspondence.hpp"
#include "reduce/lockstep/path.hpp"

namespace trios {

// The first three are about a translation, and the others about a source alone.
enum class Verdict : uint8_t { Agree, AgreeSoFar, Differ, NeverStuck, NotStuckSoFar, Stuck };
std::string_view verdictName(Verdict verdict);

// Searches a source for deadlocks and errors, and unless it is to be searched alone, holds its translation to
// the correspondence. The translation must outlive it.
struct Verifier {
  Verifier(const Translation& of, SearchOptions options, bool sourceAlone = false);

  // It is Agree or NeverStuck only if the search came to its end.
  [[nodiscard]] Verdict verdict() const;
  [[nodiscard]] const Finding* difference() const {
    return correspondence && correspondence->finding() ? &*correspondence->finding() : nullptr;
  }
  // Gives the steps of the translation that lead to a finding, or as near to it as they can.
  [[nodiscard]] Path pathTo(const Finding& finding) const;

  const Translation& translation;
  std::optional<Correspondence> correspondence;
  DeadlockFinder stuck;
  ErrorFinder errors;
  Search search;
};

}  // namespace trios
