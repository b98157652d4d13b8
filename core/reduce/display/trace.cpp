#include "reduce/display/trace.hpp"

#include "print/names.hpp"
#include "print/render.hpp"
#include "reduce/display/describe.hpp"

namespace trios {

Document describeSubject(const Lts& system, const EnabledAction& action) {
  if (!action.handle)
    return Describer(system.machine).value({.tag = Tag::Constant, .ref = system.constantOf(action).index});
  const Handle& handle = system[action.handle];
  const std::string& name = system.source().symbols()[handle.name];
  Document out;
  return handle.binder ? addName(out, system.source(), {handle.binder, handle.dual}, name)
                       : out.add(Mark::Variable, name);
}

Document describeEntry(const Program& source, const TraceEntry& entry, bool onSlice) {
  const TransitionLabel& label = entry.label;
  Document values;
  for (const TransitionLabel::Item& item : label.items) {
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
  if (label.choice) values.add(Mark::Label, source.symbols()[label.choice]);
  Document out = onSlice ? entry.slice : entry.name;
  switch (label.kind) {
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

Document describeAction(const Lts& system, const EnabledAction& action) {
  const Describer describe(system.machine);
  if (action.thread && action.kind != ActionKind::Define) return describe.action(action.thread);
  Document out = describeSubject(system, action);
  if (action.kind == ActionKind::Define) return out;
  const NodeId abstraction = system.machine.nodeOf(system[action.handle].values[0]);
  return out << Glyph::OpenParen << describe.binders(abstraction) << Glyph::CloseParen;
}

std::string describeTransition(const Lts& system, const Transition& transition) {
  const std::optional<TransitionLabel> label = system.labelOf(transition);
  if (!label) return render(Describer(system.machine).step(transition.step));
  return "Outside " +
         render(describeEntry(system.source(), {*label, describeSubject(system, *transition.action)}));
}

std::vector<Symbol> variablesOf(const Lts& system, const EnabledAction& action) {
  const Program& source = system.source();
  if (action.kind == ActionKind::Define) return {system.machine.binderOf(system.constantOf(action)).name};
  std::vector<Symbol> names;
  if (!isOneOf(action.kind, ActionKind::Send, ActionKind::Apply)) return names;
  for (const BinderId binder : source.binders(system.nodeOf(action))) {
    if (isData(source.types().kind(source[binder].type))) names.push_back(source[binder].name);
  }
  return names;
}

}  // namespace trios
