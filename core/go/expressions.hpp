#pragma once

#include <functional>

#include "go/library.hpp"
#include "go/text.hpp"

namespace trios::go {

// Data, as an expression of Go. Arithmetic is in functions that check it, since Go's own wraps around.
std::string expression(const Program& program, NodeId root, Library& library,
                       const std::function<std::string(NodeId)>& variable);

}  // namespace trios::go
