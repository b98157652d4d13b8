#include "engine/replies.hpp"
#include "explain/rule_cards.hpp"
#include "print/type_printer.hpp"

namespace trios::reply {
namespace {

constexpr auto repairNotes = std::to_array<std::pair<Repair, std::string_view>>({
    {Repair::LinearOnShared,
     "A linear variable travels on the server's shared name, which the paper's rule Req forbids."},
    {Repair::Stem,
     "This name acts a few times before its loop starts; those actions keep slices of their own."},
    {Repair::ArmContext,
     "An arm is woken with its own free variables, not with those of the whole branching."},
    {Repair::ArgumentContext, "The context includes the variables in the arguments."},
    {Repair::SpentName, "A session with no slice left is passed as a fresh name of type `end`."},
    {Repair::OwnServer,
     "The server is started, and its name restricted, where the session is bound, so that no two copies "
     "share one."},
    {Repair::Rotation, "The loop is passed rotated, to start at the current position."},
    {Repair::PutBack, "The variable may have another reader, so it is put back."},
    {Repair::SplitBranching,
     "The breakdown of a branching has three prefixes too, and is split like the others."},
});

// Writes the formulas of a Rule as tokens, with the paper's letters for its functions.
class Formulas {
 public:
  Formulas(Json& json, Form form) : json_(json), form_(form) {}

  // The function, applied to the rule's pattern.
  void leftSide(RuleUse::Of of, std::string_view pattern) {
    call(of, of == RuleUse::Of::Program ? "" : "k", "[xs]");
    token("symbol", "(");
    write(pattern);
    token("symbol", ")");
  }

  void write(std::string_view text) {
    while (!text.empty()) {
      const bool named = text[0] == '[';
      const size_t end = std::min(text.find(named ? ']' : '['), text.size());
      const std::string_view word = named ? text.substr(1, end - 1) : text.substr(0, end);
      text.remove_prefix(end + (named ? 1 : 0));
      if (!named) {
        token("symbol", word);
      } else if (word.starts_with("V_")) {
        call(RuleUse::Of::Abstraction, word.substr(2), "fv [V]");
        write("([V])");
      } else if (word.starts_with("B_") || word.starts_with("F_")) {
        // Its process follows, as in `([Q])`.
        call(RuleUse::Of::Piece, word.substr(2),
             (word[0] == 'B' ? "fv " : "needs ") + std::string(text.substr(1, text.find(')') - 1)));
      } else {
        identifier(word);
      }
    }
  }

 private:
  void call(RuleUse::Of of, std::string_view index, std::string_view context) {
    token("function", spell(functionOf(form_, of), Notation::Unicode));
    if (index.empty()) return;
    script_ = "above";
    token(index == "1" ? "literal" : "variable", index);
    script_ = "below";
    if (takesContext(form_, of)) write(context);
    script_ = {};
  }

  void token(std::string_view kind, std::string_view text) {
    json_.object([&] { fields(kind, text); });
  }

  void fields(std::string_view kind, std::string_view text) {
    json_.field("kind", kind);
    json_.field("text", text);
    if (!script_.empty()) json_.field("script", script_);
  }

  void identifier(std::string_view text) {
    const bool bar = text[0] == '~';
    if (bar) text.remove_prefix(1);
    const size_t mark = std::min(text.find_first_of("_^"), text.size());
    json_.object([&] {
      fields(text[0] == 'c' ? "propagator" : "variable", text.substr(0, mark));
      if (bar) json_.field("bar", true);
      if (mark < text.size()) json_.field(text[mark] == '_' ? "sub" : "sup", text.substr(mark + 1));
    });
  }

  Json& json_;
  Form form_;
  std::string_view script_;
};

std::string explanationOf(const Decomposed& decomposed, const RuleUse& use) {
  const Rule& rule = ruleOf(decomposed, use);
  std::string explanation(rule.explanation);
  if (use.of == RuleUse::Of::Piece) {
    const Piece& piece = decomposed.pieces[use.piece];
    if (piece.propagators.size() > rule.propagators) {
      explanation +=
          " Here it is then split into duos: all after a first prefix travels as a thunk on one more "
          "propagator, so later indices shift.";
    }
    if (piece.region == Region::Arm)
      explanation += " It stands in an arm, so it waits on a shared name and may never be woken.";
    if (piece.region == Region::Loop)
      explanation += " It stands in a loop, so it is replicated and stays when it is woken.";
  }
  if (use.of != RuleUse::Of::Program && decomposed.input[use.subject].origin.role != Role::Mimic)
    explanation += " This process comes from the encoding in HO.";
  return explanation;
}

}  // namespace

void card(Workspace& workspace, Json& json, const RuleUse& use) {
  const Decomposed& decomposed = workspace.decomposed();
  const Program& target = decomposed.program;
  // A rule without a piece has the index and the context of the first piece that follows.
  const Piece& piece = decomposed.pieces[use.piece];
  const bool ofPiece = use.of == RuleUse::Of::Piece;
  const Rule& rule = ruleOf(decomposed, use);

  Document context;
  for (const BinderId x : piece.context) {
    if (!context.items.empty()) context << Glyph::Comma << Glyph::Space;
    addName(context, target, {x}, target.spelling(x));
  }
  Document slice;
  if (ofPiece && piece.sliceType) {
    addName(slice, target, piece.slice, target.spelling(piece.slice.binder))
        << Glyph::Colon << briefType(target, piece.sliceType);
  }

  JsonWriter writer = workspace.writer(json);
  Formulas formulas(json, decomposed.form);
  json.object([&] {
    writer.range(use.of == RuleUse::Of::Program ? Span{} : decomposed.input[use.subject].origin.span);
    if (ofPiece) json.field("piece", use.piece.index);
    json.field("rule", rule.name);
    json.field("pattern", [&] { json.array([&] { formulas.leftSide(use.of, rule.pattern); }); });
    json.field("breakdown", [&] { json.array([&] { formulas.write(formulaOf(decomposed, use)); }); });
    json.field("explanation", explanationOf(decomposed, use));
    json.field("k", decomposed.index(use.piece));
    json.field("degree", decomposed.degree(use.piece));
    writer.tokens("context", context, target);
    writer.tokens("slice", slice, target);
    json.list("repairs", repairNotes, [&](const auto& note) {
      if (!ofPiece || !piece.repairs.has(note.first)) return;
      json.object([&] {
        json.field("name", "R" + std::to_string(static_cast<int>(note.first)));
        json.field("note", note.second);
      });
    });
  });
}

}  // namespace trios::reply
