#pragma once

#include "reduce/analysis/reachability.hpp"
#include "reduce/lts/lts.hpp"

namespace trios {

enum class Status : uint8_t { Running, Finished, Waiting, Stuck, Limit, Error };
std::string_view statusName(Status status);

struct PendingOutput {
  Endpoint name;  // In the source.
  std::vector<Value> values;
};

// How a state looks from outside. Only the source's actions and those that mimic them count, so it is the
// same in every form.
struct Outcome {
  bool running = false;                // A step is enabled.
  std::vector<PendingOutput> outputs;  // These are data, pending on free names.
  std::vector<ThreadId> waiting;       // These wait on a free name, or for a constant.
  std::vector<ThreadId> idle;          // These are servers.
  std::vector<ThreadId> leftOver;      // These are messages.
  std::vector<ThreadId> expecting;     // These start with an input on a shared name, and are no servers.
  std::vector<ThreadId> stuck;         // These are all the others.
  std::optional<Diagnostic> error;
  bool atLimit = false;
};

Outcome outcome(Machine& machine);

// What may still come of a source, with the outside at hand.
struct Prospects {
  // Both kinds never move, whatever the others and the outside do. The second only wait for a message.
  std::vector<ThreadId> stuck;
  std::vector<ThreadId> unanswered;
  bool running;
  bool outsideCanAct;
};

Prospects prospectsOf(Lts& source, Reachability& reachability);

// Decides the status of every run, wherever it is shown. Only the source shows a circle of inputs, so its
// prospects are needed if a thread is expecting. In an open run they are always needed: there a thread can be
// stuck while others wait or go on, and none waits for an outside that cannot act.
Status statusOf(const Outcome& state, const Prospects* source = nullptr, bool open = false);

}  // namespace trios
