#pragma once

#include <functional>
#include <optional>
#include <string>

#include "print/output.hpp"
#include "reduce/lockstep/path.hpp"

namespace trios {

// One call of the command line, whose flags these are.
struct Command {
  std::string name;
  std::string text = {};
  std::string file = "-";  // For messages.
  std::string form = {};   // Empty for the command's default.
  std::string to = "go";   // For `export`: go, or the parts of a figure with commas between.
  std::string mark = {};   // For a figure: indices of propagators, likewise.
  std::string format = "text";
  std::string wrap = "fragment";
  bool noTypes = false;
  bool json = false;
  bool trace = false;
  uint64_t steps = 100'000;
  std::optional<uint64_t> seed = {};
  std::optional<Path> path = {};  // For `run`: take exactly these steps.
  bool open = false;              // For `run`: the outside acts, and gives the answers.
  std::string answers = {};
  size_t states = 100'000;
  bool full = false;
  // Told now and then how far `verify` has come. The search stops if it returns false.
  std::function<bool(size_t states, uint32_t percent)> progress = {};
};

enum Exit : int { Fine = 0, Refused = 1, WrongUsage = 2 };

struct CommandResult {
  Exit exit = Fine;
  std::string out;
  std::string err;
};

// What a command takes as its form, with its default first.
std::vector<std::string_view> formsOf(std::string_view command);

CommandResult execute(const Command& command);
// Likewise, but `command.text` is a file's bytes, in any encoding that decodeFile reads.
CommandResult executeOnFile(Command command);

}  // namespace trios
