#pragma once

#include "parse/resolution/resolve.hpp"

namespace trios::parsing {

// What an identifier stands for, unless it is a definition or a free name.
struct Meaning {
  enum class Is : uint8_t {
    Nothing,
    Binder,
    Parameter,   // Of a definition that is being written out.
    Member,      // A definition of a loop that is being built.
    Unfinished,  // A definition that is being written out.
  };
  Is is = Is::Nothing;
  uint32_t index = 0;  // Of the binder, or in the resolver's list of such things.
};

// A scope says what each identifier means at one point of the program that is being built. Its entries form a
// stack, and each links to the entry that it shadows, so a mark is just a height. Ranges of the stack can be
// hidden for a while. For example, when `P(n + 1)` is written out and the body of P binds an `n` of its own,
// hideSince() lets the argument still find the caller's.
class Scope {
 public:
  Scope(Program& program, Diagnostics& diagnostics) : program_(program), diagnostics_(diagnostics) {}

  void declare(const Declaration& name, TypeId type);
  // `bare` is for `new s. P`, whose reach the reader may misjudge.
  void enter(Symbol name, Meaning meaning, bool bare = false);
  void leaveTo(uint32_t mark);
  [[nodiscard]] uint32_t mark() const { return static_cast<uint32_t>(entries_.size()); }
  // An argument is read where it was written: all that has been entered since is hidden from it.
  void hideSince(uint32_t first);
  void unhide() { hidden_.pop_back(); }

  Meaning operator[](Symbol name);
  bool isFree(Symbol name) { return names_.grow(name).free != none; }
  // Makes the name free at its first use. Gives nothing after an error.
  BinderId free(Symbol name, Span use);
  // The binders in [first, last) are those of the other definitions of the loop that is being built.
  void setSiblings(std::pair<uint32_t, uint32_t> binders) { siblings_ = binders; }
  [[nodiscard]] std::pair<uint32_t, uint32_t> siblings() const { return siblings_; }
  // Steps spent on looking past what is hidden.
  [[nodiscard]] size_t effort() const { return effort_; }

 private:
  static constexpr uint32_t none = UINT32_MAX;
  struct Name {
    uint32_t entry = none;
    uint32_t free = none;  // In Program::frees.
    BinderId ended;        // The last binder of this name whose scope has ended.
    BinderId restricted;   // Likewise, the last restriction.
    bool bare = false;
  };
  struct Entry {
    Symbol name;
    Meaning meaning;
    uint32_t shadowed;
    bool bare;
  };
  // Entries [first, last).
  struct Hidden {
    uint32_t first;
    uint32_t last;
    uint32_t earlier;  // The next range that starts before this one.
  };

  FreeName& freeName(Symbol name, Span span);
  [[nodiscard]] uint32_t topHidden() const { return static_cast<uint32_t>(hidden_.size()) - 1; }

  Program& program_;
  Diagnostics& diagnostics_;
  Store<Symbol, Name> names_;
  std::vector<Entry> entries_;
  std::vector<Hidden> hidden_;
  std::pair<uint32_t, uint32_t> siblings_;
  size_t effort_ = 0;
};

}  // namespace trios::parsing
