#include "reduce/outside/exchange.hpp"

#include "print/names.hpp"
#include "reduce/describe.hpp"

namespace trios {

std::vector<Value> Exchange::data() const {
  std::vector<Value> values;
  for (const Crossing::Item& item : crossing.items) {
    if (item.data.isData()) values.push_back(item.data);
  }
  return values;
}

Document describeSubject(const Outside& outside, const Machine& source, const Offer& offer) {
  if (!offer.holding) return Describer(source).value({.tag = Tag::Constant, .ref = offer.constant.index});
  const Holding& holding = outside[offer.holding];
  const std::string& name = source.program().symbols()[holding.name];
  Document out;
  return holding.binder ? addName(out, source.program(), {holding.binder, holding.dual}, name)
                        : out.add(Mark::Variable, name);
}

Exchange beginExchange(const Outside& outside, const Machine& source, const Offer& offer,
                       const Machine& target, ThreadId theirs) {
  Exchange exchange{describeSubject(outside, source, offer), {}};
  if (offer.holding && theirs) {
    exchange.slice = Describer(target).channel(theirs);
  } else {
    exchange.slice.add(Mark::Variable, exchange.name.texts[0]);
  }
  return exchange;
}

Document describeExchange(const Program& source, const Exchange& exchange, bool onSlice) {
  const Crossing& crossing = exchange.crossing;
  Document values;
  for (const Crossing::Item& item : crossing.items) {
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
    case Act::Receive: return out << Glyph::Output << Glyph::OpenAngle << values << Glyph::CloseAngle;
    case Act::Branch: return out << Glyph::Select << values;
    case Act::Select: return out << Glyph::Branch << values;
    case Act::Define: return out << Glyph::Equals << values;
    case Act::Send: out << Glyph::Input; break;
    case Act::Notice:
    case Act::Apply: break;
  }
  return out << Glyph::OpenParen << values << Glyph::CloseParen;
}

Document describeOffer(const Outside& outside, const Machine& source, const Offer& offer) {
  if (offer.thread && offer.act != Act::Define) return Describer(source).action(offer.thread);
  Document out = describeSubject(outside, source, offer);
  if (offer.act == Act::Define) return out;
  return out << Glyph::OpenParen << Describer(source).binders(receiverOf(source, offer)) << Glyph::CloseParen;
}

std::vector<Symbol> variablesOf(const Machine& source, const Offer& offer) {
  const Program& program = source.program();
  if (offer.act == Act::Define) return {source.binderOf(offer.constant).name};
  std::vector<Symbol> names;
  if (!isOneOf(offer.act, Act::Send, Act::Apply)) return names;
  for (const BinderId binder : program.binders(receiverOf(source, offer))) {
    if (isData(program.types().kind(program[binder].type))) names.push_back(program[binder].name);
  }
  return names;
}

}  // namespace trios
