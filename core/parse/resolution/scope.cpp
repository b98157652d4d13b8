#include "parse/resolution/scope.hpp"

#include <fmt/format.h>

namespace trios::parsing {

FreeName& Scope::freeName(Symbol name, Span span) {
  if (!isFree(name)) {
    names_[name].free = static_cast<uint32_t>(program_.frees.size());
    program_.frees.push_back(
        {program_.add(Binder{.name = name, .span = span, .source = {program_.binderCount()}})});
  }
  return program_.frees[names_[name].free];
}

void Scope::declare(const Declaration& name, TypeId type) {
  FreeName& declared = freeName(name.name, name.span);
  declared.type[name.dual ? 1 : 0] = type;
  declared.declaration[name.dual ? 1 : 0] = name.span;
  program_[declared.binder].annotated = true;
}

void Scope::enter(Symbol name, Meaning meaning, bool bare) {
  entries_.push_back({name, meaning, std::exchange(names_.grow(name).entry, mark()), bare});
}

void Scope::leaveTo(uint32_t mark) {
  for (; entries_.size() > mark; entries_.pop_back()) {
    const Entry& entry = entries_.back();
    Name& name = names_[entry.name];
    name.entry = entry.shadowed;
    if (entry.meaning.is != Meaning::Is::Binder) continue;
    name.ended = {entry.meaning.index};
    if (program_[name.ended].kind != BinderKind::Restricted) continue;
    name.restricted = name.ended;
    name.bare = entry.bare;
  }
}

void Scope::hideSince(uint32_t first) {
  uint32_t earlier = topHidden();
  for (; earlier != none && hidden_[earlier].first >= first; ++effort_) earlier = hidden_[earlier].earlier;
  hidden_.push_back({first, mark(), earlier});
}

Meaning Scope::operator[](Symbol name) {
  uint32_t entry = names_.grow(name).entry;
  for (uint32_t range = topHidden(); entry != none && range != none && entry < hidden_[range].last;
       ++effort_) {
    if (entry >= hidden_[range].first) {
      entry = entries_[entry].shadowed;
    } else {
      range = hidden_[range].earlier;
    }
  }
  return entry == none ? Meaning{} : entries_[entry].meaning;
}

BinderId Scope::free(Symbol name, Span use) {
  const Name past = names_.grow(name);
  const std::string& text = program_.symbols()[name];
  if (!isFree(name) && past.ended.index >= siblings_.first && past.ended.index < siblings_.second) {
    diagnostics_.push_back(
        hint("not-passed", use,
             fmt::format("This `{}` is a free name, and not the one that another definition binds.", text))
            .asWarning()
            .withRelated(program_[past.ended].span, "bound here")
            .withHint(fmt::format("A recursive definition sees only its parameters and what is outside its "
                                  "loop. Give it `{}` as a parameter.",
                                  text)));
  } else if (!isFree(name) && past.restricted) {
    Diagnostic outside =
        past.bare
            ? error("ambiguous-scope", use,
                    fmt::format("It is unclear whether `new {}` reaches as far as this `{}`.", text, text))
            : hint("outside-scope", use,
                   fmt::format("This `{}` is a free name, and not the one that `new` made.", text))
                  .asWarning();
    diagnostics_.push_back(
        std::move(outside)
            .withCause(Cause::ShortScope)
            .withRelated(program_[past.restricted].span, "restricted here")
            .withHint(fmt::format(
                "`new` stops at the next `|`. To cover several parts, write `(new {})(P | Q)`.", text)));
    if (past.bare) return {};
  }
  return freeName(name, use).binder;
}

}  // namespace trios::parsing
