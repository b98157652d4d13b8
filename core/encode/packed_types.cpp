#include "encode/packed_types.hpp"

namespace trios {

TypeId PackedTypes::encode(TypeId type) {
  const TypeId result = promise(type);
  keepPromises();
  return result;
}

Packing PackedTypes::packing(TypeId name) {
  const Packing result = promisePacking(name);
  keepPromises();
  return result;
}

TypeId PackedTypes::promise(TypeId type) {
  if (types_.kind(type) == TypeKind::End || isData(types_.kind(type))) return type;
  if (!encoded_.grow(type)) {
    encoded_[type] = types_.reserve();
    types_.setAlias(encoded_[type], types_.alias(type));
    pending_.push_back(type);
  }
  return encoded_[type];
}

Packing PackedTypes::promisePacking(TypeId name) {
  Packing& packing = packings_[name.index];
  if (!packing.packet) {
    packing.consumer = types_.add({TypeKind::LinearAbs, {promise(name)}});
    packing.opener = types_.add({TypeKind::Receive, {packing.consumer}, TypeGraph::end});
    packing.packet = types_.add({TypeKind::LinearAbs, {packing.opener}});
  }
  return packing;
}

void PackedTypes::keepPromises() {
  while (!pending_.empty()) {
    const TypeId type = pending_.back();
    pending_.pop_back();
    TypeShape shape = types_.shape(type);
    const bool carries = isPrefix(shape.kind) || shape.kind == TypeKind::Channel;
    for (TypeId& item : shape.items) {
      item = carries && isName(types_.kind(item)) ? promisePacking(item).packet : promise(item);
    }
    if (shape.next) shape.next = promise(shape.next);
    types_.define(encoded_[type], shape);
  }
}

}  // namespace trios
