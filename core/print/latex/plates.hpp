#pragma once

#include "print/latex/lines.hpp"
#include "print/sheet.hpp"

namespace trios::latex {

// A box that cannot be broken. What does not fit on one is continued on others, and is never scaled down.
struct Plate {
  std::string box;
  uint32_t height;  // In lines.
};
using Plates = std::vector<Plate>;

Plates proofPlates(const std::vector<Inference>& proof, Room room);
Plates treePlates(const std::vector<TreeNode>& tree, Room room);
Plates chartPlates(const Chart& chart, Room room);

// None if the sheet is only formulas.
inline Plates platesOf(const Sheet& sheet, Room room) {
  if (!sheet.proof.empty()) return proofPlates(sheet.proof, room);
  return sheet.tree.empty() ? chartPlates(sheet.chart, room) : treePlates(sheet.tree, room);
}

}  // namespace trios::latex
