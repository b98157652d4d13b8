#pragma once

#include "command/command.hpp"
#include "pipeline/json.hpp"
#include "pipeline/pipeline.hpp"
#include "print/term_printer.hpp"
#include "reduce/lockstep.hpp"

namespace trios {

// A command whose program has been accepted, and what it has printed so far.
struct Job {
  const Command& command;
  Notation notation = Notation::Ascii;
  Wrap wrap = Wrap::Fragment;
  const Stage* stage = nullptr;
  std::unique_ptr<Pipeline> pipeline = {};
  const Program* program = nullptr;  // Of the stage.
  Json json = {};
  std::string out = {};
  Diagnostics diagnostics = {};
  Exit exit = Fine;

  [[nodiscard]] const Program& source() const { return pipeline->source().program; }
  [[nodiscard]] Lockstep lockstep() const { return {source(), *program, dialectOf(*stage, source())}; }
  [[nodiscard]] Document document(const Program& term) const {
    return printProgram(term, {.types = !command.noTypes, .abbreviate = notation == Notation::Latex});
  }
  void show(const Sheet& sheet) {
    out = renderSheet(sheet, notation, wrap);
    if (command.json) json.field("text", out);
  }
};

void runCommand(Job& job);
void verifyCommand(Job& job);

}  // namespace trios
