#pragma once

#include "reduce/machine/machine.hpp"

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
  Status status = Status::Finished;
  std::vector<PendingOutput> outputs;  // Of data, pending on free names.
  std::vector<ThreadId> waiting;       // On a free name or a constant.
  std::vector<ThreadId> stuck;         // The rest, but for the next two.
  std::vector<ThreadId> idle;          // Servers.
  std::vector<ThreadId> leftOver;      // Messages.
  std::optional<Diagnostic> error;
};

// The status is Running while a step is enabled.
Outcome outcome(Machine& machine);

}  // namespace trios
