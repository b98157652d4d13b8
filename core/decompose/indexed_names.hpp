#pragma once

#include <list>

#include "decompose/parallel_builder.hpp"
#include "decompose/renamings.hpp"
#include "decompose/slices.hpp"

namespace trios {

// The slices that stand for one endpoint of the HO process.
struct IndexedName {
  Binders slices;  // The stem, then the loop.
  size_t stem = 0;
  bool dual = false;
  bool session = false;
  const Slices* types = nullptr;
  BinderId server = {};  // c^r, if there is a loop.

  [[nodiscard]] size_t loop() const { return slices.size() - stem; }
};

// How far each name has come at the current point of the breakdown: the paper's substitution σ.
class IndexedNames {
 public:
  struct Position {
    const IndexedName* name = nullptr;
    size_t actions = 0;

    [[nodiscard]] bool onLoop() const { return actions >= name->stem && name->loop() > 0; }
    // The paper's f (Definition 3.23), counted from 0.
    [[nodiscard]] size_t inLoop() const { return onLoop() ? (actions - name->stem) % name->loop() : 0; }
    [[nodiscard]] Endpoint slice() const {
      return {name->slices[onLoop() ? name->stem + inLoop() : actions], name->dual};
    }
    [[nodiscard]] TypeId type() const {
      return onLoop() ? name->types->loop[inLoop()] : name->types->stem[actions];
    }
  };

  IndexedNames(const Program& ho, Program& out, Slicer& slicer, Renamings& renamings)
      : out_(out), slicer_(slicer), renamings_(renamings), positions_(2 * size_t{ho.binderCount()}) {}

  // A binder like `model` for each slice of the type, with indices from `first`.
  Binders slice(Binder model, TypeId type, uint32_t first = 1);
  // From here on `endpoint`, of type `type`, is those slices, or their other ends.
  const IndexedName& assign(Endpoint endpoint, TypeId type, const Binders& slices, bool dual);
  // R8: restricts c^r and starts its server, for those names that have a loop.
  void startServers(const std::vector<const IndexedName*>& names, Origin origin, ParallelBuilder& parallel);
  // c^r?(b). b (slices)
  NodeId server(const IndexedName& name, const Nodes& slices, const Builder& make);
  // The parameters zs of an abstraction that borrows the loop.
  Binders borrowed(const IndexedName& name);

  [[nodiscard]] Position at(Endpoint endpoint) const { return positions_[endpoint.key()]; }
  // Where an action takes place. A session moves on.
  Position act(Endpoint endpoint);

  [[nodiscard]] uint32_t servers() const { return servers_; }

  // Each arm starts from the same positions.
  [[nodiscard]] size_t mark() const { return trail_.size(); }
  void rewind(size_t mark);

 private:
  void move(Endpoint endpoint, Position position);
  void put(Endpoint endpoint, Position position);

  Program& out_;
  Slicer& slicer_;
  Renamings& renamings_;
  uint32_t servers_ = 0;
  std::list<IndexedName> names_;
  std::vector<Position> positions_;
  std::vector<std::pair<Endpoint, Position>> trail_;
};

}  // namespace trios
