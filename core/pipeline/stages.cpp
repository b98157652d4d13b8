#include "pipeline/stages.hpp"

#include <cassert>

#include "decompose/slices.hpp"
#include "encode/encode.hpp"
#include "encode/packed_types.hpp"

namespace trios {

Slicing packedSlicing(const Program& source) {
  return [packs = needsEncoding(source), packed = PackedTypes(source.types()),
          slicer = Slicer(source.types())](TypeId type) mutable {
    return slicer.slices(packs ? packed.encode(type) : type).all();
  };
}

Slicing firstOrderSlicing(const Program& source) {
  return [slicer = Slicer(source.types(), Slicer::Function::H)](TypeId type) mutable {
    return slicer.slices(type).all();
  };
}

CallingConvention conventionOf(const Stage& stage, const Program& source) {
  const bool packs = stage.input == Input::Ho && needsEncoding(source);
  if (stage.method == nullptr) return {packs};
  return {packs, stage.method->rest,
          [slices = stage.method->slicing(source)](TypeId type) { return slices(type).size(); }};
}

const Stage& stageOf(Form form) {
  const auto stage =
      std::find_if(allStages.begin(), allStages.end(), [&](const Stage& s) { return s.form == form; });
  assert(stage != allStages.end());
  return *stage;
}

const Stage* stageNamed(std::string_view name) {
  for (const Stage& stage : allStages) {
    if (stage.name == name) return &stage;
  }
  return nullptr;
}

}  // namespace trios
