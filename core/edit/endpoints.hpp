#pragma once

#include "edit/source.hpp"

namespace trios {

// Respells every use of a name, and keeps each `~`.
std::vector<Edit> renameUses(const Program& program, const Source& source, BinderId binder,
                             const std::string& spelling);

struct EndpointSlip {
  std::string advice;
  Fix fix;
};

// Guesses at where `s` stands for `~s` or the reverse, among the names that the diagnostic marks. The
// likeliest come first; none has been tried.
std::vector<EndpointSlip> endpointSlips(const Program& program, const Source& source,
                                        const Diagnostic& diagnostic);

}  // namespace trios
