// TikZ. Across, its unit is half a character, and downwards a tenth of a line.

#include <fmt/format.h>

#include <deque>
#include <map>

#include "print/latex/boxes.hpp"

namespace trios::latex {
namespace {

Box picture(const std::string& commands, uint32_t tenths) {
  return {"\\begin{tikzpicture}[x=0.24em,y=-0.1\\baselineskip,>=stealth,inner sep=0.2em]\n" + commands +
              "\\end{tikzpicture}",
          (tenths + 9) / 10};
}

// From the top down, as on the page. A part that has no room is a stub, and is drawn further on.
class TreeDrawing {
 public:
  TreeDrawing(const std::vector<TreeNode>& tree, Room room)
      : tree_(tree), room_(room), levels_(std::max(2U, room.height * 10 / pitch)), shown_(tree.size()) {
    for (const TreeNode& node : tree) {
      labels_.push_back(setClipped(node.label, longestLabel));
      edges_.push_back(setClipped(node.edge, longestLabel));
    }
  }

  Boxes run() {
    Boxes boxes;
    uint32_t used = 0;
    for (roots_ = {0}; !roots_.empty(); roots_.pop_front()) {
      const size_t root = roots_.front();
      choose(root);
      if (used > 0 && used + widthOf(root) > room_.width) {
        boxes.push_back(finish());
        used = 0;
      }
      draw(root, 2 * used, 0, {});
      used += widthOf(root);
    }
    boxes.push_back(finish());
    return boxes;
  }

 private:
  static constexpr uint32_t pitch = 25;
  static constexpr uint32_t longestLabel = 18;

  // Its edge's label stands to the right of its middle.
  [[nodiscard]] uint32_t widthOf(size_t id) const {
    const uint32_t edge = 2 * edges_[id].width + 1;
    if (shown_[id] == 0) return edge;
    uint32_t below = 0;
    for (const size_t child : tree_[id].children) below += widthOf(child);
    return std::max({edge, labels_[id].width + 6, below});
  }

  // Level by level, each node that keeps the whole within the room. The last level is for leaves and stubs.
  void choose(size_t root) {
    for (std::deque<std::pair<size_t, uint32_t>> pending{{root, 1}}; !pending.empty(); pending.pop_front()) {
      const auto [id, level] = pending.front();
      shown_[id] = 1;
      if (id != root && ((level == levels_ && !tree_[id].children.empty()) || widthOf(root) > room_.width)) {
        shown_[id] = 0;
        continue;
      }
      for (const size_t child : tree_[id].children) pending.emplace_back(child, level + 1);
    }
  }

  void draw(size_t id, uint32_t left, uint32_t level, std::optional<size_t> parent) {
    const uint32_t width = widthOf(id);
    const uint32_t x = left + width;
    const uint32_t y = (level + 1) * pitch;
    const std::string name = fmt::format("{}{}", shown_[id] != 0 ? 'n' : 's', id);
    bottom_ = std::max(bottom_, y);
    commands_ += fmt::format("\\node[{}] ({}) at ({},{}) {{${}\\strut$}};\n",
                             shown_[id] != 0 ? "draw=black!60,rounded corners=2pt,inner ysep=0.1em" : "",
                             name, x, y, shown_[id] != 0 ? labels_[id].math : "\\cdots");
    commands_ += fmt::format("\\draw[->,mstAccent{}] {} node[above right] {{${}$}};\n",
                             tree_[id].held ? ",densely dotted" : "",
                             parent ? fmt::format("(n{}.south) -- ++(0,2) -| ({}.north)", *parent, name)
                                    : fmt::format("({},{}) -- ({}.north)", x, y - 17, name),
                             edges_[id].math);
    if (shown_[id] == 0) return roots_.push_back(id);
    uint32_t below = 0;
    for (const size_t child : tree_[id].children) below += widthOf(child);
    left += width - below;
    places_[id] = x;
    for (const size_t child : tree_[id].children) {
      const uint32_t taken = widthOf(child);
      draw(child, left, level + 1, id);
      left += 2 * taken;
    }
  }

  Box finish() {
    for (const auto& [id, x] : places_) {
      for (const size_t to : tree_[id].sendsTo) {
        const auto other = places_.find(to);
        if (other == places_.end()) continue;
        const char* const from = other->second >= x ? "east" : "west";
        const char* const into = other->second > x ? "west" : "east";
        commands_ += fmt::format("\\draw[->,dashed,black!60] (n{}.{}) to[out={},in={}] (n{}.{});\n", id, from,
                                 from[0] == 'e' ? 0 : 180, into[0] == 'e' ? 0 : 180, to, into);
      }
    }
    places_.clear();
    return picture(std::exchange(commands_, {}), std::exchange(bottom_, 0));
  }

  const std::vector<TreeNode>& tree_;
  Room room_;
  uint32_t levels_;
  std::vector<uint8_t> shown_;
  SetLines labels_;
  SetLines edges_;
  std::deque<size_t> roots_;
  std::map<size_t, uint32_t> places_;  // Of the nodes in this box.
  std::string commands_;
  uint32_t bottom_ = 0;
};

constexpr uint32_t rowPitch = 16;

// `lanes` has the parties of these messages, each with its place.
Box chartBox(const Chart& chart, size_t first, size_t last, std::map<size_t, uint32_t> lanes,
             uint32_t width) {
  constexpr uint32_t widestLane = 26;
  const uint32_t lane = std::min(widestLane, (width - 4) / static_cast<uint32_t>(lanes.size()));
  const auto bottom = static_cast<uint32_t>((last - first + 1) * rowPitch);
  std::string commands;
  uint32_t next = lane;
  for (auto& [party, x] : lanes) {
    x = std::exchange(next, next + 2 * lane);
    commands += fmt::format("\\draw[black!35] ({0},{1}) -- ({0},6) node[above,black] {{${2}\\strut$}};\n", x,
                            bottom, setClipped(chart.parties.at(party), lane - 2).math);
  }
  for (size_t i = first; i < last; ++i) {
    const auto& [from, to, text] = chart.messages[i];
    const size_t y = (i - first + 1) * rowPitch + 6;
    const std::string path =
        from == to ? "-- ++(6,0) -- ++(0,4) -- ++(-6,0)" : fmt::format("-- ({},{})", lanes[to], y);
    commands += fmt::format("\\node[left,black!60] at (0,{}) {{{}}};\n\\draw[->,thick] ({},{}) {};\n", y,
                            i + 1, lanes[from], y, path);
    commands += fmt::format("\\node[above,inner sep=0pt] at ({},{}) {{${}\\strut$}};\n",
                            lanes[from] + (lanes[to] >= lanes[from] ? lane : -lane), y,
                            setClipped(text, lane - 2).math);
  }
  return picture(commands, bottom + 10);
}

}  // namespace

Boxes treeBoxes(const std::vector<TreeNode>& tree, Room room) { return TreeDrawing(tree, room).run(); }

// Each box has the headings of its own parties.
Boxes chartBoxes(const Chart& chart, Room room) {
  constexpr uint32_t narrowestLane = 12;
  const size_t rows = room.height * 10 / rowPitch - 2;
  Boxes boxes;
  for (size_t first = 0, last = 0; first < chart.messages.size(); first = last) {
    std::map<size_t, uint32_t> lanes;
    for (; last < chart.messages.size() && last - first < rows; ++last) {
      std::map<size_t, uint32_t> more = lanes;
      more[chart.messages[last].from] = more[chart.messages[last].to] = 0;
      if (last > first && more.size() * narrowestLane > room.width) break;
      lanes = std::move(more);
    }
    boxes.push_back(chartBox(chart, first, last, std::move(lanes), room.width));
  }
  return boxes;
}

}  // namespace trios::latex
