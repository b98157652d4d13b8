#pragma once

#include "print/latex/lines.hpp"
#include "print/output.hpp"

namespace trios::latex {

// A box that cannot be broken. What does not fit on one is continued on others, and is never scaled down.
struct Box {
  std::string tex;
  uint32_t height;  // In lines.
};
using Boxes = std::vector<Box>;

Boxes proofBoxes(const std::vector<Inference>& proof, Room room);
Boxes treeBoxes(const std::vector<TreeNode>& tree, Room room);
Boxes chartBoxes(const Chart& chart, Room room);

// None if the output is only formulas.
inline Boxes boxesOf(const Output& output, Room room) {
  if (!output.proof.empty()) return proofBoxes(output.proof, room);
  return output.tree.empty() ? chartBoxes(output.chart, room) : treeBoxes(output.tree, room);
}

}  // namespace trios::latex
