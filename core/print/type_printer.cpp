#include "print/type_printer.hpp"

#include <algorithm>
#include <utility>

#include "print/equal_types.hpp"

namespace trios {
namespace {

constexpr uint32_t smallType = 40;  // Nodes that are written out wherever they stand.
constexpr uint32_t deepest = 24;    // Payloads within one declaration.

bool isAtom(TypeKind kind) { return kind == TypeKind::End || isData(kind); }

// The type itself or its dual, whichever the user has named.
TypeId aliased(const TypeGraph& types, TypeId type) {
  if (types.alias(type)) return type;
  const TypeId dual = types.knownDual(type);
  return dual && types.alias(dual) ? dual : TypeId{};
}

// Whether the type, with cycles closed by `rec`, has at most `budget` nodes.
bool fits(const TypeGraph& types, TypeId type, std::vector<TypeId>& path, uint32_t& budget, bool unfold) {
  if (budget == 0) return false;
  --budget;
  if ((!unfold && aliased(types, type)) || std::find(path.begin(), path.end(), type) != path.end())
    return true;
  path.push_back(isSession(types.kind(type)) ? type : TypeId{});
  const auto inner = [&](TypeId child) { return fits(types, child, path, budget, false); };
  const auto items = types.items(type);
  const bool result =
      std::all_of(items.begin(), items.end(), inner) && (!types.next(type) || inner(types.next(type)));
  path.pop_back();
  return result;
}

}  // namespace

// Writes one type. Without a printer it is brief; with one it is complete.
class TypeWriter {
 public:
  TypeWriter(const Program& program, Document& out, TypePrinter* printer, uint32_t budget)
      : program_(program), types_(program.types()), out_(out), printer_(printer), budget_(budget) {}

  void write(TypeId type, bool unfold = false) {
    const size_t outer = path_.size();
    ++depth_;
    out_ << Mark::Open << Mark::Indent;
    for (; !reference(type, unfold) && structure(type); unfold = false) type = types_.next(type);
    out_ << Mark::Dedent << Mark::Close;
    --depth_;
    for (; path_.size() > outer; path_.pop_back()) bindVariable(path_.back());
  }

 private:
  struct Enclosing {
    TypeId type;
    size_t position;
    std::string variable;
  };

  // Writes the type as one word, if it should be, and otherwise notes it as a place that `rec` may bind.
  bool reference(TypeId type, bool unfold) {
    const TypeKind kind = types_.kind(type);
    if (isAtom(kind)) return false;
    for (Enclosing& enclosing : path_) {
      if (enclosing.type != type) continue;
      if (enclosing.variable.empty()) enclosing.variable = freshVariable();
      out_.add(Mark::Variable, enclosing.variable);
      return true;
    }
    if (const TypeId named = aliased(types_, type); named && !unfold) {
      if (named != type) out_ << Glyph::Dual;
      out_.add(Mark::TypeName,
               printer_ != nullptr ? printer_->aliasFor(named) : program_.symbols()[types_.alias(named)]);
      return true;
    }
    if (printer_ == nullptr) {
      if (budget_ == 0) {
        out_ << Glyph::Ellipsis;
        return true;
      }
      --budget_;
    } else if (path_.empty() && !small(type, unfold)) {
      // A large type that is met just once is on no cycle that needs `rec`.
      if (unfold || (!printer_->isRepeated(type) && depth_ < deepest)) return false;
      out_.add(Mark::TypeName, printer_->aliasFor(printer_->representative(type)));
      return true;
    }
    // A brief type has no declarations, so a shared name that carries itself needs `rec` too.
    path_.push_back({isSession(kind) || (printer_ == nullptr && kind == TypeKind::Channel) ? type : TypeId{},
                     out_.items.size(),
                     {}});
    return false;
  }

  [[nodiscard]] bool small(TypeId type, bool unfold) const {
    std::vector<TypeId> path;
    uint32_t budget = smallType;
    return fits(types_, type, path, budget, unfold);
  }

  std::string freshVariable() {
    std::string name;
    do {
      name = ++variables_ == 1 ? "t" : "t_" + std::to_string(variables_);
    } while (printer_ != nullptr && printer_->isUsersAlias(name));
    return name;
  }

  void bindVariable(const Enclosing& enclosing) {
    if (enclosing.variable.empty()) return;
    out_.items.insert(out_.items.begin() + static_cast<ptrdiff_t>(enclosing.position),
                      {{Mark::Glyph, Glyph::Rec},
                       out_.word(Mark::Variable, enclosing.variable),
                       {Mark::Glyph, Glyph::Dot},
                       {Mark::Glyph, Glyph::Space}});
  }

  // Writes the top of the type, and tells whether a continuation follows.
  bool structure(TypeId type) {
    switch (types_.kind(type)) {
      case TypeKind::End: out_ << Glyph::End; break;
      case TypeKind::Int: out_.add(Mark::TypeName, "Int"); break;
      case TypeKind::Bool: out_.add(Mark::TypeName, "Bool"); break;
      case TypeKind::Str: out_.add(Mark::TypeName, "Str"); break;
      case TypeKind::Send: list(type, out_ << Glyph::Output, Glyph::OpenAngle, Glyph::CloseAngle); break;
      case TypeKind::Receive: list(type, out_ << Glyph::Input, Glyph::OpenParen, Glyph::CloseParen); break;
      case TypeKind::Select: list(type, out_ << Glyph::Plus, Glyph::OpenBrace, Glyph::CloseBrace); break;
      case TypeKind::Branch: list(type, out_ << Glyph::With, Glyph::OpenBrace, Glyph::CloseBrace); break;
      case TypeKind::Channel: list(type, out_, Glyph::OpenAngle, Glyph::CloseAngle); break;
      case TypeKind::LinearAbs: abstraction(type, Glyph::LinearArrow); break;
      case TypeKind::SharedAbs: abstraction(type, Glyph::SharedArrow); break;
    }
    if (!isPrefix(types_.kind(type))) return false;
    out_ << Glyph::Semicolon;
    if (types_.kind(types_.next(type)) != TypeKind::End) out_ << Mark::TightFill;
    return true;
  }

  void list(TypeId type, Document& out, Glyph open, Glyph close) {
    out << open;
    const auto items = types_.items(type);
    for (size_t i = 0; i < items.size(); ++i) {
      if (i > 0) out << Glyph::Comma << Mark::Fill;
      if (printer_ == nullptr && i > 0 && budget_ == 0) {
        out << Glyph::Ellipsis;
        break;
      }
      if (isChoice(types_.kind(type))) {
        out.add(Mark::Label, program_.symbols()[types_.labels(type)[i]]) << Glyph::LabelColon << Glyph::Space;
      }
      if (budget_ > 0 && i > 0) --budget_;
      write(items[i]);
    }
    out << close;
  }

  void abstraction(TypeId type, Glyph arrow) {
    const auto items = types_.items(type);
    if (items.size() == 1 && (isAtom(types_.kind(items[0])) || types_.alias(items[0]))) {
      write(items[0]);
    } else {
      list(type, out_, Glyph::OpenParen, Glyph::CloseParen);
    }
    out_ << arrow << Glyph::Space << Glyph::Proc;
  }

  const Program& program_;
  const TypeGraph& types_;
  Document& out_;
  TypePrinter* printer_;
  uint32_t budget_;
  std::vector<Enclosing> path_;
  uint32_t depth_ = 0;
  uint32_t variables_ = 0;
};

Document briefType(const Program& program, TypeId type, uint32_t budget, bool unfold) {
  Document out;
  TypeWriter(program, out, nullptr, budget).write(type, unfold);
  return out;
}

TypePrinter::TypePrinter(const Program& program, const std::vector<TypeId>& roots)
    : program_(program), references_(program.types().size()) {
  const TypeGraph& types = program.types();
  for (uint32_t i = 0; i < types.size(); ++i) {
    if (const Symbol alias = types.alias({i})) usersAliases_.insert(program.symbols()[alias]);
  }
  std::vector<TypeId> pending = roots;
  while (!pending.empty()) {
    TypeId type = pending.back();
    pending.pop_back();
    if (const TypeId named = aliased(types, type)) type = named;
    if (references_[type] == 2 || ++references_[type] == 2) continue;
    pending.insert(pending.end(), types.items(type).begin(), types.items(type).end());
    if (types.next(type)) pending.push_back(types.next(type));
  }
}

void TypePrinter::print(TypeId type, Document& out, bool unfold) {
  // Only the parts of a type that has the alias itself were counted.
  TypeWriter(program_, out, this, 0)
      .write(type, unfold && (program_.types().alias(type) || !aliased(program_.types(), type)));
}

TypeId TypePrinter::representative(TypeId type) {
  const TypeGraph& types = program_.types();
  if (representatives_.empty()) {
    // The parts of a dual that is printed as `~S` were not counted, but they tell types apart.
    std::vector<TypeId> reached;
    Store<TypeId, uint8_t> seen(types.size());
    const auto reach = [&](TypeId part) {
      if (part && std::exchange(seen[part], 1) == 0) reached.push_back(part);
    };
    for (TypeId id{0}; id.index < references_.size(); ++id.index) {
      if (references_[id] > 0) reach(id);
    }
    for (size_t i = 0; i < reached.size(); ++i) {  // NOLINT(modernize-loop-convert)
      reach(types.next(reached[i]));
      for (const TypeId item : types.items(reached[i])) reach(item);
    }
    representatives_ = representatives(types, reached);
  }
  const auto found = representatives_.find(type.index);
  const bool counted = found != representatives_.end() && found->second.index < references_.size() &&
                       references_[found->second] > 0;
  return counted ? found->second : type;
}

const std::string& TypePrinter::aliasFor(TypeId type) {
  std::string& name = aliases_[type.index];
  if (!name.empty()) return name;
  const Symbol alias = program_.types().alias(type);
  if (alias) name = program_.symbols()[alias];
  if (!alias || !taken_.insert(name).second) {
    do {
      name = "T" + std::to_string(++invented_);
    } while (usersAliases_.contains(name));
  }
  declared_.push_back(type);
  return name;
}

Document TypePrinter::declarations(bool users) {
  Document out;
  // Writing one declaration may call for more.
  for (size_t i = 0; i < declared_.size(); ++i) {  // NOLINT(modernize-loop-convert)
    const TypeId type = declared_[i];
    if (!users && program_.types().alias(type)) continue;
    (out << Glyph::Type).add(Mark::TypeName, aliasFor(type)) << Glyph::Equals;
    print(type, out, true);
    out << Mark::Newline;
  }
  return out;
}

}  // namespace trios
