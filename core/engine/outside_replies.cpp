#include <fmt/format.h>

#include <algorithm>

#include "engine/replies.hpp"
#include "json/transcript.hpp"
#include "print/render.hpp"
#include "print/type_printer.hpp"

namespace trios::reply {
namespace {

constexpr size_t mostOffers = 20;
constexpr size_t mostSessions = 12;
constexpr size_t mostSessionSlices = 24;
constexpr uint32_t sessionTypeBudget = 24;

void offer(Workspace& workspace, JsonWriter& writer, Lockstep& pair, const EnabledAction& offer) {
  const Program& source = workspace.source();
  const Question question = pair.outside.question(pair.source, offer);
  const std::vector<Symbol> variables = variablesOf(pair.source, offer);
  Json& json = writer.json;
  writer.range(
      source[offer.thread ? pair.source[offer.thread].node : receiverOf(pair.source, offer)].origin.span);
  json.field("direction", goesOut(offer.act) ? "out" : "in");
  json.field("applies", offer.act == ActionKind::Apply);
  json.field("name", render(describeSubject(pair.outside, pair.source, offer)));
  writer.tokens("action", describeOffer(pair.outside, pair.source, offer), source);
  size_t place = 0;
  json.objects("fields", question.types, [&](TypeId type) {
    const TypeKind kind = source.types().kind(type);
    json.field("name", source.symbols()[variables[place++]]);
    json.field("type", kind == TypeKind::Int ? "Int" : kind == TypeKind::Bool ? "Bool" : "Str");
  });
  json.list("labels", question.labels, [&](Symbol label) { json.value(source.symbols()[label]); });
}

void session(Workspace& workspace, JsonWriter& writer, const RunLog::Session& session) {
  const Program& source = workspace.source();
  TypeGraph& types = source.types();
  const auto seen = [&](TypeId type) { return session.dual ? types.dual(type) : type; };
  const auto name = [&](std::string spelling) {
    Document out;
    writer.tokens("name", addName(out, source, {session.source, session.dual}, std::move(spelling)), source);
  };
  const std::vector<TypeId> slices = workspace.slicing()(seen(session.since));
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
  name(source.spelling(session.binder));
  writer.tokens("type", briefType(source, seen(session.binder.type), sessionTypeBudget, true), source);
  size_t at = first;
  const auto shown = std::span(slices).subspan(first, std::min(slices.size(), mostSessionSlices));
  json.objects("slices", shown, [&](TypeId slice) {
    name(fmt::format("{}_{}", source.symbols()[session.sliceName], session.firstSlice + at));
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
  History& history = workspace.history();
  Lockstep& pair = history.now();
  std::vector<EnabledAction> offers = pair.offers(mostOffers + 1);
  json.field("moreOffers", offers.size() > mostOffers);
  if (offers.size() > mostOffers) offers.erase(offers.begin() + mostOffers, offers.end());
  json.objects("offers", offers, [&](const EnabledAction& one) { offer(workspace, writer, pair, one); });
  json.field("talks", !pair.outside.handles().empty() || history.log().exchanges() > 0 ||
                          pair.source.code().hasConstants());
  json.field("exchanges", history.log().exchanges());
  const std::vector<RunLog::Session> sessions = history.log().sessions(pair.source, workspace.reachability);
  const auto listed = std::span(sessions).first(std::min(sessions.size(), mostSessions));
  json.objects("sessions", listed, [&](const RunLog::Session& one) { session(workspace, writer, one); });
  json.field("moreSessions", sessions.size() - listed.size());
}

void transcript(Workspace& workspace, Json& json, uint32_t count) {
  JsonWriter writer = workspace.writer(json);
  const Program& source = workspace.source();
  const auto& entries = workspace.history().log().transcript();
  json.array([&] {
    for (size_t i = entries.size() - std::min<size_t>(entries.size(), count); i < entries.size(); ++i) {
      const TraceEntry& exchange = entries[i]->exchange;
      json.object([&] {
        writeExchange(json, source, exchange);
        json.field("position", entries[i]->position);
        writer.tokens("action", describeExchange(source, exchange), source);
        writer.tokens("onSlice", describeExchange(source, exchange, true), workspace.target());
      });
    }
  });
}

std::optional<AnswerError> giveAnswer(Workspace& workspace, uint32_t offer,
                                      const std::vector<std::string>& values) {
  Lockstep& pair = workspace.history().now();
  const Program& source = workspace.source();
  const std::vector<EnabledAction> offers = pair.offers(size_t{offer} + 1);
  if (offer >= offers.size()) return AnswerError{0, "The program is not waiting for this."};
  const Question question = pair.outside.question(pair.source, offers[offer]);
  if (values.size() != question.size())
    return AnswerError{0,
                       fmt::format("Expected {} value{}.", question.size(), question.size() == 1 ? "" : "s")};
  Answer answer;
  for (size_t i = 0; i < values.size(); ++i) {
    const Question part = question.labels.empty() ? Question{{question.types[i]}, {}} : question;
    const bool isText = question.labels.empty() && source.types().kind(question.types[i]) == TypeKind::Str;
    AnswerError wrong;
    const std::optional<Answer> value =
        readAnswer(source, part, isText ? stringLiteral(values[i]) : values[i], wrong);
    if (!value) return AnswerError{i, wrong.problem};
    answer.push_back(value->front());
  }
  workspace.movingHistory().follow(moveOf(offers[offer], std::move(answer)));
  return std::nullopt;
}

}  // namespace trios::reply
