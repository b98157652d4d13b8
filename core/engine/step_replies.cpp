#include <algorithm>

#include "engine/replies.hpp"

namespace trios::reply {
namespace {

constexpr size_t mostEnabled = 100;
constexpr size_t mostCounted = 100'000;
constexpr uint64_t mostReviewed = 1000;

// These are the rules of the outside's actions, in the order of their kinds.
constexpr std::array<std::string_view, 7> rulesOfActions{"Pass", "Sel", "App", "Pass", "Sel", "Let", "App"};

class StepWriter {
 public:
  // With `exact`, names get the primes that they have in the printed state, and a step says who takes it.
  StepWriter(Workspace& workspace, Json& json, Run& run, bool exact)
      : workspace_(workspace), writer_(workspace.writer(json)), json_(json), run_(run), exact_(exact) {
    if (exact) spellings_ = {run.spellings(Side::Source), run.spellings(Side::Target)};
  }

  void ofSource(Step step) {
    action(Side::Source, step);
    threads(Side::Source, step);
    party(step);
    json_.field("mimics", true);
  }

  void ofTarget(const Move& move) {
    actors(move);
    action(Side::Target, move.target);
    if (move.mimics()) json_.object("source", [&] { action(Side::Source, move.step); });
  }

  // What crosses to or from the outside is known only once the move is made.
  void make(const Move& move) {
    if (!move.action) {
      ofTarget(move);
      run_.make(move);
      return;
    }
    actors(move);
    const Document asked = describeAction(run_.source, *move.action);
    const std::optional<TraceEntry> entry = run_.make(move);
    const auto said = [&](bool onSlice) {
      const Program& source = workspace_.source();
      json_.field("rule", rulesOfActions[static_cast<size_t>(move.action->kind)]);
      writer_.tokens("channel", {}, source);
      writer_.tokens("value", entry ? describeEntry(source, *entry, onSlice) : asked,
                     entry && onSlice ? workspace_.target() : source);
    };
    said(true);
    json_.object("source", [&] { said(false); });
  }

 private:
  void action(Side side, Step step) {
    const Machine& machine = run_.machine(side);
    const Describer describe(machine, &spellings_[static_cast<size_t>(side)]);
    json_.field("rule", ruleName(machine.rule(step)));
    writer_.tokens("channel", step.second ? describe.channel(step.first) : Document{}, machine.program());
    writer_.tokens("value", step.second ? describe.payload(step.first) : describe.action(step.first),
                   machine.program());
  }

  void lines(std::string_view field, Side side, Step step) {
    json_.list(field, threadsOf(step),
               [&](ThreadId thread) { json_.value(run_.order(side)[thread].number); });
  }

  void threads(Side side, Step step) {
    const Machine& machine = run_.machine(side);
    const std::vector<ThreadId> both = threadsOf(step);
    const auto origin = [&](ThreadId thread) { return machine.program()[machine[thread].node].origin; };
    json_.list("threads", both, [&](ThreadId thread) { json_.value(machine[thread].serial); });
    lines("lines", side, step);
    json_.list("pieces", both, [&](ThreadId thread) {
      if (origin(thread).piece) json_.value(origin(thread).piece.index);
    });
    json_.objects("places", both, [&](ThreadId thread) { writer_.range(origin(thread).span); });
  }

  void party(Step ofSource) {
    if (!exact_ || !ofSource.first) return;
    const Lanes::Lane& lane =
        workspace_.party(run_.order(Side::Source)[threadsOf(ofSource).back()].party.index);
    json_.object("party", [&] {
      writer_.tokens("name", lane.name, workspace_.source());
      json_.field("numbered", lane.numbered);
    });
  }

  void actors(const Move& move) {
    party(move.step);
    threads(Side::Target, move.target);
    json_.field("mimics", move.mimics());
    if (move.mimics()) lines("sourceLines", Side::Source, move.step);
    const Direction direction = run_.directionOf(move);
    if (direction != Direction::None) json_.field("outside", direction == Direction::Out ? "out" : "in");
  }

  Workspace& workspace_;
  JsonWriter writer_;
  Json& json_;
  Run& run_;
  bool exact_;
  std::array<Describer::Spellings, 2> spellings_;
};

}  // namespace

void enabledSteps(Workspace& workspace, Json& json, Side side) {
  Run& run = workspace.history().now();
  const std::vector<Step> enabled = run.machine(side).enabled(mostCounted);
  const auto listed = atMost(enabled, mostEnabled);
  StepWriter steps(workspace, json, run, !listed.empty());
  json.objects("enabled", listed, [&](Step step) {
    side == Side::Source ? steps.ofSource(step) : steps.ofTarget(run.mimicking(step));
  });
  json.field("moreEnabled", enabled.size() - listed.size());
}

void timeline(Workspace& workspace, Json& json, uint64_t first, uint64_t count) {
  json.array([&] {
    workspace.history().review(first, first + std::min(count, mostReviewed), [&](Run& run, const Move& move) {
      json.object([&] { StepWriter(workspace, json, run, count == 1).make(move); });
    });
  });
}

void chart(Workspace& workspace, Json& json, uint64_t first, uint64_t count, bool withBookkeeping) {
  constexpr std::array sides{std::pair{"source", Side::Source}, std::pair{"target", Side::Target}};
  std::map<Side, std::set<Lanes::Key>> used;
  const auto row = [&](Run& run, const Move& move) {
    if (!move.mimics() && !withBookkeeping) return void(run.make(move));
    json.object([&] {
      json.field("number", run.position() + 1);
      for (const auto& [name, side] : sides) {
        const std::vector<Lanes::Key> keys = workspace.lanes(side).of(run, move);
        used[side].insert(keys.begin(), keys.end());
        json.list(name, keys);
      }
      json.object("step", [&] { StepWriter(workspace, json, run, false).make(move); });
    });
  };
  json.object([&] {
    json.field("rows", [&] {
      json.array([&] { workspace.history().review(first, first + std::min(count, mostReviewed), row); });
    });
    for (const auto& [name, side] : sides) {
      const Lanes& lanes = workspace.lanes(side);
      json.objects(name, lanes.named(used[side]), [&](const Lanes::Lane& lane) {
        json.field("key", lane.key);
        workspace.writer(json).tokens("name", lane.name, lanes.program);
      });
    }
  });
}

}  // namespace trios::reply
