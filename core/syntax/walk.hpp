#pragma once

#include <vector>

#include "syntax/program.hpp"

namespace trios {

// Depth first over head, items and next, without recursion: generated terms nest deeper than any text.
// `enter` returns whether to visit the node's children and to call `leave` after them.
template <class Enter, class Leave>
void walk(const Program& program, NodeId root, Enter enter, Leave leave) {
  struct Visit {
    NodeId node;
    bool leaving;
  };
  std::vector<Visit> stack{{root, false}};
  while (!stack.empty()) {
    const Visit visit = stack.back();
    stack.pop_back();
    if (visit.leaving) {
      leave(visit.node);
    } else if (enter(visit.node)) {
      const Node& node = program[visit.node];
      const auto items = program.items(visit.node);
      stack.push_back({visit.node, true});
      if (node.next) stack.push_back({node.next, false});
      for (size_t i = items.size(); i-- > 0;) stack.push_back({items[i], false});
      if (node.head) stack.push_back({node.head, false});
    }
  }
}

// Every node under `root`, in pre-order.
template <class Visit>
void forEachNode(const Program& program, NodeId root, Visit visit) {
  walk(
      program, root,
      [&](NodeId node) {
        visit(node);
        return true;
      },
      [](NodeId) {});
}

}  // namespace trios
