#pragma once

#include "parse/resolution/resolve.hpp"

namespace trios::parsing {

// This is the graph of the `val` and `proc` declarations, with an edge for each use of one in another. A
// component with a cycle becomes a loop, and any other definition is written out. The sizes are lower bounds,
// so a refusal here is never wrong. For example, `A = s!<>. B` and `B = s?(). A` are one loop, and `C = A |
// A` is written out as two copies of it.
class Definitions {
 public:
  explicit Definitions(const ParseTree& tree);

  // Refuses what is sure to have no end or to be too large, before anything is written out.
  bool check(Diagnostics& diagnostics) const;

  // A definition is checked where it is used, so one that is not used hides its faults.
  void hintAtUnused(Diagnostics& diagnostics) const;

  [[nodiscard]] const Declaration* find(Symbol name) const;
  // The recursive definitions that the named one is among; empty if it is to be written out.
  [[nodiscard]] std::span<const Declaration* const> loopOf(Symbol name) const;
  // Whether a binder at some place of use may hide a definition, and so cut what looks like a loop.
  [[nodiscard]] bool mayHideLoop() const { return mayHideLoop_; }

 private:
  static constexpr uint32_t none = UINT32_MAX;
  struct Use {
    uint32_t definition;
    Span span;
  };
  struct Facts {
    const Declaration* declared;  // Null for the program's process, which comes last.
    std::vector<Use> uses = {};
    uint64_t size = 0;  // The nodes that one use of it is sure to make.
    uint32_t component = none;
    bool inLoop = false;
  };

  void survey(Facts& facts, NodeId body);
  void findComponents();
  void addComponent(std::span<const uint32_t> members);

  const ParseTree& tree_;
  std::vector<Facts> facts_;
  std::unordered_map<uint32_t, uint32_t> byName_;
  Store<Symbol, uint32_t> hidden_;                      // How many binders hide each name, during a survey.
  std::vector<bool> alsoBound_;                         // By definition.
  std::vector<std::vector<const Declaration*>> loops_;  // By component.
  std::optional<Use> endless_;
  bool mayHideLoop_ = false;
};

Diagnostic endlessValue(const ParseTree& tree, const Declaration& definition, Span use);
Diagnostic definitionsTooLarge(Span span);

}  // namespace trios::parsing
