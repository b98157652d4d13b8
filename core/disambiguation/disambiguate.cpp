#include "disambiguation/disambiguate.hpp"

#include <unordered_set>

#include "disambiguation/readings.hpp"
#include "parse/parse.hpp"
#include "typing/check.hpp"
#include "typing/infer.hpp"

namespace trios {
namespace disambiguation {
namespace {

// Trials type the whole program, so those that are not needed to keep the written reading share a budget.
constexpr size_t budgetInNodes = 500'000;
constexpr size_t maxHints = 20;

// Looks for the likeliest readings under which the program is well typed.
class Search {
 public:
  Search(const Program& program, const std::vector<Ambiguity>& ambiguous, const Store<BinderId, Uses>& uses)
      : program_(program), ambiguous_(ambiguous), uses_(uses) {}

  Readings run() {
    const Readings first(ambiguous_.size());
    Readings last;
    for (const Ambiguity& ambiguity : ambiguous_) last.push_back(ambiguity.readings.size() - 1);
    if (first == last) return first;
    for (Readings readings = first;;) {
      if (types(readings)) return improved(readings);
      const std::optional<size_t> blamed = blame(readings);
      if (!blamed || spent_ > budgetInNodes) break;
      ++readings[*blamed];
    }
    // If nothing types, the error that helps is that of the likeliest reading.
    return types(last) ? improved(last) : first;
  }

 private:
  bool types(const Readings& readings) {
    spent_ += program_.nodeCount();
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
  Readings improved(Readings readings) {
    for (size_t i = 0; i < readings.size(); ++i) {
      const size_t taken = readings[i];
      readings[i] = 0;
      while (readings[i] < taken && (spent_ > budgetInNodes || !types(readings))) ++readings[i];
    }
    return readings;
  }

  const Program& program_;
  const std::vector<Ambiguity>& ambiguous_;
  const Store<BinderId, Uses>& uses_;
  Diagnostics said_;
  size_t spent_ = 0;
};

// Returns the offsets of the names that the notation has shown to be shared.
std::unordered_set<uint32_t> settle(Program& program, const Ambiguities& ambiguities,
                                    Diagnostics& diagnostics) {
  const Store<BinderId, Uses> uses = findUses(program, ambiguities);
  const std::vector<Ambiguity> ambiguous = findAmbiguous(program, ambiguities, uses);
  const Readings readings = Search(program, ambiguous, uses).run();
  std::unordered_set<uint32_t> shared;
  std::unordered_set<uint32_t> explained;
  const size_t before = diagnostics.size();
  for (size_t i = 0; i < ambiguous.size(); ++i) {
    const Reading reading = ambiguous[i].readings[readings[i]];
    const auto [first, second] = ambiguous[i].copies.front();
    const uint32_t offset = program[first].span.begin;
    if (reading == Reading::OneName) shared.insert(offset);
    if (diagnostics.size() < before + maxHints && explained.insert(offset).second) {
      explain(program, ambiguous[i], reading, diagnostics);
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

std::optional<Program> parseAndInfer(std::string_view text, Diagnostics& diagnostics) {
  Ambiguities ambiguities;
  std::optional<Program> program = parse(text, diagnostics, ambiguities);
  if (!program) return std::nullopt;
  const auto shared = ambiguities.any() ? disambiguation::settle(*program, ambiguities, diagnostics)
                                        : std::unordered_set<uint32_t>{};
  infer(*program, diagnostics);
  std::erase_if(diagnostics, [&](const Diagnostic& said) {
    return said.cause == Cause::NoDual && shared.contains(said.place.span.begin);
  });
  if (hasErrors(diagnostics)) return std::nullopt;
  return program;
}

}  // namespace trios
