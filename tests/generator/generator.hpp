#pragma once

#include <array>
#include <string>
#include <string_view>

#include "generator/choices.hpp"

namespace trios::testing {

enum class Erase : uint8_t {
  Nothing,
  Annotations,  // The types of binders, and the arrows of abstractions.
  Everything,   // The declarations of free names too.
};

// One change that makes a fully annotated program ill typed.
enum class Fault : uint8_t { Data, Arity, Direction, Label, Arm, Drop, Duplicate, Capture };
constexpr std::array<std::string_view, 8> faultNames{"data of the wrong type",
                                                     "one value too many",
                                                     "an input for an output",
                                                     "an unknown label",
                                                     "a missing arm",
                                                     "a linear thing dropped",
                                                     "a linear thing used twice",
                                                     "a shared abstraction that holds a linear thing"};

struct Mutation {
  Fault fault;
  uint32_t site;  // Which of the places that admit this fault.
};

// How the same program is written.
enum class Spelling : uint8_t {
  Plain,
  CoNames,        // `(new x y)` and `(νxy)` for a session.
  Polarities,     // `x+` and `x-` for its endpoints.
  BarredOutputs,  // The prefixes of the π-calculus, with a bar on each output that does not need the bar for
                  // `~`.
  Tex,
};
constexpr std::array<Spelling, 5> allSpellings{Spelling::Plain, Spelling::CoNames, Spelling::Polarities,
                                               Spelling::BarredOutputs, Spelling::Tex};

struct Options {
  Erase erase = Erase::Nothing;
  std::optional<Mutation> mutation = {};
  Spelling spelling = Spelling::Plain;
};

struct Generated {
  std::string text;
  std::array<uint32_t, faultNames.size()> sites = {};  // How many places admit each fault.
};

// A well-typed program. Options draw no choices, so one trail gives the same program under all of them.
Generated generate(Choices& choices, const Options& options = {});

inline std::string generate(uint64_t seed, Erase erase = Erase::Nothing,
                            Spelling spelling = Spelling::Plain) {
  Choices choices(seed);
  return generate(choices, {erase, {}, spelling}).text;
}

}  // namespace trios::testing
