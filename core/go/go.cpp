#include "go/go.hpp"

#include <fmt/format.h>

#include "go/goroutines.hpp"
#include "syntax/limits.hpp"

namespace trios {
namespace {

Diagnostic needsPartner(const Program& source, BinderId name) {
  return hint("needs-partner", source[name].span,
              fmt::format(
                  "`{}` needs an abstraction from the outside, which is more than a terminal can give.",
                  source.spelling(name)))
      .withHint(
          "In Go, a placeholder stands for it and only shows its calls. Add a partner that gives a real "
          "one.");
}

}  // namespace

std::optional<std::string> exportGo(const Typed& source, const Translated& translated, const SourceText& text,
                                    Diagnostics& diagnostics) {
  go::Module module(source, translated);
  go::Terminal terminal(module);
  go::Goroutines goroutines(module, terminal, text);
  // In this order: a piece asks what the terminal does, and both name types and use the library.
  const std::string start = goroutines.startOfMain();
  const std::string outside = terminal.functions();
  const std::string pieces = goroutines.pieces();
  if (pieces.empty()) {
    diagnostics.push_back(limits::tooManyNodes("once it is written in Go"));
    return std::nullopt;
  }
  if (terminal.needsPartner()) diagnostics.push_back(needsPartner(source.program, terminal.needsPartner()));
  const std::string types = module.types.declarations();
  const std::string entry = go::block("func main()", start + terminal.run()) + '\n';
  const go::Library::Text library = module.library.text();
  return fmt::format(
      "// Made by Trios, from the {} form of a process. Start it with: go run main.go\npackage "
      "main\n\n{}{}{}{}{}{}",
      translated.stage.name, library.imports, types, pieces, entry, outside, library.declarations);
}

}  // namespace trios
