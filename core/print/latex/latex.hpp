#pragma once

#include "print/output.hpp"

namespace trios {

// Needs the package amssymb. All notation is in macros that are provided, so an author's own take precedence.
std::string renderLatex(std::span<const Output> outputs, Wrap wrap);

}  // namespace trios
