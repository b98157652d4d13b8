#include "pipeline/stages.hpp"

#include "decompose/slices.hpp"
#include "encode/encode.hpp"
#include "encode/packed_types.hpp"

namespace trios {
namespace {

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

bool keep(std::optional<Decomposition> made, const Typed& input, Translated& result) {
  if (!made) return false;
  result.origins = std::move(made->origins);
  result.decomposed = std::make_shared<Decomposed>(Decomposed{std::move(*made), input.program});
  result.program = {result.decomposed, &result.decomposed->program};
  return true;
}

bool breakDownHo(const Typed& ho, Translated& result, Diagnostics& diagnostics) {
  return keep(decompose(ho.program, ho.typing, *result.stage.form, diagnostics), ho, result);
}

bool breakDownSource(const Typed& source, Translated& result, Diagnostics& diagnostics) {
  return keep(decomposeFirstOrder(source.program, source.typing, diagnostics), source, result);
}

}  // namespace

const Method breakdownOfHo{breakDownHo, packedSlicing, CallingConvention::AfterChoice::InAbstraction, degree};
const Method breakdownOfSource{breakDownSource, firstOrderSlicing, CallingConvention::AfterChoice::AsSlices,
                               firstOrderDegree};

const Stage& stageOf(Form form) {
  return *std::find_if(allStages.begin(), allStages.end(), [&](const Stage& s) { return s.form == form; });
}

const Stage* stageNamed(std::string_view name) {
  for (const Stage& stage : allStages) {
    if (stage.name == name) return &stage;
  }
  return nullptr;
}

}  // namespace trios
