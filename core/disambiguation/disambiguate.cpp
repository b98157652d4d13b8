#include "disambiguation/disambiguate.hpp"

#include <fmt/format.h>

#include <unordered_set>

#include "disambiguation/pi_hints.hpp"
#include "disambiguation/readings.hpp"
#include "parse/parse.hpp"
#include "typing/check.hpp"
#include "typing/infer.hpp"

namespace trios {
namespace disambiguation {
namespace {

// A trial types the whole program. Beyond a few, they share a budget.
constexpr size_t freeTrials = 24;
constexpr size_t budgetInNodes = 500'000;
constexpr size_t maxHints = 20;

// Looks for the likeliest readings under which the program is well typed.
class Search {
 public:
  Search(const Program& program, const std::vector<Ambiguity>& ambiguous, const Store<BinderId, Uses>& uses)
      : program_(program), ambiguous_(ambiguous), uses_(uses) {}

  // Gives nothing if the budget ends before each reading is known to be the likeliest that types.
  std::optional<Readings> run() {
    const Readings first(ambiguous_.size());
    Readings readings;
    Readings last;
    for (const Ambiguity& ambiguity : ambiguous_) {
      readings.push_back(ambiguity.firstPossible);
      last.push_back(ambiguity.readings.size() - 1);
    }
    if (first == last) return first;
    while (!types(readings)) {
      const std::optional<size_t> blamed = blame(readings);
      // If nothing types, the error that helps is that of the likeliest reading.
      if (!blamed) return readings != last && types(last) ? improved(last) : first;
      if (isSpent()) return std::nullopt;
      ++readings[*blamed];
    }
    return improved(readings);
  }

  [[nodiscard]] size_t trials() const { return trials_; }

 private:
  [[nodiscard]] bool isSpent() const { return trials_ > freeTrials + budgetInNodes / program_.nodeCount(); }

  bool types(const Readings& readings) {
    ++trials_;
    said_.clear();
    // A trial must not use up the program's room for types.
    TypeGraph before = program_.types();
    Program trial = program_;
    rewrite(trial, ambiguous_, readings, uses_);
    infer(trial, said_);
    const bool accepted = !hasErrors(said_) && check(trial, said_);
    program_.types() = std::move(before);
    return accepted;
  }

  // An ambiguity with readings left, one of whose names the last error marks.
  [[nodiscard]] std::optional<size_t> blame(const Readings& readings) const {
    assert(hasErrors(said_));
    std::unordered_set<uint32_t> offsets{said_.back().place.span.begin};
    for (const MarkedSpan& label : said_.back().related) offsets.insert(label.span.begin);
    Store<BinderId, uint8_t> marked(program_.binderCount());
    for (NodeId id{0}; id.index < program_.nodeCount(); ++id.index) {
      if (program_.is<node::Var>(id) && offsets.contains(program_[id].origin.span.begin)) {
        marked[program_.as<node::Var>(id).binder] = 1;
      }
    }
    const auto isMarked = [&](BinderId name) {
      return name && (marked[name] != 0 || offsets.contains(program_[name].span.begin));
    };
    for (size_t i = 0; i < ambiguous_.size(); ++i) {
      if (readings[i] + 1 == ambiguous_[i].readings.size()) continue;
      for (const Ambiguity::Copy& copy : ambiguous_[i].copies) {
        if (isMarked(copy.first) || isMarked(copy.second)) return i;
      }
    }
    return std::nullopt;
  }

  // A reading may have been given up for another one's fault.
  std::optional<Readings> improved(Readings readings) {
    for (size_t i = 0; i < readings.size(); ++i) {
      const size_t taken = std::exchange(readings[i], ambiguous_[i].firstPossible);
      for (; readings[i] < taken && !types(readings); ++readings[i]) {
        if (isSpent()) return std::nullopt;
      }
    }
    return readings;
  }

  const Program& program_;
  const std::vector<Ambiguity>& ambiguous_;
  const Store<BinderId, Uses>& uses_;
  Diagnostics said_;
  size_t trials_ = 0;
};

Diagnostic tooManyReadings(const Program& program, const std::vector<Ambiguity>& ambiguous) {
  const auto first = std::find_if(ambiguous.begin(), ambiguous.end(), [](const Ambiguity& ambiguity) {
    return ambiguity.firstPossible + 1 < ambiguity.readings.size();
  });
  return error("limit-readings", program[first->copies[0].first].span,
               fmt::format("Too many names can be read in more than one way: the limit for a program of this "
                           "size is {} trials.",
                           freeTrials + budgetInNodes / program.nodeCount()))
      .withCause(Cause::None)
      .withHint(
          "Write `(new x, y)` for two names, `x` and `~x` for a session, and `a!<v>` for an output on `a`.");
}

// Returns the offsets of the names that the notation has shown to be shared.
std::unordered_set<uint32_t> settle(Program& program, const Ambiguities& ambiguities,
                                    Diagnostics& diagnostics, Effort& effort) {
  const Store<BinderId, Uses> uses = findUses(program, ambiguities);
  const std::vector<Ambiguity> ambiguous = findAmbiguous(program, ambiguities, uses);
  Search search(program, ambiguous, uses);
  const std::optional<Readings> found = search.run();
  effort.nodesTyped += search.trials() * program.nodeCount();
  if (!found) {
    diagnostics.push_back(tooManyReadings(program, ambiguous));
    return {};
  }
  const Readings& readings = *found;
  addPiHints(program, ambiguities, uses, diagnostics);
  std::unordered_set<uint32_t> shared;
  std::unordered_set<uint32_t> explained;
  const size_t before = diagnostics.size();
  for (size_t i = 0; i < ambiguous.size(); ++i) {
    const Reading reading = ambiguous[i].readings[readings[i]];
    const auto [first, second] = ambiguous[i].copies.front();
    const uint32_t offset = program[first].span.begin;
    if (reading == Reading::OneName) shared.insert(offset);
    if (diagnostics.size() < before + maxHints && explained.insert(offset).second) {
      // Where a session was likelier and did not type, the text may be a faulty session.
      explain(program, ambiguous[i], reading, readings[i] > 0 && ambiguities.sessionSigns, diagnostics);
    }
  }
  for (BinderId id{0}; id.index < program.binderCount(); ++id.index) {
    if (uses[id].service) shared.insert(program[id].span.begin);
  }
  rewrite(program, ambiguous, readings, uses);
  return shared;
}

}  // namespace
}  // namespace disambiguation

std::optional<Program> parseAndInfer(std::string_view text, Diagnostics& diagnostics, Effort& effort) {
  Ambiguities ambiguities;
  std::optional<Program> program = parse(text, diagnostics, ambiguities, effort.mostNodes);
  if (!program) return std::nullopt;
  effort.nodesTyped += program->nodeCount();
  const auto shared = ambiguities.any() ? disambiguation::settle(*program, ambiguities, diagnostics, effort)
                                        : std::unordered_set<uint32_t>{};
  if (hasErrors(diagnostics)) return std::nullopt;
  infer(*program, diagnostics);
  // In the plain π-calculus every name is shared, which needs no word.
  std::erase_if(diagnostics, [&](const Diagnostic& said) {
    return said.cause == Cause::NoDual &&
           (!ambiguities.sessionSigns || shared.contains(said.place.span.begin));
  });
  if (hasErrors(diagnostics)) return std::nullopt;
  return program;
}

}  // namespace trios
