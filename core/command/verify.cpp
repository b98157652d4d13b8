#include <fmt/format.h>

#include "command/job.hpp"
#include "json/runs.hpp"

namespace trios {

void verifyCommand(Job& job) {
  constexpr uint64_t thousandthsBetweenReports = 25;
  const Command& command = job.command;
  Verifier verifier(*job.made, {command.states, command.full}, job.stage->name == "source");
  Search& search = verifier.search;
  bool stopped = false;
  while (!search.done()) {
    search.explore(thousandthsBetweenReports);
    stopped = !search.done() && command.progress && !command.progress(search.states(), search.percent());
    if (stopped) search.stop();
  }
  const Verdict verdict = verifier.verdict();
  const std::string sampling = search.sampling();
  const std::string scope = sampling.empty() ? " in this program" : " with the answers that were tried";
  const std::string until =
      stopped ? " before the search was stopped" : ", but the search stopped at its budget";
  const std::array<std::string, 6> sentences{"the correspondence holds" + scope,
                                             "no difference was found" + until,
                                             "the decomposition does not follow the source",
                                             "no thread gets stuck" + scope,
                                             "no stuck state was found" + until,
                                             "some thread can get stuck"};
  if (verdict == Verdict::Differ) job.exit = Refused;
  job.out =
      fmt::format("{}: {} ({} state{}).\n", verdictName(verdict), sentences[static_cast<size_t>(verdict)],
                  search.states(), search.states() == 1 ? "" : "s");
  // What is wrong with the program comes before what is right with its translation.
  if (!verifier.errors.findings().empty()) job.out.insert(0, "error: some run stops with an error.\n");
  if (verifier.stuck.count() > 0 && verdict != Verdict::Stuck)
    job.out.insert(0, "stuck: " + sentences.back() + ".\n");
  if (!sampling.empty()) job.out += sampling + '\n';
  writeSearch(job.json, verifier, [&](const Finding& finding) {
    if (!finding.span.empty()) job.out += fmt::format("Line {}: ", job.text.place(finding.span.begin).line);
    job.out += finding.message + '\n';
    for (size_t i = 0; i < finding.trace.size(); ++i)
      job.out += fmt::format("  {}. {}\n", i + 1, finding.trace[i]);
    for (const std::string& wait : finding.waits) job.out += fmt::format("  {}\n", wait);
  });
  job.json.field("sampled", !sampling.empty());
}

}  // namespace trios
