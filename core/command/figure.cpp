#include "command/figure.hpp"

#include <fmt/format.h>

#include <charconv>

#include "command/slides.hpp"

namespace trios {
namespace {

struct Part {
  std::string_view name;
  Output (*make)(Job& job);
  // On slides these have it beside them, so it needs no frames of its own.
  std::array<std::string_view, 2> shownBy = {};
};

constexpr std::array parts{
    Part{"source", [](Job& job) { return termOutput(job, job.source()); }, {"decomposition", "breakdown"}},
    Part{"slices", [](Job& job) { return slicesOutput(job); }},
    Part{"decomposition", [](Job& job) { return termOutput(job, job.program()); }},
    Part{"breakdown", [](Job& job) { return breakdownOutput(job); }},
    Part{"source-run", [](Job& job) { return runOutput(job, RunPart::SourceTrace); }, {"run"}},
    Part{"run", [](Job& job) { return runOutput(job, RunPart::Trace); }},
    Part{"transcript", [](Job& job) { return runOutput(job, RunPart::Transcript); }},
    Part{"tree", [](Job& job) { return treeOutput(job); }},
    Part{"sequence", [](Job& job) { return runOutput(job, RunPart::Chart); }},
    Part{"derivation",
         [](Job& job) { return proofOutput(job, job.source(), job.pipeline->source().typing); }},
};

const Part* partNamed(std::string_view name) {
  const auto* const part =
      std::find_if(parts.begin(), parts.end(), [&](const Part& p) { return p.name == name; });
  return part == parts.end() ? nullptr : part;
}

// Each of them once.
std::vector<std::string_view> wordsOf(std::string_view list) {
  std::vector<std::string_view> words;
  for (size_t at = 0; (at = list.find_first_not_of(", ", at)) != std::string_view::npos;) {
    const std::string_view word = list.substr(at, list.find_first_of(", ", at) - at);
    if (std::find(words.begin(), words.end(), word) == words.end()) words.push_back(word);
    at += word.size();
  }
  return words;
}

std::optional<uint32_t> indexIn(std::string_view word) {
  uint32_t index = 0;
  const auto [end, fault] = std::from_chars(word.data(), word.data() + word.size(), index);
  return fault == std::errc{} && end == word.data() + word.size() ? std::optional(index) : std::nullopt;
}

}  // namespace

std::string partNames() {
  std::string names;
  for (const Part& part : parts) names.append(names.empty() ? "" : ", ").append(part.name);
  return names;
}

std::string problemWithFigure(const Command& command) {
  if (command.to == "go") return command.mark.empty() ? "" : "only a figure has marks";
  const std::vector<std::string_view> names = wordsOf(command.to);
  const auto unknown = std::find_if_not(names.begin(), names.end(), partNamed);
  if (names.empty() || unknown != names.end()) {
    return fmt::format("a figure has no part `{}`. Export to `go` alone, or to any of: {}",
                       names.empty() ? "" : *unknown, partNames());
  }
  for (const std::string_view word : wordsOf(command.mark)) {
    if (!indexIn(word)) return fmt::format("a mark is the index of a propagator, not `{}`", word);
  }
  return {};
}

std::string findMarked(Job& job) {
  const Decomposed& decomposed = job.decomposed();
  for (const std::string_view word : wordsOf(job.command.mark)) {
    const std::optional<uint32_t> wanted = indexIn(word);
    const size_t before = job.marked.size();
    uint32_t last = 0;
    // Arms may repeat an index.
    for (PieceId id{0}; id.index < decomposed.pieces.size(); ++id.index) {
      const uint32_t index = decomposed.index(id);
      if (index == wanted) job.marked.push_back(id);
      last = std::max(last, index);
    }
    if (job.marked.size() == before)
      return fmt::format("there is no trio {} to mark. The propagators go from 1 to {}", word, last);
  }
  return {};
}

std::vector<Output> figureOutputs(Job& job) {
  const std::vector<std::string_view> names = wordsOf(job.command.to);
  std::vector<Output> outputs;
  for (const std::string_view name : names) {
    const Part& part = *partNamed(name);
    const auto beside =
        std::find_first_of(names.begin(), names.end(), part.shownBy.begin(), part.shownBy.end());
    if (!job.onSlides() || beside == names.end()) outputs.push_back(part.make(job));
  }
  return outputs;
}

}  // namespace trios
