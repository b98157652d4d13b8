#include "print/parties.hpp"

#include "print/term_printer.hpp"

namespace trios {

Store<BinderId, uint32_t> sessionColours(const Program& source) {
  Store<BinderId, uint32_t> colours(source.binderCount());
  uint32_t count = 0;
  for (BinderId id{0}; id.index < source.binderCount(); ++id.index) {
    const Binder& binder = source[id];
    if (binder.kind == BinderKind::Free || (binder.type && isName(source.types().kind(binder.type))))
      colours[id] = count++;
  }
  return colours;
}

Document partyName(const Program& source, const Names& names, NodeId first) {
  constexpr uint32_t budget = 8;
  Symbol name = source.is<node::Rec>(first)
                    ? source.as<node::Definition>(source.as<node::Rec>(first).entry).name
                    : Symbol{};
  const uint32_t at = source[first].origin.span.begin;
  for (const DefinitionText& definition : source.definitions) {
    if (!name && definition.span.begin <= at && at < definition.span.end) name = definition.name;
  }
  if (!name && source.is<node::Jump>(first)) name = source.callee(first);
  if (name) return Document{}.add(Mark::Variable, source.symbols()[name]);
  return briefAction(source, names, first, budget);
}

}  // namespace trios
