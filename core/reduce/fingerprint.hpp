#pragma once

#include <unordered_map>

#include "reduce/machine.hpp"

namespace trios {

// Spells out states of one program up to the naming of channels and the order of threads. Equal spellings
// mean equal states. Equal states nearly always have equal spellings, and have only finitely many, so loops
// close.
class Fingerprinter {
 public:
  std::string operator()(const Machine& machine);

 private:
  // The slots that a thread at this node still needs.
  const std::vector<uint32_t>& liveSlots(const Machine& machine, const Thread& thread);
  void spell(const Machine& machine, ThreadId id, std::string& out);

  std::unordered_map<uint32_t, std::vector<uint32_t>> liveSlots_;
  // Channels and closures, numbered as they are met.
  std::unordered_map<uint64_t, uint32_t> met_;
};

}  // namespace trios
