#pragma once

#include "reduce/machine/state.hpp"

namespace trios {

// What the program and the outside can do together. Each is named for the part of the outside.
enum class ActionKind : uint8_t {
  Receive,  // It receives an output of the program.
  Branch,   // It branches on the label that the program selects.
  Notice,   // It sees the program apply a placeholder.
  Send,     // It sends to an input of the program.
  Select,   // It selects one of the labels that the program offers.
  Define,   // It gives a constant the value that the program needs.
  Apply,    // It applies an abstraction that it was sent.
};

// Whether what crosses goes from the program to the outside.
constexpr bool goesOut(ActionKind kind) {
  return isOneOf(kind, ActionKind::Receive, ActionKind::Branch, ActionKind::Notice);
}

// The label of a visible transition. It is in the terms of the source, so that it is the same in every
// translation: `a!<t>` is a Receive on the handle of `a` with one item, whether t travels as itself, as its
// slices or packed in an abstraction.
struct TransitionLabel {
  // One value of a message, or one argument.
  struct Item {
    TypeId type;
    HandleId handle = {};    // The outside gains this handle, unless it has no more to do with the value.
    HandleId released = {};  // The outside had the other endpoint by this handle, and now has both.
    Value data = {};
    Symbol name = {};
    BinderId binder = {};
    bool dual = false;  // It is the barred endpoint of that name.
  };

  ActionKind kind = ActionKind::Receive;
  HandleId subject = {};
  HandleId opener = {};    // The handles that are gained get this as theirs.
  Symbol choice = {};      // The label that is selected.
  BinderId constant = {};  // The constant that is defined.
  std::vector<Item> items = {};
};

}  // namespace trios
