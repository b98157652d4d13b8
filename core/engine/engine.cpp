#include "engine/engine.hpp"

#include <fmt/format.h>

#include "command/command.hpp"
#include "edit/annotate.hpp"
#include "edit/convert.hpp"
#include "edit/partner.hpp"
#include "engine/replies.hpp"
#include "engine/request.hpp"
#include "parse/decoding/decode.hpp"
#include "reduce/lockstep/carry_over.hpp"

namespace trios {
namespace {

// It ends with a reply in `json`, or with a failure.
struct Invocation {
  std::unique_ptr<Workspace>& workspace;
  Engine::Execute commands;
  Json json = {};
  std::string failure = {};

  void fail(std::string why) { failure = std::move(why); }

  void diagnostics(const SourceText& text, const Diagnostics& all) {
    json.objects("diagnostics", all,
                 [&](const Diagnostic& diagnostic) { JsonWriter(json, text).diagnostic(diagnostic); });
  }
};

using Words = std::vector<std::string_view>;

View readView(Request& request) {
  return static_cast<View>(
      request.oneOf("view", Words{"ho", "decomposition", "run-source", "run-target", "breakdown", "source"}));
}

Setting readSetting(Request& request) {
  return {request.flag("types"), request.count("width"),
          request.optional(&Request::count, "rule").value_or(0),
          request.optional(&Request::flag, "joined").value_or(false)};
}

Form readForm(Request& request) {
  Words names;
  for (const Form form : allForms) names.push_back(formName(form));
  return allForms[request.oneOf("form", names)];
}

// Whether a field with two choices has the first.
bool either(Request& request, std::string_view field, std::string_view first, std::string_view second) {
  return request.oneOf(field, Words{first, second}) == 0;
}

Schedule readSchedule(Request& request) {
  const std::optional<uint64_t> seed = request.optional(&Request::large, "seed");
  return {seed, request.optional(&Request::flag, "listening").value_or(false)};
}

// A word that the command does not know is wrong usage, as on the command line.
Command readCommand(Request& request) {
  Command command{request.text("name"), request.text("text")};
  const auto read = [&](auto method, std::string_view field, auto& into) {
    if (request.has(field)) into = (request.*method)(field);
  };
  for (const auto& [field, text] : {std::pair{"form", &command.form},
                                    {"to", &command.to},
                                    {"mark", &command.mark},
                                    {"format", &command.format},
                                    {"wrap", &command.wrap},
                                    {"answers", &command.answers}})
    read(&Request::text, field, *text);
  for (const auto& [field, flag] : {std::pair{"noTypes", &command.noTypes},
                                    {"json", &command.json},
                                    {"trace", &command.trace},
                                    {"open", &command.open},
                                    {"full", &command.full}})
    read(&Request::flag, field, *flag);
  read(&Request::large, "steps", command.steps);
  read(&Request::large, "seed", command.seed);
  read(&Request::path, "path", command.path);
  read(&Request::count, "states", command.states);
  return command;
}

// What an operation is to do, with the fields that it has read. It is done only once the whole request is
// known to be good, so a bad one changes nothing. A function of the history moves the run, and the reply is
// its new state.
struct Action {
  template <class Function, class... Fields>
  explicit Action(Function function, Fields... fields)
      : perform([function, ... fields = std::move(fields)](Invocation& invocation) {
          if constexpr (std::is_invocable_v<Function, Invocation&, Fields...>) {
            function(invocation, fields...);
          } else if constexpr (std::is_invocable_v<Function, History&, Fields...>) {
            std::invoke(function, invocation.workspace->movingHistory(), fields...);
            reply::runState(*invocation.workspace, invocation.json);
          } else {
            function(*invocation.workspace, invocation.json, fields...);
          }
        }) {}

  std::function<void(Invocation&)> perform;
};

namespace operation {

void analyse(Invocation& invocation, const std::string& written, Form form, std::optional<bool> paths,
             std::optional<bool> hasty) {
  SourceText text(written);
  Diagnostics found;
  auto pipeline = Pipeline::build(text.text(), found, hasty.value_or(false));
  auto made = pipeline ? pipeline->translate(stageOf(form), found) : nullptr;
  invocation.json.object([&] {
    invocation.json.field("ok", made != nullptr);
    invocation.diagnostics(text, found);
    if (!made) return;
    invocation.workspace = std::make_unique<Workspace>(std::move(text), std::move(pipeline), std::move(made));
    invocation.workspace->repliesWithPath = paths.value_or(true);
    invocation.json.field("result", [&] { reply::result(*invocation.workspace, invocation.json); });
  });
}

void convert(Invocation& invocation, const std::string& text, bool toAscii) {
  invocation.json.object([&] { invocation.json.field("text", convertNotation(text, !toAscii)); });
}

void decode(Invocation& invocation, const std::string& bytes) {
  Diagnostics found;
  const SourceText text(decodeFile(bytes, found).value_or(""));
  invocation.json.object([&] {
    invocation.json.field("text", text.text());
    invocation.diagnostics(text, found);
  });
}

void command(Invocation& invocation, const Command& command) {
  if (invocation.commands == nullptr) return invocation.fail("This engine was built without the commands.");
  const CommandResult result = invocation.commands(command);
  invocation.json.object([&] {
    invocation.json.field("exit", static_cast<int>(result.exit));
    invocation.json.field("stdout", result.out);
    invocation.json.field("stderr", result.err);
  });
}

void card(Invocation& invocation, uint32_t piece) {
  for (const RuleUse& use : invocation.workspace->decomposed().uses) {
    if (use.of == RuleUse::Of::Piece && use.piece.index == piece)
      return reply::card(*invocation.workspace, invocation.json, use);
  }
  invocation.fail("There is no such piece.");
}

void ruleCard(Workspace& workspace, Json& json, uint32_t rule) {
  const std::vector<RuleUse>& uses = workspace.decomposed().uses;
  rule == 0 || rule > uses.size() ? json.value(nullptr) : reply::card(workspace, json, uses[rule - 1]);
}

void derive(Invocation& invocation, bool ofSource, std::optional<uint32_t> wanted) {
  if (!ofSource && !invocation.workspace->made().typing)
    return invocation.fail("The decomposition has no derivation.");
  const Derivation& derivation = invocation.workspace->derivation(!ofSource);
  const uint32_t id = wanted.value_or(derivation.conclusion());
  if (!derivation.has(id)) return invocation.fail("There is no such judgement.");
  reply::judgement(*invocation.workspace, invocation.json, !ofSource, id);
}

void edits(Workspace& workspace, Json& json, std::vector<Edit> (*make)(const Program&, std::string_view)) {
  json.objects(make(workspace.source(), workspace.text().text()),
               [&](const Edit& edit) { workspace.writer(json).edit(edit); });
}

// With a text or a form, the path is of that program, and is carried over to the present one.
void replay(Workspace& workspace, Json& json, const Path& path, const std::optional<std::string>& text,
            std::optional<Form> form, std::optional<uint32_t> ahead, Schedule schedule) {
  History& history = workspace.movingHistory();
  history.replay(text || form ? Path{} : path);
  if (text || form) {
    Diagnostics ignored;
    const auto pipeline = Pipeline::build(text ? *text : workspace.text().text(), ignored);
    const Stage& stage = form ? stageOf(*form) : workspace.stage();
    if (const auto earlier = pipeline ? pipeline->translate(stage, ignored) : nullptr)
      carryOver(*earlier, path, history);
  }
  const uint64_t reached = history.position();
  history.drive(history.redoing(schedule), ahead.value_or(0));
  history.seek(reached);
  reply::runState(workspace, json);
}

void fire(History& history, bool ofSource, uint32_t choice) {
  if (!ofSource) return history.drive(following(Path{{choice}}));
  if (const std::optional<Step> step = history.now().source.machine.nth(choice))
    history.drive(towards({*step}));
}

void advance(History& history, uint32_t count, bool anyStep, Schedule schedule) {
  history.drive(history.redoing(schedule), count, anyStep ? Steps::All : Steps::Mimicking);
}

void verify(Workspace& workspace, Json& json, uint32_t states) {
  workspace.pathsOfFindings.clear();
  workspace.verifier.emplace(workspace.made(), SearchOptions{states});
  reply::verification(workspace, json);
}

void verifyMore(Invocation& invocation, uint32_t work) {
  if (!invocation.workspace->verifier) return invocation.fail("No verification has been started.");
  invocation.workspace->verifier->search.explore(work);
  reply::verification(*invocation.workspace, invocation.json);
}

}  // namespace operation

struct Operation {
  std::string_view name;
  Action (*read)(Request&);
  bool needsProgram = true;
};

// Braces read the fields from left to right, which is the order in which a failure lists them.
// clang-format off
constexpr auto operations = std::to_array<Operation>({
    {"analyse", [](Request& r) {
      return Action{operation::analyse, r.text("text"), readForm(r), r.optional(&Request::flag, "paths"),
                    r.optional(&Request::flag, "hasty")}; }, false},
    {"convert", [](Request& r) {
      return Action{operation::convert, r.text("text"), either(r, "to", "ascii", "paper")}; }, false},
    {"decode", [](Request& r) { return Action{operation::decode, r.bytes("base64")}; }, false},
    {"command", [](Request& r) { return Action{operation::command, readCommand(r)}; }, false},
    {"lines", [](Request& r) {
      return Action{reply::lines, readView(r), r.count("first"), r.count("count"), readSetting(r)}; }},
    {"blockOnLine", [](Request& r) {
      return Action{reply::blockOnLine, readView(r), readSetting(r), r.count("line")}; }},
    {"blockNamed", [](Request& r) {
      return Action{reply::blockNamed, readView(r), readSetting(r), r.text("key")}; }},
    {"locate", [](Request& r) {
      return Action{reply::locate, readView(r), r.count("offset"), r.optional(&Request::large, "thread")}; }},
    {"badges", [](Request& r) { return Action{reply::badges, r.count("from"), r.count("to")}; }},
    {"hover", [](Request& r) { return Action{reply::hover, r.count("offset")}; }},
    {"card", [](Request& r) { return Action{operation::card, r.count("piece")}; }},
    {"ruleCard", [](Request& r) { return Action{operation::ruleCard, r.count("rule")}; }},
    {"graph", [](Request&) { return Action{reply::graph}; }},
    {"compare", [](Request&) { return Action{reply::comparison}; }},
    {"derive", [](Request& r) {
      return Action{operation::derive, either(r, "of", "source", "decomposition"),
                    r.optional(&Request::count, "id")}; }},
    {"annotate", [](Request&) { return Action{operation::edits, annotate}; }},
    {"addPartner", [](Request&) { return Action{operation::edits, addPartner}; }},
    {"replay", [](Request& r) {
      return Action{operation::replay, r.path("path"), r.optional(&Request::text, "text"),
                    r.has("form") ? std::optional(readForm(r)) : std::nullopt,
                    r.optional(&Request::count, "ahead"), readSchedule(r)}; }},
    {"seek", [](Request& r) { return Action{&History::seek, r.large("position")}; }},
    {"fire", [](Request& r) {
      return Action{operation::fire, either(r, "side", "source", "target"), r.count("choice")}; }},
    {"advance", [](Request& r) {
      return Action{operation::advance, r.count("count"), either(r, "unit", "step", "source"), readSchedule(r)}; }},
    {"answer", [](Request& r) {
      return Action{reply::answer, r.count("offer"), r.texts("values"), readSchedule(r)}; }},
    {"recordAnswers", [](Request& r) { return Action{reply::recordAnswers, r.texts("values"), readSchedule(r)}; }},
    {"transcript", [](Request& r) { return Action{reply::transcript, r.count("count")}; }},
    {"retreat", [](Request& r) { return Action{&History::retreat, r.has("sourceAlone") && r.flag("sourceAlone")}; }},
    {"timeline", [](Request& r) { return Action{reply::timeline, r.large("first"), r.count("count")}; }},
    {"chart", [](Request& r) {
      return Action{reply::chart, r.large("first"), r.count("count"), r.flag("bookkeeping")}; }},
    {"verify", [](Request& r) { return Action{operation::verify, r.count("states")}; }},
    {"verifyMore", [](Request& r) { return Action{operation::verifyMore, r.count("work")}; }},
});
// clang-format on

void dispatch(std::string_view name, Request request, Invocation& invocation) {
  Words names;
  for (const auto& [own, read, needsProgram] : operations) {
    if (names.emplace_back(own) != name) continue;
    if (needsProgram && !invocation.workspace) return invocation.fail("No program has been accepted yet.");
    const Action action = read(request);
    invocation.failure = request.problem();
    return invocation.failure.empty() ? action.perform(invocation) : void();
  }
  invocation.fail(fmt::format("There is no such operation. There are: {}.", listed(names)));
}

}  // namespace

Engine::Engine(Execute commands) : commands_(commands) {}
Engine::Engine() : Engine(execute) {}
Engine::~Engine() = default;

std::string Engine::call(const std::string& operation, std::string request) {
  Invocation invocation{workspace_, commands_};
  dispatch(operation, Request(std::move(request)), invocation);
  if (invocation.failure.empty()) return "{\"answer\":" + invocation.json.text() + '}';
  invocation.json.object([&] { invocation.json.field("failure", invocation.failure); });
  return invocation.json.text();
}

}  // namespace trios
