#include "typing/infer/solution.hpp"

#include <algorithm>

namespace trios::inference {

TypeId Solution::typeOf(Slot slot) {
  const TypeId type = request(slot);
  while (!pending_.empty()) {
    const Pending next = pending_.back();
    pending_.pop_back();
    define(next);
  }
  return type;
}

TypeId Solution::reserve(TypeKind kind, ShapeId shape, Span span) {
  pending_.push_back({types_.reserve(), kind, shape, span});
  return pending_.back().type;
}

TypeId Solution::request(Slot slot) {
  const Ref root = unifier_.find(slot.type);
  const Class& known = unifier_.classOf(root);
  if (known.sorts == Abstraction) return requestAbstraction(root, slot.arrow);

  const VarId relatives = unifier_.familyOf(root.var);
  const Family& family = unifier_.family(relatives);
  const bool shared = family.mode == Mode::Shared || (family.mode == Mode::Undecided && family.broken);
  if (known.sorts == Name && shared) return requestChannel(relatives);
  if (!known.shape) {
    const bool name = known.sorts == Name || (known.sorts == Any && !known.payload && !shared);
    return name ? TypeGraph::end : TypeGraph::integer;
  }

  const Shape& shape = unifier_[known.shape];
  const bool dual = known.dual != root.dual;
  if (shape.written) return dual ? types_.dual(shape.written) : shape.written;
  TypeId& made = made_[root.var][dual ? 1 : 0];
  if (!made) made = reserve(dual ? dualKind(shape.kind) : shape.kind, known.shape, shape.span);
  return made;
}

TypeId Solution::requestChannel(VarId family) {
  const ShapeId action = unifier_.family(family).firstAction;
  TypeId& made = channels_[family];
  if (!made) made = unifier_.family(family).written;
  if (!made) {
    made = action ? reserve(TypeKind::Channel, action, unifier_[action].span)
                  : types_.add({TypeKind::Channel, {TypeGraph::integer}});
  }
  return made;
}

// A shared abstraction has the span of the use that needs it to be shared.
TypeId Solution::requestAbstraction(Ref root, ArrowId arrow) {
  const ShapeId id = unifier_.classOf(root).shape;
  const Shape& shape = unifier_[id];
  const bool shared = arrow && arrows_.isShared(arrow);
  const TypeKind kind = shared ? TypeKind::SharedAbs : TypeKind::LinearAbs;
  if (shape.written && types_.kind(shape.written) == kind) return shape.written;
  TypeId& made = made_[root.var][shared ? 1 : 0];
  if (!made) made = reserve(kind, id, shared ? arrows_.reason(arrow) : shape.span);
  return made;
}

void Solution::define(const Pending& pending) {
  const Shape& shape = unifier_[pending.shape];
  const bool dual = pending.kind != shape.kind;
  TypeShape result{.kind = pending.kind, .span = pending.span};
  if (shape.written) result.items = copyOf(types_.items(shape.written));
  for (const Slot item : unifier_.items(pending.shape)) result.items.push_back(request(item));
  if (isPrefix(pending.kind)) result.next = request({shape.next.flipped(dual)});

  std::vector<Row> rows = shape.rows;
  // Variables are made in the order of the text.
  std::sort(rows.begin(), rows.end(), [](const Row& a, const Row& b) { return a.next.var < b.next.var; });
  for (const Row& row : rows) {
    result.labels.push_back(row.label);
    result.items.push_back(request({row.next.flipped(dual)}));
  }
  types_.define(pending.type, result);
}

}  // namespace trios::inference
