// The rules that make no piece. Those that do stand above their functions, in core/decompose.

#include "explain/rule_cards.hpp"

namespace trios {
namespace {

constexpr std::string_view aboutProgram =
    "The propagators are restricted, and one more process wakes the first piece. Free names go by their "
    "first slices.";
constexpr std::string_view aboutRestriction =
    "A restriction takes no piece and no index: the name gives way to its slices.";
constexpr std::string_view aboutOwnPropagators =
    "The abstraction takes the slices of its parameters. Its body restricts and wakes propagators of its "
    "own.";

constexpr Rule programRule{"Decomposition", "[P]", "(ν [cs])([~c_1]!⟨⟩ | [B_1]([P]))",
                           "(ν [cs])([c_1]?([b]). run [b] | [B_1]([P]))", aboutProgram};
constexpr Rule restrictionRule{"Restriction", "(ν [s]) [Q]", "(ν [ss]) [B_k]([Q])", "", aboutRestriction};
constexpr Rule linearRule{
    "Linear abstraction", "λ[y]. [Q]", "λ[ys]. ([~c_k]!⟨fv [Q]⟩ | [B_k]([Q]))",
    "λ[ys]. ([c_k]?([b]). run [b] | [B_k]([Q]))",
    "The abstraction takes the slices of its parameters, and wakes its body when it is applied."};
constexpr Rule sharedRule{"Shared abstraction", "λ[y]. [Q]", "λ[ys]. (ν [cs])([~c_k]!⟨fv [Q]⟩ | [B_k]([Q]))",
                          "λ[ys]. (ν [cs])([c_k]?([b]). run [b] | [B_k]([Q]))", aboutOwnPropagators};

constexpr Rule firstOrderProgram{"Decomposition", "[P]", "(ν [cs])([~c_1]!⟨needs [P]⟩ | [F_1]([P]))", "",
                                 aboutProgram};
constexpr Rule firstOrderRestriction{"Restriction", "(ν [s]) [Q]", "(ν [ss]) [F_k]([Q])", "",
                                     aboutRestriction};
constexpr Rule firstOrderAbstraction{
    "Abstraction", "λ[y]. [Q]", "λ[ys]. (ν [cs])([~c_k]!⟨needs [Q]⟩ | [F_k]([Q]))", "", aboutOwnPropagators};

}  // namespace

const Rule& ruleOf(const Decomposed& decomposed, const RuleUse& use) {
  const bool firstOrder = decomposed.form == Form::FirstOrder;
  switch (use.of) {
    case RuleUse::Of::Program: return firstOrder ? firstOrderProgram : programRule;
    case RuleUse::Of::Restriction: return firstOrder ? firstOrderRestriction : restrictionRule;
    case RuleUse::Of::Abstraction:
      if (firstOrder) return firstOrderAbstraction;
      return decomposed.input.as<node::Lambda>(use.subject).arrow == Arrow::Shared ? sharedRule : linearRule;
    case RuleUse::Of::Piece: return *decomposed.pieces[use.piece].rule;
  }
  unreachable();
}

std::string formulaOf(const Decomposed& decomposed, const RuleUse& use) {
  if (use.of == RuleUse::Of::Piece) return decomposed.formula(use.piece);
  const Rule& rule = ruleOf(decomposed, use);
  const bool monadic = isMonadic(decomposed.form) && !rule.monadicFormula.empty();
  return std::string(monadic ? rule.monadicFormula : rule.formula);
}

}  // namespace trios
