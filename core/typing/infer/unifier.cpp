#include "typing/infer/unifier.hpp"

namespace trios::inference {
namespace {

uint64_t rowKey(ShapeId shape, Symbol label) { return (uint64_t{shape.index} << 32U) | label.index; }

Sorts sortOf(TypeKind kind) {
  if (isName(kind)) return Name;
  return isData(kind) ? Data : Abstraction;
}

}  // namespace

Ref Unifier::fresh(Sorts sorts) {
  const Ref type{{vars_.size()}};
  vars_.add({type, type.var, {.sorts = sorts}, {}});
  return type;
}

Ref Unifier::session() {
  const Ref type = fresh(Name);
  vars_[type.var].family.mode = Mode::Session;
  return type;
}

Slot Unifier::payload() {
  const Ref type = fresh();
  vars_[type.var].known.payload = true;
  return {type, arrows_.fresh()};
}

Ref Unifier::shaped(Shape shape) {
  const Ref type = fresh(sortOf(shape.kind));
  vars_[type.var].known.shape = shapes_.add(std::move(shape));
  return type;
}

Ref Unifier::written(TypeId type) {
  const TypeKind kind = types_.kind(type);
  if (kind == TypeKind::Channel) {
    const Ref name = fresh(Name);
    vars_[name.var].family = {.mode = Mode::Shared, .written = type};
    return name;
  }
  const Ref result = shaped({isAbstraction(kind) ? TypeKind::LinearAbs : kind, types_.span(type), type});
  if (isSession(kind)) vars_[result.var].family.mode = Mode::Session;
  return result;
}

Slot Unifier::writtenSlot(TypeId type) {
  const TypeKind kind = types_.kind(type);
  const ArrowId arrow = kind == TypeKind::LinearAbs ? arrows_.linear() : arrows_.fresh();
  if (kind == TypeKind::SharedAbs) arrows_.need(arrow, types_.span(type));
  return {written(type), arrow};
}

Ref Unifier::data(TypeKind kind, Span span) { return shaped({kind, span}); }

Ref Unifier::abstraction(const std::vector<Slot>& parameters, Span span) {
  return shaped({.kind = TypeKind::LinearAbs, .span = span, .items = slots_.add(parameters)});
}

Ref Unifier::act(Ref subject, TypeKind kind, const std::vector<Slot>& payloads, Span span) {
  const Ref next = fresh(Name);
  const Ref action = shaped({.kind = kind, .span = span, .items = slots_.add(payloads), .next = next});
  Family& family = vars_[action.var].family;
  family.firstAction = family.lastAction = classOf(action).shape;
  joinFamilies(action.var, next.var);
  unify(subject, action);
  return next;
}

void Unifier::choose(Ref subject, TypeKind kind, const std::vector<Row>& rows, Span span) {
  const Ref choice = shaped({.kind = kind, .span = span, .closed = kind == TypeKind::Branch});
  const ShapeId shape = classOf(choice).shape;
  vars_[choice.var].family.mode = Mode::Session;
  for (const Row& row : rows) {
    if (rows_.emplace(rowKey(shape, row.label), row.next).second) shapes_[shape].rows.push_back(row);
  }
  unify(subject, choice);
}

Ref Unifier::find(Ref type) {
  while (vars_[type.var].parent.var != type.var) {
    Ref& parent = vars_[type.var].parent;
    parent = vars_[parent.var].parent.flipped(parent.dual);
    type = parent.flipped(type.dual);
  }
  return type;
}

void Unifier::unify(Ref a, Ref b) {
  equations_.emplace_back(a, b);
  solve();
}

void Unifier::solve() {
  while (!equations_.empty()) {
    const auto [a, b] = equations_.front();
    equations_.pop_front();
    merge(find(a), find(b));
  }
}

void Unifier::drop(Ref type) {
  Class& known = vars_[find(type).var].known;
  known.ends = true;
  if (known.shape && isPrefix(shapes_[known.shape].kind)) breakFamily(type.var);
}

Unifier::View Unifier::viewOf(Ref root) const {
  return {classOf(root).shape, classOf(root).dual != root.dual};
}

void Unifier::merge(Ref a, Ref b) {
  if (a.var == b.var) {
    if (a.dual != b.dual) drop(a);  // No other session is its own dual.
    return;
  }
  const Class first = classOf(a);
  const Class second = classOf(b);
  const uint8_t sorts = first.sorts & second.sorts;
  if (sorts == 0 || !joinFamilies(a.var, b.var)) return;

  View winner = viewOf(a);
  View loser = viewOf(b);
  if (winner.shape && loser.shape && !agree(winner, loser, a.var)) return;
  if (!winner.shape || (loser.shape && outranks(loser.shape, winner.shape))) std::swap(winner, loser);
  if (b.var < a.var) std::swap(a, b);
  vars_[b.var].parent = a.flipped(b.dual);
  vars_[a.var].known = {winner.shape, winner.dual != a.dual, sorts, first.payload || second.payload};
  if (first.ends || second.ends) drop(a);
  if (loser.shape) absorb(winner, loser);
}

size_t Unifier::arity(ShapeId shape) const {
  const TypeId type = shapes_[shape].written;
  return type ? types_.items(type).size() : shapes_[shape].items.size;
}

bool Unifier::agree(View a, View b, VarId member) {
  // Two annotations teach nothing, and kept apart each keeps its aliases and its place.
  if (shapes_[a.shape].written && shapes_[b.shape].written) return false;
  const TypeKind kind = shapes_[a.shape].kind;
  if (shapes_[b.shape].kind != (a.dual == b.dual ? kind : dualKind(kind))) {
    breakFamily(member);
    return false;
  }
  return isChoice(kind) || arity(a.shape) == arity(b.shape);
}

bool Unifier::outranks(ShapeId a, ShapeId b) const {
  const Shape& first = shapes_[a];
  const Shape& second = shapes_[b];
  if (first.written || second.written) return static_cast<bool>(first.written);
  if (first.closed != second.closed) return first.closed;
  // The shorter of two open rows is the one that is copied.
  if (!first.closed && first.rows.size() != second.rows.size()) return first.rows.size() > second.rows.size();
  return a < b;
}

void Unifier::absorb(View winner, View loser) {
  const TypeKind kind = shapes_[winner.shape].kind;
  if (isChoice(kind)) {
    absorbRows(winner, loser);
    return;
  }
  equateItems(winner.shape, loser.shape);
  if (!isPrefix(kind)) return;
  const TypeId type = shapes_[winner.shape].written;
  const Ref next = type ? written(types_.next(type)) : shapes_[winner.shape].next;
  equations_.emplace_back(next.flipped(winner.dual), shapes_[loser.shape].next.flipped(loser.dual));
}

void Unifier::absorbRows(View winner, View loser) {
  const TypeId type = shapes_[winner.shape].written;
  const std::vector<Row> rows = std::move(shapes_[loser.shape].rows);
  for (const Row& row : rows) {
    const Ref next = row.next.flipped(winner.dual != loser.dual);
    rows_.erase(rowKey(loser.shape, row.label));
    if (type) {
      if (const TypeId arm = types_.arm(type, row.label)) equations_.emplace_back(written(arm), next);
    } else if (const auto found = rows_.find(rowKey(winner.shape, row.label)); found != rows_.end()) {
      equations_.emplace_back(found->second, next);
    } else if (!shapes_[winner.shape].closed) {
      rows_.emplace(rowKey(winner.shape, row.label), next);
      shapes_[winner.shape].rows.push_back({row.label, next});
    }
  }
}

void Unifier::equateItems(ShapeId winner, ShapeId loser) {
  if (const TypeId type = shapes_[winner].written) {
    equateItems(type, loser);
  } else if (arity(winner) == arity(loser)) {
    for (size_t i = 0; i < arity(loser); ++i) equate(items(winner)[i], items(loser)[i]);
  }
}

void Unifier::equateItems(TypeId written, ShapeId loser) {
  if (types_.items(written).size() != arity(loser)) return;
  for (size_t i = 0; i < arity(loser); ++i) equate(writtenSlot(types_.items(written)[i]), items(loser)[i]);
}

void Unifier::equate(Slot a, Slot b) {
  equations_.emplace_back(a.type, b.type);
  if (a.arrow && b.arrow) arrows_.unite(a.arrow, b.arrow);
}

}  // namespace trios::inference
