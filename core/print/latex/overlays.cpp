#include "print/latex/overlays.hpp"

#include <fmt/format.h>

#include <list>
#include <unordered_map>
#include <unordered_set>

namespace trios::latex {
namespace {

constexpr uint32_t headerId = UINT32_MAX;

// As few bodies are folded as bring it down to two lines.
SetLines shortened(const Document& thread, Room room) {
  constexpr size_t wanted = 2;
  const size_t most = (room.height - 1) / 2;
  SetLines lines = setLines(thread, room.width, true);
  for (uint32_t kept = 2; lines.size() > wanted && kept-- > 0;)
    lines = setLines(folded(thread, kept), room.width, true);
  if (lines.size() > most) {
    lines.resize(most);
    lines.back().math += "\\;\\ldots";
  }
  return lines;
}

}  // namespace

Column::Column(const std::vector<const Pane*>& states, Room room, bool fold) : room_(room) {
  for (const Pane* pane : states) {
    size_t height = 0;
    for (const Row& row : states_.emplace_back(rowsOf(*pane, fold))) height += row.lines.size();
    whole_ = whole_ && height <= room.height;
    // The caller will try another size.
    if (!whole_ && !fold) return;
  }
}

std::vector<Column::Row> Column::rowsOf(const Pane& pane, bool fold) const {
  std::vector<Row> rows;
  if (pane.threads.empty()) {
    for (SetLine& line : setLines(pane.text, room_.width, true))
      rows.push_back({static_cast<uint32_t>(rows.size()), {std::move(line)}});
  } else {
    rows.push_back({headerId, {setClipped(pane.text, room_.width - 2)}, true});
    for (const auto& [line, text] : pane.threads)
      rows.push_back({line, fold ? shortened(text, room_) : setLines(text, room_.width, true)});
  }
  for (Row& row : rows) {
    for (const SetLine& line : row.lines) row.touched = row.touched || line.redex || line.fresh;
  }
  return rows;
}

// No thread overtakes another, so a new one goes right after the one that precedes it, into the rows of one
// that has ended if there are any.
Column::Slots Column::slotsOf(size_t first, size_t last) const {
  std::list<Slot> order;
  std::unordered_map<uint32_t, std::list<Slot>::iterator> places;
  for (size_t state = first; state < last; ++state) {
    std::unordered_set<uint32_t> live;
    for (const Row& row : states_[state]) live.insert(row.id);
    auto next = order.begin();
    for (const Row& row : states_[state]) {
      const auto [place, isNew] = places.try_emplace(row.id);
      if (isNew) {
        const bool vacant = next != order.end() && !live.contains(next->ids.back());
        place->second = vacant ? next : order.emplace(next);
        place->second->ids.push_back(row.id);
      }
      place->second->height = std::max(place->second->height, row.lines.size());
      place->second->shown |= whole_ || row.touched;
      next = std::next(place->second);
    }
  }
  return {order.begin(), order.end()};
}

// Hidden neighbours share one line.
size_t Column::heightOf(const Slots& slots) {
  size_t height = 0;
  for (size_t i = 0; i < slots.size(); ++i)
    height += slots[i].shown ? slots[i].height : i == 0 || slots[i - 1].shown ? 1 : 0;
  return height;
}

bool Column::holds(size_t first, size_t last) const { return heightOf(slotsOf(first, last)) <= room_.height; }

// Outwards from what is shown, while there is room.
void Column::fill(Slots& slots) const {
  const bool none = std::none_of(slots.begin(), slots.end(), [](const Slot& slot) { return slot.shown; });
  if (none && !slots.empty()) slots[0].shown = true;
  for (bool grown = heightOf(slots) <= room_.height; std::exchange(grown, false);) {
    const Slots before = slots;
    for (size_t i = 0; i < slots.size(); ++i) {
      if (before[i].shown ||
          !((i > 0 && before[i - 1].shown) || (i + 1 < slots.size() && before[i + 1].shown)))
        continue;
      slots[i].shown = true;
      slots[i].shown = heightOf(slots) <= room_.height;
      grown = grown || slots[i].shown;
    }
  }
}

std::string Column::overlay(const std::vector<Row>& rows, const Slots& slots) const {
  std::unordered_map<uint32_t, const Row*> present;
  for (const Row& row : rows) present[row.id] = &row;
  std::vector<std::string> lines;
  size_t hidden = 0;
  for (size_t i = 0; i < slots.size(); ++i) {
    auto row = present.end();
    for (const uint32_t id : slots[i].ids) row = row == present.end() ? present.find(id) : row;
    if (slots[i].shown) {
      const size_t end = lines.size() + slots[i].height;
      for (size_t at = 0; row != present.end() && at < row->second->lines.size(); ++at)
        lines.push_back(lineCommand(row->second->lines[at]));
      lines.resize(end, "\\mstBlank\n");
      continue;
    }
    hidden += row != present.end() ? 1 : 0;
    if (i + 1 < slots.size() && !slots[i + 1].shown) continue;
    lines.push_back(hidden == 0 ? "\\mstBlank\n"
                                : fmt::format("\\mstMore{{{}}}\n", std::exchange(hidden, 0)));
  }
  // One step alone may touch more than a slide holds.
  if (lines.size() > room_.height) {
    lines[room_.height - 1] = "\\mstMore{}\n";
    lines.resize(room_.height);
  }
  std::string out;
  for (const std::string& line : lines) out += line;
  return out;
}

std::vector<std::string> Column::frame(size_t first, size_t last) const {
  Slots slots = slotsOf(first, last);
  fill(slots);
  std::vector<std::string> overlays;
  for (size_t state = first; state < last; ++state) overlays.push_back(overlay(states_[state], slots));
  return overlays;
}

}  // namespace trios::latex
