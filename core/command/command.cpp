#include "command/command.hpp"

#include <fmt/format.h>

#include "command/figure.hpp"
#include "command/job.hpp"
#include "command/slides.hpp"
#include "go/go.hpp"
#include "parse/answers.hpp"
#include "parse/decoding/decode.hpp"
#include "syntax/source_text.hpp"
#include "typing/type_queries.hpp"

namespace trios {
namespace {

std::optional<size_t> placeAmong(std::string_view word, std::initializer_list<std::string_view> words) {
  const auto* const found = std::find(words.begin(), words.end(), word);
  return found == words.end() ? std::nullopt : std::optional<size_t>(found - words.begin());
}

std::string problemWithAnswers(const Command& command) {
  if (command.answers.empty()) return {};
  Symbols symbols;
  Diagnostics faults;
  if (parseAnswers(command.answers, symbols, faults)) return {};
  const auto place = SourceText(command.answers).place(faults[0].place.span.begin);
  return fmt::format("in the answers, at character {}: {}", place.column, faults[0].message);
}

class Execution {
 public:
  Execution(const Command& command, Diagnostics diagnostics)
      : command_(command),
        source_(command.text),
        job_{.command = command, .diagnostics = std::move(diagnostics)} {}

  CommandResult run() {
    entry_ = resolve();
    if (entry_ == nullptr) return misused();
    CommandResult result;
    json_.object([&] {
      if (!hasErrors(job_.diagnostics)) job_.pipeline = Pipeline::build(source_.text(), job_.diagnostics);
      if (job_.pipeline && makeStage()) {
        (this->*entry_->action)();
      } else {
        refuse();
      }
      result.exit = job_.exit;
      json_.field("ok", result.exit == Fine);
      json_.objects("diagnostics", job_.diagnostics,
                    [&](const Diagnostic& diagnostic) { write(diagnostic); });
    });
    if (!usage_.empty()) return misused();
    for (const Diagnostic& diagnostic : job_.diagnostics)
      result.err += source_.report(diagnostic, command_.file);
    result.out = command_.json ? json_.text() + '\n' : std::move(job_.out);
    return result;
  }

  struct Entry {
    std::string_view name;
    void (Execution::*action)();
    std::string_view defaultStage;
    bool takesInputs;  // `source` and `ho`
    bool takesForms;
    std::vector<const char*> fields;  // Null in the JSON of a refusal.

    [[nodiscard]] bool takes(const Stage& stage) const { return stage.form ? takesForms : takesInputs; }
  };

  static const Entry* entryNamed(std::string_view name) {
    static const std::vector<Entry> entries{
        {"check", &Execution::check, "source", true, false, {"degree", "minimal"}},
        {"types", &Execution::types, "source", true, true, {"text"}},
        {"encode", &Execution::print, "ho", true, false, {"text"}},
        {"decompose", &Execution::decompose, formName(defaultForm), false, true, {"text", "degree"}},
        {"derive", &Execution::derive, "source", true, true, {"text"}},
        {"run", &Execution::reduce, "source", true, true, {"steps", "status", "outputs", "transcript"}},
        {"verify", &Execution::verify, formName(defaultForm), true, true, {"verdict", "states"}},
        {"export", &Execution::exportTo, formName(defaultGoForm), false, true, {"text"}},
    };
    const auto entry =
        std::find_if(entries.begin(), entries.end(), [&](const Entry& e) { return e.name == name; });
    return entry == entries.end() ? nullptr : &*entry;
  }

 private:
  const Entry* resolve() {
    const Entry* const entry = entryNamed(command_.name);
    const auto notation = placeAmong(command_.format, {"text", "unicode", "latex"});
    const auto wrap = placeAmong(command_.wrap, {"fragment", "document", "beamer"});
    if (entry == nullptr) return wrongUsage(fmt::format("there is no command `{}`", command_.name));
    if (!notation) return wrongUsage(fmt::format("there is no format `{}`", command_.format));
    if (!wrap) return wrongUsage(fmt::format("there is no wrap `{}`", command_.wrap));
    if (const std::string problem = problemWithAnswers(command_); !problem.empty())
      return wrongUsage(problem);
    const bool exports = entry->name == "export";
    if (const std::string problem = problemWithFigure(command_); !problem.empty()) return wrongUsage(problem);
    job_.notation = exports ? Notation::Latex : static_cast<Notation>(*notation);
    job_.wrap = static_cast<Wrap>(*wrap);
    const std::string_view form =
        command_.form.empty() ? entry->defaultStage : std::string_view(command_.form);
    job_.stage = stageNamed(form);
    if (job_.stage != nullptr && entry->takes(*job_.stage)) return entry;
    return wrongUsage(fmt::format("`{}` does not take the form `{}`", entry->name, form));
  }

  const Entry* wrongUsage(std::string message) {
    usage_ = std::move(message);
    return nullptr;
  }

  [[nodiscard]] CommandResult misused() const { return {WrongUsage, {}, "trios: " + usage_ + '\n'}; }

  void refuse() {
    job_.exit = Refused;
    for (const char* field : entry_->fields) json_.field(field, nullptr);
  }

  bool makeStage() {
    job_.made = job_.pipeline->translate(*job_.stage, job_.diagnostics);
    return !hasErrors(job_.diagnostics);
  }

  void writePlace(Span span) {
    const auto begin = source_.place(span.begin);
    const auto end = source_.place(span.end);
    json_.field("line", begin.line);
    json_.field("column", begin.column);
    json_.field("endLine", end.line);
    json_.field("endColumn", end.column);
  }

  void write(const Diagnostic& diagnostic) {
    json_.field("severity", diagnostic.severity == Severity::Error ? "error" : "hint");
    json_.field("code", diagnostic.code);
    json_.field("message", diagnostic.message);
    writePlace(diagnostic.place.span);
    json_.field("hint", diagnostic.hint);
    json_.objects("related", diagnostic.related, [&](const MarkedSpan& label) {
      json_.field("message", label.text);
      writePlace(label.span);
    });
  }

  void check() {
    const bool minimal = hasMinimalTypes(job_.program());
    const uint32_t degree = degreeOfEncoding(job_.source(), job_.pipeline->source().typing);
    json_.field("degree", degree);
    json_.field("minimal", minimal);
    job_.out = fmt::format("Well typed. Degree {}. {}\n", degree,
                           minimal ? "All its types are minimal." : "Not all its types are minimal.");
  }

  void types() { job_.show(slicesOutput(job_)); }
  void derive() { job_.show(proofOutput(job_, job_.program(), *job_.made->typing)); }
  void print() { job_.show(termOutput(job_, job_.program())); }

  void decompose() {
    command_.trace ? job_.show(breakdownOutput(job_)) : print();
    json_.field("degree", job_.decomposed().degree({0}));
  }

  void exportTo() {
    if (command_.to != "go") {
      usage_ = findMarked(job_);
      if (usage_.empty()) job_.show(figureOutputs(job_));
      return;
    }
    auto text = exportGo(job_.pipeline->source(), *job_.made, source_, job_.diagnostics);
    text ? job_.print(std::move(*text)) : refuse();
  }

  void reduce() { runCommand(job_); }
  void verify() { verifyCommand(job_); }

  const Command& command_;
  SourceText source_;
  Job job_;
  Json& json_ = job_.json;
  std::string usage_;
  const Entry* entry_ = nullptr;
};

}  // namespace

std::vector<std::string_view> formsOf(std::string_view command) {
  const Execution::Entry* const entry = Execution::entryNamed(command);
  if (entry == nullptr) return {};
  std::vector<std::string_view> names{entry->defaultStage};
  for (const Stage& stage : allStages) {
    if (entry->takes(stage) && stage.name != entry->defaultStage) names.push_back(stage.name);
  }
  return names;
}

CommandResult execute(const Command& command) { return Execution(command, {}).run(); }

CommandResult executeOnFile(Command command) {
  Diagnostics diagnostics;
  command.text = decodeFile(command.text, diagnostics).value_or("");
  return Execution(command, std::move(diagnostics)).run();
}

}  // namespace trios
