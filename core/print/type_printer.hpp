#pragma once

#include <unordered_map>
#include <unordered_set>

#include "print/document.hpp"
#include "syntax/program.hpp"

namespace trios {

// A type on its own, for a message or a tooltip: the user's aliases are kept, and an ellipsis stands for
// whatever lies beyond `budget` nodes. With `unfold`, an alias of the type itself is written out.
Document briefType(const Program& program, TypeId type, uint32_t budget = 40, bool unfold = false);

// Prints types in full. Large shared parts get aliases, so that nothing is printed exponentially often.
class TypePrinter {
 public:
  // `roots` are all the types that will be printed, with repetitions.
  TypePrinter(const Program& program, const std::vector<TypeId>& roots);

  void print(TypeId type, Document& out, bool unfold = false);
  // `type T = ...`, a line each, for the aliases that were printed. Without `users`, just the invented ones.
  Document declarations(bool users = true);

  // Whether the types to be printed reach this one more than once.
  [[nodiscard]] bool isRepeated(TypeId type) const { return references_[type] > 1; }
  [[nodiscard]] bool isUsersAlias(const std::string& name) const { return usersAliases_.contains(name); }
  // The one of several equal types under whose name they all go.
  TypeId representative(TypeId type);
  // The alias to print for the type, which is thereby declared.
  const std::string& aliasFor(TypeId type);

 private:
  const Program& program_;
  Store<TypeId, uint8_t> references_;                     // Counted up to two.
  std::unordered_map<uint32_t, TypeId> representatives_;  // Found when the first name is invented.
  std::unordered_set<std::string> usersAliases_;
  std::unordered_set<std::string> taken_;
  std::unordered_map<uint32_t, std::string> aliases_;
  std::vector<TypeId> declared_;
  uint32_t invented_ = 0;
};

}  // namespace trios
