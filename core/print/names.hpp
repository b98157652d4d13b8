#pragma once

#include "print/document.hpp"
#include "syntax/program.hpp"

namespace trios {

// A spelling for each binder. A binder keeps its own unless it would capture a use of another; then it gets
// primes.
class Names {
 public:
  explicit Names(const Program& program, bool ofState = false);

  const std::string& operator[](BinderId binder) const { return spellings_[binder]; }

  // A recursive definition is printed once for each use from outside its loop, and each copy has a name of
  // its own. In a state of a run, none is printed and all keep their names.
  [[nodiscard]] const std::vector<NodeId>& definitions() const { return definitions_; }
  [[nodiscard]] const std::string& ofDefinition(NodeId definition) const {
    return titles_.at(definition.index);
  }

 private:
  void nameDefinitions(const Program& program, bool ofState);

  Store<BinderId, std::string> spellings_;
  std::vector<NodeId> definitions_;
  std::unordered_map<uint32_t, std::string> titles_;
};

// Adds a token for a name or variable that is spelt `text`.
Document& addName(Document& document, const Program& program, Endpoint endpoint, std::string text);

// An identifier as it is set in type: c^~r, s_1', c_x.
struct Decorated {
  std::string_view base;
  std::string_view subscript;
  std::string_view superscript;
  bool superscriptDual = false;
  std::string_view primes;
};

Decorated decorate(std::string_view spelling, bool propagator);

}  // namespace trios
