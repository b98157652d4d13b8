#pragma once

#include "reduce/lts/adapter.hpp"
#include "reduce/lts/question.hpp"

namespace trios {

// A name or an abstraction that the outside can act on.
struct Handle {
  TypeId type;  // Of a session, that of the program's endpoint.
  Symbol name;
  BinderId binder = {};  // Of the source, which it is named after.
  bool dual = false;     // The program writes its endpoint with `~`.
  bool free = false;     // The outside had it from the start.
  HandleId opener = {};  // The server or abstraction whose call led to it, if one did.
};

// A step that the outside can take now, once it has given its answer.
struct EnabledAction {
  ActionKind act;
  ThreadId thread = {};     // Of the source. An Apply has none.
  HandleId handle = {};     // A Notice and a Define have none.
  ChannelId constant = {};  // Or the placeholder.

  friend bool operator==(const EnabledAction&, const EnabledAction&) = default;
};

// For a Send or an Apply: the input or the abstraction that binds what the outside gives.
NodeId receiverOf(const Machine& source, const EnabledAction& offer);

// The partner of all that is free in a source. It knows the source's state and types, and no form.
class Outside {
 public:
  // Takes the other end of each free name, in both machines.
  Outside(Machine& source, Machine& target);

  // The order is part of the link format: what goes out, then what needs a thread to go in, each by the age
  // of its thread; then the abstractions, oldest first. At least the first `most` are listed.
  std::vector<EnabledAction> offers(Machine& source, size_t most = SIZE_MAX) const;
  // The first part of that list. It costs nothing for the inputs that are waiting.
  static std::vector<EnabledAction> outgoing(Machine& source, size_t most);
  [[nodiscard]] Question question(const Machine& source, const EnabledAction& offer) const;
  // Settles what crosses, and updates the handles for it.
  TransitionLabel accept(const Machine& source, const EnabledAction& offer, const Answer& answer);

  [[nodiscard]] const std::map<HandleId, Handle>& handles() const { return handles_; }
  const Handle& operator[](HandleId id) const { return handles_.at(id); }

 private:
  [[nodiscard]] std::vector<TypeId> payload(const Machine& source, const EnabledAction& offer) const;
  void takeItems(const Machine& source, ThreadId thread, TransitionLabel& crossing);
  void giveItems(const Machine& source, const EnabledAction& offer, const Answer& answer,
                 TransitionLabel& crossing);
  HandleId add(const Program& source, Handle handle);
  [[nodiscard]] Symbol unusedName(const Program& source, Symbol wanted) const;

  std::map<HandleId, Handle> handles_;
  std::vector<HandleId> abstractions_;
  uint32_t count_ = 0;
};

// Whether it may be on offer any number of times: a message to a server, or the use of a shared abstraction.
bool isCall(const Outside& outside, const Machine& source, const EnabledAction& offer);

}  // namespace trios
