#include <fmt/format.h>

#include <algorithm>

#include "engine/replies.hpp"
#include "json/runs.hpp"
#include "print/render.hpp"
#include "print/type_printer.hpp"
#include "reduce/lockstep/script.hpp"

namespace trios::reply {
namespace {

constexpr size_t mostOffers = 20;
constexpr size_t mostSessions = 12;
constexpr size_t mostSessionSlices = 24;
constexpr uint32_t sessionTypeBudget = 24;

void offer(JsonWriter& writer, const Lts& system, const EnabledAction& action) {
  const Program& source = system.source();
  const Question question = system.question(action);
  const std::vector<Symbol> variables = variablesOf(system, action);
  Json& json = writer.json;
  writer.range(source[system.nodeOf(action)].origin.span);
  json.field("direction", goesOut(action.kind) ? "out" : "in");
  json.field("applies", action.kind == ActionKind::Apply);
  json.field("name", render(describeSubject(system, action)));
  writer.tokens("action", describeAction(system, action), source);
  size_t field = 0;
  json.objects("fields", question.types, [&](TypeId type) {
    const TypeKind kind = source.types().kind(type);
    json.field("name", source.symbols()[variables[field++]]);
    json.field("type", kind == TypeKind::Int ? "Int" : kind == TypeKind::Bool ? "Bool" : "Str");
  });
  json.list("labels", question.labels, [&](Symbol label) { json.value(source.symbols()[label]); });
}

void session(Workspace& workspace, JsonWriter& writer, const RunLog::Session& session) {
  const Program& source = workspace.source();
  TypeGraph& types = source.types();
  const auto seen = [&](TypeId type) { return session.dual ? types.dual(type) : type; };
  const auto name = [&](std::string spelling, bool bar) {
    Document out;
    writer.tokens("name", addName(out, source, {session.source, bar}, std::move(spelling)), source);
  };
  const std::vector<TypeId> slices = workspace.made().convention.slices(seen(session.since));
  const auto loops = [&](TypeId slice) {
    return isPrefix(types.kind(slice)) && types.kind(types.next(slice)) != TypeKind::End;
  };
  const auto stem = static_cast<size_t>(std::find_if(slices.begin(), slices.end(), loops) - slices.begin());
  const bool onLoop = session.actions >= stem && stem < slices.size();
  const auto next = static_cast<size_t>(onLoop ? stem + (session.actions - stem) % (slices.size() - stem)
                                               : session.actions);
  // Of a long list, the part around the next slice.
  const size_t first = std::min(next - std::min(next, mostSessionSlices / 4),
                                slices.size() - std::min(slices.size(), mostSessionSlices));

  Json& json = writer.json;
  json.field("id", session.serial);
  name(source.spelling(session.binder), session.dual);
  writer.tokens("type", briefType(source, seen(session.binder.type), sessionTypeBudget, true), source);
  size_t at = first;
  const auto shown = std::span(slices).subspan(first, std::min(slices.size(), mostSessionSlices));
  json.objects("slices", shown, [&](TypeId slice) {
    name(fmt::format("{}_{}", source.symbols()[session.sliceName], session.firstSlice + at),
         session.dual != session.barred);
    writer.tokens("type", briefType(source, slice, sessionTypeBudget), source);
    json.field("state", at == next ? "next" : at < std::min(next, stem) ? "spent" : "later");
    ++at;
  });
  json.field("earlierSlices", first);
  json.field("moreSlices", slices.size() - first - shown.size());
}

}  // namespace

void outside(Workspace& workspace, Json& json) {
  JsonWriter writer = workspace.writer(json);
  Run& run = workspace.history().now();
  const Machine& source = run.source.machine;
  const std::vector<EnabledAction> offers = run.source.actions(mostOffers + 1);
  json.field("moreOffers", offers.size() > mostOffers);
  json.objects("offers", atMost(offers, mostOffers),
               [&](const EnabledAction& one) { offer(writer, run.source, one); });
  json.field("talks",
             !source.handles().empty() || run.log().transcriptLength() > 0 || source.code().hasConstants());
  json.field("exchanges", run.log().transcriptLength());
  const std::vector<RunLog::Session> sessions = run.log().sessions(source, workspace.reachability);
  const auto listed = atMost(sessions, mostSessions);
  json.objects("sessions", listed, [&](const RunLog::Session& one) { session(workspace, writer, one); });
  json.field("moreSessions", sessions.size() - listed.size());
}

void transcript(Workspace& workspace, Json& json, uint32_t count) {
  JsonWriter writer = workspace.writer(json);
  const Program& source = workspace.source();
  const auto& entries = workspace.history().now().log().transcript();
  const std::vector last(
      std::prev(entries.end(), static_cast<ptrdiff_t>(std::min<size_t>(entries.size(), count))),
      entries.end());
  json.objects(last, [&](const auto& entry) {
    writeEntry(json, source, *entry);
    json.field("position", entry->position);
    writer.tokens("action", describeEntry(source, *entry), source);
    writer.tokens("onSlice", describeEntry(source, *entry, true), workspace.target());
  });
}

void answer(Workspace& workspace, Json& json, uint32_t offer, const std::vector<std::string>& values,
            Schedule schedule) {
  Lts& source = workspace.history().now().source;
  const std::vector<EnabledAction> actions = source.actions(size_t{offer} + 1);
  AnswerError wrong{0, "The program is not waiting for this."};
  const std::optional<Answer> given =
      offer < actions.size() ? readFields(workspace.source(), source.question(actions[offer]), values, wrong)
                             : std::nullopt;
  if (given) workspace.movingHistory().drive(towards(transitionOf(actions[offer], *given)));
  if (given && schedule.listening) workspace.movingHistory().converse(schedule);
  json.object([&] {
    if (given) return json.field("state", [&] { runState(workspace, json); });
    json.field("place", wrong.word);
    json.field("problem", wrong.problem);
  });
}

void recordAnswers(Workspace& workspace, Json& json, const std::vector<std::string>& values,
                   Schedule schedule) {
  // An input of no values takes no answer, and a loop may have any number of those.
  constexpr size_t mostEmptyInputs = 100;
  constexpr uint64_t stepsAfterAnswer = 200;
  History& history = workspace.movingHistory();
  const uint64_t start = history.position();
  // A run that resumes has some of them behind it.
  std::span<const std::string> left = values;
  for (const auto& entry : history.now().log().transcript()) {
    const auto& items = entry->label.items;
    const auto data =
        std::count_if(items.begin(), items.end(), [](const auto& item) { return item.data.isData(); });
    if (!goesOut(entry->label.kind))
      left = left.subspan(std::min<size_t>(left.size(), entry->label.choice ? 1 : data));
  }
  Script script(
      workspace.source(), left.size(), [&](const Question& question, size_t first, AnswerError& wrong) {
        return readFields(workspace.source(), question,
                          left.subspan(first, std::min(question.size(), left.size() - first)), wrong);
      });
  for (size_t turns = 0; script.unused() > 0 && turns <= values.size() + mostEmptyInputs; ++turns) {
    history.seek(history.length());
    std::optional<Transition> next = script.initiative(history.now().source);
    if (!next && !script.problem()) {
      script.forgetUses();
      next = script.initiative(history.now().source);
    }
    if (!next) break;
    history.drive(towards(std::move(*next)));
    if (schedule.listening) history.converse(schedule);
    history.drive(history.redoing(schedule), stepsAfterAnswer);
  }
  history.seek(start);
  json.object([&] {
    json.field("state", [&] { runState(workspace, json); });
    if (script.problem())
      return json.field("problem", "An answer does not fit. " + script.problem()->message);
    if (script.unused() > 0)
      json.field("problem", "Nothing asks for the answer “" + left.last(script.unused())[0] + "”.");
  });
}

}  // namespace trios::reply
