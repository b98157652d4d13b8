#pragma once

#include "engine/json_writer.hpp"
#include "explain/lanes.hpp"
#include "pipeline/pipeline.hpp"
#include "print/blocks.hpp"
#include "print/names.hpp"
#include "print/render.hpp"
#include "reduce/lockstep/history.hpp"
#include "reduce/lockstep/verify.hpp"
#include "syntax/occurrences.hpp"
#include "typing/derivation.hpp"

namespace trios {

enum class View : uint8_t { Ho, Decomposition, RunSource, RunTarget, Breakdown, Source };

// What the lines of a view depend on.
struct Setting {
  bool types = false;
  uint32_t width = textWidth;
  uint32_t rule = 0;  // For the breakdown: how many rules have been applied.
  bool joined = false;
};

// A term as the page shows it.
struct LaidOut {
  std::optional<StateTerm> state;      // For a run.
  std::optional<Unfolding> unfolding;  // For the breakdown. Its document is moved out.
  const Program* program = nullptr;    // Null if it is too large to be made.
  std::string refusal;                 // Then, why.
  Document document;
  std::vector<Line> lines;
  std::vector<Fold> folds;
  Setting setting;

  [[nodiscard]] uint32_t lineOf(uint32_t item) const {
    const auto isBefore = [&](const Line& line) { return line.end <= item; };
    return static_cast<uint32_t>(std::partition_point(lines.begin(), lines.end(), isBefore) - lines.begin());
  }
};

// One accepted text in one form. All that the page may ask about it is made when it is first needed.
class Workspace {
 public:
  Workspace(SourceText text, std::unique_ptr<Pipeline> pipeline, std::unique_ptr<Translated> made);

  [[nodiscard]] const SourceText& text() const { return text_; }
  [[nodiscard]] const Pipeline& pipeline() const { return *pipeline_; }
  [[nodiscard]] const Program& source() const { return pipeline_->source().program; }
  [[nodiscard]] const Stage& stage() const { return made_->stage; }
  [[nodiscard]] const Translated& made() const { return *made_; }
  // What the form breaks down: the `process` of a piece is one of its nodes.
  [[nodiscard]] const Program& input() const { return decomposed().input; }
  [[nodiscard]] const Decomposed& decomposed() const { return *made_->decomposed; }
  [[nodiscard]] const Program& target() const { return *made_->program; }
  [[nodiscard]] Span spanOf(PieceId piece) const {
    return input()[decomposed().pieces[piece].process].origin.span;
  }
  [[nodiscard]] JsonWriter writer(Json& json) const { return {json, text_, &colours_}; }

  // The run, to be looked at or to be moved.
  History& history() { return once(history_, *made_); }
  History& movingHistory();
  const LaidOut& view(View view, Setting setting);
  // As it was last laid out.
  const LaidOut& view(View which) { return view(which, views_[static_cast<size_t>(which)].setting); }
  // Ordered by their place in the text.
  const std::vector<PieceId>& piecesByPlace();
  const Occurrences& targetOccurrences() { return once(targetOccurrences_, target()); }
  const Derivation& derivation(bool ofDecomposition);

  const Names& sourceNames() { return once(sourceNames_, source()); }
  const Lanes& lanes(Side side) { return once(lanes_[static_cast<size_t>(side)], *made_, side); }
  // A party is numbered among its namesakes at the start, so that its name stays the same through a run.
  const Lanes::Lane& party(Lanes::Key key);

  bool repliesWithPath = true;
  Reachability reachability;  // Of the source.
  std::optional<Verifier> verifier;
  std::map<std::vector<std::string>, Path> pathsOfFindings;  // By trace, so that each is worked out once.

 private:
  template <class Value, class... Arguments>
  static Value& once(std::optional<Value>& value, const Arguments&... arguments) {
    return value ? *value : value.emplace(arguments...);
  }
  void print(View view, LaidOut& out);

  SourceText text_;
  std::unique_ptr<Pipeline> pipeline_;
  std::unique_ptr<Translated> made_;
  Store<BinderId, uint32_t> colours_;
  std::optional<History> history_;
  std::array<LaidOut, 6> views_;
  std::array<bool, 6> printed_{};
  std::vector<PieceId> piecesByPlace_;
  std::optional<Occurrences> targetOccurrences_;
  std::optional<Names> sourceNames_;
  std::array<std::optional<Lanes>, 2> lanes_;
  std::map<Lanes::Key, Lanes::Lane> parties_;
  std::array<std::optional<Derivation>, 2> derivations_;
};

}  // namespace trios
