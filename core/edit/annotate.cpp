#include "edit/annotate.hpp"

#include <fmt/format.h>

#include <map>
#include <set>
#include <unordered_set>

#include "edit/source.hpp"
#include "print/render.hpp"
#include "print/type_printer.hpp"
#include "typing/check.hpp"

namespace trios {
namespace {

using parsing::Tok;

// What the copies of one piece of text agree on. All are keyed by where the piece starts.
struct Findings {
  explicit Findings(const Program& program) {
    for (NodeId id{0}; id.index < program.nodeCount(); ++id.index) {
      const auto binders = program.binders(id);
      if (program.is<node::Lambda>(id)) {
        const Arrow own = program.as<node::Lambda>(id).arrow;
        Arrow& arrow = arrows.emplace(program[id].origin.span.begin, std::pair(id, own)).first->second.second;
        if (arrow != own) arrow = Arrow::Unknown;
      }
      if (binders.empty() || program.is<node::Rec>(id)) continue;
      owners.emplace(program[binders[0]].span.begin, id);
      for (const BinderId binder : binders) {
        if (!program[binder].annotated) addType(program.types(), program[binder].span, program[binder].type);
      }
    }
    if (program.arguments.empty()) return;
    const Typing typing = typingUpToError(program);
    for (const Argument& argument : program.arguments) {
      if (argument.type) continue;
      parameters.emplace(argument.span.begin);
      addType(program.types(), argument.span, typing.type[argument.value]);
    }
  }

  void addType(TypeGraph& graph, Span binder, TypeId found) {
    if (!found) return;
    TypeId& type = types.emplace(binder.begin, found).first->second;
    if (type && !graph.equal(type, found)) type = {};
  }

  [[nodiscard]] TypeId typeAt(uint32_t start) const {
    const auto found = types.find(start);
    return found == types.end() ? TypeId{} : found->second;
  }

  std::map<uint32_t, NodeId> owners;  // By their first binder.
  std::set<uint32_t> parameters;      // Of definitions that were written out.
  std::map<uint32_t, TypeId> types;
  std::map<uint32_t, std::pair<NodeId, Arrow>> arrows;
};

std::vector<TypedEndpoint> undeclaredNames(const Program& program) {
  std::vector<TypedEndpoint> names;
  for (const FreeName& name : program.frees) {
    for (const size_t side : {0U, 1U}) {
      if (name.type[side] && name.declaration[side].empty()) {
        names.push_back({{name.binder, side == 1}, name.type[side]});
      }
    }
  }
  return names;
}

// The graph keeps no alias for `type T1 = Int`, nor a second one for any type, so the printer may invent
// these.
std::unordered_set<std::string_view> aliasesUnknownToPrinter(const Program& program, const Source& source) {
  std::unordered_set<std::string_view> words;
  for (uint32_t at = 0; at < source.tokens().size(); ++at) {
    if (source.tokens().is(at, Tok::Type) && source.tokens().is(at + 2, Tok::Equals) &&
        source.tokens().isWord(at + 1))
      words.insert(source.word(at + 1));
  }
  for (TypeId type{0}; type.index < program.types().size(); ++type.index) {
    if (const Symbol alias = program.types().alias(type)) words.erase(program.symbols()[alias]);
  }
  return words;
}

class Annotator {
 public:
  Annotator(const Program& program, std::string_view text)
      : program_(program),
        source_(text),
        tokens_(source_.tokens()),
        findings_(program),
        names_(undeclaredNames(program)),
        taken_(aliasesUnknownToPrinter(program, source_)),
        printer_(program, roots()),
        notation_(source_.isPaper() ? Notation::Unicode : Notation::Ascii) {}

  std::vector<Edit> run() {
    for (const auto& [start, node] : findings_.owners) annotateBinders(node);
    for (const uint32_t start : findings_.parameters) annotateAt(start);
    for (const auto& [start, lambda] : findings_.arrows) writeArrow(lambda.first, lambda.second);
    declare();
    sortEdits(edits_);
    return std::move(edits_);
  }

 private:
  [[nodiscard]] std::vector<TypeId> roots() const {
    std::vector<TypeId> types;
    for (const TypedEndpoint& name : names_) types.push_back(name.type);
    for (const auto& [start, type] : findings_.types) {
      if (type) types.push_back(type);
    }
    return types;
  }

  [[nodiscard]] Document withoutClashes(Document document) const {
    for (const Item& item : document.items) {
      while (item.mark == Mark::TypeName && taken_.contains(document.texts[item.text]))
        document.texts[item.text] += '\'';
    }
    return document;
  }

  std::string show(TypeId type) {
    Document document;
    printer_.print(type, document);
    return render(withoutClashes(std::move(document)), notation_);
  }

  [[nodiscard]] uint32_t tokenOf(BinderId binder) const {
    return source_.tokenAt(program_[binder].span.begin);
  }

  // A pair of co-names is one binder of two words.
  void annotateAt(uint32_t start, uint32_t end = 0) {
    if (const TypeId type = findings_.typeAt(start))
      edits_.push_back(source_.after(source_.tokenAt(std::max(start + 1, end)) - 1, " : " + show(type)));
  }

  void annotateBinders(NodeId node) {
    const auto binders = program_.binders(node);
    const auto gains = [&](BinderId binder) {
      return static_cast<bool>(findings_.typeAt(program_[binder].span.begin));
    };
    if (std::none_of(binders.begin(), binders.end(), gains)) return;
    // `s?x` and `\x` need brackets around a type. Only the parser can tell where one that is written ends.
    const bool wraps =
        tokens_.is(tokenOf(binders[0]) - 1, Tok::Query, Tok::Lambda) && !program_[binders.back()].annotated;
    if (wraps) edits_.push_back(source_.before(tokenOf(binders[0]), "("));
    for (size_t i = 0; i < binders.size(); ++i) {
      const uint32_t token = tokenOf(binders[i]);
      if (i > 0 && !tokens_.is(token - 1, Tok::Comma)) edits_.push_back(source_.after(token - 1, ","));
      annotateAt(program_[binders[i]].span.begin, program_[binders[i]].span.end);
    }
    if (wraps) edits_.push_back(source_.after(tokenOf(binders.back()), ")"));
  }

  void writeArrow(NodeId lambda, Arrow arrow) {
    const std::optional<uint32_t> found = source_.bodySign(program_, lambda);
    if (!found || !tokens_.is(*found, Tok::Dot) || arrow == Arrow::Unknown) return;
    const uint32_t sign = *found;
    const bool linear = arrow == Arrow::Linear;
    const std::string_view paper = linear ? "⊸" : "→";
    const std::string_view ascii = linear ? "-o" : "->";
    edits_.push_back({tokens_[sign].span,
                      fmt::format("{}{}{}", tokens_.touchesNext(sign - 1) ? " " : "",
                                  source_.isPaper() ? paper : ascii, tokens_.touchesNext(sign) ? " " : "")});
  }

  // Before the first macro, or else before the process.
  [[nodiscard]] uint32_t placeForDeclarations() const {
    for (uint32_t at = 0; at < tokens_.size(); ++at) {
      if (tokens_.is(at, Tok::Val, Tok::Proc) && tokens_.is(at + 1, Tok::Identifier) &&
          tokens_.is(std::max(at + 2, tokens_.afterParens(at + 2)), Tok::Equals)) {
        return at;
      }
    }
    NodeId first = program_.root;
    while (program_[first].kind == Kind::Par) first = program_.as<node::Par>(first).left;
    uint32_t at = source_.tokenAt(program_[first].origin.span.begin);
    while (at > 0 && tokens_.is(at - 1, Tok::LeftParen)) --at;
    return at;
  }

  void declare() {
    std::string names;
    for (const auto& [endpoint, type] : names_) {
      const std::string name = (endpoint.dual ? "~" : "") + program_.spelling(endpoint.binder);
      names += fmt::format("name {} : {}\n", source_.respell(name), show(type));
    }
    // Only now is it known which aliases the printer has invented.
    const Document aliases = withoutClashes(printer_.declarations(false));
    const std::string lines = (aliases.items.empty() ? "" : renderLines(aliases, notation_)) + names;
    if (lines.empty()) return;
    const uint32_t place = placeForDeclarations();
    edits_.push_back(source_.before(place, (tokens_[place].startsLine ? "" : "\n") + lines + "\n"));
  }

  const Program& program_;
  Source source_;
  const parsing::Tokens& tokens_;
  Findings findings_;
  std::vector<TypedEndpoint> names_;
  std::unordered_set<std::string_view> taken_;
  TypePrinter printer_;
  Notation notation_;
  std::vector<Edit> edits_;
};

}  // namespace

std::vector<Edit> annotate(const Program& program, std::string_view text) {
  return Annotator(program, text).run();
}

}  // namespace trios
