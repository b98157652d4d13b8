#include "print/latex/slides.hpp"

#include <fmt/format.h>

#include "print/latex/boxes.hpp"
#include "print/latex/overlays.hpp"
#include "print/latex_words.hpp"

namespace trios::latex {
namespace {

// In points, of a slide that is 455 by 256.
constexpr std::array typeSizes{14U, 12U, 10U};
constexpr uint32_t slideWidth = 420;
constexpr uint32_t slideHeight = 216;
constexpr uint32_t captionHeight = 15;

constexpr uint32_t medskip = 6;
constexpr uint32_t sourceShare = 38;  // Per cent of the width.
constexpr uint32_t gutter = 3;
// TeX reads a frame once for each overlay.
constexpr size_t overlaysPerFrame = 30;

class Deck {
 public:
  Deck(const Output& output, uint32_t size) : output_(output), size_(size), last_(size == typeSizes.back()) {}

  // Empty if a smaller type would do better.
  std::string run() {
    const Boxes boxes = boxesOf(output_, room(100, 0));
    if (!boxes.empty()) return boxFrames(boxes);
    return output_.isChain ? chainFrames() : lineFrames(output_.blocks, output_.beside);
  }

 private:
  // A character of mathematics is a little under half as wide as its type is large. A pane has a heading.
  [[nodiscard]] Room room(uint32_t share, uint32_t above) const {
    return {slideWidth * share / (size_ * 45),
            (slideHeight - above) * 100 / leading() - (share < 100 ? 1 : 0)};
  }
  // In hundredths of a point.
  [[nodiscard]] uint32_t leading() const { return size_ * (output_.hasScripts ? 165 : 125); }
  static uint32_t shareOf(size_t pane, size_t panes) {
    return panes == 1 ? 100 : pane == 0 ? sourceShare : 100 - sourceShare - gutter;
  }

  [[nodiscard]] std::string frame(const std::string& body) const {
    return fmt::format("\\begin{{frame}}[t]{{{}}}\n\\mstSize{{{}}}{{{}.{:02}}}\n{}\\end{{frame}}\n",
                       latexText(output_.title), size_ == typeSizes.front() ? "14.4" : std::to_string(size_),
                       leading() / 100, leading() % 100, body);
  }

  [[nodiscard]] std::string panes(const std::vector<std::string>& bodies) const {
    if (bodies.size() == 1) return bodies[0];
    std::string out;
    for (size_t i = 0; i < bodies.size(); ++i) {
      out += fmt::format("{}\\mstPane{{0.{}}}{{{}}}{{%\n{}}}", i == 0 ? "\\noindent" : "\\hfill",
                         shareOf(i, bodies.size()), latexText(output_.headings[i]), bodies[i]);
    }
    return out + "\\par\n";
  }

  [[nodiscard]] std::string boxFrames(const Boxes& boxes) const {
    if (boxes.size() > 1 && !last_) return {};
    std::string out;
    std::string body;
    uint32_t used = 0;
    for (const auto& [tex, height] : boxes) {
      if (used > 0 && used + height > room(100, 0).height) {
        out += frame(std::exchange(body, {}));
        used = 0;
      }
      body += fmt::format("\\mstPlate{{{}}}\n", tex);
      used += height + 1;
    }
    // A remark here says that the picture is cut short.
    return out + frame(body) +
           (output_.proof.empty() && !output_.blocks.empty() ? lineFrames(output_.blocks, {}) : "");
  }

  // About as many lines on each frame, which ends before a part if one starts nearby.
  static std::vector<std::string> paginate(const SetLines& lines, size_t height) {
    std::vector<std::string> pages;
    for (size_t at = 0; at < lines.size();) {
      const size_t left = lines.size() - at;
      const size_t frames = (left + height - 1) / height;
      size_t count = (left + frames - 1) / frames;
      for (size_t other = count; frames > 1 && other <= height && other < left; ++other) {
        const SetLine& next = lines[at + other];
        if (next.startsPart && (!lines[at + count].startsPart || next.indent < lines[at + count].indent))
          count = other;
      }
      pages.emplace_back();
      for (; count > 0; --count) pages.back() += lineCommand(lines[at++]);
    }
    return pages;
  }

  // A decomposition that takes several frames is first shown with its bodies folded.
  [[nodiscard]] std::string outline(const Document& term, const std::vector<std::string>& source, Room own,
                                    size_t whole) const {
    const std::vector<std::string> pages = paginate(setLines(folded(term, 0), own.width, true), own.height);
    if (source.empty() || 2 * pages.size() > whole) return {};
    std::string out;
    for (const std::string& page : pages) out += frame(panes({source[0], page}));
    return out;
  }

  [[nodiscard]] std::string lineFrames(std::span<const Output::Block> blocks, const Document& beside) const {
    const size_t count = beside.items.empty() ? 1 : 2;
    const Room own = room(shareOf(count - 1, count), count == 1 ? medskip : 0);
    SetLines lines;
    for (const Output::Block& block : blocks) {
      for (const Document& text : {breakable(block.caption), block.body}) {
        for (SetLine& line : setLines(text, own.width, true)) lines.push_back(std::move(line));
      }
    }
    const SetLines source = setLines(beside, room(sourceShare, 0).width, true);
    if (!last_ && std::max(lines.size(), source.size()) > own.height) return {};
    const std::vector<std::string> left = paginate(source, own.height);
    const std::vector<std::string> right = paginate(lines, own.height);
    std::string out =
        right.size() > 1 && blocks.size() == 1 ? outline(blocks[0].body, left, own, right.size()) : "";
    for (size_t i = 0; i == 0 || i < std::max(left.size(), right.size()); ++i) {
      std::vector<std::string> bodies{i < right.size() ? right[i] : ""};
      if (!left.empty()) bodies.insert(bodies.begin(), left[std::min(i, left.size() - 1)]);
      out += frame((count == 1 ? "\\vskip6pt\n" : "") + panes(bodies));
    }
    return out;
  }

  // An overlay shows a state, and marks and names the step that leaves it. The last has the closing remark.
  [[nodiscard]] std::string chainFrames() const {
    const std::span blocks(output_.blocks);
    const auto states = static_cast<size_t>(
        std::find_if(blocks.begin(), blocks.end(), [](const auto& block) { return block.isRemark(); }) -
        blocks.begin());
    if (states == 0) return lineFrames(blocks, {});
    const size_t count = blocks[0].panes.size();
    std::vector<Column> columns;
    for (size_t i = 0; i < count; ++i) {
      std::vector<const Pane*> all;
      for (const Output::Block& block : blocks.first(states)) all.push_back(&block.panes[i]);
      const Room own = room(shareOf(i, count), captionHeight);
      if (columns.emplace_back(all, own, false).isWhole()) continue;
      // Larger type is worth folded bodies, but not hidden threads.
      if (size_ == typeSizes.front()) return {};
      columns.back() = Column(all, own, true);
      if (!columns.back().isWhole() && !last_) return {};
    }
    std::string out;
    for (size_t first = 0, last = 1; first < states; first = last++) {
      const auto holdsOneMore = [&](const Column& column) { return column.holds(first, last + 1); };
      while (last < states && last - first < overlaysPerFrame &&
             std::all_of(columns.begin(), columns.end(), holdsOneMore))
        ++last;
      out += frame(overlays(columns, first, last, states));
    }
    const size_t others = blocks.size() - std::min(states + 1, blocks.size());
    return others == 0 ? out : out + Deck(output_, typeSizes.back()).lineFrames(blocks.subspan(states), {});
  }

  [[nodiscard]] std::string overlays(const std::vector<Column>& columns, size_t first, size_t last,
                                     size_t states) const {
    std::vector<std::vector<std::string>> bodies(last - first);
    for (const Column& column : columns) {
      size_t i = 0;
      for (std::string& body : column.frame(first, last)) bodies[i++].push_back(std::move(body));
    }
    std::string out;
    for (size_t state = first; state < last; ++state) {
      const size_t named = state + 1 < states ? state + 1 : output_.blocks.size() - 1;
      const std::string caption =
          named == state ? "" : setClipped(output_.blocks[named].caption, slideWidth * 100 / (11 * 45)).math;
      out += fmt::format("\\only<{}>{{\\mstCaption{{{}}}\n{}}}%\n", state - first + 1, caption,
                         panes(bodies[state - first]));
    }
    return out;
  }

  const Output& output_;
  uint32_t size_;
  bool last_;
};

}  // namespace

std::string frames(const Output& output) {
  std::string out;
  for (const uint32_t size : typeSizes) {
    if (out.empty()) out = Deck(output, size).run();
  }
  return out;
}

}  // namespace trios::latex
