// The functions of the pieces, and `main`.

#include "go/goroutines.hpp"

#include <fmt/format.h>

#include "syntax/limits.hpp"
#include "syntax/walk.hpp"

namespace trios::go {
namespace {

constexpr const char* threadEnds = "threads.Add(-1)\n";

}  // namespace

Goroutines::Goroutines(Module& module, Terminal& terminal, const SourceText& text)
    : module_(module),
      terminal_(terminal),
      text_(text),
      program_(module.program),
      typing_(*module.translated.typing),
      types_(module.types),
      identifiers_(module.identifiers),
      circles_(module),
      used_(program_.binderCount()),
      freeTypes_(program_.binderCount()) {
  for (const FreeName& free : program_.frees) freeTypes_[free.binder] = free.type;
  forEachNode(program_, program_.root, [&](NodeId id) {
    if (program_.is<node::Var>(id) && module.graph.kind(typing_.type[id]) != TypeKind::End)
      used_[program_.as<node::Var>(id).binder] = 1;
    // No propagator is ever sent, so its context can have a struct of its own, with the user's names.
    if (!program_.is<node::Receive>(id) || program_.binders(id).size() < 2) return;
    const BinderId c = program_.subject(id).binder;
    if (!program_[c].propagator) return;
    Words fields;
    for (const BinderId x : program_.binders(id)) fields.push_back(identifier(program_, x));
    contexts_[c.index] = {identifiers_.global(fmt::format("Ctx{}", program_[c].index)), fieldNames(fields)};
  });
}

std::string Goroutines::startOfMain() {
  const size_t mark = identifiers_.mark();
  std::string lines = circles_.declaration() + "threads.Add(1)\n" + terminal_.declareFreeNames(spellings_);
  lines += process(program_.root, false) + '\n';
  identifiers_.rewind(mark);
  return lines;
}

std::string Goroutines::pieces() {
  std::map<std::pair<PieceId, uint32_t>, std::string> inOrder;
  for (; !lifted_.empty(); lifted_.pop_front()) {
    const NodeId root = lifted_.front().root;
    const uint32_t index = program_[program_.subject(root).binder].index;
    assert(!inOrder.contains({program_[root].origin.piece, index}) && "a piece is started in one place");
    inOrder[{program_[root].origin.piece, index}] = function(lifted_.front());
    if (effort_ > limits::nodes) return {};
  }
  std::string out;
  for (const auto& [place, text] : inOrder) out += text;
  return out;
}

// A piece, or another part of it that waits on a propagator of its own.
bool Goroutines::isLifted(NodeId id) const {
  const PieceId owner = program_[id].origin.piece;
  if (!owner) return false;
  const Piece& piece = module_.decomposed.pieces[owner];
  return id == piece.root ||
         (program_.is<node::Receive>(id) && std::count(piece.propagators.begin() + 1, piece.propagators.end(),
                                                       program_.subject(id).binder) > 0);
}

std::string_view Goroutines::noun() const {
  const Form form = module_.decomposed.form;
  return hasDuos(form) ? "duo" : isMonadic(form) ? "piece" : "trio";
}

TypeId Goroutines::typeOf(Endpoint name) const {
  const Binder& binder = program_[name.binder];
  const auto [plain, dual] =
      binder.kind == BinderKind::Free ? freeTypes_[name.binder] : std::array{binder.type, TypeId{}};
  if (!plain) return name.dual ? dual : module_.graph.dual(dual);
  return name.dual ? module_.graph.dual(plain) : plain;
}

std::string Goroutines::start(NodeId id) {
  const uint32_t index = program_[program_.subject(id).binder].index;
  const Lifted& piece = lifted_.emplace_back(
      Lifted{id, identifiers_.global(fmt::format("{}{}", noun(), index)), usesIn(module_, id)});
  effort_ += piece.uses.size();
  Words arguments;
  for (const Use& use : piece.uses) {
    const bool twoVariables =
        isChoice(module_.graph.kind(typeOf({use.binder}))) && use.sides[0] && use.sides[1];
    if (twoVariables) arguments.push_back(spellings_.at(Endpoint{use.binder}.key()));
    arguments.push_back(spellings_.at(Endpoint{use.binder, use.sides[1]}.key()));
  }
  return fmt::format("go {}({})\n", piece.name, commas(arguments));
}

std::string Goroutines::function(const Lifted& piece) {
  const size_t mark = identifiers_.mark();
  Words names;
  Words types;
  for (const auto& [binder, sides, sends, receives] : piece.uses) {
    const Endpoint name{binder, !sides[0]};
    const TypeKind kind = module_.graph.kind(typeOf(name));
    const bool both = kind == TypeKind::Channel ? sends && receives : sides[0] && sides[1];
    names.push_back(declare(binder));
    if (kind == TypeKind::Channel || (isPrefix(kind) && (both || contexts_.contains(binder.index)))) {
      const bool out = kind == TypeKind::Channel ? sends : kind == TypeKind::Send;
      types.push_back(both ? bidirectional(element(name)) : (out ? "chan<- " : "<-chan ") + element(name));
      continue;
    }
    types.push_back(types_.of(typeOf(name)));
    if (!both) continue;
    names.push_back(spellings_[Endpoint{binder, true}.key()] = identifiers_.local(names.back() + "Dual"));
    types.push_back(types_.of(typeOf({binder, true})));
  }

  std::string out;
  const BinderId c = program_.subject(piece.root).binder;
  if (const auto context = contexts_.find(c.index); context != contexts_.end())
    out =
        structType(context->second.name, context->second.fields, types_.of(module_.graph.items(typeOf({c}))));

  // *c?(xs).P is c?(xs).(*c?(xs).P | P).
  const bool replicated = program_[piece.root].kind == Kind::Replicate;
  onWaking_ =
      (replicated ? fmt::format("go {}({})\n", piece.name, commas(names)) : "") + counting(piece.root);
  const auto [head, rest] = action(piece.root);
  assert(onWaking_.empty() && "every piece has an input or a thunk that wakes it");
  identifiers_.rewind(mark);
  out += comment(piece.root);
  const std::string signature = fmt::format("func {}({})", piece.name, parameterList(names, types));
  // The piece of a `0` takes one line, if gofmt lets it.
  constexpr size_t shortLine = 64;
  if (rest == threadEnds && signature.size() + head.size() < shortLine)
    return out + fmt::format("{} {{ {}; {} }}\n\n", signature, head, rest.substr(0, rest.size() - 1));
  return out + block(signature, head + '\n' + rest) + "\n\n";
}

std::string Goroutines::comment(NodeId root) const {
  const Piece& piece = module_.decomposed.pieces[program_[root].origin.piece];
  const auto [kind, origin] = module_.decomposed.input[piece.process];
  std::string what = excerpt(std::string_view(text_.text()).substr(origin.span.begin, origin.span.size()));
  if (what.empty()) what = "0";
  if (what == "|") what = "both sides of a |";
  std::string title(noun());
  title[0] = static_cast<char>(title[0] - 'a' + 'A');
  return fmt::format("// {} {}{}, line {}: {}{}\n", title, program_[program_.subject(root).binder].index,
                     program_[root].kind == Kind::Replicate ? ", replicated" : "",
                     text_.place(origin.span.begin).line,
                     root != piece.root || origin.role != Role::Mimic ? "a helper of " : "", what);
}

// Only `|` and `0` change the number of threads: any other piece hands its thread on.
std::string Goroutines::counting(NodeId root) const {
  const Piece& piece = module_.decomposed.pieces[program_[root].origin.piece];
  if (root != piece.root) return {};
  const Kind kind = module_.decomposed.input[piece.process].kind;
  return kind == Kind::Par ? "threads.Add(1)\n" : kind == Kind::Nil ? threadEnds : "";
}

}  // namespace trios::go
