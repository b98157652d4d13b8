#include "properties/robustness.hpp"

#include <fmt/format.h>

#include "edit/annotate.hpp"
#include "edit/convert.hpp"
#include "edit/partner.hpp"
#include "edit/source.hpp"
#include "engine/engine.hpp"
#include "json/json.hpp"
#include "json/json_value.hpp"
#include "parse/decoding/decode.hpp"
#include "parse/parse.hpp"
#include "support/outline.hpp"

namespace trios::testing {
namespace {

Judgement checkMessages(std::string_view text, bool accepted, const Diagnostics& diagnostics) {
  if (accepted == hasErrors(diagnostics)) return Violation{"exactly what is refused has an error", ""};
  const auto atCharacter = [&](size_t at) {
    return at == text.size() || (at < text.size() && (static_cast<unsigned char>(text[at]) & 0xC0U) != 0x80);
  };
  for (const Diagnostic& diagnostic : diagnostics) {
    if (diagnostic.code == "internal") return Violation{"there is no internal error", diagnostic.message};
    std::vector<Span> spans{diagnostic.place.span};
    for (const MarkedSpan& label : diagnostic.related) spans.push_back(label.span);
    for (const Fix& fix : diagnostic.fixes) {
      for (const Edit& edit : fix.edits) spans.push_back(edit.span);
    }
    for (const Span span : spans) {
      if (span.begin > span.end || !atCharacter(span.begin) || !atCharacter(span.end)) {
        return Violation{"a message marks whole characters of the text", diagnostic.code};
      }
    }
  }
  return std::nullopt;
}

// An operation, and the fields of its request.
using Tour = std::vector<std::pair<std::string_view, std::string>>;

// Some of the requests that the page makes, chosen by the text.
Tour tourOf(const std::string& text, bool accepted) {
  const size_t hash = std::hash<std::string>{}(text);
  const auto pick = [&](size_t salt, const auto& options) { return options[hash / salt % options.size()]; };
  Json quoted;
  quoted.value(text);
  const std::string source = R"("text":)" + quoted.text();
  const std::string form = fmt::format(R"("form":"{}")", formName(pick(13, allForms)));
  const std::string view =
      fmt::format(R"("view":"{}")", pick(53, std::array{"ho", "decomposition", "run-source", "run-target"}));
  const std::string offset = fmt::format(R"("offset":{})", hash / 677 % (text.size() + 1));
  const std::string lines = view + R"(,"first":0,"count":12,"width":12,"types":true)";
  const auto command = [&](std::string_view name, const std::string& stage) {
    return Tour{{"command", fmt::format(R"("name":"{}",{},{},"format":"{}","trace":true,"steps":12)", name,
                                        source, stage, pick(223, std::array{"text", "unicode", "latex"}))}};
  };
  const std::vector<Tour> tours{
      {{"lines", lines},
       {"badges", R"("from":0,"to":12)"},
       {"hover", offset},
       {"locate", view + ',' + offset}},
      {{"card", R"("piece":0)"}, {"graph", ""}},
      {{"compare", ""}},
      {{"derive", R"("of":"source")"}, {"derive", R"("of":"decomposition")"}},
      {{"advance", R"("count":12,"unit":"step")"},
       {"lines", lines},
       {"timeline", R"("first":0,"count":12)"},
       {"retreat", ""}},
      {{"fire", R"("side":"target","choice":0)"},
       {"seek", R"("position":0)"},
       {"locate", view + ',' + offset}},
      {{"verify", R"("states":12)"}, {"verifyMore", R"("work":1)"}},
      {{"answer", R"("offer":0,"values":[],"listening":true)"},
       {"answer", R"("offer":0,"values":["1"])"},
       {"transcript", R"("count":3)"},
       {"lines", lines}},
      command("types", R"("form":"source")"),
      command("decompose", form),
      command("run", form),
      command("run", form + R"(,"wrap":"beamer")"),
      command("decompose", form + R"(,"wrap":"beamer")"),
      command("export", form + fmt::format(R"(,"to":"{}")", pick(223, std::array{"go", "tree", "sequence",
                                                                                 "source-run,transcript"}))),
      command("check", R"("form":"source")"),
      command("encode", R"("form":"ho")"),
  };
  Tour tour = accepted ? pick(1, tours) : Tour{};
  tour.emplace(tour.begin(), "analyse", source + ',' + form);
  return tour;
}

Judgement checkEngine(const std::string& text, bool accepted) {
  Engine engine;
  for (const auto& [operation, fields] : tourOf(text, accepted)) {
    const std::string said = engine.call(std::string(operation), '{' + fields + '}');
    const std::optional<JsonValue> reply = readJson(said);
    if (!reply) return Violation{"the engine answers in JSON, in UTF-8", std::string(operation)};
    const JsonValue* const answer = reply->find("answer");
    if (answer == nullptr) return Violation{"the engine answers", fmt::format("{}: {}", operation, said)};
    if (const JsonValue* exit = answer->find("exit"); exit != nullptr && *exit->as<double>() == 2)
      return Violation{"a command is understood", said};
    // A form may be past a limit that the source is within, and then there is nothing to ask about.
    if (operation == "analyse" && answer->find("result") == nullptr) break;
  }
  return std::nullopt;
}

Judgement checkEdits(const Program& program, const std::string& text) {
  for (const auto edit : {annotate, addPartner}) {
    const std::vector<Edit> edits = edit(program, text);
    if (edits.empty()) continue;
    const std::string edited = applyEdits(text, edits);
    const Stages stages(edited);
    if (!stages.accepted()) return Violation{"an edit keeps a program well typed", stages.error(), edited};
  }
  return std::nullopt;
}

}  // namespace

Judgement checkReading(std::string_view bytes) {
  Diagnostics ignored;
  parse(bytes, ignored);
  const std::string text = decodeFile(bytes, ignored).value_or("");
  Diagnostics diagnostics;
  const std::optional<Program> program = parse(text, diagnostics);
  if (Judgement broken = checkMessages(text, program.has_value(), diagnostics)) return broken;
  for (const bool toPaper : {true, false}) {
    const std::string converted = convertNotation(text, toPaper);
    if (!program) continue;
    const std::optional<Program> again = parse(converted, ignored);
    const std::string differs = again ? difference(*program, *again) : ignored.back().message;
    if (!differs.empty()) return Violation{"a change of notation keeps the program", differs, converted};
  }
  return std::nullopt;
}

Judgement checkPipeline(std::string_view bytes) {
  Diagnostics ignored;
  const std::string text = decodeFile(bytes, ignored).value_or("");
  Stages stages(text);
  if (Judgement broken = checkMessages(text, stages.accepted(), stages.diagnostics)) return broken;
  // A short text can stand for a huge term, which would only slow the search down.
  if (stages.accepted() && stages.source().nodeCount() > 2000) return std::nullopt;
  if (Judgement broken = checkEngine(text, stages.accepted()); broken || !stages.accepted()) return broken;
  if (Judgement broken = checkEdits(stages.source(), text)) return broken;
  return checkTheorems(stages, {.seed = text.size(), .steps = 40, .stride = 16});
}

}  // namespace trios::testing
