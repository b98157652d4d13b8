#include "reduce/display/trace.hpp"

#include "print/names.hpp"
#include "reduce/display/describe.hpp"

namespace trios {

std::vector<Value> TraceEntry::data() const {
  std::vector<Value> values;
  for (const TransitionLabel::Item& item : crossing.items) {
    if (item.data.isData()) values.push_back(item.data);
  }
  return values;
}

Document describeSubject(const Outside& outside, const Machine& source, const EnabledAction& offer) {
  if (!offer.handle) return Describer(source).value({.tag = Tag::Constant, .ref = offer.constant.index});
  const Handle& handle = outside[offer.handle];
  const std::string& name = source.program().symbols()[handle.name];
  Document out;
  return handle.binder ? addName(out, source.program(), {handle.binder, handle.dual}, name)
                       : out.add(Mark::Variable, name);
}

TraceEntry beginExchange(const Outside& outside, const Machine& source, const EnabledAction& offer,
                         const Machine& target, ThreadId theirs) {
  TraceEntry exchange{describeSubject(outside, source, offer), {}};
  if (offer.handle && theirs) {
    exchange.slice = Describer(target).channel(theirs);
  } else {
    exchange.slice.add(Mark::Variable, exchange.name.texts[0]);
  }
  return exchange;
}

Document describeExchange(const Program& source, const TraceEntry& exchange, bool onSlice) {
  const TransitionLabel& crossing = exchange.crossing;
  Document values;
  for (const TransitionLabel::Item& item : crossing.items) {
    if (!values.items.empty()) values << Glyph::Comma << Glyph::Space;
    if (item.data.isData()) {
      values << describeData(source, item.data);
    } else if (item.name && !onSlice) {
      values.add(isName(source.types().kind(item.type)) ? Mark::Name : Mark::Variable,
                 source.symbols()[item.name]);
      values.items.back().dual = item.dual;
    } else {
      values << Glyph::Ellipsis;
    }
  }
  if (crossing.label) values.add(Mark::Label, source.symbols()[crossing.label]);
  Document out = onSlice ? exchange.slice : exchange.name;
  switch (crossing.act) {
    case ActionKind::Receive: return out << Glyph::Output << Glyph::OpenAngle << values << Glyph::CloseAngle;
    case ActionKind::Branch: return out << Glyph::Select << values;
    case ActionKind::Select: return out << Glyph::Branch << values;
    case ActionKind::Define: return out << Glyph::Equals << values;
    case ActionKind::Send: out << Glyph::Input; break;
    case ActionKind::Notice:
    case ActionKind::Apply: break;
  }
  return out << Glyph::OpenParen << values << Glyph::CloseParen;
}

Document describeOffer(const Outside& outside, const Machine& source, const EnabledAction& offer) {
  if (offer.thread && offer.act != ActionKind::Define) return Describer(source).action(offer.thread);
  Document out = describeSubject(outside, source, offer);
  if (offer.act == ActionKind::Define) return out;
  return out << Glyph::OpenParen << Describer(source).binders(receiverOf(source, offer)) << Glyph::CloseParen;
}

std::vector<Symbol> variablesOf(const Machine& source, const EnabledAction& offer) {
  const Program& program = source.program();
  if (offer.act == ActionKind::Define) return {source.binderOf(offer.constant).name};
  std::vector<Symbol> names;
  if (!isOneOf(offer.act, ActionKind::Send, ActionKind::Apply)) return names;
  for (const BinderId binder : program.binders(receiverOf(source, offer))) {
    if (isData(program.types().kind(program[binder].type))) names.push_back(program[binder].name);
  }
  return names;
}

}  // namespace trios
