#include "print/term_printer.hpp"

#include <algorithm>
#include <iterator>

#include "print/type_printer.hpp"

namespace trios {
namespace {

// Where a node stands. From Operand up, the loosest operator that needs no parentheses there.
enum Context : uint8_t { Anywhere, Single, LaterPart, Operand };

uint8_t precedence(Op op) {
  constexpr std::array<uint8_t, 15> levels{0, 1, 2, 3, 3, 3, 3, 3, 3, 4, 4, 5, 5, 5, 6};
  return Operand + levels[static_cast<size_t>(op)];
}

// Each node writes its own tokens, with a Child for each part; a stack expands those in turn.
class TermPrinter {
 public:
  TermPrinter(const Program& program, const Names& names, TypePrinter* types, bool abbreviate)
      : program_(program), names_(names), types_(types), abbreviate_(abbreviate) {}

  Document print(NodeId root, size_t budget = SIZE_MAX, bool actionOnly = false) {
    std::vector<Item> done;
    std::vector<Item> pending{{.mark = Mark::Child, .text = root.index, .node = root}};
    actionOnly_ = actionOnly ? root : NodeId{};
    for (size_t shown = 0; !pending.empty();) {
      const Item item = pending.back();
      pending.pop_back();
      if (item.mark != Mark::Child) {
        if (item.mark <= Mark::TypeName) ++shown;
        if (item.glyph == Glyph::OpenAngle) ++angles_;
        if (item.glyph == Glyph::CloseAngle) --angles_;
        done.push_back(item);
        continue;
      }
      room_ = budget > shown ? budget - shown : 0;
      expand(item.node, item.context);
      // Data and names belong to the process that holds them.
      const bool own = program_[item.node].kind <= Kind::Call || program_[item.node].kind == Kind::Lambda;
      const uint32_t owner = own ? item.node.index : item.text;
      for (; !out_.items.empty(); out_.items.pop_back()) {
        Item& made = pending.emplace_back(out_.items.back());
        (made.mark == Mark::Child ? made.text : made.node.index) = owner;
      }
    }
    out_.items = std::move(done);
    return std::move(out_);
  }

 private:
  void expand(NodeId id, uint8_t context) {
    const Node& node = program_[id];
    if (room_ == 0 && (node.next || node.items.size > 0)) {
      if (context == LaterPart) out_ << Glyph::Space << Glyph::Bar;
      out_ << Glyph::Ellipsis;
    } else if (context == LaterPart) {
      laterPart(id);
    } else if (isProcess(node.kind)) {
      process(id, context);
    } else {
      value(id, context);
    }
  }

  void process(NodeId id, uint8_t context) {
    const Node& node = program_[id];
    switch (node.kind) {
      case Kind::Send:
        child(node.head) << Glyph::Output << Glyph::OpenAngle;
        values(program_.items(id)) << Glyph::CloseAngle;
        return continuation(id);
      case Kind::Receive:
        child(node.head) << Glyph::Input << Glyph::OpenParen;
        binders(program_.binders(id)) << Glyph::CloseParen;
        return continuation(id);
      case Kind::Select:
        (child(node.head) << Glyph::Select).add(Mark::Label, program_.symbols()[node.label()]);
        return continuation(id);
      case Kind::Branch: return branch(id);
      case Kind::Apply: return application(id);
      case Kind::Par: return parallel(id, context);
      case Kind::New: return restriction(id);
      case Kind::If: return condition(id);
      case Kind::Rec: return recursion(id);
      case Kind::Call:
        child(node.head);
        if (node.items.size > 0) tuple(program_.items(id));
        return;
      default: out_ << Glyph::Nil;
    }
  }

  void value(NodeId id, uint8_t context) {
    const Node& node = program_[id];
    switch (node.kind) {
      case Kind::Var: return name({node.binder(), node.dual});
      case Kind::Lambda: return abstraction(id);
      case Kind::Int: out_.add(Mark::Number, std::to_string(program_.integer(id))); return;
      case Kind::Bool: out_ << (node.truth() ? Glyph::True : Glyph::False); return;
      case Kind::Str: out_.add(Mark::String, program_.symbols()[node.text()]); return;
      default: return operation(id, context);
    }
  }

  Document& child(NodeId node, uint8_t context = Anywhere) {
    out_.items.push_back({.mark = Mark::Child, .context = context, .node = node});
    return out_;
  }

  void name(Endpoint endpoint) { addName(out_, program_, endpoint, names_[endpoint.binder]); }

  template <class Print>
  Document& separated(size_t count, Mark separator, Print print) {
    for (size_t i = 0; i < count; ++i) {
      if (i > 0) out_ << Glyph::Comma << separator;
      if (i > room_ / 2) return out_ << Glyph::Ellipsis;
      print(i);
    }
    return out_;
  }

  Document& values(std::span<const NodeId> nodes) {
    if (nodes.empty()) return out_;
    if (nodes.size() == 1 && program_[nodes[0]].kind != Kind::Binary) return child(nodes[0]);
    out_ << Mark::Open;
    return separated(nodes.size(), Mark::Fill, [&](size_t i) { child(nodes[i]); }) << Mark::Close;
  }

  void tuple(std::span<const NodeId> nodes) {
    out_ << Glyph::OpenParen;
    values(nodes) << Glyph::CloseParen;
  }

  void binder(BinderId id) {
    name({id});
    if (types_ != nullptr) types_->print(program_[id].type, out_ << Glyph::Colon);
  }

  Document& binders(std::span<const BinderId> ids) {
    if (ids.empty()) return out_;
    out_ << Mark::Open << Mark::Indent;
    return separated(ids.size(), Mark::Fill, [&](size_t i) { binder(ids[i]); })
           << Mark::Dedent << Mark::Close;
  }

  void continuation(NodeId id) {
    if (program_[program_[id].next].kind == Kind::Nil || id == actionOnly_) return;
    out_ << Glyph::Dot << Mark::Fill;
    child(program_[id].next, Single);
  }

  // The later lines of a chain of prefixes hang, so that they do not look like further arms.
  void arm(NodeId body) {
    const NodeId next = program_[body].next;
    if (isPrefix(program_[body].kind) && next && program_[next].kind != Kind::Nil) return part(body);
    out_ << Mark::Open;
    child(body, Single) << Mark::Close;
  }

  void branch(NodeId id) {
    const auto arms = program_.items(id);
    child(program_[id].head) << Glyph::Branch << Mark::Open << Glyph::OpenBrace << Mark::Indent
                             << Mark::TightBreak;
    separated(arms.size(), Mark::Break, [&](size_t i) {
      out_.add(Mark::Label, program_.symbols()[program_[arms[i]].label()]);
      if (id == actionOnly_) return;
      out_ << Glyph::LabelColon << Glyph::Space;
      arm(program_[arms[i]].next);
    });
    out_ << Mark::Dedent << Mark::TightBreak << Glyph::CloseBrace << Mark::Close;
  }

  [[nodiscard]] bool isThunk(const Node& node) const {
    return node.kind == Kind::Lambda && node.binders.size == 0 &&
           (types_ == nullptr || node.arrow != Arrow::Shared);
  }

  [[nodiscard]] bool isSimple(NodeId id) const {
    const Kind kind = program_[id].kind;
    return kind == Kind::Var || kind == Kind::Bool || kind == Kind::Str ||
           (kind == Kind::Int && program_.integer(id) >= 0);
  }

  void application(NodeId id) {
    const NodeId function = program_[id].head;
    const auto arguments = program_.items(id);
    const bool bare = program_[function].kind == Kind::Var || isThunk(program_[function]);
    if (bare && arguments.empty()) {
      out_ << Glyph::Run;
      child(function);
      return;
    }
    if (!bare) out_ << Glyph::OpenParen;
    child(function);
    if (!bare) out_ << Glyph::CloseParen;
    out_ << Glyph::Applied;
    if (arguments.size() == 1 && isSimple(arguments[0])) {
      child(arguments[0]);
    } else {
      tuple(arguments);
    }
  }

  void part(NodeId node) {
    out_ << Mark::Open << Mark::Indent;
    child(node, Single) << Mark::Dedent << Mark::Close;
  }

  void parallel(NodeId id, uint8_t context) {
    out_ << Mark::Open;
    if (context == Single) out_ << Glyph::OpenParen << Mark::Indent << Mark::TightBreak;
    out_ << Mark::Pad;
    part(program_[id].head);
    child(id, LaterPart);
    if (context == Single) out_ << Mark::Dedent << Mark::TightBreak << Glyph::CloseParen;
    out_ << Mark::Close;
  }

  // What follows the bar of a Par. A Par to the right continues the same group.
  void laterPart(NodeId id) {
    const NodeId right = program_[id].next;
    out_ << (program_[id].stacked() ? Mark::Newline : Mark::Break) << Glyph::Bar;
    if (program_[right].kind != Kind::Par) return part(right);
    part(program_[right].head);
    child(right, LaterPart);
  }

  [[nodiscard]] bool successive(BinderId a, BinderId b) const {
    return program_[a].name == program_[b].name && program_[a].index > 0 &&
           program_[b].index == program_[a].index + 1;
  }

  void abbreviatedNames(std::span<const BinderId> ids) {
    for (size_t first = 0, last = 0, shown = 0; first < ids.size(); first = last + 1) {
      for (last = first; last + 1 < ids.size() && successive(ids[last], ids[last + 1]);) ++last;
      if (last < first + 3) last = first;
      if (first > 0) out_ << Mark::Fill;
      if (shown++ > room_ / 2) {
        out_ << Glyph::Ellipsis;
        return;
      }
      name({ids[first]});
      if (last == first) continue;
      out_ << Glyph::Ellipsis;
      name({ids[last]});
    }
  }

  void restriction(NodeId id) {
    out_ << Glyph::OpenParen << Glyph::New;
    if (abbreviate_ && types_ == nullptr) {
      abbreviatedNames(program_.binders(id));
    } else {
      binders(program_.binders(id));
    }
    const Kind next = program_[program_[id].next].kind;
    out_ << Glyph::CloseParen;
    if (next != Kind::Par) out_ << (next == Kind::New ? Mark::TightFill : Mark::Fill);
    child(program_[id].next, Single);
  }

  void condition(NodeId id) {
    out_ << Mark::Open << Glyph::If;
    child(program_[id].head);
    for (size_t i = 0; i < 2 && id != actionOnly_; ++i) {
      out_ << Mark::Break << (i == 0 ? Glyph::Then : Glyph::Else);
      arm(program_.items(id)[i]);
    }
    out_ << Mark::Close;
  }

  void recursion(NodeId id) {
    const auto bound = program_.binders(id);
    out_ << Glyph::Rec;
    name({bound[0]});
    if (bound.size() > 1) {
      out_ << Mark::Open << Glyph::OpenParen;
      separated(bound.size() - 1, Mark::Fill, [&](size_t i) {
        binder(bound[i + 1]);
        out_ << Glyph::Equals;
        child(program_.items(id)[i]);
      });
      out_ << Glyph::CloseParen << Mark::Close;
    }
    if (id == actionOnly_) return;
    out_ << Glyph::Dot << Mark::Fill;
    child(program_[id].next, Single);
  }

  void abstraction(NodeId id) {
    const Node& node = program_[id];
    const bool thunk = isThunk(node);
    out_ << Mark::Open << (thunk ? Glyph::OpenThunk : Glyph::Lambda);
    if (!thunk) {
      const bool bare = types_ == nullptr && node.binders.size == 1;
      if (!bare) out_ << Glyph::OpenParen;
      binders(program_.binders(id));
      if (!bare) out_ << Glyph::CloseParen;
      const Glyph arrow = node.arrow == Arrow::Shared ? Glyph::SharedArrow : Glyph::LinearArrow;
      out_ << (types_ == nullptr ? Glyph::Dot : arrow);
    }
    out_ << Mark::Indent << Mark::Break << Mark::Open;
    child(node.next) << Mark::Close << Mark::Dedent << (thunk ? Mark::Break : Mark::TightBreak);
    if (thunk) out_ << Glyph::CloseThunk;
    out_ << Mark::Close;
  }

  void operation(NodeId id, uint8_t context) {
    const Node& node = program_[id];
    const uint8_t level = precedence(node.op);
    const bool closesAngle = angles_ > 0 && (node.op == Op::Gt || node.op == Op::Ge);
    const bool parenthesised = context > level || closesAngle;
    if (parenthesised) out_ << Glyph::OpenParen;
    if (node.kind == Kind::Binary) {
      child(node.head, level == precedence(Op::Eq) ? level + 1 : level) << Mark::Fill << glyphOf(node.op);
      child(node.next, level + 1);
    } else if (node.op == Op::Neg && program_[node.head].kind == Kind::Int) {
      // "-1" is a literal, and "--" starts a comment.
      out_ << Glyph::Neg << Glyph::OpenParen;
      child(node.head) << Glyph::CloseParen;
    } else {
      out_ << glyphOf(node.op);
      child(node.head, node.op == Op::Neg ? level + 1 : level);
    }
    if (parenthesised) out_ << Glyph::CloseParen;
  }

  const Program& program_;
  const Names& names_;
  TypePrinter* types_;
  bool abbreviate_;
  Document out_;  // Its items are those of the node being expanded; its texts are those of all.
  size_t room_ = 0;
  int angles_ = 0;
  NodeId actionOnly_;
};

std::vector<TypeId> annotations(const Program& program) {
  std::vector<TypeId> types;
  for (uint32_t i = 0; i < program.binderCount(); ++i) {
    const Binder& binder = program[BinderId{i}];
    if (binder.type && binder.kind != BinderKind::Free) types.push_back(binder.type);
  }
  for (const FreeName& free : program.frees) {
    std::copy_if(free.type.begin(), free.type.end(), std::back_inserter(types),
                 [](TypeId type) { return bool(type); });
  }
  return types;
}

}  // namespace

Document printProgram(const Program& program, PrintOptions options) {
  const Names names(program);
  if (!options.types) return TermPrinter(program, names, nullptr, options.abbreviate).print(program.root);

  TypePrinter types(program, annotations(program));
  Document frees;
  for (const FreeName& free : program.frees) {
    for (const bool dual : {false, true}) {
      const TypeId type = free.type[dual ? 1 : 0];
      if (!type) continue;
      addName(frees << Glyph::Name, program, {free.binder, dual}, names[free.binder]) << Glyph::Colon;
      types.print(type, frees);
      frees << Mark::Newline;
    }
  }
  const Document process = TermPrinter(program, names, &types, options.abbreviate).print(program.root);
  Document whole = types.declarations();
  whole << frees;
  if (!whole.items.empty()) whole << Mark::Newline;
  whole << process;
  return whole;
}

Document briefTerm(const Program& program, const Names& names, NodeId node, uint32_t budget) {
  return TermPrinter(program, names, nullptr, true).print(node, budget);
}

Document briefAction(const Program& program, const Names& names, NodeId node, uint32_t budget) {
  return TermPrinter(program, names, nullptr, true).print(node, budget, true);
}

}  // namespace trios
