#pragma once

#include "reduce/lts/question.hpp"

namespace trios {

// What the outside says in a search: every label, both Booleans, and a few numbers and strings.
class Samples {
 public:
  // Among them are the first literals that the program compares something with.
  explicit Samples(const Program& source);

  // `partial` is set if there are other answers than these.
  std::vector<Answer> answers(const Question& question, bool& partial);
  void noteLimitedCalls() { limitedCalls_ = true; }
  // Sentences on what has been left untried so far; empty if nothing has.
  [[nodiscard]] std::string report() const;

 private:
  const std::vector<Value>& valuesOf(TypeId type);

  const Program& source_;
  std::vector<Value> numbers_;
  std::vector<Value> strings_;
  std::vector<Value> truths_;
  bool usedNumbers_ = false;
  bool usedStrings_ = false;
  bool limitedTuples_ = false;
  bool limitedCalls_ = false;
};

// The outside does not call a server or a shared abstraction again while it has so many sessions from it.
constexpr size_t mostConversations = 2;

}  // namespace trios
