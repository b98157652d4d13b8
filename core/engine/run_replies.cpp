#include <algorithm>
#include <set>

#include "engine/replies.hpp"
#include "print/render.hpp"
#include "reduce/analysis/deadlock.hpp"
#include "reduce/analysis/outcome.hpp"

namespace trios::reply {
namespace {

constexpr size_t mostPending = 20;
constexpr size_t mostMarks = 200;
constexpr size_t mostListed = 1000;

template <class Item>
std::span<const Item> atMost(const std::vector<Item>& items, size_t most) {
  return std::span(items).first(std::min(items.size(), most));
}

void pendingAction(JsonWriter& writer, const Describer& describe, ThreadId thread) {
  const Machine& machine = describe.machine();
  writer.range(machine.program()[machine[thread].node].origin.span);
  writer.tokens("action", describe.action(thread), machine.program());
}

void side(Workspace& workspace, Json& json, bool ofSource, const Outcome& end) {
  History& history = workspace.history();
  const Machine& machine = ofSource ? history.now().source : history.now().target;
  json.object([&] {
    json.field("steps", ofSource ? machine.steps() : history.position());
    json.field("status", statusName(end.status));
    enabledSteps(workspace, json, ofSource);
    json.field("firstNewThread", machine.firstNewThread());
  });
}

// The threads of the source that will not move by themselves.
void standstill(Workspace& workspace, JsonWriter& writer, const Outcome& end) {
  Json& json = writer.json;
  const Machine& source = workspace.history().now().source;
  const Machine& target = workspace.history().now().target;
  const std::vector<ThreadId> stuck = stuckAmong(source, neverMoving(source, workspace.reachability));
  const bool atRest = end.status != Status::Running;
  const Describer::Spellings spellings =
      atRest || !stuck.empty() ? spellingsIn(source) : Describer::Spellings{};
  const Describer describe(source, &spellings);
  for (const auto& [field, threads] : {std::pair{"idle", &end.idle}, {"leftOver", &end.leftOver}})
    json.objects(field, atMost(*threads, atRest ? mostPending : 0),
                 [&](ThreadId id) { pendingAction(writer, describe, id); });

  const std::vector<ThreadId> mimics = stuck.empty() ? stuck : target.threads(Steps::Mimicking);
  const auto blocked = [&](ThreadId id) {
    pendingAction(writer, describe, id);
    json.field("thread", source[id].serial);
    for (const ThreadId mimic : mimics) {
      if (keyOf(target, mimic) == keyOf(source, id)) return json.field("mimic", target[mimic].serial);
    }
  };
  json.objects("stuck", waitsOf(source, workspace.reachability, atMost(stuck, mostPending)),
               [&](const Wait& wait) {
                 blocked(wait.thread);
                 if (!wait.holder) return;
                 json.field("behind", [&] { json.object([&] { blocked(wait.holder); }); });
                 json.field("awaits", [&] {
                   json.object([&] {
                     writer.range(source.program()[wait.action].origin.span);
                     writer.tokens("action", describeAwaited(source.program(), workspace.sourceNames(), wait),
                                   source.program());
                   });
                 });
               });
  json.field("moreStuck", stuck.size() - std::min(stuck.size(), mostPending));
}

// Whether the thread shows that its piece has been woken, rather than that it waits to be.
bool isAwake(const Workspace& workspace, const Thread& thread) {
  const auto node = workspace.target()[thread.node];
  if (!node.origin.piece || thread.role == Role::Storage) return false;
  if (thread.node == workspace.decomposed().pieces[node.origin.piece].root) return false;
  if (!isPrefix(node.kind) || !workspace.target()[workspace.target().subject(thread.node).binder].propagator)
    return true;
  // The output that starts an abstraction's body or an arm runs long after the piece that holds it.
  return node.kind == Kind::Send &&
         !workspace.decomposed().starts.contains(workspace.target().subject(thread.node).binder.index);
}

void awake(Workspace& workspace, Json& json, const Machine& machine) {
  const Program& target = workspace.target();
  std::set<PieceId> seen;
  json.list("awake", machine.threads(), [&](ThreadId id) {
    const Thread& thread = machine[id];
    const PieceId piece = target[thread.node].origin.piece;
    if (seen.size() >= mostListed || !isAwake(workspace, thread) || !seen.insert(piece).second) return;
    // A monadic piece may not have read its variables yet.
    const bool bound = thread.role == Role::Mimic || !isMonadic(workspace.decomposed().form);
    json.object([&] {
      json.field("piece", piece.index);
      json.list("context", workspace.decomposed().pieces[piece].context, [&](BinderId x) {
        if (!bound || !workspace.targetOccurrences().occursIn(x, thread.node)) return;
        const Value value =
            machine.cellsAt(thread.frame)[machine.code().slotOf(machine.functionAt(thread.frame), x)];
        json.value(target.spelling(x) + " = " + render(Describer(machine).value(value), Notation::Unicode));
      });
    });
  });
}

void finding(JsonWriter& writer, const Finding& finding) {
  writer.json.field("message", finding.message);
  writer.path(finding.path);
  writer.json.list("trace", finding.trace);
  writer.json.list("waits", finding.waits);
}

}  // namespace

void runState(Workspace& workspace, Json& json) {
  JsonWriter writer = workspace.writer(json);
  History& history = workspace.history();
  Machine& source = history.now().source;
  Machine& target = history.now().target;
  const Outcome ours = outcome(source);
  const Outcome theirs = outcome(target);
  json.object([&] {
    json.field("source", [&] { side(workspace, json, true, ours); });
    json.field("target", [&] { side(workspace, json, false, theirs); });
    json.field("length", history.length());
    json.list("sourceSteps", history.sourceSteps());
    writer.path(history.path());
    json.objects("outputs", atMost(ours.outputs, mostListed), [&](const PendingOutput& pending) {
      std::string text;
      for (const Value value : pending.values)
        text += (text.empty() ? "" : ", ") + render(Describer(source).value(value), Notation::Unicode);
      json.field("name", (pending.name.dual ? "~" : "") + source.program().spelling(pending.name.binder));
      json.field("text", text);
    });
    awake(workspace, json, target);
    const std::vector<ThreadId> threads = source.threads();
    json.objects("standing", atMost(threads, mostMarks),
                 [&](ThreadId id) { writer.range(source.program()[source[id].node].origin.span); });
    standstill(workspace, writer, ours);
    outside(workspace, json);
    if (theirs.error) json.field("error", [&] { json.object([&] { writer.diagnostic(*theirs.error); }); });
  });
}

void verification(Workspace& workspace, Json& json) {
  JsonWriter writer = workspace.writer(json);
  const Verifier& verifier = *workspace.verifier;
  json.object([&] {
    json.field("done", verifier.done());
    json.field("verdict", verdictName(verifier.verdict()));
    json.field("states", verifier.states());
    json.field("percent", verifier.percent());
    json.field("sampling", verifier.sampling());
    if (verifier.difference())
      json.field("difference", [&] { json.object([&] { finding(writer, *verifier.difference()); }); });
    json.field("stuckStates", verifier.stuckStates());
    json.objects("stuck", verifier.stuck(), [&](const Finding& stuck) { finding(writer, stuck); });
  });
}

}  // namespace trios::reply
