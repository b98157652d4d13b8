#include <fmt/format.h>

#include "command/outputs.hpp"
#include "command/slides.hpp"
#include "explain/lanes.hpp"
#include "json/runs.hpp"
#include "print/render.hpp"
#include "reduce/analysis/deadlock.hpp"
#include "reduce/analysis/outcome.hpp"
#include "reduce/lockstep/scheduler.hpp"
#include "reduce/lockstep/script.hpp"
#include "syntax/limits.hpp"

namespace trios {
namespace {

// A trace keeps every state, so its size is limited like a term's.
constexpr size_t mostTraceItems = 4 * size_t{limits::nodes};
constexpr size_t mostNamed = 20;
constexpr size_t mostMessages = 200;

// Makes the run that a command asks for, and writes down one part of it.
class RunReport {
 public:
  RunReport(Job& job, RunPart part) : job_(job), part_(part) {
    output_.isChain = isOneOf(part, RunPart::Trace, RunPart::SourceTrace);
    if (part == RunPart::Transcript) output_.title = "Transcript";
    if (part == RunPart::Chart) lanes_.emplace(*job.made, Side::Source);
    if (besideSource()) output_.headings = headingsFor(job_);
    tracing_ = output_.isChain && addState({});
    if (command_.path) {
      follow(following(*command_.path));
    } else if (command_.open) {
      followScript();
    } else if (tracing_ || lanes_ || command_.seed) {
      follow(following(Schedule{command_.seed}));
    } else {
      runFast();
    }
    if (tracing_) addPanes({});
    judge();
  }

  void writeFields() const {
    Json& json = job_.json;
    json.field("steps", run_.target.machine.steps());
    json.field("status", status());
    json.objects("outputs", end_.outputs, [&](const PendingOutput& pending) {
      json.field("name", (pending.name.dual ? "~" : "") + job_.source().spelling(pending.name.binder));
      json.list("values", pending.values, [&](Value value) { writeValue(json, job_.source(), value); });
    });
    json.objects("transcript", transcript_,
                 [&](const TraceEntry& entry) { writeEntry(json, job_.source(), entry); });
    json.list("idle", idle_);
    json.list("leftOver", leftOver_);
    json.list("unanswered", unanswered_);
    json.list("waits", waits_);
    if (command_.open) json.field("unusedAnswers", unusedAnswers_);
  }

  Output takeOutput() {
    if (lanes_) return takeChart();
    if (!output_.isChain) {
      for (const TraceEntry& entry : transcript_)
        output_.blocks.push_back({describeEntry(job_.source(), entry), {}});
    }
    if (part_ == RunPart::Transcript) {
      if (transcript_.empty()) output_.say("Nothing passes to or from the outside.");
      return std::move(output_);
    }
    if (part_ == RunPart::Last) addState({});
    for (const std::string& action : idle_) output_.say(fmt::format("`{}` is an idle server.", action));
    for (const std::string& action : leftOver_)
      output_.say(fmt::format("`{}` is a left-over message.", action));
    for (const std::string& action : unanswered_)
      output_.say(fmt::format("`{}` waits for a message that nobody will send.", action));
    for (const std::string& wait : waits_) output_.say(wait);
    if (unusedAnswers_ > 0) output_.say(fmt::format("{} of the answers went unused.", unusedAnswers_));
    const uint64_t steps = run_.machine(shown()).steps();
    if (!command_.path || status_ != Status::Running)
      output_.say(fmt::format("{} after {} step{}", status(), steps, steps == 1 ? "" : "s"));
    return std::move(output_);
  }

 private:
  [[nodiscard]] Side shown() const { return part_ == RunPart::SourceTrace ? Side::Source : Side::Target; }
  [[nodiscard]] bool besideSource() const {
    return part_ == RunPart::Trace && job_.onSlides() && &job_.program() != &job_.source();
  }
  [[nodiscard]] bool showsSource() const {
    return part_ == RunPart::Chart || shown() == Side::Source || besideSource();
  }
  // A run that could go on has been ended by the limit on its steps.
  [[nodiscard]] std::string_view status() const {
    return statusName(status_ == Status::Running ? Status::Limit : status_);
  }

  // On slides a state shows the move that leaves it, so it is set once that is known.
  void addPanes(const Move& move) {
    if (!job_.onSlides()) return;
    Output::Block& state = output_.blocks.back();
    if (showsSource()) state.panes.push_back(panes_[0].of(job_, run_, Side::Source, move.step));
    if (shown() == Side::Target) state.panes.push_back(panes_[1].of(job_, run_, Side::Target, move.target));
  }

  // Beside the source, a step that mimics it is named as the source's.
  Document captionOf(const Move& move) {
    const Side side = showsSource() && move.mimics() ? Side::Source : Side::Target;
    const Machine& machine = run_.machine(side);
    const Describer::Spellings spellings = run_.spellings(side);
    Document caption = remark(fmt::format("{}. ", run_.machine(shown()).steps() + 1));
    if (move.action) return caption;
    caption << job_.coloured(
        Describer(machine, &spellings).step(side == Side::Source ? move.step : move.target),
        machine.program());
    return besideSource() && side == Side::Target ? caption << remark("  (bookkeeping)") : caption;
  }

  // False if it is too large.
  bool addState(Document caption) {
    const std::optional<StateTerm> state = traceItems_ <= mostTraceItems ? run_.term(shown()) : std::nullopt;
    if (!state) {
      output_.say(fmt::format("From here on it is too large to show: the limit is {} nodes.", limits::nodes));
      return false;
    }
    output_.blocks.push_back({std::move(caption), job_.document(state->program, true)});
    traceItems_ += output_.blocks.back().body.items.size();
    return true;
  }

  void make(const Move& move) {
    const bool traced = tracing_ && (move.mimics() || shown() == Side::Target);
    Document caption = traced ? captionOf(move) : Document{};
    if (traced) addPanes(move);
    const bool charted = lanes_ && addMessage(move);
    if (std::optional<TraceEntry> entry = run_.make(move)) {
      if (traced) caption << remark("Outside ") << describeEntry(job_.source(), *entry);
      if (charted) output_.chart.messages.back().text = describeEntry(job_.source(), *entry);
      transcript_.push_back(std::move(*entry));
    }
    if (traced) tracing_ = !run_.target.machine.error() && addState(std::move(caption));
  }

  // Only what goes from one lane to another is drawn.
  bool addMessage(const Move& move) {
    const std::vector<Lanes::Key> keys = lanes_->of(run_, move);
    if (keys.size() < 2) return false;
    usedLanes_.insert(keys.begin(), keys.end());
    const Document text = move.action ? Document{} : Describer(run_.source.machine).action(move.step.first);
    output_.chart.messages.push_back({keys[0], keys[1], job_.coloured(text, job_.source())});
    return true;
  }

  Output takeChart() {
    output_.title = "Sequence chart";
    for (const Lanes::Lane& lane : lanes_->named(usedLanes_))
      output_.chart.parties[lane.key] = job_.coloured(lane.name, job_.source());
    if (usedLanes_.empty() || cutOff_) output_.say(cutOff_ ? "The run goes on." : "No message is exchanged.");
    return std::move(output_);
  }

  void follow(const Scheduler& next) {
    cutOff_ = !drive(run_, next, [&](const Move& move) {
      if (run_.target.machine.steps() >= command_.steps || output_.chart.messages.size() >= mostMessages)
        return false;
      make(move);
      return true;
    });
  }

  void followScript() {
    Diagnostics faults;
    const Program& source = job_.source();
    const auto words =
        parseAnswers(command_.answers, source.symbols(), faults).value_or(std::vector<AnswerWord>{});
    Script script(source, words.size(), [&](const Question& question, size_t first, AnswerError& wrong) {
      return answerFrom(source, question, std::span(words).subspan(first), wrong);
    });
    follow(leading([&](Lts& system) { return script.next(system, command_.seed); }));
    unusedAnswers_ = script.unused();
    if (!script.problem()) return;
    complain(*script.problem());
    job_.exit = WrongUsage;
  }

  // Each part of a figure makes the same run, which goes wrong only once.
  void complain(const Diagnostic& fault) {
    if (!hasErrors(job_.diagnostics)) job_.diagnostics.push_back(fault);
  }

  // The source is left behind, and the run is made again with it only if it has something to explain.
  void runFast() {
    Run fast = run_;
    fast.runTarget(command_.steps);
    const Outcome end = outcome(fast.target.machine);
    if (!end.running && !end.error && end.expecting.size() + end.stuck.size() > 0)
      return follow(following(Schedule{}));
    run_ = std::move(fast);
    withSource_ = false;
  }

  void judge() {
    end_ = outcome(run_.target.machine);
    Reachability reachability;
    const Prospects source = withSource_ ? prospectsOf(run_.source, reachability) : Prospects{};
    status_ = command_.open && cutOff_ ? Status::Running : statusOf(end_, &source, command_.open);
    if (command_.open || status_ == Status::Stuck)
      waits_ = explainWaits(run_.source.machine, reachability, atMost(source.stuck, mostNamed));
    if (status_ == Status::Running) return;
    if (end_.error) complain(*end_.error);
    idle_ = actionsOf(Side::Target, end_.idle);
    leftOver_ = actionsOf(Side::Target, end_.leftOver);
    unanswered_ = actionsOf(Side::Source, source.unanswered);
  }

  std::vector<std::string> actionsOf(Side side, const std::vector<ThreadId>& threads) {
    std::vector<std::string> actions;
    for (const ThreadId id : atMost(threads, mostNamed))
      actions.push_back(render(Describer(run_.machine(side)).action(id)));
    return actions;
  }

  Job& job_;
  const Command& command_ = job_.command;
  RunPart part_;
  Run run_{*job_.made, showsSource(), !command_.json || part_ != RunPart::Last};
  Outcome end_;
  Status status_ = Status::Running;
  Output output_{.title = "Reduction"};
  std::array<StatePanes, 2> panes_;
  std::optional<Lanes> lanes_;
  std::set<Lanes::Key> usedLanes_;
  bool tracing_ = false;
  bool cutOff_ = false;
  bool withSource_ = true;
  size_t traceItems_ = 0;
  std::vector<TraceEntry> transcript_;
  std::vector<std::string> idle_;
  std::vector<std::string> leftOver_;
  std::vector<std::string> unanswered_;
  std::vector<std::string> waits_;
  size_t unusedAnswers_ = 0;
};

}  // namespace

Output runOutput(Job& job, RunPart part) { return RunReport(job, part).takeOutput(); }

void runCommand(Job& job) {
  RunReport run(job, job.command.trace ? RunPart::Trace : RunPart::Last);
  run.writeFields();
  if (!job.command.json || job.command.trace) job.show(run.takeOutput());
}

}  // namespace trios
