#pragma once

#include "reduce/analysis/search.hpp"
#include "reduce/display/trace.hpp"

namespace trios {

// An observer keeps only the first few.
constexpr size_t mostFindings = 5;

// What an observer has found in a search, and the way there.
struct Finding {
  Finding(Search& search, std::string what) : message(std::move(what)) {
    search.replay([&](const Lts& system, const Transition& transition) {
      way.push_back(transition);
      trace.push_back(describeTransition(system, transition));
    });
  }

  std::string message;
  Span span = {};  // For an error, this is the operation that fails.
  std::vector<Transition> way;
  std::vector<std::string> trace;  // This is the way, in words.
  std::vector<std::string> waits;  // In a stuck state, these say who waits for whom.
};

}  // namespace trios
