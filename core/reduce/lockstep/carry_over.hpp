#pragma once

#include "reduce/lockstep/history.hpp"

namespace trios {

// Replays in an empty history what a path did in another translation, which is of another form or of an
// edited text.
//
// A path counts enabled steps, so it means nothing there. But it leads through transitions of its source, and
// each is known by its kind, the name that it acts on and its rank among those like it. An edit may add inner
// steps and outputs, which are then taken, or remove some, which are passed over. The replay ends before the
// first answer that nothing asks for, or that does not fit. So "3, 4" to `s?(a). s?(b). s!<a + b>` is given
// again to `s?(a). out!<a>. s?(b). s!<a * b>`, and only "3" to `s?(a). s?(b : Str)`.
void carryOver(const Translation& earlier, const Path& path, History& history);

}  // namespace trios
