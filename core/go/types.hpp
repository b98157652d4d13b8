#pragma once

#include <map>

#include "go/text.hpp"
#include "pipeline/stages.hpp"

namespace trios::go {

// The values of one message, if there are several.
struct Tuple {
  std::string name;
  Words fields;
};

// The Go types of a decomposition. A prefix is a channel with a direction, a choice a struct with a channel
// for each label, and an abstraction a function. Go tells recursive types apart by name, so types that are
// equal must get one name.
class Types {
 public:
  // `slicing` carries the names that the source gives its types over to their slices.
  Types(const Program& program, const Program& source, const Slicing& slicing, Identifiers& identifiers);

  std::string of(TypeId type) { return spell(classOf(type)); }
  Words of(std::span<const TypeId> types);
  // What the channel of a prefix or a shared name carries.
  std::string element(TypeId channel) { return elementOf(classOf(channel)); }
  const Tuple& tuple(TypeId channel) { return tupleOf(classOf(channel)); }
  // A message of these values, for that channel.
  std::string message(TypeId channel, const Words& values);

  // The field of a label, and of the one by which both sides know the choice.
  std::string field(TypeId choice, Symbol label);
  std::string firstField(TypeId choice);
  // Declares a fresh slice, which has this type at `own`. Only a choice needs a second variable.
  std::string fresh(TypeId type, const std::string& own, const std::string& other);

  // Equal for types that are the same in Go.
  [[nodiscard]] TypeId classOf(TypeId type) const { return classes_.at(type.index); }
  // Of all the types that have been spelt.
  std::string declarations();

 private:
  struct Choice {
    std::string stem;
    std::string branch;
    std::string select;
    std::string constructor;  // Empty until a slice is made.
    Words fields;
  };
  struct Named {
    TypeId type;
    bool isTuple = false;  // It is the type's message that has the name.
  };

  void classify(const std::vector<TypeId>& types, const std::vector<std::pair<TypeId, Symbol>>& aliases);
  void nameFields();

  std::string spell(TypeId type);
  std::string spellOut(TypeId type);
  [[nodiscard]] bool needsName(TypeId type) const;
  std::string elementOf(TypeId channel);
  Tuple& tupleOf(TypeId channel, std::string_view stem = {});
  [[nodiscard]] TypeId branchSide(TypeId choice) const;
  Choice& choiceOf(TypeId type);
  std::string declare(Named named);
  std::string constructor(TypeId branch);
  std::string invent(TypeId type, std::string_view stem);

  const Program& program_;
  Identifiers& identifiers_;
  TypeGraph graph_;  // Only what Go can tell apart. The private methods take its types.
  std::unordered_map<uint32_t, TypeId> classes_;
  std::unordered_map<uint32_t, TypeId> duals_;
  std::unordered_map<uint32_t, std::string> names_;
  std::unordered_map<uint32_t, Choice> choices_;
  std::map<std::vector<TypeId>, Tuple> tuples_;
  std::map<std::string_view, uint32_t> invented_;
  std::vector<Named> named_;
};

}  // namespace trios::go
