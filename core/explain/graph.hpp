#pragma once

#include <map>

#include "pipeline/pipeline.hpp"
#include "print/names.hpp"

namespace trios {

// The first pieces of a decomposition and their groups, as a picture has them.
struct PieceGraph {
  struct Cluster {
    std::string title;
    bool isArm;
  };
  // From a sender and a receiver to the slice that they meet on.
  using Arcs = std::map<std::pair<PieceId, PieceId>, BinderId>;

  Store<PieceId, Document> labels;
  Store<GroupId, Cluster> clusters;
  Arcs arcs;
};

// How much a picture has room for. Data is worth showing in a label, and the start of an abstraction is not.
struct GraphSize {
  uint32_t pieces = 2000;
  uint32_t labelTokens = 14;
};

PieceGraph graphOf(const Decomposed& decomposed, GraphSize size = {});
// The action of a piece. It speaks of the decomposition's input, whose names these are.
Document labelOf(const Decomposed& decomposed, const Names& names, PieceId piece, GraphSize size = {});

}  // namespace trios
