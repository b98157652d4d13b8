#include "explain/unfolding.hpp"

#include <algorithm>
#include <map>

#include "syntax/walk.hpp"
#include "typing/type_queries.hpp"

namespace trios {
namespace {

// In tokens. The program has the page to itself, and each later call about a line.
constexpr uint32_t programBudget = 240;
constexpr uint32_t callBudget = 40;
constexpr size_t longestContext = 8;

class Unfolder {
 public:
  Unfolder(const Decomposed& decomposed, uint32_t rules)
      : whole_(decomposed),
        rules_(rules),
        names_(decomposed.program),
        input_(decomposed.input),
        inputNames_(decomposed.input),
        sessions_(sessionBinders(decomposed.input)),
        result_{decomposed.program, {}, Store<NodeId, Unfolding::Provenance>(decomposed.program.nodeCount())},
        slices_(2 * size_t{input_.binderCount()}) {}

  Unfolding run(PrintOptions options) {
    relateRules();
    cut();
    Document cutShort = printProgram(result_.program, names_, options);
    result_.document.texts = std::move(cutShort.texts);
    // The renamings are followed once, so the calls are made in the order of their rules.
    for (auto& [rule, items] : calls_) items = call(rule);
    for (const Item& item : cutShort.items) {
      const uint32_t awaited = item.node ? result_.provenance[item.node].awaits : 0;
      const auto items = awaited > 0 ? std::span<const Item>(calls_[awaited]) : std::span(&item, 1);
      result_.document.items.insert(result_.document.items.end(), items.begin(), items.end());
    }
    return std::move(result_);
  }

 private:
  [[nodiscard]] const RuleUse& use(uint32_t rule) const { return whole_.uses[rule - 1]; }

  // The rules that lead to one piece follow each other, and the first of them comes from its parent's.
  void relateRules() {
    parents_ = callOf_ = std::vector<uint32_t>(whole_.uses.size() + 1);
    ruleOfPiece_ = Store<PieceId, uint32_t>(whole_.pieces.size());
    for (uint32_t rule = 1; rule <= whole_.uses.size(); ++rule) {
      const RuleUse& made = use(rule);
      const bool follows = rule == 1 || use(rule - 1).piece == made.piece;
      const uint32_t parent = follows ? rule - 1 : ruleOfPiece_[whole_.pieces[made.piece].parent];
      parents_[rule] = parent;
      if (rule > rules_) callOf_[rule] = parent > rules_ ? callOf_[parent] : rule;
      if (made.of == RuleUse::Of::Piece) ruleOfPiece_[made.piece] = rule;
      if (made.made) result_.provenance[made.made].madeBy = rule;
    }
  }

  // Leaves a `0` in the place of each call, which stands for parallel parts that follow each other.
  void cut() {
    const Program& program = whole_.program;
    Store<NodeId, NodeId> left(program.nodeCount());  // What is left of each node, if anything.
    result_.provenance[program.root].madeBy = 1;
    const auto enter = [&](NodeId id) {
      uint32_t& rule = result_.provenance[id].madeBy;
      // A bar may join the parts of several rules.
      if (!program.is<node::Par>(id)) {
        if (program[id].origin.piece) rule = std::max(rule, ruleOfPiece_[program[id].origin.piece]);
        if (rule > rules_) {
          left[id] = placeCall(id, callOf_[rule]);
          return false;
        }
      }
      forEachChild(program, id, [&](NodeId child) {
        result_.provenance[child].madeBy = std::max(result_.provenance[child].madeBy, rule);
      });
      return true;
    };
    walk(program, program.root, enter, [&](NodeId id) {
      Node& node = result_.program.raw(id);
      if (node.head) node.head = left[node.head];
      if (node.next) node.next = left[node.next];
      const bool lostPart = node.kind == Kind::Par && !(node.head && node.next);
      const NodeId other = node.head ? node.head : node.next;
      left[id] = lostPart ? other : id;
    });
  }

  NodeId placeCall(NodeId id, uint32_t rule) {
    if (!calls_.try_emplace(rule).second) return {};
    result_.program.raw(id) = Node{Kind::Nil};
    result_.provenance[id].awaits = rule;
    return id;
  }

  // A node for the tokens that a call has of one node of the input.
  NodeId nodeFor(NodeId original, uint32_t rule) {
    result_.provenance.add({parents_[rule], rule});
    return result_.program.add(Node{.kind = Kind::Nil, .origin = {input_[original].origin.span}});
  }

  void addSlice(Document& document, Endpoint slice) const {
    addName(document, whole_.program, slice, names_[slice.binder]);
  }

  // The index, and the context where the form has one.
  void addScripts(Document& document, const RuleUse& applied) const {
    document << Glyph::OpenAbove;
    document.add(Mark::Number, std::to_string(whole_.index(applied.piece))) << Glyph::CloseScript;
    if (!takesContext(whole_.form, applied.of)) return;
    const Binders& context = whole_.pieces[applied.piece].context;
    document << Glyph::OpenBelow;
    if (context.empty()) document << Glyph::NoContext;
    for (size_t i = 0; i < std::min(context.size(), longestContext); ++i) {
      if (i > 0) document << Glyph::Comma;
      addSlice(document, {context[i]});
    }
    if (context.size() > longestContext) document << Glyph::Comma << Glyph::Ellipsis;
    document << Glyph::CloseScript;
  }

  // Qσ
  Document subjectOf(uint32_t rule) {
    const RuleUse& applied = use(rule);
    for (; renamed_ < applied.renamed; ++renamed_)
      slices_[whole_.renamings[renamed_].name.key()] = whole_.renamings[renamed_].slice;
    if (applied.namesDone > 0) {
      const auto names = input_.binders(applied.subject).subspan(applied.namesDone);
      setBinders(input_, applied.subject, {names.begin(), names.end()});
    }
    Document term = briefTerm(input_, inputNames_, applied.subject, rule == 1 ? programBudget : callBudget);
    for (Item& item : term.items) {
      item.node = nodeFor(item.node, rule);
      if (!item.binder) continue;
      const Endpoint slice = slices_[Endpoint{item.binder, item.dual && sessions_[item.binder.index]}.key()];
      if (slice.binder) {
        term.texts[item.text] = names_[slice.binder];
        item.dual = slice.dual;
      }
      item.binder = slice.binder ? slice.binder : copyOf(item.binder);
    }
    return term;
  }

  BinderId copyOf(BinderId original) {
    BinderId& copy = copies_[original];
    if (!copy) copy = result_.program.add(Binder(input_[original]));
    return copy;
  }

  // Its words are those of the result's document.
  std::vector<Item> call(uint32_t rule) {
    const RuleUse& applied = use(rule);
    Document made;
    made << Mark::Open << functionOf(whole_.form, applied.of);
    if (applied.of != RuleUse::Of::Program) addScripts(made, applied);
    made << Glyph::OpenParen << Mark::Indent << Mark::TightBreak << Mark::Open << subjectOf(rule)
         << Mark::Close << Mark::Dedent << Mark::TightBreak << Glyph::CloseParen << Mark::Close;
    const NodeId own = nodeFor(applied.subject, rule);
    for (Item& item : made.items) {
      if (!item.node) item.node = own;
      if (item.mark > Mark::Glyph && item.mark <= Mark::TypeName)
        item.text = result_.document.word(item.mark, made.texts[item.text]).text;
    }
    return std::move(made.items);
  }

  const Decomposed& whole_;
  uint32_t rules_;
  Names names_;  // Those of the finished term, so that no name changes on the way there.
  Program input_;
  Names inputNames_;
  std::vector<bool> sessions_;
  Unfolding result_;
  std::vector<uint32_t> parents_;  // By rule: the one that made its call.
  std::vector<uint32_t> callOf_;   // By rule that is still to come: the first of the call that it is part of.
  Store<PieceId, uint32_t> ruleOfPiece_;
  std::map<uint32_t, std::vector<Item>> calls_;
  std::vector<Endpoint> slices_;  // σ, by endpoint of the input.
  size_t renamed_ = 0;
  std::map<BinderId, BinderId> copies_;
};

}  // namespace

Glyph functionOf(Form form, RuleUse::Of of) {
  const bool monadic = isMonadic(form);
  switch (of) {
    case RuleUse::Of::Program: return monadic ? Glyph::MonadicDecompose : Glyph::Decompose;
    case RuleUse::Of::Abstraction: return monadic ? Glyph::MonadicValue : Glyph::BreakValue;
    case RuleUse::Of::Restriction:
    case RuleUse::Of::Piece: break;
  }
  if (form == Form::FirstOrder) return Glyph::FirstOrderBreakdown;
  return monadic ? Glyph::MonadicBreakdown : Glyph::Breakdown;
}

bool takesContext(Form form, RuleUse::Of of) {
  return !isMonadic(form) && (of != RuleUse::Of::Abstraction || form != Form::FirstOrder);
}

Unfolding unfold(const Decomposed& decomposed, uint32_t rules, PrintOptions options) {
  return Unfolder(decomposed, rules).run(options);
}

}  // namespace trios
