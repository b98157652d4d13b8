#pragma once

#include "reduce/machine/state.hpp"
#include "syntax/translation.hpp"

namespace trios {

// What the program and the outside can do together. Each is named for the part of the outside.
enum class ActionKind : uint8_t {
  Receive,  // an output of the program.
  Branch,   // on the label that the program selects.
  Notice,   // that the program applies a placeholder.
  Send,     // to an input of the program.
  Select,   // one of the labels that the program offers.
  Define,   // a constant that the program needs.
  Apply,    // an abstraction that it was sent.
};

// Whether what crosses goes from the program to the outside.
constexpr bool goesOut(ActionKind act) {
  return isOneOf(act, ActionKind::Receive, ActionKind::Branch, ActionKind::Notice);
}

// One step with the outside, in the terms of the source. Each machine carries it out in those of its form.
struct TransitionLabel {
  // One value of a message, or one argument.
  struct Item {
    TypeId type;
    HandleId handle = {};    // That the outside gains. None if it has nothing more to do with the value.
    HandleId released = {};  // The outside had the other endpoint, and now has both.
    Value data = {};         // If the outside gives it.
    Symbol name = {};
    bool dual = false;  // It is the barred endpoint of that name.
  };

  ActionKind act = ActionKind::Receive;
  HandleId subject = {};
  bool ends = false;  // The subject is used up.
  Symbol label = {};
  BinderId constant = {};  // For Define, in the source.
  std::vector<Item> items = {};
};

}  // namespace trios
