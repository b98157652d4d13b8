#include <fmt/format.h>

#include "command/chart.hpp"
#include "command/outputs.hpp"
#include "command/slides.hpp"
#include "json/transcript.hpp"

#include "print/render.hpp"
#include "reduce/analysis/deadlock.hpp"
#include "reduce/analysis/outcome.hpp"
#include "reduce/display/read_back.hpp"
#include "reduce/lockstep/script.hpp"
#include "syntax/limits.hpp"

namespace trios {
namespace {

// A trace keeps every state, so its size is limited like a term's.
constexpr size_t mostTraceItems = 4 * size_t{limits::nodes};
constexpr size_t mostNamed = 20;

class Run {
 public:
  Run(Job& job, RunPart part)
      : job_(job), command_(job.command), part_(part), pair_(job.lockstep()), output_{.title = "Reduction"} {
    output_.isChain = isOneOf(part, RunPart::Trace, RunPart::SourceTrace);
    if (part == RunPart::Transcript) output_.title = "Transcript";
    if (command_.json && part == RunPart::Last) pair_.target.forgetLines();
    if (!followsSource()) pair_.source.forgetLines();
    if (besideSource()) output_.headings = headingsFor(job_);
    tracing_ = output_.isChain && addState({});
    if (command_.path) {
      followPath();
    } else if (command_.open) {
      followScript();
    } else {
      runClosed();
    }
    if (tracing_) addPanes({});
    judge();
  }

  void writeFields() const {
    Json& json = job_.json;
    json.field("steps", pair_.target.steps());
    json.field("status", status());
    json.objects("outputs", end_.outputs, [&](const PendingOutput& pending) { write(pending); });
    json.objects("transcript", transcript_,
                 [&](const TraceEntry& entry) { writeExchange(json, job_.source(), entry); });
    json.list("idle", idle_);
    json.list("leftOver", leftOver_);
    if (command_.open) {
      json.list("waits", waits_);
      json.field("unusedAnswers", unusedAnswers_);
    }
  }

  Output takeOutput() {
    if (charting()) return chart_.output(cutOff_);
    const auto say = [&](std::string text) { output_.blocks.push_back({remark(std::move(text)), {}}); };
    if (!output_.isChain) {
      for (const TraceEntry& entry : transcript_)
        output_.blocks.push_back({describeExchange(job_.source(), entry), {}});
    }
    if (part_ == RunPart::Transcript) {
      if (transcript_.empty()) say("Nothing passes to or from the outside.");
      return std::move(output_);
    }
    if (part_ == RunPart::Last) addState({});
    for (const std::string& action : idle_) say(fmt::format("`{}` is an idle server.", action));
    for (const std::string& action : leftOver_) say(fmt::format("`{}` is a left-over message.", action));
    for (const std::string& wait : waits_) say(wait);
    if (unusedAnswers_ > 0) say(fmt::format("{} of the answers went unused.", unusedAnswers_));
    const uint64_t steps = shown().steps();
    if (!command_.path || end_.status != Status::Running)
      say(fmt::format("{} after {} step{}", status(), steps, steps == 1 ? "" : "s"));
    return std::move(output_);
  }

 private:
  [[nodiscard]] bool charting() const { return part_ == RunPart::Chart; }
  [[nodiscard]] bool sourceAlone() const { return part_ == RunPart::SourceTrace; }
  [[nodiscard]] bool besideSource() const {
    return part_ == RunPart::Trace && job_.onSlides() && job_.program != &job_.source();
  }
  [[nodiscard]] bool followsSource() const { return charting() || sourceAlone() || besideSource(); }
  [[nodiscard]] const Machine& shown() const { return sourceAlone() ? pair_.source : pair_.target; }
  [[nodiscard]] std::string_view status() const {
    return statusName(end_.status == Status::Running ? Status::Limit : end_.status);
  }

  // On slides a state shows the move that leaves it, so it is set once that is known.
  void addPanes(const Move& move) {
    if (!job_.onSlides()) return;
    Output::Block& state = output_.blocks.back();
    if (followsSource()) state.panes.push_back(panes_[0].of(job_, pair_.source, move.source));
    if (!sourceAlone()) state.panes.push_back(panes_[1].of(job_, pair_.target, move.target));
  }

  // Beside the source, a step that mimics it is named as the source's.
  Document captionOf(const Move& move) {
    const bool ofSource = followsSource() && move.mimics();
    const Machine& machine = ofSource ? pair_.source : pair_.target;
    const Describer::Spellings spellings = spellingsIn(machine);
    Document caption = remark(fmt::format("{}. ", shown().steps() + 1));
    if (move.offer) return caption;
    caption << job_.coloured(Describer(machine, &spellings).step(ofSource ? move.source : move.target),
                             machine.program());
    return besideSource() && !ofSource ? caption << remark("  (bookkeeping)") : caption;
  }

  // False if it is too large.
  bool addState(Document caption) {
    const std::optional<StateTerm> state = traceItems_ <= mostTraceItems ? readBack(shown()) : std::nullopt;
    if (!state) {
      output_.blocks.push_back(
          {remark(fmt::format("From here on it is too large to show: the limit is {} nodes.", limits::nodes)),
           {}});
      return false;
    }
    output_.blocks.push_back({std::move(caption), job_.document(state->program)});
    traceItems_ += output_.blocks.back().body.items.size();
    return true;
  }

  bool make(const std::optional<Move>& move) {
    cutOff_ = move && (pair_.target.steps() >= command_.steps || chart_.full());
    if (!move || cutOff_) return false;
    const bool traced = tracing_ && (move->mimics() || !sourceAlone());
    Document caption = traced ? captionOf(*move) : Document{};
    if (traced) addPanes(*move);
    if (charting()) chart_.add(pair_.source, *move);
    if (std::optional<TraceEntry> exchange = pair_.fire(*move)) {
      if (traced) caption << remark("Outside ") << describeExchange(job_.source(), *exchange);
      if (charting()) chart_.complete(*exchange);
      transcript_.push_back(std::move(*exchange));
    }
    if (traced) tracing_ = !pair_.target.error() && addState(std::move(caption));
    return true;
  }

  void followPath() {
    for (const Repeat& repeat : *command_.path) {
      for (uint64_t i = 0; i < repeat.count; ++i) {
        if (!make(pair_.moveAt(repeat))) return;
      }
    }
  }

  // Unless the source is shown, it is left behind.
  void runClosed() {
    Machine& machine = pair_.target;
    if (!tracing_ && !charting() && !command_.seed) {
      machine.run(command_.steps);
      return;
    }
    const auto next = [&]() -> std::optional<Move> {
      const std::optional<Step> step = machine.nth(command_.seed ? machine.randomChoice(*command_.seed) : 0);
      if (!step) return std::nullopt;
      return followsSource() ? pair_.mimicking(*step) : Move{{}, *step};
    };
    while (make(next())) {
    }
  }

  void followScript() {
    Diagnostics faults;
    auto words = parseAnswers(command_.answers, job_.source().symbols(), faults);
    Script script(pair_, std::move(words).value_or(std::vector<AnswerWord>{}), command_.seed);
    for (;;) {
      while (make(pair_.nextBookkeeping())) {
      }
      std::optional<Move> move = cutOff_ ? std::nullopt : script.next(pair_);
      if (!move || !pair_.match(*move) || !make(move)) break;
    }
    unusedAnswers_ = script.unused();
    if (!script.problem()) return;
    complain(*script.problem());
    job_.exit = WrongUsage;
  }

  // Each part of a figure makes the same run.
  void complain(const Diagnostic& fault) {
    const auto same = [&](const Diagnostic& other) { return other.code == fault.code; };
    if (std::none_of(job_.diagnostics.begin(), job_.diagnostics.end(), same))
      job_.diagnostics.push_back(fault);
  }

  void judge() {
    end_ = outcome(pair_.target);
    if (command_.open) judgeOpenly(end_);
    if (end_.error) complain(*end_.error);
    if (end_.status == Status::Running) return;
    idle_ = actionsOf(end_.idle);
    leftOver_ = actionsOf(end_.leftOver);
  }

  // With the outside at hand, a thread can be stuck while others wait or go on.
  void judgeOpenly(Outcome& end) {
    Reachability reachability;
    const std::vector<ThreadId> stuck = stuckAmong(pair_.source, neverMoving(pair_.source, reachability));
    waits_ =
        explainWaits(pair_.source, reachability, std::span(stuck).first(std::min(stuck.size(), mostNamed)));
    if (!stuck.empty() && !end.error) end.status = Status::Stuck;
    if (end.status == Status::Waiting && pair_.offers(1).empty()) end.status = Status::Finished;
    if (cutOff_) end.status = Status::Running;
    if (cutOff_ || job_.exit != Fine) end.error.reset();
  }

  std::vector<std::string> actionsOf(const std::vector<ThreadId>& threads) const {
    std::vector<std::string> actions;
    for (size_t i = 0; i < threads.size() && i < mostNamed; ++i)
      actions.push_back(render(Describer(pair_.target).action(threads[i])));
    return actions;
  }

  void write(const PendingOutput& pending) const {
    const Program& source = job_.source();
    job_.json.field("name", (pending.name.dual ? "~" : "") + source.spelling(pending.name.binder));
    job_.json.list("values", pending.values, [&](Value value) { writeValue(job_.json, source, value); });
  }

  Job& job_;
  const Command& command_;
  RunPart part_;
  Lockstep pair_;
  Outcome end_;
  Output output_;
  std::array<StatePanes, 2> panes_;
  ChartMaker chart_{job_};
  bool tracing_ = false;
  bool cutOff_ = false;
  size_t traceItems_ = 0;
  std::vector<TraceEntry> transcript_;
  std::vector<std::string> idle_;
  std::vector<std::string> leftOver_;
  std::vector<std::string> waits_;
  size_t unusedAnswers_ = 0;
};

}  // namespace

Output runOutput(Job& job, RunPart part) { return Run(job, part).takeOutput(); }

void runCommand(Job& job) {
  Run run(job, job.command.trace ? RunPart::Trace : RunPart::Last);
  run.writeFields();
  if (!job.command.json || job.command.trace) job.show(run.takeOutput());
}

}  // namespace trios
