#include "syntax/program.hpp"

#include <algorithm>

#include "syntax/limits.hpp"

namespace trios {

std::string Program::spelling(const Binder& binder) const {
  const std::string& name = symbols()[binder.name];
  return binder.index == 0 ? name : name + '_' + std::to_string(binder.index);
}

Symbol Program::callee(NodeId jump) const {
  const auto target = as<node::Jump>(jump);
  const Symbol name = as<node::Definition>(target.definition).name;
  return name ? name : (*this)[target.variable].name;
}

std::span<const Argument> Program::argumentsAt(NodeId node) const {
  const auto first = std::partition_point(arguments.begin(), arguments.end(),
                                          [&](const Argument& argument) { return argument.at < node; });
  const auto last =
      std::find_if(first, arguments.end(), [&](const Argument& argument) { return argument.at != node; });
  return {arguments.data() + (first - arguments.begin()), static_cast<size_t>(last - first)};
}

bool Program::overLimit() const {
  return nodeCount() > limits::nodes || binderCount() > limits::nodes || types().overLimit();
}

}  // namespace trios
