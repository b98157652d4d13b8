#include "command/outputs.hpp"

#include <fmt/format.h>

#include <deque>

#include "explain/sliced_names.hpp"
#include "print/type_printer.hpp"
#include "typing/derivation.hpp"

namespace trios {
namespace {

constexpr size_t mostJudgements = 2000;

Document formula(const Judgement& judgement) {
  Document out;
  out << Mark::Open << Mark::Indent << Glyph::Pad;
  for (size_t i = 0; i < judgement.environments.size(); ++i) {
    if (i > 0) out << Glyph::Semicolon << Mark::Fill;
    out << judgement.environments[i];
  }
  out << Mark::Break << Glyph::Turnstile << Mark::Open << Mark::Indent << judgement.subject << Mark::Dedent
      << Mark::Close;
  return out << Mark::TightFill << Glyph::HasType << judgement.type << Mark::Dedent << Mark::Close;
}

}  // namespace

Document remark(std::string text) { return Document{}.add(Mark::Label, std::move(text)); }

Document sliceName(const Program& source, Endpoint name, size_t index) {
  Document out;
  return addName(out, source, name, fmt::format("{}_{}", source.spelling(name.binder), index));
}

Output typesOutput(const Program& source, const Stage& form) {
  const auto [names, leftOut] = sliceNames(source, form.method->slicing(source), SIZE_MAX);
  std::vector<TypeId> roots;
  for (const SlicedName& name : names) {
    roots.push_back(name.type);
    roots.insert(roots.end(), name.slices.begin(), name.slices.end());
  }
  TypePrinter printer(source, roots);
  Document list;
  for (const auto& [name, type, slices] : names) {
    if (!list.items.empty()) list << Mark::Newline;
    addName(list, source, name, source.spelling(name.binder)) << Glyph::Colon << Mark::Indent;
    printer.print(type, list);
    for (size_t i = 0; i < slices.size(); ++i) {
      list << Mark::Newline << sliceName(source, name, i + 1) << Glyph::Colon;
      printer.print(slices[i], list);
    }
    list << Mark::Dedent;
  }
  Document body = printer.declarations();
  if (!body.items.empty()) body << Mark::Newline;
  Output output{"Types and their slices", {{{}, body << list}}};
  if (leftOut > 0) output.say(fmt::format("{} more names are past the node limit.", leftOut));
  return output;
}

Output derivationOutput(const Program& program, const Typing& typing, Notation notation) {
  // In a tree, the premises show the rest.
  constexpr uint32_t budgetInTree = 12;
  const Derivation derivation(program, typing,
                              notation == Notation::Latex ? budgetInTree : Derivation::usualBudget);
  Output output{"Typing derivation"};
  std::deque<uint32_t> pending{derivation.conclusion()};
  for (size_t number = 1; !pending.empty() && number <= mostJudgements; ++number) {
    const Judgement judgement = derivation[pending.front()];
    const size_t firstPremise = number + pending.size();
    const size_t count = judgement.premises.size();
    pending.pop_front();
    pending.insert(pending.end(), judgement.premises.begin(), judgement.premises.end());
    std::string caption = fmt::format("({}) by {}", number, judgement.rule);
    if (count > 0) caption += fmt::format(" from ({})", firstPremise);
    if (count > 1) caption += fmt::format(" {} ({})", count == 2 ? "and" : "to", firstPremise + count - 1);
    output.blocks.push_back({remark(caption), formula(judgement)});
    output.proof.push_back({judgement.rule, output.blocks.back().body, firstPremise - 1, count});
  }
  if (!pending.empty()) output.say(fmt::format("Only the first {} judgements are shown.", mostJudgements));
  return output;
}

}  // namespace trios
