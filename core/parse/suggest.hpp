#pragma once

#include <string_view>
#include <vector>

namespace trios {

// The candidate that `word` is most likely a misspelling of, or an empty view.
std::string_view closestSpelling(std::string_view word, const std::vector<std::string_view>& candidates);

}  // namespace trios
