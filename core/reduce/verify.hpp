#pragma once

#include <deque>
#include <unordered_set>

#include "reduce/fingerprint.hpp"
#include "reduce/lockstep.hpp"

namespace trios {

enum class Verdict : uint8_t { Agree, AgreeSoFar, Differ };
std::string_view verdictName(Verdict verdict);

struct Finding {
  std::string message;
  Path path;                       // The decomposition's steps there.
  std::vector<std::string> trace;  // The source's.
};

// Explores every interleaving of the source, breadth first, and tests the correspondence after each step,
// also one that leads to a state seen before. Both programs must outlive it.
class Verifier {
 public:
  Verifier(const Program& source, const Program& target, size_t budget);

  // Takes the steps out of at most `count` more states.
  void explore(size_t count = SIZE_MAX);

  [[nodiscard]] bool done() const { return frontier_.empty(); }
  // Agree only once all states have been seen.
  [[nodiscard]] Verdict verdict() const;
  [[nodiscard]] size_t states() const { return arrivals_.size(); }
  [[nodiscard]] const std::optional<Finding>& difference() const { return difference_; }
  [[nodiscard]] size_t stuckStates() const { return stuckStates_; }
  // The first few, which have the shortest traces.
  [[nodiscard]] const std::vector<Finding>& stuck() const { return stuck_; }

 private:
  // How a state was first reached: by which of the enabled steps of which state.
  struct Arrival {
    uint32_t from;
    uint32_t choice;
  };
  struct Open {
    uint32_t state;
    Lockstep pair;
  };

  void arrive(Lockstep pair, Arrival arrival);
  [[nodiscard]] Finding finding(std::string message, Arrival arrival) const;

  Lockstep initial_;
  size_t budget_;
  Fingerprinter fingerprint_;
  std::unordered_set<std::string> seen_;
  std::vector<Arrival> arrivals_;
  std::deque<Open> frontier_;
  size_t bytes_ = 0;
  bool cutOff_ = false;
  std::optional<Finding> difference_;
  std::vector<Finding> stuck_;
  size_t stuckStates_ = 0;
};

}  // namespace trios
