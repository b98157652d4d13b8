#include "engine/engine.hpp"

#include <fmt/format.h>

#include "command/command.hpp"
#include "edit/annotate.hpp"
#include "edit/convert.hpp"
#include "edit/partner.hpp"
#include "engine/answers.hpp"
#include "engine/request.hpp"
#include "parse/decoding/decode.hpp"

namespace trios {
namespace {

// It ends with an answer in `json`, or with a failure.
struct Call {
  std::unique_ptr<Workspace>& workspace;
  Engine::Execute commands;
  Json json = {};
  std::string failure = {};

  void fail(std::string why) { failure = std::move(why); }

  void diagnostics(const SourceText& text, const Diagnostics& all) {
    json.objects("diagnostics", all,
                 [&](const Diagnostic& diagnostic) { Wire(json, text).diagnostic(diagnostic); });
  }

  void runState() { answer::runState(*workspace, json); }
};

using Words = std::vector<std::string_view>;

View readView(Request& request) {
  return static_cast<View>(
      request.oneOf("view", Words{"ho", "decomposition", "run-source", "run-target", "breakdown", "source"}));
}

Setting readSetting(Request& request) {
  return {request.flag("types"), request.count("width"),
          request.optional(&Request::count, "rule").value_or(0)};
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

Manner readManner(Request& request) {
  const std::optional<uint64_t> seed = request.optional(&Request::large, "seed");
  return {seed, request.optional(&Request::flag, "listening").value_or(false)};
}

// An operation reads its fields and returns what is to be done, so that a bad request changes nothing.
namespace operation {

auto analyse(Request& request) {
  return [written = request.text("text"), form = readForm(request)](Call& call) mutable {
    SourceText text(std::move(written));
    Diagnostics found;
    auto pipeline = Pipeline::build(text.text(), found);
    auto decomposed = pipeline ? pipeline->decompose(stageOf(form), found) : nullptr;
    call.json.object([&] {
      call.json.field("ok", decomposed != nullptr);
      call.diagnostics(text, found);
      if (!decomposed) return;
      call.workspace =
          std::make_unique<Workspace>(std::move(text), std::move(pipeline), std::move(decomposed));
      call.json.field("result", [&] { answer::result(*call.workspace, call.json); });
    });
  };
}

auto convert(Request& request) {
  return [text = request.text("text"), toAscii = either(request, "to", "ascii", "paper")](Call& call) {
    call.json.object([&] { call.json.field("text", convertNotation(text, !toAscii)); });
  };
}

auto decode(Request& request) {
  return [bytes = request.bytes("base64")](Call& call) {
    Diagnostics found;
    const SourceText text(decodeFile(bytes, found).value_or(""));
    call.json.object([&] {
      call.json.field("text", text.text());
      call.diagnostics(text, found);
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
  return [command = std::move(command)](Call& call) {
    if (call.commands == nullptr) return call.fail("This engine was built without the commands.");
    const CommandResult result = call.commands(command);
    call.json.object([&] {
      call.json.field("exit", static_cast<int>(result.exit));
      call.json.field("stdout", result.out);
      call.json.field("stderr", result.err);
    });
  };
}

auto lines(Request& request) {
  const View view = readView(request);
  const uint32_t first = request.count("first");
  const uint32_t count = request.count("count");
  const Setting setting = readSetting(request);
  return [=](Call& call) {
    answer::lines(*call.workspace, call.json, call.workspace->view(view, setting), first, count);
  };
}

auto blockOnLine(Request& request) {
  return [view = readView(request), setting = readSetting(request), line = request.count("line")](
             Call& call) { answer::blockOnLine(call.json, call.workspace->view(view, setting), line); };
}

auto blockNamed(Request& request) {
  return [view = readView(request), setting = readSetting(request), key = request.text("key")](Call& call) {
    answer::blockNamed(call.json, call.workspace->view(view, setting), key);
  };
}

auto locate(Request& request) {
  const View view = readView(request);
  const uint32_t offset = request.count("offset");
  const std::optional<uint64_t> thread = request.optional(&Request::large, "thread");
  return [=](Call& call) { answer::locate(*call.workspace, call.json, view, offset, thread); };
}

auto badges(Request& request) {
  const uint32_t from = request.count("from");
  const uint32_t to = request.count("to");
  return [=](Call& call) { answer::badges(*call.workspace, call.json, from, to); };
}

auto hover(Request& request) {
  return
      [offset = request.count("offset")](Call& call) { answer::hover(*call.workspace, call.json, offset); };
}

auto card(Request& request) {
  return [piece = PieceId{request.count("piece")}](Call& call) {
    for (const RuleUse& use : call.workspace->decomposed().uses) {
      if (use.of == RuleUse::Of::Piece && use.piece == piece)
        return answer::card(*call.workspace, call.json, use);
    }
    call.fail("There is no such piece.");
  };
}

auto ruleCard(Request& request) {
  return [rule = request.count("rule")](Call& call) {
    const std::vector<RuleUse>& uses = call.workspace->decomposed().uses;
    if (rule == 0 || rule > uses.size()) return call.json.value(nullptr);
    answer::card(*call.workspace, call.json, uses[rule - 1]);
  };
}

auto derive(Request& request) {
  const bool ofDecomposition = !either(request, "of", "source", "decomposition");
  const std::optional<uint32_t> wanted = request.optional(&Request::count, "id");
  return [=](Call& call) {
    if (ofDecomposition && !call.workspace->decomposed().typing)
      return call.fail("The decomposition has no derivation.");
    const Derivation& derivation = call.workspace->derivation(ofDecomposition);
    const uint32_t id = wanted.value_or(derivation.conclusion());
    if (!derivation.has(id)) return call.fail("There is no such judgement.");
    answer::judgement(*call.workspace, call.json, ofDecomposition, id);
  };
}

template <void (*write)(Workspace&, Json&)>
auto plain(Request& /*request*/) {
  return [](Call& call) { write(*call.workspace, call.json); };
}

template <std::vector<Edit> (*make)(const Program&, std::string_view)>
auto edits(Request& /*request*/) {
  return [](Call& call) {
    call.json.array([&] {
      for (const Edit& edit : make(call.workspace->source(), call.workspace->text().text()))
        call.json.object([&] { call.workspace->wire(call.json).edit(edit); });
    });
  };
}

auto replay(Request& request) {
  return [path = request.path("path")](Call& call) {
    call.workspace->movingHistory().replay(path);
    call.runState();
  };
}

auto seek(Request& request) {
  return [position = request.large("position")](Call& call) {
    call.workspace->movingHistory().seek(position);
    call.runState();
  };
}

auto fire(Request& request) {
  const bool ofSource = either(request, "side", "source", "target");
  const uint32_t choice = request.count("choice");
  return [=](Call& call) {
    History& history = call.workspace->movingHistory();
    if (!ofSource) {
      history.fire({choice});
    } else if (const std::optional<Step> step = history.now().source.nth(choice)) {
      history.follow({*step});
    }
    call.runState();
  };
}

auto advance(Request& request) {
  const uint32_t count = request.count("count");
  const Steps counted = either(request, "unit", "step", "source") ? Steps::All : Steps::Mimicking;
  const Manner manner = readManner(request);
  return [=](Call& call) {
    call.workspace->movingHistory().advance(count, counted, manner);
    call.runState();
  };
}

auto answerOffer(Request& request) {
  const uint32_t offer = request.count("offer");
  std::vector<std::string> values = request.texts("values");
  const Manner manner = readManner(request);
  return [=, values = std::move(values)](Call& call) {
    const std::optional<Misfit> misfit = answer::giveAnswer(*call.workspace, offer, values);
    if (!misfit && manner.listening) call.workspace->movingHistory().converse(manner);
    call.json.object([&] {
      if (!misfit) return call.json.field("state", [&] { call.runState(); });
      call.json.field("place", misfit->place);
      call.json.field("problem", misfit->problem);
    });
  };
}

auto transcript(Request& request) {
  return
      [count = request.count("count")](Call& call) { answer::transcript(*call.workspace, call.json, count); };
}

auto retreat(Request& /*request*/) {
  return [](Call& call) {
    call.workspace->movingHistory().retreat();
    call.runState();
  };
}

auto timeline(Request& request) {
  const uint64_t first = request.large("first");
  const uint32_t count = request.count("count");
  return [=](Call& call) { answer::timeline(*call.workspace, call.json, first, count); };
}

auto verify(Request& request) {
  return [states = request.count("states")](Call& call) {
    call.workspace->verifier.emplace(call.workspace->lockstep(), SearchOptions{states});
    answer::verification(*call.workspace, call.json);
  };
}

auto verifyMore(Request& request) {
  return [work = request.count("work")](Call& call) {
    if (!call.workspace->verifier) return call.fail("No verification has been started.");
    call.workspace->verifier->explore(work);
    answer::verification(*call.workspace, call.json);
  };
}

}  // namespace operation

template <auto read>
void perform(Request& request, Call& call) {
  auto act = read(request);
  call.failure = request.problem();
  if (call.failure.empty()) act(call);
}

struct Operation {
  std::string_view name;
  void (*run)(Request&, Call&);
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
    {"graph", perform<&operation::plain<answer::graph>>},
    {"compare", perform<&operation::plain<answer::comparison>>},
    {"derive", perform<operation::derive>},
    {"annotate", perform<&operation::edits<annotate>>},
    {"addPartner", perform<&operation::edits<addPartner>>},
    {"replay", perform<operation::replay>},
    {"seek", perform<operation::seek>},
    {"fire", perform<operation::fire>},
    {"advance", perform<operation::advance>},
    {"answer", perform<operation::answerOffer>},
    {"transcript", perform<operation::transcript>},
    {"retreat", perform<operation::retreat>},
    {"timeline", perform<operation::timeline>},
    {"verify", perform<operation::verify>},
    {"verifyMore", perform<operation::verifyMore>},
});

void dispatch(std::string_view name, Request request, Call& call) {
  for (const Operation& operation : operations) {
    if (operation.name != name) continue;
    if (operation.needsProgram && !call.workspace) return call.fail("No program has been accepted yet.");
    return operation.run(request, call);
  }
  Words names;
  for (const Operation& operation : operations) names.push_back(operation.name);
  call.fail(fmt::format("There is no such operation. There are: {}.", listed(names)));
}

}  // namespace

Engine::Engine(Execute commands) : commands_(commands) {}
Engine::Engine() : Engine(execute) {}
Engine::~Engine() = default;

std::string Engine::call(const std::string& operation, std::string request) {
  Call call{workspace_, commands_};
  dispatch(operation, Request(std::move(request)), call);
  if (call.failure.empty()) return "{\"answer\":" + call.json.text() + '}';
  call.json.object([&] { call.json.field("failure", call.failure); });
  return call.json.text();
}

}  // namespace trios
