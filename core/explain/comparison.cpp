#include "explain/comparison.hpp"

#include "decompose/duos.hpp"
#include "pipeline/pipeline.hpp"
#include "reduce/lockstep/scheduler.hpp"
#include "syntax/walk.hpp"

namespace trios {
namespace {

constexpr uint64_t mostSteps = 100'000;

// Only the source shows a circle of inputs, so where there may be one the run is made again with it.
Status statusAfter(const Translated& translated, Machine& target) {
  const Outcome end = outcome(target);
  if (end.running || end.error || end.expecting.empty()) return statusOf(end);
  Lockstep pair(translated);
  drive(pair, following(Schedule{}), [&](const Move& move) {
    pair.fire(move);
    return true;
  });
  Reachability reachability;
  const Prospects source = prospectsOf(pair.source, reachability);
  return statusOf(end, &source);
}

Measures measure(const Translated& translated) {
  const Decomposition& decomposition = *translated.decomposed;
  const Program& program = decomposition.program;
  size_t propagators = 0;
  for (const Piece& piece : decomposition.pieces) propagators += piece.propagators.size();
  // One part is behind each propagator and each server, and one is each start.
  const size_t parts = propagators + decomposition.servers + decomposition.starts.size();
  size_t widest = 0;
  forEachNode(program, program.root, [&](NodeId id) {
    if (program.is<node::Send>(id)) widest = std::max(widest, program.as<node::Send>(id).values.size());
    if (program.is<node::Receive>(id))
      widest = std::max(widest, program.as<node::Receive>(id).variables.size());
  });
  const Store<NodeId, uint32_t> depths = prefixDepths(program);
  Machine machine(program, translated.origins);
  machine.run(mostSteps);
  return {decomposition.form,
          propagators,
          parts,
          *std::max_element(depths.begin(), depths.end()),
          widest,
          machine.steps(),
          statusAfter(translated, machine)};
}

}  // namespace

std::vector<Measures> compareForms(std::string_view text) {
  // The forms' types must not add up to the limit: the text is read afresh, and each form's types are
  // dropped.
  Diagnostics ignored;
  const auto pipeline = Pipeline::build(text, ignored);
  TypeGraph& types = pipeline->source().program.types();
  std::vector<Measures> all;
  for (const Form form : allForms) {
    const Stage& stage = stageOf(form);
    if (pipeline->input(stage.input, ignored) == nullptr) continue;
    TypeGraph before = types;
    if (const auto made = pipeline->translateUnchecked(stage, ignored)) all.push_back(measure(*made));
    types = std::move(before);
  }
  return all;
}

}  // namespace trios
