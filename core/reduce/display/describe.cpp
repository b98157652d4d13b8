#include "reduce/display/describe.hpp"

#include "print/names.hpp"

namespace trios {
namespace {

constexpr size_t mostItems = 8;

template <class Element, class Write>
Document& list(Document& out, std::span<const Element> elements, Write write) {
  for (size_t i = 0; i < elements.size(); ++i) {
    if (i > 0) out << Glyph::Comma << Glyph::Space;
    if (i == mostItems) return out << Glyph::Ellipsis;
    write(elements[i]);
  }
  return out;
}

}  // namespace

Document describeData(const Program& program, Value value) {
  Document out;
  if (value.tag == Tag::Int) return out.add(Mark::Number, std::to_string(value.number));
  if (value.tag == Tag::Bool) return out << (value.number != 0 ? Glyph::True : Glyph::False);
  return value.tag == Tag::Str ? out.add(Mark::String, program.symbols()[{value.ref}])
                               : out << Glyph::Ellipsis;
}

Document Describer::binders(NodeId node) const {
  Document out;
  return list(out, program_.binders(node),
              [&](BinderId binder) { addName(out, program_, {binder}, program_.spelling(binder)); });
}

Document Describer::function(NodeId node) const {
  Document out;
  const size_t count = program_.binders(node).size();
  if (count == 0) return out << Glyph::OpenThunk << Glyph::Ellipsis << Glyph::CloseThunk;
  out << Glyph::Lambda;
  if (count > 1) out << Glyph::OpenParen;
  out << binders(node);
  if (count > 1) out << Glyph::CloseParen;
  return out << Glyph::Dot << Glyph::Space << Glyph::Ellipsis;
}

Document Describer::operand(ThreadId thread, NodeId node) const {
  return program_.is<node::Lambda>(node) ? function(node) : value(machine_.peek(thread, node));
}

Document Describer::value(Value value) const {
  if (value.tag == Tag::Closure) return function(machine_.nodeOf(value));
  if (!isOneOf(value.tag, Tag::Channel, Tag::Constant)) return describeData(program_, value);
  const Channel& named = machine_[value.channel()];
  const bool respelt = spellings_ != nullptr && spellings_->contains(value.ref);
  Document out;
  return addName(out, program_, {named.binder, value.dual && !named.shared},
                 respelt ? spellings_->at(value.ref) : program_.spelling(machine_.binderOf(value.channel())));
}

Document Describer::channel(ThreadId thread) const {
  const NodeId prefix = machine_[thread].node;
  if (!program_.is<node::Prefix>(prefix)) return {};
  return operand(thread, program_.as<node::Prefix>(prefix).subject);
}

Document Describer::payload(ThreadId thread) const {
  const NodeId node = machine_[thread].node;
  Document out;
  const auto label = [&](NodeId labelled) {
    out.add(Mark::Label, program_.symbols()[program_.as<node::Labelled>(labelled).label]);
  };
  switch (program_[node].kind) {
    case Kind::If: return operand(thread, program_.as<node::If>(node).test);
    case Kind::Select: label(node); return out;
    case Kind::Branch: return list(out, program_.as<node::Branch>(node).arms, label);
    case Kind::Receive:
    case Kind::Replicate: return binders(node);
    case Kind::Send:
    case Kind::Apply:
    case Kind::Rec:
    case Kind::Call:
      return list(out, program_.as<node::Passing>(node).values,
                  [&](NodeId item) { out << operand(thread, item); });
    case TRIOS_NO_ACTIONS: break;
  }
  unreachable();
}

Document Describer::action(ThreadId thread) const {
  const NodeId node = machine_[thread].node;
  const Document carried = payload(thread);
  Document out;
  if (program_[node].kind == Kind::Replicate) out << Glyph::Replicate;
  out << channel(thread);
  switch (program_[node].kind) {
    case Kind::Send: return out << Glyph::Output << Glyph::OpenAngle << carried << Glyph::CloseAngle;
    case Kind::Receive:
    case Kind::Replicate: return out << Glyph::Input << Glyph::OpenParen << carried << Glyph::CloseParen;
    case Kind::Select: return out << Glyph::Select << carried;
    case Kind::Branch: return out << Glyph::Branch << Glyph::OpenBrace << carried << Glyph::CloseBrace;
    case Kind::If: return out << Glyph::If << carried;
    case Kind::Apply: {
      const Document callee = operand(thread, program_.as<node::Apply>(node).function);
      if (carried.items.empty()) return out << Glyph::Run << callee;
      if (callee.items.size() == 1) {
        out << callee;
      } else {
        out << Glyph::OpenParen << callee << Glyph::CloseParen << Glyph::Applied;
      }
      break;
    }
    case Kind::Rec:
    case Kind::Call:
      addName(out, program_, {program_.as<node::Jump>(node).variable},
              program_.symbols()[program_.callee(node)]);
      break;
    case TRIOS_NO_ACTIONS: unreachable();
  }
  return carried.items.empty() ? out : out << Glyph::OpenParen << carried << Glyph::CloseParen;
}

Document Describer::step(Step step) const {
  const ReductionRule rule = machine_.rule(step);
  Document out;
  out.add(Mark::Label, std::string(ruleName(rule))) << Glyph::Space;
  return out << (rule == ReductionRule::If ? payload(step.first) : action(step.first));
}

}  // namespace trios
