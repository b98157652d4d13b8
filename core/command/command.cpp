#include "command/command.hpp"

#include <fmt/format.h>

#include "command/figure.hpp"
#include "command/job.hpp"
#include "command/slides.hpp"
#include "go/go.hpp"
#include "parse/answers.hpp"
#include "parse/decoding/decode.hpp"
#include "typing/type_queries.hpp"

namespace trios {
namespace {

void showVerdict(Job& job) {
  const bool minimal = hasMinimalTypes(job.program());
  const uint32_t degree = degreeOfEncoding(job.source(), job.pipeline->source().typing);
  job.json.field("degree", degree);
  job.json.field("minimal", minimal);
  job.out = fmt::format("Well typed{}. Degree {}. {} its types are minimal.\n",
                        countWarnings(job.diagnostics) > 0 ? ", but perhaps not as meant" : "", degree,
                        minimal ? "All" : "Not all");
}

void showTypes(Job& job) { job.show(slicesOutput(job)); }
void showProof(Job& job) { job.show(proofOutput(job, job.program(), *job.made->typing)); }
void showTerm(Job& job) { job.show(termOutput(job, job.program())); }

void showDecomposition(Job& job) {
  job.command.trace ? job.show(breakdownOutput(job)) : showTerm(job);
  job.json.field("degree", job.decomposed().degree({0}));
}

void exportTo(Job& job) {
  if (job.command.to != "go") {
    job.usage = findMarked(job);
    if (job.usage.empty()) job.show(figureOutputs(job));
  } else if (auto text = exportGo(job.pipeline->source(), *job.made, job.text, job.diagnostics)) {
    job.print(std::move(*text));
  } else {
    job.refuse({"text"});
  }
}

struct Entry {
  std::string_view name;
  void (*action)(Job&);
  std::string_view defaultStage;
  bool takesInputs;  // These are `source` and `ho`.
  bool takesForms;
  std::vector<const char*> fields;  // These are null in the JSON of a refusal.

  [[nodiscard]] bool takes(const Stage& stage) const { return stage.form ? takesForms : takesInputs; }
  [[nodiscard]] std::vector<const char*> fieldsOf(const Command& command) const {
    std::vector<const char*> all = fields;
    if (action == runCommand && command.trace) all.push_back("text");
    if (action == runCommand && command.open) all.insert(all.end(), {"waits", "unusedAnswers"});
    return all;
  }
};

const Entry* entryNamed(std::string_view name) {
  static const std::vector<Entry> entries{
      {"check", showVerdict, "source", true, false, {"degree", "minimal"}},
      {"types", showTypes, "source", true, true, {"text"}},
      {"encode", showTerm, "ho", true, false, {"text"}},
      {"decompose", showDecomposition, formName(defaultForm), false, true, {"text", "degree"}},
      {"derive", showProof, "source", true, true, {"text"}},
      {"run",
       runCommand,
       "source",
       true,
       true,
       {"steps", "status", "outputs", "transcript", "idle", "leftOver", "unanswered", "waits"}},
      {"verify",
       verifyCommand,
       formName(defaultForm),
       true,
       true,
       {"verdict", "states", "sampled", "sampling", "stuckStates", "stuck", "errors", "difference"}},
      {"export", exportTo, formName(defaultGoForm), false, true, {"text"}},
  };
  const auto entry =
      std::find_if(entries.begin(), entries.end(), [&](const Entry& e) { return e.name == name; });
  return entry == entries.end() ? nullptr : &*entry;
}

// Fills in what the command's words stand for, or says what is wrong with them.
std::string resolve(Job& job, const Entry* entry) {
  const Command& command = job.command;
  const std::map<std::string, Notation> notations{
      {"text", Notation::Ascii}, {"unicode", Notation::Unicode}, {"latex", Notation::Latex}};
  const std::map<std::string, Wrap> wraps{
      {"fragment", Wrap::Fragment}, {"document", Wrap::Document}, {"beamer", Wrap::Beamer}};
  if (entry == nullptr) return fmt::format("there is no command `{}`", command.name);
  if (!notations.contains(command.format)) return fmt::format("there is no format `{}`", command.format);
  if (!wraps.contains(command.wrap)) return fmt::format("there is no wrap `{}`", command.wrap);
  Symbols symbols;
  if (Diagnostics faults; !command.answers.empty() && !parseAnswers(command.answers, symbols, faults))
    return fmt::format("in the answers, at character {}: {}",
                       SourceText(command.answers).place(faults[0].place.span.begin).column,
                       faults[0].message);
  if (std::string problem = problemWithFigure(command); !problem.empty()) return problem;
  job.notation = entry->name == "export" ? Notation::Latex : notations.at(command.format);
  job.wrap = wraps.at(command.wrap);
  const std::string_view form = command.form.empty() ? entry->defaultStage : std::string_view(command.form);
  job.stage = stageNamed(form);
  if (job.stage != nullptr && entry->takes(*job.stage)) return {};
  return fmt::format("`{}` does not take the form `{}`", entry->name, form);
}

void write(Job& job, const Diagnostic& diagnostic) {
  const auto place = [&](const std::string& message, Span span) {
    const auto [begin, end] = std::pair(job.text.place(span.begin), job.text.place(span.end));
    job.json.field("message", message);
    job.json.field("line", begin.line);
    job.json.field("column", begin.column);
    job.json.field("endLine", end.line);
    job.json.field("endColumn", end.column);
  };
  job.json.field("severity", diagnostic.severity == Severity::Error ? "error" : "hint");
  job.json.field("warns", diagnostic.warns);
  job.json.field("code", diagnostic.code);
  place(diagnostic.message, diagnostic.place.span);
  job.json.field("hint", diagnostic.hint);
  job.json.objects("related", diagnostic.related,
                   [&](const MarkedSpan& label) { place(label.text, label.span); });
}

CommandResult executeAfter(const Command& command, Diagnostics diagnostics) {
  Job job{.command = command, .diagnostics = std::move(diagnostics)};
  const Entry* const entry = entryNamed(command.name);
  job.usage = resolve(job, entry);
  job.json.object([&] {
    if (entry == nullptr || !job.usage.empty()) return;
    if (!hasErrors(job.diagnostics)) job.pipeline = Pipeline::build(job.text.text(), job.diagnostics);
    if (job.pipeline) job.made = job.pipeline->translate(*job.stage, job.diagnostics);
    job.made && !hasErrors(job.diagnostics) ? entry->action(job) : job.refuse(entry->fieldsOf(command));
    job.json.field("ok", job.exit == Fine);
    job.json.objects("diagnostics", job.diagnostics, [&](const Diagnostic& one) { write(job, one); });
  });
  if (!job.usage.empty()) return {WrongUsage, {}, "trios: " + job.usage + '\n'};
  CommandResult result{job.exit, command.json ? job.json.text() + '\n' : std::move(job.out), {}};
  for (const Diagnostic& diagnostic : job.diagnostics)
    result.err += job.text.report(diagnostic, command.file);
  return result;
}

}  // namespace

std::vector<std::string_view> formsOf(std::string_view command) {
  const Entry* const entry = entryNamed(command);
  if (entry == nullptr) return {};
  std::vector<std::string_view> names{entry->defaultStage};
  for (const Stage& stage : allStages) {
    if (entry->takes(stage) && stage.name != entry->defaultStage) names.push_back(stage.name);
  }
  return names;
}

CommandResult execute(const Command& command) { return executeAfter(command, {}); }

CommandResult executeOnFile(Command command) {
  Diagnostics diagnostics;
  command.text = decodeFile(command.text, diagnostics).value_or("");
  return executeAfter(command, std::move(diagnostics));
}

}  // namespace trios
