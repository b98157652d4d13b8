#include <algorithm>

#include "engine/replies.hpp"
#include "print/parties.hpp"
#include "print/term_printer.hpp"
#include "reduce/display/read_back.hpp"

namespace trios::reply {
namespace {

constexpr size_t mostEnabled = 100;
constexpr size_t mostCounted = 100'000;
constexpr uint64_t mostReviewed = 1000;

std::string_view ruleFor(ActionKind act) {
  if (act == ActionKind::Define) return "Let";
  return isOneOf(act, ActionKind::Receive, ActionKind::Send)    ? "Pass"
         : isOneOf(act, ActionKind::Branch, ActionKind::Select) ? "Sel"
                                                                : "App";
}

class StepWriter {
 public:
  // With `exact`, names get the primes that they have in the printed state.
  StepWriter(Workspace& workspace, Json& json, Lockstep& pair, bool exact)
      : workspace_(workspace), writer_(workspace.writer(json)), json_(json), pair_(pair) {
    if (exact) spellings_ = {spellingsIn(pair.source), spellingsIn(pair.target)};
  }

  void ofSource(Step step) {
    action(false, step);
    threads(pair_.source, step);
    json_.field("mimics", true);
  }

  void ofTarget(const Move& move) {
    actors(move);
    action(true, move.target);
    if (move.mimics()) json_.field("source", [&] { json_.object([&] { action(false, move.source); }); });
    // The outside's bookkeeping has no partner in the program.
    const NodeId node = pair_.target[move.target.first].node;
    const Program& target = pair_.target.program();
    if (!move.target.second && target.is<node::Prefix>(node))
      json_.field("outside", target.as<node::Prefix>(node).outputs ? "out" : "in");
  }

  // What crosses is known only once the move is made.
  void makeWithOutside(const Move& move) {
    actors(move);
    const ActionKind act = move.offer->act;
    const Document asked = describeOffer(pair_.outside, pair_.source, *move.offer);
    const std::optional<TraceEntry> exchange = pair_.fire(move);
    const auto said = [&](bool onSlice) {
      const Program& source = workspace_.source();
      json_.field("rule", ruleFor(act));
      writer_.tokens("channel", {}, source);
      writer_.tokens("value", exchange ? describeExchange(source, *exchange, onSlice) : asked,
                     exchange && onSlice ? workspace_.target() : source);
    };
    said(true);
    json_.field("source", [&] { json_.object([&] { said(false); }); });
    json_.field("outside", goesOut(act) ? "out" : "in");
  }

 private:
  static std::vector<ThreadId> threadsOf(Step step) {
    std::vector<ThreadId> both{step.first, step.second};
    std::erase(both, ThreadId{});
    return both;
  }

  void action(bool ofTarget, Step step) {
    const Machine& machine = ofTarget ? pair_.target : pair_.source;
    const Describer describe(machine, &spellings_[ofTarget ? 1 : 0]);
    json_.field("rule", ruleName(machine.rule(step)));
    writer_.tokens("channel", step.second ? describe.channel(step.first) : Document{}, machine.program());
    writer_.tokens("value", step.second ? describe.payload(step.first) : describe.action(step.first),
                   machine.program());
  }

  void threads(const Machine& machine, Step step) {
    const std::vector<ThreadId> both = threadsOf(step);
    const auto origin = [&](ThreadId thread) { return machine.program()[machine[thread].node].origin; };
    json_.list("threads", both, [&](ThreadId thread) { json_.value(machine[thread].serial); });
    json_.list("lines", both, [&](ThreadId thread) { json_.value(machine.lines()[thread].number); });
    json_.list("pieces", both, [&](ThreadId thread) {
      if (origin(thread).piece) json_.value(origin(thread).piece.index);
    });
    json_.objects("places", both, [&](ThreadId thread) { writer_.range(origin(thread).span); });
  }

  void actors(const Move& move) {
    threads(pair_.target, move.target);
    json_.field("mimics", move.mimics());
    if (!move.mimics()) return;
    json_.objects("parties", threadsOf(move.source), [&](ThreadId thread) {
      const DisplayOrder::Line& line = pair_.source.lines()[thread];
      json_.field("party", line.party.index);
      json_.field("line", line.number);
      writer_.tokens("name", partyName(workspace_.source(), workspace_.sourceNames(), line.party),
                     workspace_.source());
    });
  }

  Workspace& workspace_;
  JsonWriter writer_;
  Json& json_;
  Lockstep& pair_;
  std::array<Describer::Spellings, 2> spellings_;
};

}  // namespace

void enabledSteps(Workspace& workspace, Json& json, bool ofSource) {
  Lockstep& pair = workspace.history().now();
  const std::vector<Step> enabled = (ofSource ? pair.source : pair.target).enabled(mostCounted);
  const auto listed = std::span(enabled).first(std::min(enabled.size(), mostEnabled));
  StepWriter steps(workspace, json, pair, !listed.empty());
  json.objects("enabled", listed,
               [&](Step step) { ofSource ? steps.ofSource(step) : steps.ofTarget(pair.mimicking(step)); });
  json.field("moreEnabled", enabled.size() - listed.size());
}

void timeline(Workspace& workspace, Json& json, uint64_t first, uint64_t count) {
  json.array([&] {
    workspace.history().review(
        first, first + std::min(count, mostReviewed), [&](uint64_t, Lockstep& pair, const Move& move) {
          StepWriter steps(workspace, json, pair, count == 1);
          json.object([&] { move.offer ? steps.makeWithOutside(move) : steps.ofTarget(move); });
          if (!move.offer) pair.fire(move);
        });
  });
}

}  // namespace trios::reply
