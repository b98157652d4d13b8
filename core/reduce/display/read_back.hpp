#pragma once

#include "reduce/display/describe.hpp"
#include "reduce/display/display_order.hpp"

namespace trios {

// A state as an ordinary, fully typed program: (new live names)(threads), each on its line. What the outside
// knows is free.
struct StateTerm {
  struct Part {
    uint64_t serial;
    uint32_t line;
    uint32_t firstNode;  // The nodes of a thread are those from here to the next part's first.
    NodeId action;
    bool instance = false;     // It is a copy of the replicated piece whose part comes before it.
    bool unreachable = false;  // It is a piece that nothing can wake any more.
  };

  Program program;
  std::vector<Part> parts = {};
  uint32_t partsEnd = 0;
  Store<ChannelId, BinderId> channels = {};

  // Null for the restrictions and bars around the threads.
  [[nodiscard]] const Part* partOf(NodeId node) const;
};

// Nothing if the term would be over the node limit: closures can be shared exponentially often.
std::optional<StateTerm> readBack(const Machine& machine, const DisplayOrder& order = {});

// The channels that get primes when the state is printed.
Describer::Spellings spellingsIn(const Machine& machine, const DisplayOrder& order);

}  // namespace trios
