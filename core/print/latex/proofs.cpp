#include <fmt/format.h>

#include "print/latex/boxes.hpp"

namespace trios::latex {
namespace {

// In characters. The name of a rule hangs to the right of its line.
constexpr uint32_t ruleName = 7;
constexpr uint32_t derivationName = 4;
constexpr uint32_t narrowest = 26;

// A tree grows up from its conclusion as far as there is room. A premise beyond that is a name, D_n, and
// has a tree of its own further on.
class Proofs {
 public:
  explicit Proofs(const std::vector<Inference>& proof) : proof_(proof) {}

  Boxes run(Room room) {
    Boxes boxes;
    for (size_t done = 0; done < roots_.size(); ++done) {
      const Room inner{room.width - ruleName - derivationName, room.height};
      Box tree = grow(roots_[done], setLines(proof_[roots_[done]].judgement, inner.width, true), inner);
      const std::string name = done == 0 ? "" : fmt::format("\\mathcal{{D}}_{{{}}}{{:}}\\quad ", done);
      boxes.push_back({fmt::format("${}{}\\hspace*{{2.5em}}$", name, tree.tex), tree.height});
    }
    return boxes;
  }

 private:
  Box grow(size_t id, const SetLines& conclusion, Room room) {
    const Inference& inference = proof_[id];
    const auto own = static_cast<uint32_t>(conclusion.size());
    const std::vector<uint32_t> widths = share(inference, room.width);
    std::string above;
    uint32_t height = 0;
    uint32_t unused = 0;  // By a premise that is only named.
    for (size_t i = 0; i < inference.premises; ++i) {
      const size_t named = roots_.size();
      const uint32_t width = widths[i] + unused;
      const Box premise =
          place(inference.firstPremise + i, {width, room.height - std::min(own, room.height)});
      unused = roots_.size() > named && premise.height == 1 ? width - std::min(width, derivationName) : 0;
      above += (i == 0 ? "" : "\\mstGap\n") + premise.tex;
      height = std::max(height, premise.height);
    }
    std::string below;
    for (const SetLine& line : conclusion)
      below += fmt::format("{}{}{}", below.empty() ? "\\mstBelow " : "\\\\\\relax ",
                           line.indent > 0 ? "\\quad " : "", line.math);
    if (own > 1) below = fmt::format("\\begin{{array}}[b]{{@{{}}l@{{}}}}{}\\end{{array}}", below);
    return {fmt::format("\\begin{{array}}[b]{{@{{}}c@{{}}l@{{}}}}\n{}&\\mstRule{{{}}}\\\\\\cline{{1-1}}\n"
                        "{}\\end{{array}}",
                        above, inference.rule, below),
            own + std::max(height, 1U)};
  }

  Box place(size_t id, Room room) {
    if (id >= proof_.size()) return {"\\vdots", 1};
    const SetLines lines = setLines(proof_[id].judgement, room.width, true);
    const auto tooWide = [&](const SetLine& line) { return line.indent + line.width > room.width; };
    constexpr size_t mostLines = 3;
    if (lines.size() < room.height && lines.size() <= mostLines &&
        std::none_of(lines.begin(), lines.end(), tooWide) &&
        proof_[id].premises * (derivationName + ruleName) <= room.width + ruleName)
      return grow(id, lines, room);
    roots_.push_back(id);
    return {fmt::format("\\mathcal{{D}}_{{{}}}", roots_.size() - 1), 1};
  }

  // An axiom gets what it needs, and the others share the rest. If that is too little, the last is preferred,
  // since it is the continuation.
  [[nodiscard]] std::vector<uint32_t> share(const Inference& inference, uint32_t width) const {
    std::vector<uint32_t> widths(inference.premises, derivationName);
    const auto needed = static_cast<uint32_t>(widths.size() * (derivationName + ruleName));
    uint32_t spare = width + ruleName - std::min(needed, width + ruleName);
    std::vector<size_t> trees;
    for (size_t i = 0; i < widths.size() && inference.firstPremise + i < proof_.size(); ++i) {
      const Inference& premise = proof_[inference.firstPremise + i];
      const uint32_t natural = setClipped(premise.judgement, width).width;
      if (premise.premises > 0 || natural > spare / 2) {
        trees.push_back(i);
      } else {
        widths[i] = natural + 1;
        spare -= natural + 1 - std::min(natural + 1, derivationName);
      }
    }
    const size_t grown = std::min(trees.size(), std::max<size_t>(1, spare / narrowest));
    for (size_t i = trees.size() - grown; i < trees.size(); ++i)
      widths[trees[i]] += spare / static_cast<uint32_t>(grown);
    return widths;
  }

  const std::vector<Inference>& proof_;
  std::vector<size_t> roots_{0};
};

}  // namespace

// A rule's line and the air around it make each row a little taller than a line of text.
Boxes proofBoxes(const std::vector<Inference>& proof, Room room) {
  Boxes boxes = Proofs(proof).run({room.width, room.height * 5 / 6});
  for (Box& box : boxes) box.height = (box.height * 6 + 4) / 5;
  return boxes;
}

}  // namespace trios::latex
