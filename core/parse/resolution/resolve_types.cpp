#include <fmt/format.h>

#include <array>

#include "parse/lexing/built_in_types.hpp"
#include "parse/resolution/resolve.hpp"
#include "syntax/limits.hpp"

namespace trios::parsing {
namespace {

using Form = TypeText::Form;

std::string_view describe(TypeKind kind) {
  if (isData(kind)) return "data";
  return isAbstraction(kind) ? "an abstraction" : "a shared name";
}

class TypeResolver {
 public:
  TypeResolver(const ParseTree& tree, Diagnostics& diagnostics)
      : tree_(tree),
        graph_(tree.terms.types()),
        diagnostics_(diagnostics),
        targets_(tree.types.size()),
        nodes_(tree.types.size()) {}

  std::optional<Store<TypeTextId, TypeId>> run() {
    for (const Declaration& declared : tree_.declarations) {
      if (declared.keyword == Tok::Type) aliases_.grow(declared.name) = declared.type;
    }
    if (!all(&TypeResolver::follow) || !all(&TypeResolver::checkParts)) return std::nullopt;
    for (TypeTextId id{0}; id.index < tree_.types.size(); ++id.index) {
      if (tree_.types[id].form == Form::Node) nodeFor(id, false);
    }
    while (!undefined_.empty()) defineNext();
    Store<TypeTextId, TypeId> types(tree_.types.size());
    for (const TypeTextId text : tree_.annotations) {
      if (text) types[text] = whole(text);
    }
    for (const Declaration& declared : tree_.declarations) {
      if (declared.type) types[declared.type] = whole(declared.type);
    }
    // A type goes by the name that defines it, rather than by one that only refers to it.
    nameTypes(false);
    nameTypes(true);
    if (!graph_.overLimit()) return types;
    fail(limits::tooManyNodes("in its types"));
    return std::nullopt;
  }

 private:
  // What a text comes to once its names, `rec`s and `~`s are followed.
  struct Target {
    TypeTextId text;
    bool dual = false;
    bool visiting = false;
  };

  bool fail(Diagnostic diagnostic) {
    diagnostics_.push_back(std::move(diagnostic));
    return false;
  }
  bool all(bool (TypeResolver::*step)(TypeTextId)) {
    for (TypeTextId id{0}; id.index < tree_.types.size(); ++id.index) {
      if (!(this->*step)(id)) return false;
    }
    return true;
  }
  [[nodiscard]] const std::string& nameOf(const TypeText& text) const {
    return tree_.terms.symbols()[text.name];
  }

  TypeTextId referent(const TypeText& text) {
    if (text.form == Form::Named) return aliases_.grow(text.name);
    return text.form == Form::Link || text.form == Form::Dual ? text.next : TypeTextId{};
  }

  bool follow(TypeTextId id) {
    path_.clear();
    while (!targets_[id].text) {
      const TypeText& text = tree_.types[id];
      if (targets_[id].visiting) return fail(unguarded(id));
      if (const TypeTextId next = referent(text)) {
        targets_[id].visiting = true;
        path_.push_back(std::exchange(id, next));
      } else {
        if (text.form == Form::Named && !findBuiltIn(id)) return fail(unknown(text));
        targets_[id].text = id;
      }
    }
    Target target = targets_[id];
    for (size_t i = path_.size(); i-- > 0;) {
      target.dual = target.dual != (tree_.types[path_[i]].form == Form::Dual);
      targets_[path_[i]] = target;
    }
    return true;
  }

  bool findBuiltIn(TypeTextId id) {
    const TypeText& text = tree_.types[id];
    const std::optional<TypeKind> kind = builtInType(nameOf(text));
    if (!kind) return false;
    TypeId type = TypeGraph::end;
    if (isPrefix(*kind)) type = graph_.add({.kind = *kind, .next = TypeGraph::end, .span = text.span});
    for (const TypeId data : {TypeGraph::integer, TypeGraph::boolean, TypeGraph::string}) {
      if (graph_.kind(data) == kind) type = data;
    }
    nodes_[id] = {type, graph_.dual(type)};
    return true;
  }

  [[nodiscard]] Diagnostic unguarded(TypeTextId onCycle) const {
    // The last name on the path closes the cycle.
    for (const TypeTextId id : path_) {
      if (tree_.types[id].name) onCycle = id;
    }
    const TypeText& text = tree_.types[onCycle];
    return error("unguarded-type", text.span,
                 fmt::format("The type `{}` only refers to itself, and never says what to do.", nameOf(text)))
        .withHint("Put an action before the recursion, as in `rec t. !<Int>;t`.");
  }

  // It marks the other words that name no type too, so that one fix can declare them all.
  Diagnostic unknown(const TypeText& text) {
    constexpr size_t mostMarks = 12;
    Diagnostic diagnostic =
        error("unknown-type", text.span, fmt::format("There is no type called `{}`.", nameOf(text)))
            .withCause(Cause::UnknownType)
            .withHint(
                fmt::format("The data types are `Int`, `Bool` and `Str`. Define your own with `type {} = …`.",
                            nameOf(text)));
    Store<Symbol, uint8_t> marked;
    marked.grow(text.name) = 1;
    for (const TypeText& other : tree_.types) {
      if (other.form != Form::Named || referent(other) || builtInType(nameOf(other))) continue;
      if (diagnostic.related.size() < mostMarks && std::exchange(marked.grow(other.name), 1) == 0)
        diagnostic.related.push_back({other.span, fmt::format("nor one called `{}`", nameOf(other))});
    }
    return diagnostic;
  }

  [[nodiscard]] TypeKind kindOf(TypeTextId id) const {
    const TypeTextId target = targets_[id].text;
    return tree_.types[target].form == Form::Named ? graph_.kind(nodes_[target][0])
                                                   : tree_.types[target].kind;
  }

  bool illFormed(TypeTextId part, std::string_view rule, std::string hint) {
    return fail(error("ill-formed-type", tree_.types[part].span,
                      fmt::format("{}, but this is the type of {}.", rule, describe(kindOf(part))))
                    .withHint(std::move(hint)));
  }

  bool checkParts(TypeTextId id) {
    const TypeText& text = tree_.types[id];
    if (text.form == Form::Dual && !isName(kindOf(text.next))) {
      return illFormed(text.next, "Only a session type has a dual",
                       "Remove the `~`: both sides agree on what a message carries.");
    }
    if (text.form != Form::Node) return true;
    if (isPrefix(text.kind) && !isSession(kindOf(text.next))) {
      return illFormed(text.next, "A session type must follow an action",
                       "To pass a value, put its type in an action: `!<Int>;end`.");
    }
    for (const TypeTextId item : tree_.typeLists[text.items]) {
      if (isChoice(text.kind) && !isSession(kindOf(item))) {
        return illFormed(item, "A session type must follow a label",
                         "To pass a value after the label, write `l: !<Int>;end`.");
      }
      if (isAbstraction(text.kind) && isAbstraction(kindOf(item))) {
        return illFormed(item, "A parameter is a name or data",
                         "Pass a name on which the abstraction arrives: `(?(C -o proc);end) -o proc`.");
      }
    }
    return true;
  }

  // Duals inside a type are built here, since TypeGraph::dual cannot walk a cycle that is still open.
  TypeId nodeFor(TypeTextId id, bool dual) {
    const Target target = targets_[id];
    const TypeKind kind = kindOf(id);
    if (kind == TypeKind::End) return TypeGraph::end;
    dual = dual != target.dual && isSession(kind);
    TypeId& node = nodes_[target.text][dual ? 1 : 0];
    if (!node) {
      node = graph_.reserve();
      undefined_.push_back({target.text, dual});
    }
    return node;
  }

  void defineNext() {
    const Target target = undefined_.back();
    undefined_.pop_back();
    const TypeText& text = tree_.types[target.text];
    TypeShape shape{.kind = target.dual ? dualKind(text.kind) : text.kind,
                    .labels = copyOf(tree_.labelLists[text.labels]),
                    .span = text.span};
    for (const TypeTextId item : tree_.typeLists[text.items]) {
      shape.items.push_back(nodeFor(item, target.dual && isChoice(text.kind)));
    }
    if (isPrefix(text.kind)) shape.next = nodeFor(text.next, target.dual);
    graph_.define(nodes_[target.text][target.dual ? 1 : 0], shape);
  }

  TypeId whole(TypeTextId id) {
    const TypeId plain = nodeFor(targets_[id].text, false);
    return targets_[id].dual ? graph_.dual(plain) : plain;
  }

  void nameTypes(bool references) {
    for (const Declaration& declared : tree_.declarations) {
      if (declared.keyword != Tok::Type) continue;
      if (!references && tree_.types[declared.type].form == Form::Named) continue;
      const TypeId type = whole(declared.type);
      const TypeKind kind = graph_.kind(type);
      if (kind != TypeKind::End && !isData(kind) && !graph_.alias(type)) graph_.setAlias(type, declared.name);
    }
  }

  const ParseTree& tree_;
  TypeGraph& graph_;
  Diagnostics& diagnostics_;
  Store<Symbol, TypeTextId> aliases_;
  Store<TypeTextId, Target> targets_;
  Store<TypeTextId, std::array<TypeId, 2>> nodes_;
  std::vector<TypeTextId> path_;
  std::vector<Target> undefined_;
};

}  // namespace

std::optional<Store<TypeTextId, TypeId>> resolveTypes(const ParseTree& tree, Diagnostics& diagnostics) {
  return TypeResolver(tree, diagnostics).run();
}

}  // namespace trios::parsing
