#include <doctest/doctest.h>

#include <sstream>

#include "support/cases.hpp"

using namespace trios::testing;

namespace {

// A folder of the core includes only itself and those before it.
const std::vector<std::string> layers{"syntax",
                                      "print",
                                      "parse",
                                      "typing",
                                      "disambiguation",
                                      "frontend",
                                      "edit",
                                      "encode",
                                      "decompose",
                                      "reduce/machine",
                                      "reduce/lts",
                                      "reduce/display",
                                      "reduce/analysis",
                                      "reduce/lockstep",
                                      "pipeline",
                                      "explain",
                                      "json",
                                      "go",
                                      "command",
                                      "engine",
                                      "cli"};

size_t layerOf(std::string_view path) {
  const auto layer = std::find_if(layers.begin(), layers.end(),
                                  [&](const std::string& l) { return path.starts_with(l + '/'); });
  REQUIRE_MESSAGE(layer != layers.end(), path, " is in no layer.");
  return static_cast<size_t>(layer - layers.begin());
}

}  // namespace

TEST_CASE("layers: includes in the core run one way, and no class has a friend") {
  size_t includes = 0;
  std::vector<std::string> paths = filesUnder("core", ".hpp");
  for (std::string& path : filesUnder("core", ".cpp")) paths.push_back(std::move(path));
  for (const std::string& path : paths) {
    std::istringstream text(readFile(path));
    for (std::string line; std::getline(text, line);) {
      INFO(path, ": ", line);
      CHECK(line.find("friend class") == std::string::npos);
      if (!line.starts_with("#include \"") || !line.ends_with(".hpp\"")) continue;
      CHECK(layerOf(line.substr(line.find('"') + 1)) <= layerOf(path.substr(path.find('/') + 1)));
      ++includes;
    }
  }
  CHECK(includes > 300);
}
