#pragma once

#include <set>

#include "pipeline/stages.hpp"
#include "print/names.hpp"
#include "reduce/lockstep/run.hpp"

namespace trios {

// The lanes of one side of a sequence chart. The source has one for each party, and a decomposition one for
// each sequential thread. The outside's comes last.
class Lanes {
 public:
  using Key = uint32_t;
  struct Lane {
    Key key;
    Document name;
    bool numbered = false;
  };

  // For the target, the translation must have pieces.
  Lanes(const Translated& translated, Side side);

  // Gives the lanes of those who are about to make the move, the sender's first.
  [[nodiscard]] std::vector<Key> of(const Run& run, const Move& move) const;
  // Lanes with one name, like two uses of a definition, are numbered.
  [[nodiscard]] std::vector<Lane> named(const std::set<Key>& keys) const;

  const Program& program;  // The names of the lanes speak of this one.

 private:
  [[nodiscard]] Document nameOf(Key key) const;

  const Decomposed* decomposed_;  // Null for the source.
  Names names_;
  Store<PieceId, PieceId> first_;  // Each piece's lane starts with this piece.
  Store<PieceId, PieceId> head_;   // The lane that a piece starts is named after this one.
};

}  // namespace trios
