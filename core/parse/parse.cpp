#include "parse/parse.hpp"

#include <fmt/format.h>

#include <array>

#include "parse/resolution/joined_names.hpp"
#include "parse/resolution/resolve.hpp"
#include "syntax/limits.hpp"

namespace trios {
namespace parsing {
namespace {

// Types have names of their own; a macro takes its name from both endpoints.
bool checkDeclarations(const ParseTree& tree, Diagnostics& diagnostics) {
  enum Use : uint8_t { AsType, AsName, AsDualName };
  Store<Symbol, std::array<Span, 3>> taken;
  for (const Declaration& declared : tree.declarations) {
    const std::string& name = tree.terms.symbols()[declared.name];
    if (declared.keyword == Tok::Type && (name == "Int" || name == "Bool" || name == "Str")) {
      diagnostics.push_back(
          error("duplicate-declaration", declared.span, fmt::format("`{}` is a built-in type.", name))
              .withHint("Give your type another name."));
      return false;
    }
    std::vector<Use> uses{declared.dual ? AsDualName : AsName};
    if (declared.keyword == Tok::Type) uses = {AsType};
    if (declared.body) uses = {AsName, AsDualName};
    for (const Use use : uses) {
      const Span earlier = std::exchange(taken.grow(declared.name)[use], declared.span);
      if (earlier.empty()) continue;
      diagnostics.push_back(
          error("duplicate-declaration", declared.span, fmt::format("`{}` is declared twice.", name))
              .withLabel("again here")
              .withRelated(earlier, "first here")
              .withHint("Remove one of the declarations, or give it another name."));
      return false;
    }
  }
  return true;
}

// Names are resolved as they are written, and again if that shows a `(νxy)` to be two.
std::optional<Program> resolve(ParseTree& tree, const Store<TypeTextId, TypeId>& types, size_t mostNodes,
                               Diagnostics& diagnostics) {
  const size_t before = diagnostics.size();
  std::optional<Program> program = resolveNames(tree, types, mostNodes, diagnostics);
  if (!program) return std::nullopt;
  JoinedNames joined(tree, *program);
  const auto again = [&] {
    joined.split();
    diagnostics.resize(before);
    program = resolveNames(tree, types, mostNodes, diagnostics);
  };
  if (!joined.any()) return program;
  again();
  if (program && !joined.confirm(*program)) again();
  return program;
}

}  // namespace

}  // namespace parsing

std::optional<Program> parse(std::string_view text, Diagnostics& diagnostics) {
  Ambiguities ignored;
  return parse(text, diagnostics, ignored, limits::nodes);
}

std::optional<Program> parse(std::string_view text, Diagnostics& diagnostics, Ambiguities& ambiguities,
                             size_t mostNodes) {
  if (text.size() > limits::sourceBytes) {
    diagnostics.push_back(limits::sourceTooLong());
    return std::nullopt;
  }
  parsing::ParseTree tree;
  const size_t before = diagnostics.size();
  parsing::readParseTree(text, tree, diagnostics);
  if (diagnostics.size() > before || !parsing::checkDeclarations(tree, diagnostics)) return std::nullopt;
  const auto types = parsing::resolveTypes(tree, diagnostics);
  if (!types) return std::nullopt;
  std::optional<Program> program = parsing::resolve(tree, *types, mostNodes, diagnostics);
  ambiguities = std::move(tree.ambiguities);
  return program;
}

}  // namespace trios
