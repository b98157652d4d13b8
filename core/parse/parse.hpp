#pragma once

#include <optional>
#include <string_view>

#include "parse/ambiguities.hpp"
#include "syntax/diagnostic.hpp"
#include "syntax/program.hpp"

namespace trios {

// Reads UTF-8 text, writes out macros and resolves names; an unbound identifier becomes a free name.
// Every node is its own `origin.source`, and every prefix has a `next`. Gives nothing after an error.
std::optional<Program> parse(std::string_view text, Diagnostics& diagnostics);
// Pairs of co-names are still two names each; parseAndInfer() settles them from the ambiguities.
std::optional<Program> parse(std::string_view text, Diagnostics& diagnostics, Ambiguities& ambiguities,
                             size_t mostNodes);

}  // namespace trios
