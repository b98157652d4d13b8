#include <algorithm>
#include <set>

#include "engine/replies.hpp"
#include "json/runs.hpp"
#include "print/render.hpp"
#include "reduce/analysis/deadlock.hpp"
#include "reduce/analysis/outcome.hpp"

namespace trios::reply {
namespace {

constexpr size_t mostPending = 20;
constexpr size_t mostMarks = 200;
constexpr size_t mostListed = 1000;

void pendingAction(JsonWriter& writer, const Describer& describe, ThreadId thread) {
  const Machine& machine = describe.machine();
  writer.range(machine.program()[machine[thread].node].origin.span);
  writer.tokens("action", describe.action(thread), machine.program());
}

void newThreads(Json& json, const Machine& machine) {
  json.field("firstNewThread", machine.firstNewThread());
  const std::vector<ThreadId> threads = machine.steps() > 0 ? machine.threads() : std::vector<ThreadId>{};
  if (!threads.empty() && machine[threads.back()].serial >= machine.firstNewThread())
    json.field("newestThread", machine[threads.back()].serial);
}

ThreadId mimicOf(const Run& run, std::span<const ThreadId> mimics, ThreadId id) {
  const auto found = std::find_if(mimics.begin(), mimics.end(), [&](ThreadId mimic) {
    return keyOf(run.target.machine, mimic) == keyOf(run.source.machine, id);
  });
  return found == mimics.end() ? ThreadId{} : *found;
}

// Says where the decomposition has the action that `waiter` waits for. Each use of a definition has pieces of
// its own. An abstraction that runs twice has not, and there it is the copy that holds the waiter's channel.
void awaitedInTarget(Workspace& workspace, Json& json, NodeId action, ThreadId waiter) {
  const Machine& target = workspace.history().now().target.machine;
  std::set<PieceId> pieces;
  json.list("pieces", workspace.piecesByPlace(), [&](PieceId piece) {
    if (workspace.input()[workspace.decomposed().pieces[piece].process].origin.source != action) return;
    pieces.insert(piece);
    json.value(piece.index);
  });
  Reachability reachability;
  json.list("threads", target.threads(), [&](ThreadId id) {
    if (!waiter || !pieces.contains(workspace.target()[target[id].node].origin.piece)) return;
    const auto& later = reachability.of(target, id);
    const auto isAwaited = [&](const ReachableChannel& one) { return one.channel == target[waiter].channel; };
    if (std::any_of(later.begin(), later.end(), isAwaited)) json.value(target[id].serial);
  });
}

// The threads of the source that will not move by themselves.
void standstill(Workspace& workspace, JsonWriter& writer, const Outcome& end, const Prospects& open) {
  const std::vector<ThreadId>& stuck = open.stuck;
  Json& json = writer.json;
  Run& run = workspace.history().now();
  const Machine& source = run.source.machine;
  const Machine& target = run.target.machine;
  const bool atRest = !end.running;
  const Describer::Spellings spellings =
      atRest || !stuck.empty() ? run.spellings(Side::Source) : Describer::Spellings{};
  const Describer describe(source, &spellings);
  for (const auto& [field, threads] : {std::pair{"idle", &end.idle}, {"leftOver", &end.leftOver}})
    json.objects(field, atMost(*threads, atRest ? mostPending : 0),
                 [&](ThreadId id) { pendingAction(writer, describe, id); });
  json.objects("unanswered", atMost(open.unanswered, atRest ? mostPending : 0),
               [&](ThreadId id) { pendingAction(writer, describe, id); });

  const std::vector<ThreadId> mimics = stuck.empty() ? stuck : target.threads(Steps::Mimicking);
  const auto blocked = [&](ThreadId id) {
    pendingAction(writer, describe, id);
    json.field("thread", source[id].serial);
    if (const ThreadId mimic = mimicOf(run, mimics, id)) json.field("mimic", target[mimic].serial);
  };
  const std::vector<Wait> waits = waitsOf(source, workspace.reachability, atMost(stuck, mostPending));
  json.objects("stuck", waits, [&](const Wait& wait) {
    blocked(wait.thread);
    if (!wait.behind) return;
    json.field("relation", relationOf(wait));
    json.object("behind", [&] { blocked(wait.behind); });
    json.object("awaits", [&] {
      writer.range(source.program()[wait.action].origin.span);
      writer.tokens("action", describeAwaited(describe, workspace.sourceNames(), wait), source.program());
      awaitedInTarget(workspace, json, wait.action, mimicOf(run, mimics, wait.thread));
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
        const Value value = machine.valueOf(id, x);
        json.value(target.spelling(x) + " = " + render(Describer(machine).value(value), Notation::Unicode));
      });
    });
  });
}

}  // namespace

void runState(Workspace& workspace, Json& json) {
  JsonWriter writer = workspace.writer(json);
  History& history = workspace.history();
  Machine& source = history.now().source.machine;
  Machine& target = history.now().target.machine;
  const Outcome ours = outcome(source);
  const Outcome theirs = outcome(target);
  const Prospects open = prospectsOf(history.now().source, workspace.reachability);
  json.object([&] {
    for (const Side side : {Side::Source, Side::Target}) {
      json.object(side == Side::Source ? "source" : "target", [&] {
        json.field("steps", side == Side::Source ? source.steps() : history.position());
        json.field("status", statusName(statusOf(side == Side::Source ? ours : theirs, &open, true)));
        json.field("closedStatus", statusName(statusOf(side == Side::Source ? ours : theirs, &open)));
        enabledSteps(workspace, json, side);
        newThreads(json, history.now().machine(side));
      });
    }
    json.field("length", history.length());
    json.field("lastSourceStep", history.lastSourceStep());
    json.list("sourceSteps", history.sourceSteps());
    writer.path(workspace.repliesWithPath ? history.path() : Path{});
    json.objects("outputs", atMost(ours.outputs, mostListed), [&](const PendingOutput& pending) {
      std::string text;
      for (const Value value : pending.values)
        text += (text.empty() ? "" : ", ") + render(Describer(source).value(value), Notation::Unicode);
      json.field("name", (pending.name.dual ? "~" : "") + source.program().spelling(pending.name.binder));
      json.field("text", text);
    });
    awake(workspace, json, target);
    const std::vector<ThreadId> threads = source.threads();
    json.objects("nextActions", atMost(threads, mostMarks),
                 [&](ThreadId id) { writer.range(source.program()[source[id].node].origin.span); });
    standstill(workspace, writer, ours, open);
    outside(workspace, json);
    // The source comes to an error first, and may be alone on show.
    if (const auto& error = theirs.error ? theirs.error : ours.error; error)
      json.object("error", [&] { writer.diagnostic(*error); });
  });
}

void verification(Workspace& workspace, Json& json) {
  const Verifier& verifier = *workspace.verifier;
  json.object([&] {
    json.field("done", verifier.search.done());
    json.field("percent", verifier.search.percent());
    writeSearch(json, verifier, [&](const Finding& finding) {
      const auto [path, isNew] = workspace.pathsOfFindings.try_emplace(finding.trace);
      if (isNew) path->second = verifier.pathTo(finding);
      workspace.writer(json).path(path->second);
      if (!finding.span.empty()) workspace.writer(json).range(finding.span);
    });
  });
}

}  // namespace trios::reply
