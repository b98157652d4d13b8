#pragma once

#include "go/library.hpp"
#include "go/types.hpp"
#include "pipeline/pipeline.hpp"

namespace trios::go {

// What the writers of one main.go share.
struct Module {
  Module(const Typed& typed, const Translated& made)
      : source(typed),
        translated(made),
        decomposed(*made.decomposed),
        program(*made.program),
        graph(program.types()),
        slicing(made.convention.slices),
        types(program, typed.program, slicing, identifiers) {}

  const Typed& source;
  const Translated& translated;
  const Decomposed& decomposed;
  const Program& program;
  TypeGraph& graph;
  const Slicing& slicing;
  Identifiers identifiers;
  Types types;
  Library library;
};

// The Go expression for each endpoint in scope, by its key.
using Spellings = std::unordered_map<uint32_t, std::string>;

// What a term does with a name that is free in it.
struct Use {
  BinderId binder;
  std::array<bool, 2> sides = {};  // Of a session: the name, and its other endpoint.
  bool sends = false;              // Both hold of a name that is passed on.
  bool receives = false;
};

// In the order of first use. Names of type `end` are left out, since they need no variable.
std::vector<Use> usesIn(const Module& module, NodeId root);

}  // namespace trios::go
