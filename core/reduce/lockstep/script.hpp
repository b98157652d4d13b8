#pragma once

#include "reduce/lts/lts.hpp"

namespace trios {

// An outside that was told beforehand what to say. It decides which question gets the next answer, on the
// command line and in figures alike. It chooses transitions of the source, so they are the same in every
// form.
class Script {
 public:
  // Reads the answer to a question from the values that start at `first`.
  using Read = std::function<std::optional<Answer>(const Question&, size_t first, AnswerError&)>;

  Script(const Program& source, size_t values, Read read);

  // Gives the next transition of the whole run, if there is one. It must then be taken.
  std::optional<Transition> next(Lts& source, std::optional<uint64_t> seed);
  // Likewise, but only for what the outside begins.
  std::optional<Transition> initiative(Lts& source);
  // Lets the outside apply each abstraction once more.
  void forgetUses() { uses_.clear(); }

  // An answer that does not fit ends the run.
  [[nodiscard]] const std::optional<Diagnostic>& problem() const { return problem_; }
  [[nodiscard]] size_t unused() const { return values_ - used_; }

 private:
  [[nodiscard]] bool isContested(const Lts& source, const EnabledAction& action) const;
  std::optional<Transition> answer(const Lts& source, const EnabledAction& action);

  size_t values_;
  Read read_;
  size_t used_ = 0;
  std::vector<bool> onlySentOn_;     // By binder, for the free names.
  std::map<HandleId, size_t> uses_;  // So many values had been used when each was last sent to or applied.
  uint32_t withoutInitiative_ = 0;
  std::optional<Diagnostic> problem_;
};

}  // namespace trios
