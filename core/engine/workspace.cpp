#include "engine/workspace.hpp"

#include <algorithm>

#include "print/parties.hpp"
#include "syntax/heap_sort.hpp"
#include "syntax/limits.hpp"

namespace trios {

Workspace::Workspace(SourceText text, std::unique_ptr<Pipeline> pipeline, std::unique_ptr<Translated> made)
    : text_(std::move(text)),
      pipeline_(std::move(pipeline)),
      made_(std::move(made)),
      colours_(sessionColours(source())) {}

History& Workspace::movingHistory() {
  printed_[static_cast<size_t>(View::RunSource)] = printed_[static_cast<size_t>(View::RunTarget)] = false;
  return history();
}

void Workspace::print(View view, LaidOut& out) {
  const PrintOptions options{.types = out.setting.types,
                             .abbreviate = true,
                             .ofState = isOneOf(view, View::RunSource, View::RunTarget)};
  Diagnostics refusals;
  switch (view) {
    case View::Source: out.program = &source(); break;
    case View::Ho: {
      const Typed* const ho = pipeline_->input(Input::Ho, refusals);
      out.program = ho != nullptr ? &ho->program : nullptr;
      break;
    }
    case View::Decomposition: out.program = &target(); break;
    case View::Breakdown:
      out.program = &out.unfolding.emplace(unfold(decomposed(), out.setting.rule, options)).program;
      out.document = std::move(out.unfolding->document);
      return;
    case View::RunSource:
    case View::RunTarget:
      out.state = history().now().term(view == View::RunSource ? Side::Source : Side::Target);
      out.program = out.state ? &out.state->program : nullptr;
      if (!out.state) refusals.push_back(limits::tooManyNodes("to show in this state"));
      break;
  }
  out.refusal = refusals.empty() ? "" : refusals.back().message;
  out.document = out.program != nullptr ? printProgram(*out.program, options) : Document{};
}

const LaidOut& Workspace::view(View view, Setting setting) {
  LaidOut& out = views_[static_cast<size_t>(view)];
  const Setting before = std::exchange(out.setting, setting);
  const bool reprint = !std::exchange(printed_[static_cast<size_t>(view)], true) ||
                       before.types != setting.types || before.rule != setting.rule;
  if (reprint) print(view, out);
  if (reprint || before.width != setting.width || before.joined != setting.joined) {
    out.lines = layOut(out.document, Notation::Unicode, setting.width, setting.joined);
    out.folds = foldsOf(out.document, out.lines);
  }
  return out;
}

const std::vector<PieceId>& Workspace::piecesByPlace() {
  if (piecesByPlace_.empty()) {
    for (uint32_t i = 0; i < decomposed().pieces.size(); ++i) piecesByPlace_.push_back({i});
    heapSort(piecesByPlace_.begin(), piecesByPlace_.end(), [&](PieceId a, PieceId b) {
      return std::tuple(spanOf(a).begin, spanOf(a).end, a) < std::tuple(spanOf(b).begin, spanOf(b).end, b);
    });
  }
  return piecesByPlace_;
}

const Lanes::Lane& Workspace::party(Lanes::Key key) {
  // Nobody tells more parties apart, and naming them would hold up a key press.
  constexpr size_t mostParties = 100;
  const auto name = [&](const std::set<Lanes::Key>& keys) {
    for (const Lanes::Lane& lane : lanes(Side::Source).named(keys)) parties_.emplace(lane.key, lane);
  };
  if (parties_.empty()) {
    const Run& start = history().start();
    const std::vector<ThreadId> threads = start.source.machine.threads();
    std::set<Lanes::Key> first;
    for (const ThreadId id : atMost(threads, mostParties))
      first.insert(start.order(Side::Source)[id].party.index);
    name(first);
  }
  if (!parties_.contains(key)) name({key});
  return parties_.at(key);
}

const Derivation& Workspace::derivation(bool ofDecomposition) {
  return ofDecomposition ? once(derivations_[1], target(), *made_->typing)
                         : once(derivations_[0], source(), pipeline_->source().typing);
}

}  // namespace trios
