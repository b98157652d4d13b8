#include "reduce/lockstep/verify.hpp"

#include <fmt/format.h>

#include "command/job.hpp"

namespace trios {
namespace {

constexpr uint64_t thousandthsBetweenReports = 25;

void write(Job& job, const Finding& finding) {
  job.json.field("message", finding.message);
  job.json.list("trace", finding.trace);
  job.json.list("waits", finding.waits);
  job.out += finding.message + '\n';
  for (size_t i = 0; i < finding.trace.size(); ++i)
    job.out += fmt::format("  {}. {}\n", i + 1, finding.trace[i]);
  for (const std::string& wait : finding.waits) job.out += fmt::format("  {}\n", wait);
}

}  // namespace

void verifyCommand(Job& job) {
  const Command& command = job.command;
  Verifier verifier(job.lockstep(), {command.states, command.full});
  bool stopped = false;
  while (!verifier.done()) {
    verifier.explore(thousandthsBetweenReports);
    stopped =
        !verifier.done() && command.progress && !command.progress(verifier.states(), verifier.percent());
    if (stopped) verifier.stop();
  }
  const Verdict verdict = verifier.verdict();
  const std::string sampling = verifier.sampling();
  const std::array<std::string_view, 3> sentences{
      sampling.empty() ? "the correspondence holds in this program"
                       : "the correspondence holds with the answers that were tried",
      stopped ? "no difference was found before the search was stopped"
              : "no difference was found, but the search stopped at its budget",
      "the decomposition does not follow the source"};
  if (verdict == Verdict::Differ) job.exit = Refused;
  job.out =
      fmt::format("{}: {} ({} state{}).\n", verdictName(verdict), sentences[static_cast<size_t>(verdict)],
                  verifier.states(), verifier.states() == 1 ? "" : "s");
  if (!sampling.empty()) job.out += sampling + '\n';
  Json& json = job.json;
  json.field("verdict", verdictName(verdict));
  json.field("states", verifier.states());
  json.field("sampled", !sampling.empty());
  json.field("sampling", sampling);
  if (const std::optional<Finding>& difference = verifier.difference())
    json.field("difference", [&] { json.object([&] { write(job, *difference); }); });
  json.field("stuckStates", verifier.stuckStates());
  json.objects("stuck", verifier.stuck(), [&](const Finding& finding) { write(job, finding); });
}

}  // namespace trios
