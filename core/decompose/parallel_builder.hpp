#pragma once

#include "syntax/builder.hpp"

namespace trios {

// Parallel parts, collected from left to right. A restriction covers every part added until it is closed.
class ParallelBuilder {
 public:
  explicit ParallelBuilder(Program& program) : program_(&program) {}

  void add(NodeId part) { parts_.push_back(part); }

  // Returns the New node, whose binders may still be replaced.
  NodeId open(const Binders& names, Origin origin) {
    const NodeId node =
        program_->add(Node{.kind = Kind::New, .binders = program_->addBinders(names), .origin = origin});
    open_.emplace_back(node, parts_.size());
    return node;
  }
  void restrict(const Binders& names, Origin origin) {
    if (!names.empty()) open(names, origin);
  }

  [[nodiscard]] size_t depth() const { return open_.size(); }
  void closeTo(size_t depth) {
    for (; open_.size() > depth; open_.pop_back()) {
      const auto [node, first] = open_.back();
      setLastChild(*program_, node, take(first));
      add(node);
    }
  }

  NodeId finish() {
    closeTo(0);
    return take(0);
  }

 private:
  NodeId take(size_t first) {
    const NodeId all =
        Builder(*program_, {.role = Role::Bookkeeping}).stack(std::span(parts_).subspan(first));
    parts_.resize(first);
    return all;
  }

  Program* program_;
  Nodes parts_;
  std::vector<std::pair<NodeId, size_t>> open_;
};

}  // namespace trios
