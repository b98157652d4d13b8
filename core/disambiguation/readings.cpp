#include "disambiguation/readings.hpp"

#include <fmt/format.h>

#include <unordered_map>

namespace trios::disambiguation {
namespace {

using enum Reading;

// Both halves of `(νxy)` have the place of the whole word.
bool areJoined(const Program& program, BinderId x, BinderId y) { return program[x].span == program[y].span; }

Span spanOf(const Program& program, const Ambiguity::Copy& copy) {
  return {program[copy.first].span.begin, program[copy.second ? copy.second : copy.first].span.end};
}

// Whether the first can only be a sender and the second only a receiver. `strictly` leaves no use unknown.
bool isOneWay(const Uses& sender, const Uses& receiver, bool strictly) {
  if (sender.receives() || receiver.sends() || sender.chooses || receiver.chooses) return false;
  return !strictly || (!sender.passed && !receiver.passed);
}

// Whether two endpoints cannot be those of one session, since one sends more than the other receives.
bool areUnbalanced(const Uses& x, size_t end, const Uses& y, size_t other) {
  return x.isStraight() && y.isStraight() &&
         (x.outputs[end] != y.inputs[other] || x.inputs[end] != y.outputs[other]);
}

std::vector<Reading> readingsOfPair(const Program& program, Ambiguity::Copy pair,
                                    const Store<BinderId, Uses>& uses) {
  const Uses& x = uses[pair.first];
  const Uses& y = uses[pair.second];
  const bool joined = areJoined(program, pair.first, pair.second);
  if (!joined && (x.dual || y.dual || !x.any() || !y.any())) return {};
  const TypeId written = program[pair.second].type;
  const bool session = written && isSession(program.types().kind(written));
  const bool nonLinear = x.cannotBeLinear() || y.cannotBeLinear();
  // A `(νxy)` whose sides merely disagree is a faulty session, and should be told so.
  const bool repeats = nonLinear || written || x.inLoop || y.inLoop || x.passed || y.passed;

  std::vector<Reading> readings;
  if ((written ? session : true) && !nonLinear) readings.push_back(CoNames);
  if (!session && !x.dual && !y.dual && (!joined || repeats) &&
      (isOneWay(x, y, !joined) || isOneWay(y, x, !joined))) {
    readings.push_back(OneName);
  }
  if (!joined) readings.push_back(AsWritten);
  if (readings.empty()) readings.push_back(CoNames);
  return readings;
}

std::vector<Reading> readingsOfBars(const Program& program, BinderId name, const Uses& uses) {
  const Binder& binder = program[name];
  const bool hasEndpoints = isOneOf(binder.kind, BinderKind::Restricted, BinderKind::Free);
  if (!hasEndpoints || uses.cannotBeLinear()) return {OneName};
  if (binder.kind == BinderKind::Free && !binder.annotated && !uses.used[0]) return {OneName};
  return {AsWritten, OneName};
}

class Finder {
 public:
  Finder(const Program& program, const Ambiguities& ambiguities, const Store<BinderId, Uses>& uses)
      : program_(program), ambiguities_(ambiguities), uses_(uses), paired_(program.binderCount()) {}

  std::vector<Ambiguity> run() {
    for (NodeId id{0}; id.index < program_.nodeCount(); ++id.index) {
      if (program_.is<node::New>(id)) findPairs(program_.binders(id));
    }
    for (BinderId id{0}; id.index < program_.binderCount(); ++id.index) {
      const Uses& uses = uses_[id];
      if (paired_[id] != 0) continue;
      if (uses.barredOutput()) {
        const Binder& name = program_[id];
        add({id}, readingsOfBars(program_, id, uses),
            name.kind == BinderKind::Restricted && !name.annotated && areUnbalanced(uses, 0, uses, 1));
      } else if (!uses.barredParameters.empty()) {
        add({id}, {AsWritten, Parameter}, false);
      }
    }
    return std::move(ambiguous_);
  }

 private:
  // `(ν a b c)` is a list, and no pair.
  void findPairs(std::span<const BinderId> names) {
    const auto joined = [&](size_t i) {
      return i > 0 && i < names.size() && areJoined(program_, names[i - 1], names[i]);
    };
    const auto follows = [&](size_t i) {
      return i > 0 && i < names.size() &&
             Ambiguities::lists(ambiguities_.juxtaposed, program_[names[i]].span.begin);
    };
    for (size_t i = 1; i < names.size(); ++i) {
      if (!joined(i) && (!follows(i) || follows(i - 1) || follows(i + 1) || joined(i - 1))) continue;
      const Ambiguity::Copy pair{names[i - 1], names[i]};
      std::vector<Reading> readings = readingsOfPair(program_, pair, uses_);
      if (readings.empty()) continue;
      paired_[pair.first] = paired_[pair.second] = 1;
      const Uses& x = uses_[pair.first];
      const Uses& y = uses_[pair.second];
      const bool fails = readings[0] == CoNames && !x.used[1] && !y.used[1] && areUnbalanced(x, 0, y, 0);
      add(pair, std::move(readings), fails);
    }
  }

  // The copies of one place are read alike, as far as they are used alike.
  void add(Ambiguity::Copy copy, std::vector<Reading> readings, bool firstFails) {
    assert(!readings.empty());
    const auto [known, isNew] = numbers_.emplace(program_[copy.first].span.begin, ambiguous_.size());
    const bool joins = !isNew && ambiguous_[known->second].readings == readings;
    Ambiguity& ambiguity =
        joins ? ambiguous_[known->second] : ambiguous_.emplace_back(Ambiguity{{}, std::move(readings)});
    ambiguity.copies.push_back(copy);
    if (firstFails && ambiguity.readings.size() > 1) ambiguity.firstPossible = 1;
  }

  const Program& program_;
  const Ambiguities& ambiguities_;
  const Store<BinderId, Uses>& uses_;
  Store<BinderId, uint8_t> paired_;
  std::vector<Ambiguity> ambiguous_;
  std::unordered_map<uint32_t, size_t> numbers_;
};

// The first binder takes the type and the place of the pair. The second is left over, bound nowhere.
void merge(Program& program, const Ambiguity::Copy& pair) {
  Binder& first = program[pair.first];
  Binder& second = program[pair.second];
  assert(first.kind == BinderKind::Restricted && second.kind == first.kind && !first.annotated);
  first.span = spanOf(program, pair);
  first.type = std::exchange(second.type, TypeGraph::end);
  first.annotated = std::exchange(second.annotated, true);
}

}  // namespace

std::vector<Ambiguity> findAmbiguous(const Program& program, const Ambiguities& ambiguities,
                                     const Store<BinderId, Uses>& uses) {
  return Finder(program, ambiguities, uses).run();
}

void rewrite(Program& program, const std::vector<Ambiguity>& ambiguous, const Readings& readings,
             const Store<BinderId, Uses>& uses) {
  assert(readings.size() == ambiguous.size());
  Store<BinderId, uint8_t> unbarred(program.binderCount());
  Store<BinderId, Endpoint> merged(program.binderCount());
  for (size_t i = 0; i < ambiguous.size(); ++i) {
    const Reading reading = ambiguous[i].readings[readings[i]];
    for (const auto& [first, second] : ambiguous[i].copies) {
      // Where a pair names both ends, a bar on an output has nothing else to say.
      unbarred[first] = (second || reading == OneName) && uses[first].barredOutput() ? 1 : 0;
      if (reading == Parameter) {
        for (const NodeId var : uses[first].barredParameters) program.raw(var).dual = !program.raw(var).dual;
      }
      if (!second) continue;
      unbarred[second] = uses[second].barredOutput() ? 1 : 0;
      if (reading == AsWritten) continue;
      assert(!merged[first].binder && !merged[second].binder);
      merged[second] = {first, reading == CoNames};
      merge(program, {first, second});
      if (reading == CoNames) program[first].coName = program[second].name;
    }
  }
  for (NodeId id{0}; id.index < program.nodeCount(); ++id.index) {
    if (program.is<node::New>(id)) {
      std::vector<BinderId> names = copyOf(program.binders(id));
      if (std::erase_if(names, [&](BinderId name) { return static_cast<bool>(merged[name].binder); }) > 0) {
        program.raw(id).binders = program.addBinders(names);
      }
    }
    if (!program.is<node::Var>(id)) continue;
    Endpoint name = program.as<node::Var>(id);
    if (unbarred[name.binder] != 0) name.dual = false;
    if (const Endpoint other = merged[name.binder]; other.binder)
      name = {other.binder, name.dual != other.dual};
    program.raw(id).atom = name.binder.index;
    program.raw(id).dual = name.dual;
  }
}

void explain(const Program& program, const Ambiguity& ambiguity, Reading reading, bool warns,
             Diagnostics& diagnostics) {
  const Ambiguity::Copy& copy = ambiguity.copies.front();
  const std::string x = program.spelling(copy.first);
  const Span place = spanOf(program, copy);
  if (!copy.second) {
    if (reading != OneName || program[copy.first].kind != BinderKind::Restricted) return;
    return diagnostics.push_back(
        hint("barred-output", place,
             fmt::format("The bar on `{}` is read as the mark of an output, as in the π-calculus.", x))
            .withCause(Cause::None)
            .asWarning(warns)
            .withHint(
                fmt::format("In Trios a bar names the other endpoint, `~{0}`, but that does not type here. "
                            "Write `{0}!<v>` to send on `{0}` itself.",
                            x)));
  }
  const std::string y = program.spelling(copy.second);
  const auto said = [&](std::string_view words, std::string_view advice) {
    diagnostics.push_back(hint("co-names", place, fmt::format("`{}` and `{}` are read as {}.", x, y, words))
                              .withCause(Cause::None)
                              .asWarning(warns)
                              .withHint(fmt::format(fmt::runtime(advice), x, y)));
  };
  switch (reading) {
    case CoNames:
      return said("the two ends of one session",
                  "Terms and runs show `{1}` as `~{0}`. Two separate names are `(new {0}, {1})`.");
    case OneName:
      return said("one shared name, with a side that sends and a side that receives",
                  "Terms and runs show `{1}` as `{0}`. Two separate names are `(new {0}, {1})`.");
    case Parameter: unreachable();
    case AsWritten:
      return said("two separate names, since they do not type as the ends of one session",
                  "Write `(new {0}, {1})` to say so, or `(new {0}{1})` for a session.");
  }
}

}  // namespace trios::disambiguation
