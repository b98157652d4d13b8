#include "engine/engine.hpp"

#include <fmt/format.h>

#include "command/command.hpp"
#include "edit/annotate.hpp"
#include "edit/convert.hpp"
#include "edit/partner.hpp"
#include "engine/replies.hpp"
#include "engine/request.hpp"
#include "parse/decoding/decode.hpp"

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

  void runState() { reply::runState(*workspace, json); }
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

// An operation reads its fields and returns what is to be done, so that a bad request changes nothing.
namespace operation {

auto analyse(Request& request) {
  return [written = request.text("text"), form = readForm(request)](Invocation& invocation) mutable {
    SourceText text(std::move(written));
    Diagnostics found;
    auto pipeline = Pipeline::build(text.text(), found);
    auto made = pipeline ? pipeline->translate(stageOf(form), found) : nullptr;
    invocation.json.object([&] {
      invocation.json.field("ok", made != nullptr);
      invocation.diagnostics(text, found);
      if (!made) return;
      invocation.workspace =
          std::make_unique<Workspace>(std::move(text), std::move(pipeline), std::move(made));
      invocation.json.field("result", [&] { reply::result(*invocation.workspace, invocation.json); });
    });
  };
}

auto convert(Request& request) {
  return [text = request.text("text"),
          toAscii = either(request, "to", "ascii", "paper")](Invocation& invocation) {
    invocation.json.object([&] { invocation.json.field("text", convertNotation(text, !toAscii)); });
  };
}

auto decode(Request& request) {
  return [bytes = request.bytes("base64")](Invocation& invocation) {
    Diagnostics found;
    const SourceText text(decodeFile(bytes, found).value_or(""));
    invocation.json.object([&] {
      invocation.json.field("text", text.text());
      invocation.diagnostics(text, found);
    });
  };
}

// A word that the command does not know is wrong usage, as on the command line.
auto command(Request& request) {
  Command command{request.text("name"), request.text("text")};
  command.form = request.optional(&Request::text, "form").value_or(command.form);
  command.to = request.optional(&Request::text, "to").value_or(command.to);
  command.mark = request.optional(&Request::text, "mark").value_or(command.mark);
  command.format = request.optional(&Request::text, "format").value_or(command.format);
  command.wrap = request.optional(&Request::text, "wrap").value_or(command.wrap);
  command.noTypes = request.optional(&Request::flag, "noTypes").value_or(command.noTypes);
  command.json = request.optional(&Request::flag, "json").value_or(command.json);
  command.trace = request.optional(&Request::flag, "trace").value_or(command.trace);
  command.steps = request.optional(&Request::large, "steps").value_or(command.steps);
  command.seed = request.optional(&Request::large, "seed");
  command.path = request.optional(&Request::path, "path");
  command.open = request.optional(&Request::flag, "open").value_or(command.open);
  command.answers = request.optional(&Request::text, "answers").value_or(command.answers);
  command.full = request.optional(&Request::flag, "full").value_or(command.full);
  command.states = request.optional(&Request::count, "states").value_or(command.states);
  return [command = std::move(command)](Invocation& invocation) {
    if (invocation.commands == nullptr) return invocation.fail("This engine was built without the commands.");
    const CommandResult result = invocation.commands(command);
    invocation.json.object([&] {
      invocation.json.field("exit", static_cast<int>(result.exit));
      invocation.json.field("stdout", result.out);
      invocation.json.field("stderr", result.err);
    });
  };
}

auto lines(Request& request) {
  const View view = readView(request);
  const uint32_t first = request.count("first");
  const uint32_t count = request.count("count");
  const Setting setting = readSetting(request);
  return [=](Invocation& invocation) {
    reply::lines(*invocation.workspace, invocation.json, invocation.workspace->view(view, setting), first,
                 count);
  };
}

auto blockOnLine(Request& request) {
  return [view = readView(request), setting = readSetting(request),
          line = request.count("line")](Invocation& invocation) {
    reply::blockOnLine(invocation.json, invocation.workspace->view(view, setting), line);
  };
}

auto blockNamed(Request& request) {
  return [view = readView(request), setting = readSetting(request),
          key = request.text("key")](Invocation& invocation) {
    reply::blockNamed(invocation.json, invocation.workspace->view(view, setting), key);
  };
}

auto locate(Request& request) {
  const View view = readView(request);
  const uint32_t offset = request.count("offset");
  const std::optional<uint64_t> thread = request.optional(&Request::large, "thread");
  return [=](Invocation& invocation) {
    reply::locate(*invocation.workspace, invocation.json, view, offset, thread);
  };
}

auto badges(Request& request) {
  const uint32_t from = request.count("from");
  const uint32_t to = request.count("to");
  return [=](Invocation& invocation) { reply::badges(*invocation.workspace, invocation.json, from, to); };
}

auto hover(Request& request) {
  return [offset = request.count("offset")](Invocation& invocation) {
    reply::hover(*invocation.workspace, invocation.json, offset);
  };
}

auto card(Request& request) {
  return [piece = PieceId{request.count("piece")}](Invocation& invocation) {
    for (const RuleUse& use : invocation.workspace->decomposed().uses) {
      if (use.of == RuleUse::Of::Piece && use.piece == piece)
        return reply::card(*invocation.workspace, invocation.json, use);
    }
    invocation.fail("There is no such piece.");
  };
}

auto ruleCard(Request& request) {
  return [rule = request.count("rule")](Invocation& invocation) {
    const std::vector<RuleUse>& uses = invocation.workspace->decomposed().uses;
    if (rule == 0 || rule > uses.size()) return invocation.json.value(nullptr);
    reply::card(*invocation.workspace, invocation.json, uses[rule - 1]);
  };
}

auto derive(Request& request) {
  const bool ofDecomposition = !either(request, "of", "source", "decomposition");
  const std::optional<uint32_t> wanted = request.optional(&Request::count, "id");
  return [=](Invocation& invocation) {
    if (ofDecomposition && !invocation.workspace->made().typing)
      return invocation.fail("The decomposition has no derivation.");
    const Derivation& derivation = invocation.workspace->derivation(ofDecomposition);
    const uint32_t id = wanted.value_or(derivation.conclusion());
    if (!derivation.has(id)) return invocation.fail("There is no such judgement.");
    reply::judgement(*invocation.workspace, invocation.json, ofDecomposition, id);
  };
}

template <void (*write)(Workspace&, Json&)>
auto plain(Request& /*request*/) {
  return [](Invocation& invocation) { write(*invocation.workspace, invocation.json); };
}

template <std::vector<Edit> (*make)(const Program&, std::string_view)>
auto edits(Request& /*request*/) {
  return [](Invocation& invocation) {
    invocation.json.array([&] {
      for (const Edit& edit : make(invocation.workspace->source(), invocation.workspace->text().text()))
        invocation.json.object([&] { invocation.workspace->writer(invocation.json).edit(edit); });
    });
  };
}

auto replay(Request& request) {
  return [path = request.path("path"), ahead = request.optional(&Request::count, "ahead"),
          schedule = readSchedule(request)](Invocation& invocation) {
    History& history = invocation.workspace->movingHistory();
    history.replay(path);
    if (const uint64_t reached = history.position(); ahead) {
      history.drive(history.redoing(schedule), *ahead);
      history.seek(reached);
    }
    invocation.runState();
  };
}

auto seek(Request& request) {
  return [position = request.large("position")](Invocation& invocation) {
    invocation.workspace->movingHistory().seek(position);
    invocation.runState();
  };
}

auto fire(Request& request) {
  const bool ofSource = either(request, "side", "source", "target");
  const uint32_t choice = request.count("choice");
  return [=](Invocation& invocation) {
    History& history = invocation.workspace->movingHistory();
    if (!ofSource) {
      history.drive(following(Path{{choice}}));
    } else if (const std::optional<Step> step = history.now().source.machine.nth(choice)) {
      history.drive(towards({*step}));
    }
    invocation.runState();
  };
}

auto advance(Request& request) {
  const uint32_t count = request.count("count");
  const Steps counted = either(request, "unit", "step", "source") ? Steps::All : Steps::Mimicking;
  const Schedule schedule = readSchedule(request);
  return [=](Invocation& invocation) {
    History& history = invocation.workspace->movingHistory();
    history.drive(history.redoing(schedule), count, counted);
    invocation.runState();
  };
}

auto answerOffer(Request& request) {
  const uint32_t offer = request.count("offer");
  std::vector<std::string> values = request.texts("values");
  const Schedule schedule = readSchedule(request);
  return [=, values = std::move(values)](Invocation& invocation) {
    const std::optional<AnswerError> wrong = reply::giveAnswer(*invocation.workspace, offer, values);
    if (!wrong && schedule.listening) invocation.workspace->movingHistory().converse(schedule);
    invocation.json.object([&] {
      if (!wrong) return invocation.json.field("state", [&] { invocation.runState(); });
      invocation.json.field("place", wrong->word);
      invocation.json.field("problem", wrong->problem);
    });
  };
}

auto recordAnswers(Request& request) {
  return [values = request.texts("values"), schedule = readSchedule(request)](Invocation& invocation) {
    const std::string problem = reply::recordAnswers(*invocation.workspace, values, schedule);
    invocation.json.object([&] {
      invocation.json.field("state", [&] { invocation.runState(); });
      if (!problem.empty()) invocation.json.field("problem", problem);
    });
  };
}

auto transcript(Request& request) {
  return [count = request.count("count")](Invocation& invocation) {
    reply::transcript(*invocation.workspace, invocation.json, count);
  };
}

auto retreat(Request& /*request*/) {
  return [](Invocation& invocation) {
    invocation.workspace->movingHistory().retreat();
    invocation.runState();
  };
}

auto timeline(Request& request) {
  const uint64_t first = request.large("first");
  const uint32_t count = request.count("count");
  return
      [=](Invocation& invocation) { reply::timeline(*invocation.workspace, invocation.json, first, count); };
}

auto chart(Request& request) {
  const uint64_t first = request.large("first");
  const uint32_t count = request.count("count");
  const bool bookkeeping = request.flag("bookkeeping");
  return [=](Invocation& invocation) {
    reply::chart(*invocation.workspace, invocation.json, first, count, bookkeeping);
  };
}

auto verify(Request& request) {
  return [states = request.count("states")](Invocation& invocation) {
    invocation.workspace->pathsOfFindings.clear();
    invocation.workspace->verifier.emplace(invocation.workspace->made(), SearchOptions{states});
    reply::verification(*invocation.workspace, invocation.json);
  };
}

auto verifyMore(Request& request) {
  return [work = request.count("work")](Invocation& invocation) {
    if (!invocation.workspace->verifier) return invocation.fail("No verification has been started.");
    invocation.workspace->verifier->search.explore(work);
    reply::verification(*invocation.workspace, invocation.json);
  };
}

}  // namespace operation

template <auto read>
void perform(Request& request, Invocation& invocation) {
  auto act = read(request);
  invocation.failure = request.problem();
  if (invocation.failure.empty()) act(invocation);
}

struct Operation {
  std::string_view name;
  void (*run)(Request&, Invocation&);
  bool needsProgram = true;
};

constexpr auto operations = std::to_array<Operation>({
    {"analyse", perform<operation::analyse>, false},
    {"convert", perform<operation::convert>, false},
    {"decode", perform<operation::decode>, false},
    {"command", perform<operation::command>, false},
    {"lines", perform<operation::lines>},
    {"blockOnLine", perform<operation::blockOnLine>},
    {"blockNamed", perform<operation::blockNamed>},
    {"locate", perform<operation::locate>},
    {"badges", perform<operation::badges>},
    {"hover", perform<operation::hover>},
    {"card", perform<operation::card>},
    {"ruleCard", perform<operation::ruleCard>},
    {"graph", perform<&operation::plain<reply::graph>>},
    {"compare", perform<&operation::plain<reply::comparison>>},
    {"derive", perform<operation::derive>},
    {"annotate", perform<&operation::edits<annotate>>},
    {"addPartner", perform<&operation::edits<addPartner>>},
    {"replay", perform<operation::replay>},
    {"seek", perform<operation::seek>},
    {"fire", perform<operation::fire>},
    {"advance", perform<operation::advance>},
    {"answer", perform<operation::answerOffer>},
    {"recordAnswers", perform<operation::recordAnswers>},
    {"transcript", perform<operation::transcript>},
    {"retreat", perform<operation::retreat>},
    {"timeline", perform<operation::timeline>},
    {"chart", perform<operation::chart>},
    {"verify", perform<operation::verify>},
    {"verifyMore", perform<operation::verifyMore>},
});

void dispatch(std::string_view name, Request request, Invocation& invocation) {
  for (const Operation& operation : operations) {
    if (operation.name != name) continue;
    if (operation.needsProgram && !invocation.workspace)
      return invocation.fail("No program has been accepted yet.");
    return operation.run(request, invocation);
  }
  Words names;
  for (const Operation& operation : operations) names.push_back(operation.name);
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
