#include "syntax/program.hpp"

#include "syntax/limits.hpp"

namespace trios {

std::string Program::spelling(BinderId id) const {
  const Binder& binder = binders_[id];
  const std::string& name = symbols()[binder.name];
  return binder.index == 0 ? name : name + '_' + std::to_string(binder.index);
}

uint32_t Program::addInteger(int64_t value) {
  integers_.push_back(value);
  return static_cast<uint32_t>(integers_.size() - 1);
}

bool Program::overLimit() const {
  return nodeCount() > limits::nodes || binderCount() > limits::nodes || types().overLimit();
}

}  // namespace trios
