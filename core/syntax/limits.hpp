#pragma once

#include <cstdint>

#include "syntax/diagnostic.hpp"

namespace trios::limits {

constexpr uint32_t sourceBytes = 16U << 20U;
// True nesting in a text. A browser worker's stack must hold this many levels of every recursive pass.
constexpr uint32_t nesting = 256;
// Nodes of one term, and of the type graph.
constexpr uint32_t nodes = 5'000'000;
// Entries in the lists of the type graph.
constexpr uint32_t typeItems = 2 * nodes;
// Threads, and cells of 16 bytes, that are alive at once in a run, beyond one for each node of the program.
constexpr uint32_t threads = 100'000;
constexpr uint32_t heapCells = 4'000'000;

Diagnostic sourceTooLong();
Diagnostic nestedTooDeeply(Span span);
// `stage` completes "The program is too large ...", as in "once its macros are written out".
Diagnostic tooManyNodes(std::string_view stage, Span span = {});
Diagnostic runTooLarge(Span span);

}  // namespace trios::limits
