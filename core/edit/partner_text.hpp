#pragma once

#include "edit/source.hpp"
#include "typing/check.hpp"

namespace trios {

// The text of a process for each endpoint that follows its type with made-up values. Its
// variables are words that the source does not use. Gives nothing if it would be too long or too deep.
std::vector<std::string> writePartners(const Program& program, const Source& source,
                                       const std::vector<TypedEndpoint>& sessions);

}  // namespace trios
