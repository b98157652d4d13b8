#pragma once

#include "decompose/renamings.hpp"
#include "decompose/slices.hpp"
#include "syntax/builder.hpp"

namespace trios {

// A slice of a name, or a variable, as one piece calls it.
struct Slice {
  Endpoint name;
  TypeId type;
};

// What a context holds of one endpoint or variable of the source.
struct ContextEntry {
  Endpoint source;
  std::vector<Slice> slices;  // What is left of the stem, and then the loop from the current position.
  size_t loop = 0;            // How many of them are the loop's.
  bool whole = true;          // If not, the stem is in scope and is used directly.
  bool received = false;
};

// In the order of binding.
using Context = std::vector<ContextEntry>;

// Where the first-order form finds the slices of each name: in the context of the piece that is being built,
// or else in scope.
class SliceTable {
 public:
  SliceTable(const Program& source, Program& out, Renamings& renamings)
      : source_(source),
        out_(out),
        renamings_(renamings),
        slicer_(source.types(), Slicer::Function::H),
        direct_(2 * size_t{source.binderCount()}) {}

  Slicer& slicer() { return slicer_; }
  // A binder for each slice of the type. Those of a name have indices from `first`.
  Binders slice(BinderId source, BinderKind kind, TypeId type, uint32_t first = 1);
  // The endpoint of this type is those binders, or their other ends. One of type `end` holds nothing.
  ContextEntry entryFor(Endpoint source, TypeId type, const Binders& binders, bool dual);
  void add(Context& context, ContextEntry entry) const;
  // Leaves in the context only what must be carried outside arms and loops: the slices of a type's loop.
  void addDirect(Context& context, ContextEntry entry);
  // Puts all that is left of a session into the context, if it is not there yet.
  void carry(Context& context, Endpoint session);

  [[nodiscard]] std::vector<Slice> remaining(const Context& context, Endpoint name) const;
  // The same, as a context would hold it.
  [[nodiscard]] ContextEntry whole(const Context& context, Endpoint name) const;
  // The slice on which an action takes place. A session moves on.
  Slice act(Context& context, Endpoint name);
  // Records what each name of the context goes by.
  void rename(const Context& context);
  // The same context under new binders, which keep the names. They are added to `binders`.
  Context rebind(const Context& context, Binders& binders);

 private:
  struct Direct {
    std::vector<Slice> stem;
    size_t actions = 0;

    [[nodiscard]] bool hasNext() const { return actions < stem.size(); }
  };

  void renameDirect(Endpoint name);
  [[nodiscard]] size_t placeOf(const Context& context, Endpoint name) const;
  [[nodiscard]] const ContextEntry* find(const Context& context, Endpoint name) const;

  const Program& source_;
  Program& out_;
  Renamings& renamings_;
  Slicer slicer_;
  std::vector<Direct> direct_;  // By endpoint.
};

}  // namespace trios
