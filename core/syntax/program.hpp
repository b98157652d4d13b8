#pragma once

#include <array>
#include <memory>
#include <string>

#include "syntax/term.hpp"

namespace trios {

// Index 0 is the name and index 1 is `~name`. An endpoint without a type is not in the environment.
// Only a session has the second one.
struct FreeName {
  BinderId binder;
  std::array<TypeId, 2> type = {};
  std::array<Span, 2> declaration = {};  // The name in `name x : T`; empty if the type is inferred.
};

// A process with its free names. The term is a tree: no node has two parents.
// A source and all that is made from it share their symbols and types.
class Program {
 public:
  Program() : Program(std::make_shared<Symbols>(), std::make_shared<TypeGraph>()) {}
  // An empty program over the same symbols and types.
  [[nodiscard]] Program sibling() const { return {symbols_, types_}; }

  NodeId root;
  std::vector<FreeName> frees;

  // Both only grow, so every holder of the program may add to them.
  [[nodiscard]] Symbols& symbols() const { return *symbols_; }
  [[nodiscard]] TypeGraph& types() const { return *types_; }

  // References and spans are valid until the next addition.
  Node& operator[](NodeId id) { return nodes_[id]; }
  const Node& operator[](NodeId id) const { return nodes_[id]; }
  Binder& operator[](BinderId id) { return binders_[id]; }
  const Binder& operator[](BinderId id) const { return binders_[id]; }
  std::span<NodeId> items(NodeId id) { return nodeLists_[nodes_[id].items]; }
  [[nodiscard]] std::span<const NodeId> items(NodeId id) const { return nodeLists_[nodes_[id].items]; }
  [[nodiscard]] std::span<const NodeId> items(List<NodeId> list) const { return nodeLists_[list]; }
  [[nodiscard]] std::span<const BinderId> binders(NodeId id) const {
    return binderLists_[nodes_[id].binders];
  }
  [[nodiscard]] int64_t integer(NodeId id) const { return integers_[nodes_[id].atom]; }
  // Without `~`, and without the primes that the printer may add: "s", "s_1".
  [[nodiscard]] std::string spelling(BinderId id) const;

  NodeId add(const Node& node) { return nodes_.add(node); }
  BinderId add(const Binder& binder) { return binders_.add(binder); }
  List<NodeId> addItems(const std::vector<NodeId>& items) { return nodeLists_.add(items); }
  List<BinderId> addBinders(const std::vector<BinderId>& binders) { return binderLists_.add(binders); }
  // Returns the atom of an Int node.
  uint32_t addInteger(int64_t value);

  [[nodiscard]] uint32_t nodeCount() const { return nodes_.size(); }
  [[nodiscard]] uint32_t binderCount() const { return binders_.size(); }
  // A pass that can multiply a term's size asks this as it goes.
  [[nodiscard]] bool overLimit() const;

 private:
  Program(std::shared_ptr<Symbols> symbols, std::shared_ptr<TypeGraph> types)
      : symbols_(std::move(symbols)), types_(std::move(types)) {}

  std::shared_ptr<Symbols> symbols_;
  std::shared_ptr<TypeGraph> types_;
  Store<NodeId, Node> nodes_;
  Store<BinderId, Binder> binders_;
  ListStore<NodeId> nodeLists_;
  ListStore<BinderId> binderLists_;
  std::vector<int64_t> integers_;
};

}  // namespace trios
