#include "print/term_printer.hpp"

#include <algorithm>
#include <iterator>

#include "print/type_printer.hpp"

namespace trios {
namespace {

// Where a node stands. From Operand up, the loosest operator that needs no parentheses there.
enum Context : uint8_t { Anywhere, Single, LaterPart, Operand };

uint8_t levelOf(Op op) { return static_cast<uint8_t>(Operand + precedence(op)); }

// Each node writes its own tokens, with a Child for each part; a stack expands those in turn.
class TermPrinter {
 public:
  TermPrinter(const Program& program, const Names& names, TypePrinter* types, bool abbreviate)
      : program_(program), names_(names), types_(types), abbreviate_(abbreviate) {}

  Document print(NodeId root, size_t budget = SIZE_MAX, bool actionOnly = false) {
    std::vector<Item> done;
    std::vector<Item> pending{{.mark = Mark::Child, .text = root.index, .node = root}};
    actionOnly_ = actionOnly ? root : NodeId{};
    int bodies = 0;
    for (size_t shown = 0; !pending.empty();) {
      Item item = pending.back();
      pending.pop_back();
      if (item.mark != Mark::Child) {
        if (item.mark <= Mark::TypeName) ++shown;
        if (item.glyph == Glyph::OpenAngle) ++angles_;
        if (item.glyph == Glyph::CloseAngle) --angles_;
        if (isOneOf(item.mark, Mark::Open, Mark::Close) && program_.is<node::Lambda>(item.node))
          bodies += item.mark == Mark::Open ? 1 : -1;
        item.inBody = bodies > 0;
        done.push_back(item);
        continue;
      }
      room_ = budget > shown ? budget - shown : 0;
      expand(item.node, item.context);
      // Data and names belong to the process that holds them.
      const bool own = isProcess(program_[item.node].kind) || isBinding(program_[item.node].kind);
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
  [[nodiscard]] bool isLeaf(NodeId id) const {
    if (program_.is<node::Passing>(id) && !isOneOf(program_[id].kind, Kind::Send, Kind::Rec))
      return program_.as<node::Passing>(id).values.empty();
    return isOneOf(program_[id].kind, Kind::Nil, Kind::Var, Kind::Int, Kind::Bool, Kind::Str, Kind::Unary);
  }

  void expand(NodeId id, uint8_t context) {
    if (room_ == 0 && !isLeaf(id)) {
      if (context == LaterPart) out_ << Glyph::Space << Glyph::Bar;
      out_ << Glyph::Ellipsis;
    } else {
      write(id, context);
    }
  }

  void write(NodeId id, uint8_t context) {
    switch (program_[id].kind) {
      case Kind::Nil: out_ << Glyph::Nil; return;
      case Kind::Send:
        child(program_.as<node::Send>(id).subject) << Glyph::Output << Glyph::OpenAngle;
        values(program_.as<node::Send>(id).values) << Glyph::CloseAngle;
        return continuation(id);
      case Kind::Replicate: out_ << Glyph::Replicate; [[fallthrough]];
      case Kind::Receive:
        child(program_.as<node::Receive>(id).subject) << Glyph::Input << Glyph::OpenParen;
        binders(program_.as<node::Receive>(id).variables) << Glyph::CloseParen;
        return continuation(id);
      case Kind::Select:
        child(program_.as<node::Select>(id).subject) << Glyph::Select;
        label(id);
        return continuation(id);
      case Kind::Branch: return branch(id);
      case Kind::Apply: return application(program_.as<node::Apply>(id));
      case Kind::Par: return context == LaterPart ? laterPart(id) : parallel(id, context);
      case Kind::New: return restriction(program_.as<node::New>(id));
      case Kind::If: return condition(id);
      case Kind::Rec:
      case Kind::Call: return jump(id);
      case Kind::Definition: return definition(id);
      case Kind::Arm:
      case Kind::Definitions: unreachable();
      case Kind::Var: return name(program_.as<node::Var>(id));
      case Kind::Lambda: return abstraction(id);
      case Kind::Int: out_.add(Mark::Number, std::to_string(program_.as<node::Int>(id).value)); return;
      case Kind::Bool: out_ << (program_.as<node::Bool>(id).value ? Glyph::True : Glyph::False); return;
      case Kind::Str: out_.add(Mark::String, program_.symbols()[program_.as<node::Str>(id).text]); return;
      case Kind::Unary:
      case Kind::Binary: return operation(program_.as<node::Operation>(id), context);
    }
  }

  void label(NodeId id) { out_.add(Mark::Label, program_.symbols()[program_.as<node::Labelled>(id).label]); }

  // The continuation of a prefix, unless it is a `0` that is left out.
  [[nodiscard]] NodeId shownNext(NodeId id) const {
    const NodeId next = program_.is<node::Prefix>(id) ? program_.as<node::Prefix>(id).next : NodeId{};
    return next && program_[next].kind != Kind::Nil ? next : NodeId{};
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
    if (!shownNext(id) || id == actionOnly_) return;
    out_ << Glyph::Dot << Mark::Fill;
    child(shownNext(id), Single);
  }

  // The later lines of a chain of prefixes hang, so that they do not look like further arms.
  void arm(NodeId body) {
    if (shownNext(body)) return part(body);
    out_ << Mark::Open;
    child(body, Single) << Mark::Close;
  }

  void branch(NodeId id) {
    const auto arms = program_.as<node::Branch>(id).arms;
    child(program_.as<node::Branch>(id).subject)
        << Glyph::Branch << Mark::Open << Glyph::OpenBrace << Mark::Indent << Mark::TightBreak;
    separated(arms.size(), Mark::Break, [&](size_t i) {
      label(arms[i]);
      if (id == actionOnly_) return;
      out_ << Glyph::LabelColon << Glyph::Space;
      arm(program_.as<node::Arm>(arms[i]).body);
    });
    out_ << Mark::Dedent << Mark::TightBreak << Glyph::CloseBrace << Mark::Close;
  }

  [[nodiscard]] bool isThunk(NodeId id) const {
    return program_.is<node::Lambda>(id) && program_.binders(id).empty() &&
           (types_ == nullptr || program_.as<node::Lambda>(id).arrow != Arrow::Shared);
  }

  [[nodiscard]] bool isSimple(NodeId id) const {
    const Kind kind = program_[id].kind;
    return kind == Kind::Var || kind == Kind::Bool || kind == Kind::Str ||
           (kind == Kind::Int && program_.as<node::Int>(id).value >= 0);
  }

  void application(node::Apply process) {
    const NodeId function = process.function;
    const auto arguments = process.arguments;
    const bool bare = program_[function].kind == Kind::Var || isThunk(function);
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
    part(program_.as<node::Par>(id).left);
    child(id, LaterPart);
    if (context == Single) out_ << Mark::Dedent << Mark::TightBreak << Glyph::CloseParen;
    out_ << Mark::Close;
  }

  // What follows the bar of a Par. A Par to the right continues the same group.
  void laterPart(NodeId id) {
    const NodeId right = program_.as<node::Par>(id).right;
    out_ << (program_.as<node::Par>(id).stacked ? Mark::Newline : Mark::Break) << Glyph::Bar;
    if (program_[right].kind != Kind::Par) return part(right);
    part(program_.as<node::Par>(right).left);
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

  void restriction(node::New process) {
    out_ << Glyph::OpenParen << Glyph::New;
    if (abbreviate_ && types_ == nullptr) {
      abbreviatedNames(process.names);
    } else {
      binders(process.names);
    }
    const Kind next = program_[process.body].kind;
    out_ << Glyph::CloseParen;
    if (next != Kind::Par) out_ << (next == Kind::New ? Mark::TightFill : Mark::Fill);
    child(process.body, Single);
  }

  void condition(NodeId id) {
    const auto choice = program_.as<node::If>(id);
    out_ << Mark::Open << Glyph::If;
    child(choice.test);
    if (id != actionOnly_) {
      out_ << Mark::Break << Glyph::Then;
      arm(choice.then);
      out_ << Mark::Break << Glyph::Else;
      arm(choice.otherwise);
    }
    out_ << Mark::Close;
  }

  // A use of a named definition is printed as a call, from inside its loop and from outside.
  void jump(NodeId id) {
    const auto call = program_.as<node::Jump>(id);
    const auto callee = program_.as<node::Definition>(call.definition);
    if (!callee.name && program_.is<node::Rec>(id)) return recursion(id, call, callee);
    addName(out_, program_, {call.variable},
            callee.name ? names_.ofDefinition(call.definition) : names_[call.variable]);
    if (!call.arguments.empty()) tuple(call.arguments);
  }

  void recursion(NodeId id, node::Jump rec, node::Definition loop) {
    out_ << Glyph::Rec;
    name({rec.variable});
    if (!loop.parameters.empty()) {
      out_ << Mark::Open << Glyph::OpenParen;
      separated(loop.parameters.size(), Mark::Fill, [&](size_t i) {
        binder(loop.parameters[i]);
        out_ << Glyph::Equals;
        child(rec.arguments[i]);
      });
      out_ << Glyph::CloseParen << Mark::Close;
    }
    if (id == actionOnly_) return;
    out_ << Glyph::Dot << Mark::Fill;
    child(loop.body, Single);
  }

  void definition(NodeId id) {
    const auto defined = program_.as<node::Definition>(id);
    (out_ << Glyph::Define).add(Mark::Variable, names_.ofDefinition(id));
    if (!defined.parameters.empty()) {
      out_ << Glyph::OpenParen;
      binders(defined.parameters) << Glyph::CloseParen;
    }
    out_ << Glyph::Equals;
    part(defined.body);
    out_ << Mark::Newline;
  }

  void abstraction(NodeId id) {
    const auto lambda = program_.as<node::Lambda>(id);
    const bool thunk = isThunk(id);
    out_ << Mark::Open << (thunk ? Glyph::OpenThunk : Glyph::Lambda);
    if (!thunk) {
      const bool bare = types_ == nullptr && lambda.parameters.size() == 1;
      if (!bare) out_ << Glyph::OpenParen;
      binders(lambda.parameters);
      if (!bare) out_ << Glyph::CloseParen;
      const Glyph arrow = lambda.arrow == Arrow::Shared ? Glyph::SharedArrow : Glyph::LinearArrow;
      out_ << (types_ == nullptr ? Glyph::Dot : arrow);
    }
    out_ << Mark::Indent << Mark::Break << Mark::Open;
    child(lambda.body) << Mark::Close << Mark::Dedent << (thunk ? Mark::Break : Mark::TightBreak);
    if (thunk) out_ << Glyph::CloseThunk;
    out_ << Mark::Close;
  }

  void operation(node::Operation value, uint8_t context) {
    const uint8_t level = levelOf(value.op);
    const bool closesAngle = angles_ > 0 && (value.op == Op::Gt || value.op == Op::Ge);
    const bool parenthesised = context > level || closesAngle;
    if (parenthesised) out_ << Glyph::OpenParen;
    if (value.right) {
      child(value.left, level == levelOf(Op::Eq) ? level + 1 : level) << Mark::Fill << glyphOf(value.op);
      child(value.right, level + 1);
    } else if (value.op == Op::Neg && program_.is<node::Int>(value.left)) {
      // "-1" is a literal, and "--" starts a comment.
      out_ << Glyph::Neg << Glyph::OpenParen;
      child(value.left) << Glyph::CloseParen;
    } else {
      out_ << glyphOf(value.op);
      child(value.left, value.op == Op::Neg ? level + 1 : level);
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

// The recursive definitions, and then the process.
Document printTerms(const Program& program, const Names& names, TypePrinter* types, bool abbreviate) {
  Document process = TermPrinter(program, names, types, abbreviate).print(program.root);
  if (names.definitions().empty()) return process;
  Document whole;
  for (const NodeId definition : names.definitions())
    whole << TermPrinter(program, names, types, abbreviate).print(definition);
  return whole << Mark::Newline << process;
}

}  // namespace

Document printProgram(const Program& program, PrintOptions options) {
  return printProgram(program, Names(program, options.ofState), options);
}

Document printProgram(const Program& program, const Names& names, PrintOptions options) {
  if (!options.types) return printTerms(program, names, nullptr, options.abbreviate);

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
  const Document process = printTerms(program, names, &types, options.abbreviate);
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
