#pragma once

#include <deque>

#include "go/module.hpp"

namespace trios::go {

// The outside of an open run, played on slices. It has a function for each type of the source at which it can
// hold something. The trios keep the order of a session, so the terminal serves each slice by itself.
class Terminal {
 public:
  explicit Terminal(Module& module) : module_(module), graph_(module.graph), types_(module.types) {}

  // Lines for `main` that declare the free names.
  std::string declareFreeNames(Spellings& spellings);
  // The end of `main`. It comes after `functions`, which finds the moves that the terminal has.
  std::string run();
  std::string functions();

  // Whether the terminal may have the other end of a name of the source.
  [[nodiscard]] bool mayHold(BinderId name) const;
  // Whether it gives answers to a slice of this type.
  [[nodiscard]] bool answers(TypeId slice) const { return answered_.contains(types_.classOf(slice).index); }
  // The first free name for which it had to put a placeholder in the place of an abstraction, if any.
  [[nodiscard]] BinderId needsPartner() const { return needsPartner_; }

 private:
  using TypeList = std::vector<TypeId>;

  // Of what the terminal holds, and on its own side.
  struct Role {
    TypeId type;  // In the source.
    TypeList slices;
    bool placeholder = false;  // Or of an abstraction that the program holds.
    bool listens = true;       // On a shared name, one direction may be enough.
    bool answers = true;
    BinderId from = {};  // The free name that it comes from.
    std::string function = {};
  };
  // Values on their way, with the statements that make or use them.
  struct Values {
    std::string lines;
    Words expressions;
  };
  // What Printf makes of a message.
  struct Shown {
    Words verbs = {};
    Words arguments = {};
    bool data = false;
  };

  // A free name of the source, as the terminal holds it.
  struct Free {
    BinderId binder;
    std::string name;
    Role role;
    Words channels = {};
  };

  std::string declareSlice(const FreeName& slice, const Use& use, Spellings& spellings,
                           std::vector<Free>& held);
  [[nodiscard]] bool onlyPrints(const Role& role) const;
  void addCases(const Free& free);

  const std::string& functionFor(Role role);
  std::string play(Role role, const std::string& name, const Words& slices);
  std::string player(const Role& role);
  std::string placeholder(const Role& role);
  std::string serve(const Role& role, TypeId type, TypeId slice, const std::string& channel);

  std::string output(TypeId type, TypeId slice, const std::string& channel, const std::string& name);
  std::string input(TypeId type, TypeId slice, const std::string& channel);
  std::string selection(TypeId type, TypeId slice, const std::string& channel);
  std::string branching(TypeId type, TypeId slice, const std::string& channel);

  std::string take(TypeId carrier, TypeId slice, const Words& values, Shown& shown);
  Values give(TypeId carrier, TypeId slice);
  Values freshName(TypeId type, const TypeList& slices, const std::string& stem, const std::string& name);
  std::string callback(TypeId function, const std::function<std::string(const Words&)>& body);
  std::string receive(TypeId slice, const std::string& channel, Words& values);
  std::string print(const std::string& name, std::string_view brackets, const Shown& shown);
  std::string read(TypeId data, const std::string& asker);
  [[nodiscard]] std::string wanted(TypeId type) const;
  [[nodiscard]] bool mayLoop(TypeId type) const;
  [[nodiscard]] std::string nameOfItem(TypeId carrier, size_t item, bool given) const;
  [[nodiscard]] TypeList itemsOf(TypeId type) const { return copyOf(graph_.items(type)); }
  [[nodiscard]] bool isPacked(TypeId carrier, TypeId item) const;

  Module& module_;
  TypeGraph& graph_;
  Types& types_;
  std::deque<Role> roles_;
  std::string cases_;  // All that it does, if it only prints data.
  std::unordered_set<uint32_t> answered_;
  std::unordered_set<uint32_t> held_;  // Free names of the source.
  bool takesNames_ = false;
  bool reads_ = false;  // Whether it reads an answer.
  bool talks_ = false;  // Whether it does more than print data.
  BinderId from_;       // The free name that is being worked on.
  BinderId needsPartner_;
};

}  // namespace trios::go
