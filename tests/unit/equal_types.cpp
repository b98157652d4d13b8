#include "print/equal_types.hpp"

#include <doctest/doctest.h>

#include <random>

#include "command/command.hpp"

using namespace trios;

namespace {

std::string declaredTypes(const std::string& text) {
  const std::string output = execute({.name = "types", .text = text}).out;
  return output.substr(0, output.find("\n\n"));
}

}  // namespace

TEST_CASE("equal types: the classes are those of comparing each pair") {
  std::mt19937 random(1);
  for (int round = 0; round < 200; ++round) {
    TypeGraph graph;
    std::vector<TypeId> types{TypeGraph::end};
    for (int i = 0; i < 12; ++i) types.push_back(graph.reserve());
    const auto any = [&] { return types[random() % types.size()]; };
    for (size_t i = 1; i < types.size(); ++i) {
      const auto first = static_cast<uint32_t>(random() % 2);
      graph.define(types[i], random() % 4 != 0 ? TypeShape{.kind = TypeKind::Send, .next = any()}
                                               : TypeShape{.kind = TypeKind::Select,
                                                           .items = {any(), any()},
                                                           .labels = {{first}, {1 - first}}});
    }
    const auto classes = representatives(graph, types);
    for (const TypeId a : types) {
      for (const TypeId b : types) REQUIRE((classes.at(a.index) == classes.at(b.index)) == graph.equal(a, b));
    }
  }
}

TEST_CASE("equal types: a second cash machine needs no more names than the first") {
  const std::string machine =
      "proc Menu(s) = s |> { deposit: s?(n). s!<n>. Menu(s), balance: s!<1>. Menu(s), quit: 0,\n"
      "  withdraw: s?(n). if n < 9 then s <| notes. s!<n>. Menu(s) else s <| sorry. s!<\"no\">. Menu(s),\n"
      "  pin: s?(a). s?(b). s?(c). s!<true>. Menu(s) }\n";
  const std::string once = declaredTypes(machine + "Menu(a)");
  REQUIRE(once.starts_with("type T1"));
  CHECK(declaredTypes(machine + "Menu(a) | Menu(b)") == once);
}
