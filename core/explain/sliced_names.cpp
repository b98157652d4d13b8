#include "explain/sliced_names.hpp"

#include "syntax/limits.hpp"
#include "syntax/walk.hpp"

namespace trios {

SlicedNames sliceNames(const Program& source, const Slicing& slicesOf, size_t mostNames) {
  std::vector<SlicedName> names;
  size_t leftOut = 0;
  size_t slices = 0;
  const auto add = [&](Endpoint name, TypeId type) {
    if (!type || !isName(source.types().kind(type))) return;
    if (names.size() >= mostNames || slices > limits::nodes) {
      ++leftOut;
      return;
    }
    names.push_back({name, type, slicesOf(type)});
    slices += names.back().slices.size();
    if (source.types().overLimit()) {
      names.pop_back();
      ++leftOut;
    }
  };
  for (const FreeName& free : source.frees) {
    add({free.binder}, free.type[0]);
    add({free.binder, true}, free.type[1]);
  }
  forEachNode(source, source.root, [&](NodeId node) {
    if (source[node].kind != Kind::New) return;
    for (const BinderId name : source.binders(node)) add({name}, source[name].type);
  });
  return {std::move(names), leftOut};
}

}  // namespace trios
