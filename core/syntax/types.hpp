#pragma once

#include <unordered_map>
#include <vector>

#include "syntax/kinds.hpp"
#include "syntax/span.hpp"
#include "syntax/symbols.hpp"

namespace trios {

using TypeId = Id<struct TypeTag>;

enum class TypeKind : uint8_t {
  End,
  Send,       // !<items>;next
  Receive,    // ?(items);next
  Select,     // +{labels: items}
  Branch,     // &{labels: items}
  Channel,    // <items>, a shared name
  LinearAbs,  // items -o proc
  SharedAbs,  // items -> proc
  Int,
  Bool,
  Str,
};

// Case labels for a whole class of kinds. A switch over type kinds has no `default`, so the compiler lists
// the passes that a new kind must visit.
// clang-format off
#define TRIOS_SESSIONLESS_TYPES TypeKind::Channel: case TypeKind::LinearAbs: case TypeKind::SharedAbs: \
  case TypeKind::Int: case TypeKind::Bool: case TypeKind::Str
#define TRIOS_SESSION_TYPES TypeKind::End: case TypeKind::Send: case TypeKind::Receive: \
  case TypeKind::Select: case TypeKind::Branch
// clang-format on

constexpr bool isPrefix(TypeKind kind) { return kind == TypeKind::Send || kind == TypeKind::Receive; }
constexpr bool isChoice(TypeKind kind) { return kind == TypeKind::Select || kind == TypeKind::Branch; }
constexpr bool isAbstraction(TypeKind kind) {
  return kind == TypeKind::LinearAbs || kind == TypeKind::SharedAbs;
}
constexpr bool isSession(TypeKind kind) { return kind == TypeKind::End || isPrefix(kind) || isChoice(kind); }
constexpr bool isName(TypeKind kind) { return isSession(kind) || kind == TypeKind::Channel; }
constexpr bool isData(TypeKind kind) { return isOneOf(kind, TypeKind::Int, TypeKind::Bool, TypeKind::Str); }
constexpr bool isLinear(TypeKind kind) { return isSession(kind) || kind == TypeKind::LinearAbs; }
TypeKind dualKind(TypeKind kind);

// What a node of the graph is made from.
struct TypeShape {
  TypeKind kind = TypeKind::End;
  std::vector<TypeId> items = {};
  TypeId next = {};
  std::vector<Symbol> labels = {};  // One for each item of a choice, all different.
  Span span = {};                   // The annotation, or the action, that this part of the type comes from.
};

// The graph holds types as regular trees: a recursive type is a cycle, so it equals its unfolding by
// construction. Nodes are only added, and none changes once it is defined. Equal types may be different
// nodes, so compare them with equal(). No operation recurses, since a type may be as long or deep as its
// text. For example, `rec t. !<Int>;t` is one node that is its own `next`, and `!<Int>;rec t. !<Int>;t` is an
// equal type of two nodes.
class TypeGraph {
 public:
  static constexpr TypeId end{0};
  static constexpr TypeId integer{1};
  static constexpr TypeId boolean{2};
  static constexpr TypeId string{3};

  TypeGraph();

  TypeId add(const TypeShape& shape);
  // A cycle is built by reserving a node and defining it later, before dual() or equal() reach it.
  TypeId reserve();
  void define(TypeId type, const TypeShape& shape);
  void setAlias(TypeId type, Symbol alias) { nodes_[type].alias = alias; }

  [[nodiscard]] TypeKind kind(TypeId type) const { return nodes_[type].kind; }
  // The span is valid until the next node is defined, which dual() may do.
  [[nodiscard]] std::span<const TypeId> items(TypeId type) const { return items_[nodes_[type].items]; }
  [[nodiscard]] std::span<const Symbol> labels(TypeId type) const { return labels_[nodes_[type].labels]; }
  [[nodiscard]] TypeId next(TypeId type) const { return nodes_[type].next; }
  [[nodiscard]] Span span(TypeId type) const { return nodes_[type].span; }
  [[nodiscard]] Symbol alias(TypeId type) const { return nodes_[type].alias; }
  [[nodiscard]] TypeShape shape(TypeId type) const;
  // The continuation of a choice under a label, or none.
  [[nodiscard]] TypeId arm(TypeId choice, Symbol label) const;
  // The dual, if dual() has made it or made this type from it.
  [[nodiscard]] TypeId knownDual(TypeId type) const { return nodes_[type].dual; }

  // Flips actions and leaves payloads alone. What is no session is its own dual.
  TypeId dual(TypeId type);
  bool equal(TypeId a, TypeId b);

  [[nodiscard]] uint32_t size() const { return nodes_.size(); }
  [[nodiscard]] bool overLimit() const;

 private:
  struct Node {
    TypeKind kind = TypeKind::End;
    List<TypeId> items;
    List<Symbol> labels;
    TypeId next;
    Span span;
    Symbol alias;
    TypeId dual;
    TypeId equalTo;  // Union-find over the types that were found equal.
    uint8_t rank = 0;
  };

  [[nodiscard]] TypeId representative(TypeId type) const;
  bool pushChildren(TypeId a, TypeId b, std::vector<std::pair<TypeId, TypeId>>& pending) const;

  Store<TypeId, Node> nodes_;
  ListStore<TypeId> items_;
  ListStore<Symbol> labels_;
  std::unordered_map<uint64_t, TypeId> arms_;
};

}  // namespace trios
