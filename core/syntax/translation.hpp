#pragma once

#include <functional>

#include "syntax/program.hpp"

namespace trios {

// From the type of a name, as the source has it, to the types of its slices.
using Slicing = std::function<std::vector<TypeId>(TypeId)>;

// How a translated program spells what crosses between it and the outside.
struct CallingConvention {
  // How a session is handed over after a choice.
  enum class AfterChoice : uint8_t { Unsliced, InAbstraction, AsSlices };

  bool packsNames = false;  // In a message, a name travels as an abstraction.
  AfterChoice afterChoice = AfterChoice::Unsliced;
  Slicing slices = {};  // It is empty if the translation does not slice.

  [[nodiscard]] bool packs(TypeKind kind, bool inMessage) const {
    return packsNames && inMessage && isName(kind);
  }
  // Counts the values that stand for one name of the source.
  [[nodiscard]] size_t width(TypeId type) const { return slices ? slices(type).size() : 1; }
};

// What a translation knows of its nodes, besides the `Origin` that each of them has. Keys are nodes.
struct Origins {
  // A selection's own side goes on along fresh slices, of which this is the first.
  std::unordered_map<uint32_t, BinderId> firstFreshSlice;
  // The other side of a selection goes on along these names.
  std::unordered_map<uint32_t, std::vector<Endpoint>> carriesOn;
  // An output that stands for a call sends so many values ahead of the arguments.
  std::unordered_map<uint32_t, uint32_t> contextOfCall;
  // Pieces may stay when they are woken, so a state shows each thread next to its piece.
  bool replicatesPieces = false;
};

// A source has no more to say of itself.
inline const Origins noOrigins;

// A program that behaves as a source does. The origin of each node says which action of the source it mimics,
// if any, and the convention says how the outside must speak to it. Nothing more is needed to run it, to keep
// it in step with the source or to search it. The encoding in HO is one, and so is each decomposition and the
// source itself.
struct Translation {
  const Program& source;
  std::shared_ptr<const Program> program;
  Origins origins = {};
  CallingConvention convention = {};
};

}  // namespace trios
