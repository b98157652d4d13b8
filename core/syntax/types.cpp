#include "syntax/types.hpp"

#include "syntax/limits.hpp"

namespace trios {
namespace {

uint64_t armKey(TypeId choice, Symbol label) { return (uint64_t{choice.index} << 32U) | label.index; }

}  // namespace

TypeKind dualKind(TypeKind kind) {
  switch (kind) {
    case TypeKind::Send: return TypeKind::Receive;
    case TypeKind::Receive: return TypeKind::Send;
    case TypeKind::Select: return TypeKind::Branch;
    case TypeKind::Branch: return TypeKind::Select;
    case TypeKind::End:
    case TRIOS_SESSIONLESS_TYPES: break;
  }
  return kind;
}

TypeGraph::TypeGraph() {
  for (const TypeKind kind : {TypeKind::End, TypeKind::Int, TypeKind::Bool, TypeKind::Str}) add({kind});
}

TypeId TypeGraph::add(const TypeShape& shape) {
  const TypeId type = reserve();
  define(type, shape);
  return type;
}

TypeId TypeGraph::reserve() { return nodes_.add({}); }

void TypeGraph::define(TypeId type, const TypeShape& shape) {
  assert(isPrefix(shape.kind) == static_cast<bool>(shape.next));
  assert(shape.labels.size() == (isChoice(shape.kind) ? shape.items.size() : 0));
  Node& node = nodes_[type];
  node.kind = shape.kind;
  node.items = items_.add(shape.items);
  node.labels = labels_.add(shape.labels);
  node.next = shape.next;
  node.span = shape.span;
  for (size_t i = 0; i < shape.labels.size(); ++i) arms_[armKey(type, shape.labels[i])] = shape.items[i];
}

TypeShape TypeGraph::shape(TypeId type) const {
  return {kind(type), copyOf(items(type)), next(type), copyOf(labels(type)), span(type)};
}

TypeId TypeGraph::arm(TypeId choice, Symbol label) const {
  const auto found = arms_.find(armKey(choice, label));
  return found == arms_.end() ? TypeId{} : found->second;
}

TypeId TypeGraph::dual(TypeId type) {
  std::vector<TypeId> pending;
  const auto dualOf = [&](TypeId original) {
    if (dualKind(kind(original)) == kind(original)) return original;
    if (!nodes_[original].dual) {
      const TypeId made = reserve();
      nodes_[original].dual = made;
      nodes_[made].dual = original;
      pending.push_back(original);
    }
    return nodes_[original].dual;
  };
  const TypeId result = dualOf(type);
  while (!pending.empty()) {
    const TypeId original = pending.back();
    pending.pop_back();
    TypeShape flipped = shape(original);
    flipped.kind = dualKind(flipped.kind);
    if (isPrefix(flipped.kind)) {
      flipped.next = dualOf(flipped.next);
    } else {
      for (TypeId& item : flipped.items) item = dualOf(item);
    }
    define(nodes_[original].dual, flipped);
  }
  return result;
}

TypeId TypeGraph::representative(TypeId type) const {
  while (nodes_[type].equalTo) type = nodes_[type].equalTo;
  return type;
}

bool TypeGraph::pushChildren(TypeId a, TypeId b, std::vector<std::pair<TypeId, TypeId>>& pending) const {
  if (kind(a) != kind(b) || items(a).size() != items(b).size()) return false;
  if (isPrefix(kind(a))) pending.emplace_back(next(a), next(b));
  for (size_t i = 0; i < items(a).size(); ++i) {
    const TypeId other = isChoice(kind(a)) ? arm(b, labels(a)[i]) : items(b)[i];
    if (!other) return false;
    pending.emplace_back(items(a)[i], other);
  }
  return true;
}

// Hopcroft and Karp: assume each pair equal on meeting it. The unions are the memo, and a failure undoes
// them.
bool TypeGraph::equal(TypeId a, TypeId b) {
  if (representative(a) == representative(b)) return true;
  std::vector<std::pair<TypeId, TypeId>> pending{{a, b}};
  std::vector<std::pair<TypeId, bool>> merged;  // A former root, and whether its new root gained a rank.
  while (!pending.empty()) {
    TypeId low = representative(pending.back().first);
    TypeId high = representative(pending.back().second);
    pending.pop_back();
    if (low == high) continue;
    if (!pushChildren(low, high, pending)) {
      for (; !merged.empty(); merged.pop_back()) {
        const auto [root, gained] = merged.back();
        if (gained) --nodes_[nodes_[root].equalTo].rank;
        nodes_[root].equalTo = {};
      }
      return false;
    }
    if (nodes_[low].rank > nodes_[high].rank) std::swap(low, high);
    const bool gains = nodes_[low].rank == nodes_[high].rank;
    if (gains) ++nodes_[high].rank;
    nodes_[low].equalTo = high;
    merged.emplace_back(low, gains);
  }
  return true;
}

bool TypeGraph::overLimit() const { return size() > limits::nodes || items_.size() > limits::typeItems; }

}  // namespace trios
