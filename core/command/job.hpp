#pragma once

#include "command/command.hpp"
#include "json/json.hpp"
#include "pipeline/pipeline.hpp"
#include "print/term_printer.hpp"
#include "syntax/source_text.hpp"

namespace trios {

// A command whose program has been accepted, and what it has printed so far.
struct Job {
  const Command& command;
  SourceText text{command.text};
  Notation notation = Notation::Ascii;
  Wrap wrap = Wrap::Fragment;
  const Stage* stage = nullptr;
  std::unique_ptr<Pipeline> pipeline = {};
  std::unique_ptr<Translated> made = {};
  std::vector<PieceId> marked = {};
  Json json = {};
  std::string out = {};
  Diagnostics diagnostics = {};
  Exit exit = Fine;
  std::string usage = {};  // This says what is wrong with the command itself, if anything.
  mutable Store<BinderId, uint32_t> colours = {};

  [[nodiscard]] const Program& source() const { return pipeline->source().program; }
  [[nodiscard]] const Program& program() const { return *made->program; }
  [[nodiscard]] const Decomposed& decomposed() const { return *made->decomposed; }
  [[nodiscard]] bool onSlides() const { return notation == Notation::Latex && wrap == Wrap::Beamer; }
  [[nodiscard]] PrintOptions printOptions(bool ofState = false) const {
    return {.types = !command.noTypes, .abbreviate = notation == Notation::Latex, .ofState = ofState};
  }
  // On slides and in pictures, each session has the colour that it has on the page.
  [[nodiscard]] Document coloured(Document document, const Program& term) const;
  [[nodiscard]] Document document(const Program& term, bool ofState = false) const {
    return coloured(printProgram(term, printOptions(ofState)), term);
  }
  void show(std::span<const Output> outputs);
  void show(const Output& output) { show({&output, 1}); }
  void print(std::string printed);
  void refuse(const std::vector<const char*>& fields) {
    exit = Refused;
    for (const char* field : fields) json.field(field, nullptr);
  }
};

// What is shown of a run: its last state, all its states, those of its source, what crosses to the
// outside, or who sends what.
enum class RunPart : uint8_t { Last, Trace, SourceTrace, Transcript, Chart };

Output runOutput(Job& job, RunPart part);
void runCommand(Job& job);
void verifyCommand(Job& job);

}  // namespace trios
