#pragma once

#include <map>

#include "command/job.hpp"

namespace trios {

// The sequence chart of a source, made as it runs.
class ChartMaker {
 public:
  explicit ChartMaker(const Job& job) : job_(job) {}

  [[nodiscard]] bool full() const;
  // Before each move. What the outside exchanges is known only after it.
  void add(const Machine& source, const Move& move);
  void complete(const TraceEntry& exchange);
  [[nodiscard]] Output output(bool goesOn) const;

 private:
  size_t laneOf(const Machine& source, ThreadId thread);

  const Job& job_;
  Chart chart_;
  std::map<NodeId, size_t> lanes_;
};

}  // namespace trios
