#include <unistd.h>

#include <CLI/CLI.hpp>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <memory>

#include "command/command.hpp"
#include "command/figure.hpp"
#include "syntax/limits.hpp"

namespace {

using trios::Command;

// Stops once no encoding could bring the bytes under the limit, so that an endless file is refused too.
bool readFile(const std::string& path, std::string& bytes) {
  const std::unique_ptr<FILE, int (*)(FILE*)> opened(path == "-" ? nullptr : std::fopen(path.c_str(), "rb"),
                                                     std::fclose);
  FILE* const file = path == "-" ? stdin : opened.get();
  if (file == nullptr) return false;
  std::array<char, 1U << 16U> buffer{};
  while (bytes.size() <= 4 * size_t{trios::limits::sourceBytes}) {
    const size_t count = std::fread(buffer.data(), 1, buffer.size(), file);
    if (count == 0) break;
    bytes.append(buffer.data(), count);
  }
  return std::ferror(file) == 0;
}

CLI::App* addCommand(CLI::App& app, Command& command, const std::string& name,
                     const std::string& description) {
  CLI::App* const sub = app.add_subcommand(name, description);
  sub->callback([&command, name] { command.name = name; });
  sub->add_option("FILE", command.file, "The program, or - for standard input")->required();
  sub->add_flag("--json", command.json, "Print one JSON object");
  sub->add_option("--format", command.format, "The notation")
      ->check(CLI::IsMember({"text", "unicode", "latex"}));
  sub->add_option("--wrap", command.wrap, "What surrounds LaTeX")
      ->check(CLI::IsMember({"fragment", "document", "beamer"}));
  sub->add_flag("--no-types", command.noTypes, "Hide declarations and annotations");
  return sub;
}

std::string formsHelp(const std::string& command) {
  const std::vector<std::string_view> forms = trios::formsOf(command);
  std::string help = std::string(forms.front()) + " (default)";
  for (size_t i = 1; i < forms.size(); ++i)
    help.append(i + 1 < forms.size() ? ", " : " or ").append(forms[i]);
  return help;
}

void addCommands(CLI::App& app, Command& command) {
  const auto addWithForms = [&](const std::string& name, const std::string& description) {
    CLI::App* const sub = addCommand(app, command, name, description);
    sub->add_option("--form", command.form, formsHelp(name));
    return sub;
  };
  const CLI::Validator count(
      [](const std::string& text) {
        return text.find_first_not_of("0123456789") == std::string::npos ? "" : "expected a whole number";
      },
      "");
  addCommand(app, command, "check", "Type-check a program");
  addWithForms("types", "Print each name's type and slices");
  addWithForms("encode", "Print the program in pure HO, with all types");
  addWithForms("decompose", "Print the decomposition")
      ->add_flag("--trace", command.trace, "Print the term after each rule of the breakdown");
  addWithForms("derive", "Print the typing derivation");
  CLI::App* const run = addWithForms("run", "Reduce, and print the last state");
  run->add_flag("--trace", command.trace, "Print every step");
  CLI::App* const verify = addWithForms("verify", "Test whether source and decomposition behave alike");
  verify->add_option("--states", command.states, "Stop after this many states")
      ->check(count)
      ->capture_default_str();
  verify->add_flag("--full", command.full, "Try every order of the steps, also of those that commute");
  CLI::App* const exportTo = addWithForms("export", "Print a Go program, or a figure in LaTeX");
  exportTo->add_option("--to", command.to, "go, or any of these with commas between: " + trios::partNames())
      ->required();
  exportTo->add_option("--mark", command.mark, "The trios to mark in a figure, by their indices: 2,3");
  for (CLI::App* const runs : {run, exportTo}) {
    runs->add_option("--steps", command.steps, "Stop after this many steps")
        ->check(count)
        ->capture_default_str();
    runs->add_option("--seed", command.seed, "Choose steps at random")->check(count);
    CLI::Option* const open = runs->add_flag("--open", command.open, "Let the outside act on free names");
    runs->add_option("--answers", command.answers, R"(What the outside says, in order: '4, add, "x"')")
        ->needs(open);
  }
}

volatile std::sig_atomic_t interrupted = 0;

// Ctrl-C ends a search with the verdict so far; a second one ends the program.
void watchSearch(Command& command, bool& shown) {
  std::signal(SIGINT, [](int) {
    interrupted = 1;
    std::signal(SIGINT, SIG_DFL);
  });
  command.progress = [&shown, onTerminal = isatty(STDERR_FILENO) != 0](size_t states, uint32_t percent) {
    if (onTerminal) std::cerr << '\r' << states << " states, " << percent << "% of the budget. Ctrl-C stops.";
    shown = onTerminal;
    return interrupted == 0;
  };
}

int runCommandLine(int argc, char** argv) {
  CLI::App app{"Decomposes session-typed HO processes into ones with minimal session types.", "trios"};
  app.set_version_flag("--version", TRIOS_VERSION);
  app.require_subcommand(1);
  Command command;
  addCommands(app, command);
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& problem) {
    return app.exit(problem) == 0 ? trios::Fine : trios::WrongUsage;
  }
  if (!readFile(command.file, command.text)) {
    std::cerr << "trios: cannot read " << command.file << ": " << std::strerror(errno) << '\n';
    return trios::WrongUsage;
  }
  bool progressShown = false;
  if (command.name == "verify") watchSearch(command, progressShown);
  const trios::CommandResult result = trios::executeOnFile(std::move(command));
  if (progressShown) std::cerr << "\r\033[K";
  std::cerr << result.err;
  std::cout << result.out << std::flush;
  return std::cout ? result.exit : trios::WrongUsage;
}

}  // namespace

int main(int argc, char** argv) {
  try {
    return runCommandLine(argc, argv);
  } catch (const std::exception& problem) {
    std::cerr << "trios: " << problem.what() << '\n';
    return trios::WrongUsage;
  }
}
