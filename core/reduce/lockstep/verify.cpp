#include "reduce/lockstep/verify.hpp"

#include "reduce/lockstep/scheduler.hpp"

namespace trios {

std::string_view verdictName(Verdict verdict) {
  constexpr std::array<std::string_view, 6> names{"agree",       "agree-so-far",     "differ",
                                                  "never-stuck", "not-stuck-so-far", "stuck"};
  return names[static_cast<size_t>(verdict)];
}

Verifier::Verifier(const Translation& of, SearchOptions options, bool sourceAlone)
    : translation(of),
      correspondence(sourceAlone ? std::nullopt : std::make_optional<Correspondence>(of)),
      search(Lts(of.source), options,
             correspondence ? std::vector<Search::Observer*>{&*correspondence, &stuck, &errors}
                            : std::vector<Search::Observer*>{&stuck, &errors}) {}

Verdict Verifier::verdict() const {
  if (difference() != nullptr) return Verdict::Differ;
  if (correspondence) return search.complete() ? Verdict::Agree : Verdict::AgreeSoFar;
  if (stuck.count() > 0) return Verdict::Stuck;
  return search.complete() ? Verdict::NeverStuck : Verdict::NotStuckSoFar;
}

Path Verifier::pathTo(const Finding& finding) const {
  Lockstep pair(translation);
  Path path;
  auto next = finding.way.begin();
  const auto along = [&](Lts&) { return next == finding.way.end() ? std::nullopt : std::optional(*next++); };
  size_t bookkeeping = 0;
  drive(pair, leading(along), [&](const Move& move) {
    const Repeat choice = pair.choiceOf(move);
    path.empty() || !path.back().takesIn(choice) ? path.push_back(choice) : void(++path.back().count);
    pair.fire(move);
    bookkeeping = move.mimics() ? 0 : bookkeeping + 1;
    return bookkeeping < mostBookkeeping(*translation.program);
  });
  return path;
}

}  // namespace trios
