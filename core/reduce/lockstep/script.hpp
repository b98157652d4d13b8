#pragma once

#include "reduce/analysis/reachability.hpp"
#include "reduce/lockstep/lockstep.hpp"

namespace trios {

// An outside that was told beforehand what to say. It chooses the moves of the source, so they are the same
// in every form.
class Script {
 public:
  Script(const Lockstep& pair, std::vector<AnswerWord> words, std::optional<uint64_t> seed);

  // The next move of the source, if there is one. It must then be made.
  std::optional<Move> next(Lockstep& pair);

  // An answer that does not fit ends the run.
  [[nodiscard]] const std::optional<Diagnostic>& problem() const { return problem_; }
  [[nodiscard]] size_t unused() const { return words_.size() - used_; }

 private:
  [[nodiscard]] bool isContested(const Lockstep& pair, const EnabledAction& offer) const;
  std::optional<Move> initiative(Lockstep& pair);
  std::optional<Move> answer(Lockstep& pair, const EnabledAction& offer);

  std::vector<AnswerWord> words_;
  size_t used_ = 0;
  std::optional<uint64_t> seed_;
  std::vector<bool> onlySentOn_;      // By binder, for the free names.
  std::map<HandleId, size_t> calls_;  // How many answers had been used when each was last called or applied.
  uint32_t withoutInitiative_ = 0;
  std::optional<Diagnostic> problem_;
};

}  // namespace trios
