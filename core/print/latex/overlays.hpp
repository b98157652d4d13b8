#pragma once

#include "print/latex/lines.hpp"
#include "print/output.hpp"

namespace trios::latex {

// One pane through all the states of a chain. Within a frame each thread keeps its rows, so nothing jumps.
// Where not all have room, a frame shows those that its steps touch, and their neighbours.
class Column {
 public:
  // With `fold`, threads are shortened.
  Column(const std::vector<const Pane*>& states, Room room, bool fold);

  // Whether every state can be shown with nothing left out.
  [[nodiscard]] bool isWhole() const { return whole_; }
  // Whether the states [first, last) can share a frame.
  [[nodiscard]] bool holds(size_t first, size_t last) const;
  // The lines of each of them.
  [[nodiscard]] std::vector<std::string> frame(size_t first, size_t last) const;

 private:
  // A thread, or a line of a term that has none.
  struct Row {
    uint32_t id;
    SetLines lines;
    bool touched = false;
  };
  struct Slot {
    std::vector<uint32_t> ids = {};  // Of the rows that it holds, one after another.
    size_t height = 0;
    bool shown = false;
  };
  using Slots = std::vector<Slot>;

  [[nodiscard]] std::vector<Row> rowsOf(const Pane& pane, bool fold) const;
  [[nodiscard]] Slots slotsOf(size_t first, size_t last) const;
  static size_t heightOf(const Slots& slots);
  void fill(Slots& slots) const;
  [[nodiscard]] std::string overlay(const std::vector<Row>& rows, const Slots& slots) const;

  Room room_;
  std::vector<std::vector<Row>> states_;
  bool whole_ = true;
};

}  // namespace trios::latex
