#include "syntax/builder.hpp"

namespace trios {

Nodes Builder::vars(const Binders& binders, bool dual) const {
  Nodes nodes;
  nodes.reserve(binders.size());
  for (const BinderId binder : binders) nodes.push_back(var({binder, dual}));
  return nodes;
}

NodeId Builder::send(Endpoint subject, const Nodes& values, NodeId next) const {
  return make({.kind = Kind::Send,
               .head = var(subject),
               .next = next ? next : nil(),
               .items = program_->addItems(values)});
}

NodeId Builder::receive(Endpoint subject, const Binders& binders, NodeId next) const {
  return make({.kind = Kind::Receive,
               .head = var(subject),
               .next = next ? next : nil(),
               .binders = program_->addBinders(binders)});
}

NodeId Builder::select(Endpoint subject, Symbol label, NodeId next) const {
  return make({.kind = Kind::Select, .atom = label.index, .head = var(subject), .next = next});
}

NodeId Builder::branch(Endpoint subject, const Nodes& arms) const {
  return make({.kind = Kind::Branch, .head = var(subject), .items = program_->addItems(arms)});
}

NodeId Builder::arm(Symbol label, NodeId body) const {
  return make({.kind = Kind::Arm, .atom = label.index, .next = body});
}

NodeId Builder::apply(NodeId function, const Nodes& arguments) const {
  return make({.kind = Kind::Apply, .head = function, .items = program_->addItems(arguments)});
}

NodeId Builder::par(NodeId left, NodeId right) const {
  return make({.kind = Kind::Par, .head = left, .next = right});
}

NodeId Builder::stack(std::span<const NodeId> parts) const {
  if (parts.empty()) return nil();
  NodeId right = parts.back();
  for (size_t i = parts.size() - 1; i-- > 0;) {
    right = make({.kind = Kind::Par, .atom = 1, .head = parts[i], .next = right});
  }
  return right;
}

NodeId Builder::restrict(const Binders& names, NodeId body) const {
  if (names.empty()) return body;
  return make({.kind = Kind::New, .next = body, .binders = program_->addBinders(names)});
}

NodeId Builder::condition(NodeId test, NodeId then, NodeId otherwise) const {
  return make({.kind = Kind::If, .head = test, .items = program_->addItems({then, otherwise})});
}

NodeId Builder::lambda(const Binders& parameters, NodeId body, Arrow arrow) const {
  return make(
      {.kind = Kind::Lambda, .arrow = arrow, .next = body, .binders = program_->addBinders(parameters)});
}

Node Rebuilder::finish(NodeId original) {
  Node node = (*from_)[original];
  if (node.next) node.next = pop();
  Nodes items(node.items.size);
  for (size_t i = items.size(); i-- > 0;) items[i] = pop();
  node.items = to_->addItems(items);
  if (node.head) node.head = pop();
  if (node.kind == Kind::Int) node.atom = to_->addInteger(from_->integer(original));
  return node;
}

}  // namespace trios
