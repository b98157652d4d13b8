#pragma once

#include <string>
#include <string_view>

namespace trios {

// How many letters must be added, dropped, changed or swapped, whatever their case. Gives 3 for any more
// than 2.
size_t editsBetween(std::string_view a, std::string_view b);
// Whether one is likely to be a misspelling of the other. Words of one or two letters differ on purpose.
bool isCloseSpelling(std::string_view a, std::string_view b);

// `~u` for `ũ`, which is what a keyboard with a dead `~` key makes of it. Empty for any other word.
std::string withTildeApart(std::string_view word);

}  // namespace trios
