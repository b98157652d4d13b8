#pragma once

#include <map>

#include "pipeline/pipeline.hpp"
#include "print/document.hpp"

namespace trios {

// The first pieces of a decomposition and their groups, as a picture has them.
struct PieceGraph {
  struct Vertex {
    PieceId piece;
    Document label;  // It speaks of the decomposition's input.
    bool forks;      // It stands for a `|`.
  };
  struct Cluster {
    GroupId group;
    std::string title;
    bool continues;  // Its owner's thread goes on in it.
  };
  // From a sender and a receiver to the slice that they meet on.
  using Arcs = std::map<std::pair<PieceId, PieceId>, BinderId>;

  std::vector<Vertex> vertices;
  std::vector<Cluster> clusters;
  Arcs arcs;
};

PieceGraph graphOf(const Decomposed& decomposed);

}  // namespace trios
