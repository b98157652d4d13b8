#pragma once

#include "json/json.hpp"
#include "reduce/lockstep/verify.hpp"

namespace trios {

// Null for what is no data.
void writeValue(Json& json, const Program& source, Value value);
// The fields that the command line and the API both have.
void writeEntry(Json& json, const Program& source, const TraceEntry& entry);
// `more` adds fields to each finding.
void writeSearch(Json& json, const Verifier& verifier, const std::function<void(const Finding&)>& more);

}  // namespace trios
