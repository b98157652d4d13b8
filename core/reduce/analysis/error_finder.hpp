#pragma once

#include <set>

#include "reduce/analysis/finding.hpp"

namespace trios {

// Watches a search for runs that end in an overflow or a division by zero. Each operation in the text that
// can fail in one of those ways is found once, by the shortest way that the search takes.
class ErrorFinder : public Search::Observer {
 public:
  [[nodiscard]] const std::vector<Finding>& findings() const { return findings_; }

  void arrive(Search& search, const Lts& system) override {
    const std::optional<Diagnostic>& error = system.machine.error();
    if (!error || findings_.size() == mostFindings) return;
    if (seen_.emplace(error->place.span.begin, error->place.span.end, error->message).second)
      findings_.emplace_back(search, error->message).span = error->place.span;
  }

 private:
  std::set<std::tuple<uint32_t, uint32_t, std::string>> seen_;
  std::vector<Finding> findings_;
};

}  // namespace trios
