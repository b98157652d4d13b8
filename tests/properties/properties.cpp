#include "properties/properties.hpp"

#include <fmt/format.h>

#include "edit/source.hpp"
#include "encode/encode.hpp"
#include "parse/parse.hpp"
#include "print/render.hpp"
#include "properties/shapes.hpp"
#include "reduce/analysis/deadlock.hpp"
#include "reduce/analysis/samples.hpp"
#include "reduce/display/read_back.hpp"
#include "reduce/lockstep/correspondence.hpp"
#include "reduce/lockstep/scheduler.hpp"
#include "support/outline.hpp"

namespace trios::testing {
namespace {

Judgement unlessLimit(std::string property, const Diagnostics& diagnostics) {
  for (const Diagnostic& diagnostic : diagnostics) {
    if (diagnostic.severity != Severity::Error) continue;
    if (diagnostic.code.starts_with("limit-")) return std::nullopt;
    return Violation{std::move(property), diagnostic.message};
  }
  return Violation{std::move(property), "it failed without a message"};
}

Judgement within(std::string_view stage, Judgement judgement) {
  if (judgement) judgement->property.insert(0, fmt::format("{}: ", stage));
  return judgement;
}

Judgement isWellTyped(const Program& program, std::string property) {
  Diagnostics diagnostics;
  return check(program, diagnostics) ? std::nullopt : unlessLimit(std::move(property), diagnostics);
}

Judgement readsBack(const Program& program, Notation notation) {
  Diagnostics diagnostics;
  // A thunk is printed without its arrow, which inference must find again.
  const std::optional<Program> read = readTyped(toText(program, notation), diagnostics);
  std::string property = notation == Notation::Ascii ? "ASCII reads back" : "Unicode reads back";
  if (!read) return unlessLimit(std::move(property), diagnostics);
  const std::string differs = difference(program, *read);
  return differs.empty() ? Judgement{} : Violation{property, differs};
}

Judgement stateIsWellTyped(const Machine& machine) {
  const std::optional<StateTerm> state = readBack(machine);
  return state ? isWellTyped(state->program, "each state is well typed") : std::nullopt;
}

bool checksState(const Machine& machine, const Effort& effort) {
  return (machine.steps() + effort.seed) % effort.stride == 0;
}

Judgement staysWellTyped(const Program& program, const Effort& effort) {
  Machine machine(program);
  for (uint32_t taken = 0; taken < effort.steps / 4; ++taken) {
    const std::optional<Step> step = machine.nth(machine.randomChoice(effort.seed));
    if (!step) break;
    if (Judgement broken = checksState(machine, effort) ? stateIsWellTyped(machine) : std::nullopt)
      return broken;
    machine.fire(*step);
  }
  return stateIsWellTyped(machine);
}

Judgement agree(Lockstep& pair) {
  if (!settle(pair.target)) return Violation{"bookkeeping ends", ""};
  if (const auto differs = trios::difference(pair.source.machine, pair.target.machine))
    return Violation{"it runs in step", *differs};
  const Outcome expected = outcome(pair.source.machine);
  const Outcome found = outcome(pair.target.machine);
  const Program& source = pair.source.source();
  if (statusOf(expected) == statusOf(found) && outputsOf(source, expected) == outputsOf(source, found))
    return std::nullopt;
  return Violation{"it has the source's status and outputs",
                   fmt::format("{} against {}", statusName(statusOf(found)), statusName(statusOf(expected)))};
}

// Bookkeeping is taken in a random order, and is now and then overtaken by a step that mimics.
Judgement runsInStep(const Translation& translation, const Effort& effort) {
  Lockstep pair(translation);
  Machine& target = pair.target.machine;
  std::minstd_rand random(static_cast<uint32_t>(effort.seed % INT32_MAX));
  for (uint32_t taken = 0; taken < effort.steps; ++taken) {
    if (Judgement broken = pair.nextBookkeeping() ? std::nullopt : agree(pair)) return broken;
    const std::vector<Step> steps = target.enabled(16);
    if (steps.empty()) break;
    if (Judgement broken = checksState(target, effort) ? stateIsWellTyped(target) : std::nullopt)
      return broken;
    const Move move = pair.mimicking(steps[random() % steps.size()]);
    pair.fire(move.mimics() && random() % 8 != 0 ? pair.nextBookkeeping().value_or(move) : move);
  }
  if (Judgement broken = agree(pair)) return broken;
  return stateIsWellTyped(target);
}

using Transcript = std::vector<std::string>;

// The source chooses, so that every form is given the same moves.
std::optional<Transition> randomTransition(Lts& source, std::minstd_rand& random) {
  Samples samples(source.source());
  std::vector<Transition> enabled;
  for (const Step step : source.machine.enabled(8)) enabled.push_back({step});
  for (const EnabledAction& action : source.actions(2)) {
    bool partial = false;
    const std::vector<Answer> answers = samples.answers(source.question(action), partial);
    enabled.push_back(transitionOf(action, answers[random() % answers.size()]));
  }
  return enabled.empty() ? std::nullopt : std::optional(enabled[random() % enabled.size()]);
}

// Bookkeeping is often left half done.
Judgement playAtRandom(const Translation& translation, Transcript& said, const Effort& effort) {
  Lockstep pair(translation);
  const Machine& source = pair.source.machine;
  const auto difference = [&] { return trios::difference(source, pair.target.machine); };
  std::minstd_rand random(static_cast<uint32_t>(effort.seed % INT32_MAX));
  Reachability reachability;
  for (uint32_t taken = 0; taken < effort.steps / 3 && !source.error(); ++taken) {
    const std::optional<Transition> wanted = randomTransition(pair.source, random);
    if (!wanted && neverMoving(source, reachability).size() != source.threads().size())
      return Violation{"it can be played to its end", ""};
    if (!wanted) break;
    bool made = false;
    const bool named = drive(pair, towards(*wanted), [&](const Move& move) {
      // By its position, as a link would.
      const std::optional<Move> again = pair.moveAt(pair.choiceOf(move));
      if (!again || again->action != move.action || again->answer != move.answer) return false;
      made = move.mimics();
      if (const auto entry = pair.fire(*again))
        said.push_back(render(describeEntry(translation.source, *entry)));
      return true;
    });
    if (!named) return Violation{"a path names its moves", ""};
    if (!made) return Violation{"it follows the outside", difference().value_or("")};
    if (random() % 4 != 0) continue;
    if (!settle(pair.target)) return Violation{"the outside's bookkeeping ends", ""};
    if (const auto differs = difference()) return Violation{"it plays in step", *differs};
  }
  // What an abstraction of the outside holds is in no term.
  if (!closuresOfOutside(source).empty() || source.error()) return std::nullopt;
  return within("open", stateIsWellTyped(pair.target.machine));
}

// Leaves out the names of what goes out, and whether it is new to the outside: a packed name tells neither.
auto observable(const TransitionLabel& label) {
  std::vector<Value> data;
  std::vector<BinderId> receivers;
  for (const TransitionLabel::Item& item : label.items) {
    data.push_back(item.data);
    if (!goesOut(label.kind)) receivers.push_back(item.binder);
  }
  return std::tuple(label.kind, label.subject, label.choice, label.constant, data, receivers);
}

// Here the translation is not given the source's labels, but lists its actions and labels them by itself.
Judgement hasSameLabels(const Translation& translation, const Effort& effort) {
  Lts source(translation.source);
  Lts target(translation);
  std::minstd_rand random(static_cast<uint32_t>(effort.seed % INT32_MAX));
  for (uint32_t taken = 0; taken < effort.steps / 3 && !source.machine.error(); ++taken) {
    if (!settle(target)) return Violation{"by itself, its bookkeeping ends", ""};
    const std::vector<EnabledAction> actions = target.actions();
    if (actions.size() != source.actions().size()) return Violation{"by itself, it has as many actions", ""};
    const std::optional<Transition> ours = randomTransition(source, random);
    if (!ours) break;
    const std::optional<Step> step = mimicOf(source, *ours, target.machine);
    if (!step) return Violation{"by itself, it follows", ""};
    Transition theirs{*step, ours->action, ours->answer};
    if (theirs.action) {
      theirs.action->thread = step->first;
      // One constant is asked for once, by the oldest thread that needs it.
      const bool listed = theirs.action->kind == ActionKind::Define ||
                          std::find(actions.begin(), actions.end(), *theirs.action) != actions.end();
      if (!listed || observable(*target.labelOf(theirs)) != observable(*source.labelOf(*ours)))
        return Violation{"by itself, it has the source's labels", describeTransition(source, *ours)};
    }
    source.fire(*ours);
    target.fire(theirs);
  }
  return std::nullopt;
}

Judgement playsAlike(const Translation& translation, const Transcript& expected, const Effort& effort) {
  Transcript said;
  if (Judgement broken = playAtRandom(translation, said, effort)) return broken;
  if (said != expected) return Violation{"it has the source's transcript", ""};
  return hasSameLabels(translation, effort);
}

Judgement checkFirstOrder(const Decomposed& made) {
  if (countOf(made.program, Kind::Lambda) != countOf(made.input, Kind::Lambda))
    return Violation{"it adds no abstraction", ""};
  if (made.degree({0}) != firstOrderDegree(made.input, made.input.root) ||
      made.pieces.size() != firstOrderPieces(made.input))
    return Violation{"its size is as counted on the source", ""};
  return std::nullopt;
}

Judgement checkForm(Stages& stages, Form form, const Transcript& said, const Effort& effort) {
  const std::unique_ptr<Translated> made = stages.translate(stageOf(form));
  if (!made) return unlessLimit("it decomposes", stages.diagnostics);
  const Decomposed* const decomposition = made->decomposed.get();
  const Program& program = decomposition->program;
  if (!made->typing) return isWellTyped(program, "it is well typed");
  if (!hasSlicedEnvironment(decomposition->input, program, form == Form::FirstOrder))
    return Violation{"its environment is sliced", ""};
  if (!isMinimal(program) || !decomposition->minimal) return Violation{"it is minimal", ""};
  const uint32_t chain = longestPrefixChain(program);
  const bool chooses = countOf(program, Kind::Select) + countOf(program, Kind::Branch) > 0;
  const uint32_t most = hasDuos(form) ? 2 : form == Form::FirstOrder && chooses ? 4 : 3;
  if (Judgement broken = form == Form::FirstOrder ? checkFirstOrder(*decomposition) : std::nullopt)
    return broken;
  if (form != Form::Monadic && chain > most) {
    return Violation{"its prefixes are few", fmt::format("{} are nested", chain)};
  }
  if (isMonadic(form) && propagatorWidths(program) != std::pair{1U, 1U}) {
    return Violation{"its propagators carry one value", ""};
  }
  const bool unicode = (effort.seed + static_cast<uint64_t>(form)) % 4 == 0;
  if (Judgement broken = readsBack(program, unicode ? Notation::Unicode : Notation::Ascii)) return broken;
  if (Judgement broken = runsInStep(*made, effort)) return broken;
  return playsAlike(*made, said, effort);
}

Judgement checkWhole(const Program& program, const Effort& effort) {
  if (Judgement broken = readsBack(program, Notation::Ascii)) return broken;
  if (Judgement broken = readsBack(program, Notation::Unicode)) return broken;
  return staysWellTyped(program, effort);
}

std::vector<std::string> outputsAfter(const Program& program, uint32_t steps) {
  Machine machine(program);
  machine.run(steps);
  return outputsOf(program, outcome(machine));
}

Judgement checkErased(const Stages& annotated, const std::string& text, const Effort& effort) {
  const Stages erased(text);
  if (!erased.accepted()) return Violation{"it types", erased.error()};
  if (outputsAfter(erased.source(), effort.steps) == outputsAfter(annotated.source(), effort.steps))
    return std::nullopt;
  return Violation{"it has the same outputs", ""};
}

Generated replay(const Trail& trail, const Options& options) {
  Choices choices(trail);
  return generate(choices, options);
}

Judgement checkMutant(const Trail& trail, const Generated& original, uint64_t seed) {
  size_t fault = seed % faultNames.size();
  for (size_t tried = 0; original.sites.at(fault) == 0; fault = (fault + 1) % faultNames.size()) {
    if (++tried == faultNames.size()) return std::nullopt;
  }
  const auto site = static_cast<uint32_t>(seed / faultNames.size() % original.sites.at(fault));
  const std::string text = replay(trail, {.mutation = Mutation{static_cast<Fault>(fault), site}}).text;
  const Stages mutant(text);
  if (Diagnostics ignored; !parse(text, ignored))
    return Violation{"a mutant is a program", mutant.error(), text};
  if (!mutant.accepted() && !mutant.error().starts_with("internal")) return std::nullopt;
  return Violation{"a mutant is refused", std::string(faultNames.at(fault)), text};
}

Judgement about(const std::string& text, Judgement judgement) {
  if (judgement) judgement->program = text;
  return judgement;
}

}  // namespace

Judgement checkTheorems(Stages& stages, const Effort& effort) {
  if (Judgement broken = within("source", checkWhole(stages.source(), effort))) return broken;
  if (needsEncoding(stages.ho())) return Violation{"the encoding is in HO", ""};
  if (degreeOfEncoding(stages.source(), stages.pipeline->source().typing) !=
      degree(stages.ho(), stages.ho().root))
    return Violation{"its degree is that of its encoding", ""};
  Transcript said;
  if (Judgement broken =
          within("source", playAtRandom(*stages.translate(*stageNamed("source")), said, effort)))
    return broken;
  if (needsEncoding(stages.source())) {
    if (Judgement broken = within("ho", playsAlike(*stages.translate(*stageNamed("ho")), said, effort)))
      return broken;
    if (Judgement broken = within("ho", checkWhole(stages.ho(), effort))) return broken;
  }
  for (const Form form : allForms) {
    if (Judgement broken = within(formName(form), checkForm(stages, form, said, effort))) return broken;
  }
  return std::nullopt;
}

Judgement checkGenerated(const Trail& trail, const Effort& effort) {
  const Generated generated = replay(trail, {});
  Stages stages(generated.text);
  if (!stages.accepted()) return Violation{"it is accepted", stages.error(), generated.text};
  if (Judgement broken = about(generated.text, checkTheorems(stages, effort))) return broken;
  if (hasErrors(stages.diagnostics))
    return Violation{"it is within the limits", stages.error(), generated.text};
  const std::string erased = replay(trail, {Erase::Annotations}).text;
  if (Judgement broken = about(erased, within("erased", checkErased(stages, erased, effort)))) return broken;
  // Its outputs may differ: an undeclared name that is only passed on is taken for a constant, which waits.
  const std::string bare = replay(trail, {Erase::Everything}).text;
  if (const Stages undeclared(bare); !undeclared.accepted())
    return Violation{"it types without declarations", undeclared.error(), bare};
  return checkMutant(trail, generated, effort.seed);
}

}  // namespace trios::testing
