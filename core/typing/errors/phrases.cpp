#include "typing/errors/phrases.hpp"

#include <fmt/format.h>

#include <cctype>

#include "print/render.hpp"
#include "print/type_printer.hpp"

namespace trios {
namespace {

using fmt::format;

constexpr size_t longestList = 6;
constexpr uint32_t longestType = 12;  // In nodes.

template <class Item, class Say>
std::string listOf(std::span<const Item> items, std::string_view conjunction, Say say) {
  const size_t shown = items.size() > longestList ? longestList - 1 : items.size();
  std::string text;
  for (size_t i = 0; i < shown; ++i) {
    if (i > 0) text += i + 1 == items.size() ? format(" {} ", conjunction) : ", ";
    text += say(items[i]);
  }
  return shown == items.size() ? text : format("{} {} {} more", text, conjunction, items.size() - shown);
}

bool isSent(const Program& program, NodeId value) {
  for (NodeId id{0}; id.index < program.nodeCount(); ++id.index) {
    if (!program.is<node::Send>(id)) continue;
    const auto values = program.as<node::Send>(id).values;
    if (std::find(values.begin(), values.end(), value) != values.end()) return true;
  }
  return false;
}

}  // namespace

std::string count(size_t number, std::string_view noun) {
  return format("{} {}{}", number == 0 ? "no" : std::to_string(number), noun, number == 1 ? "" : "s");
}

std::string capitalised(std::string sentence) {
  sentence[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(sentence[0])));
  return sentence;
}

Diagnostic withMark(Diagnostic diagnostic, Span span, std::string text) {
  const auto same = [&](const MarkedSpan& label) { return label.span == span; };
  if (std::any_of(diagnostic.related.begin(), diagnostic.related.end(), same)) return diagnostic;
  return std::move(diagnostic).withRelated(span, std::move(text));
}

std::string sign(Op op) {
  const std::string_view spelt = spell(glyphOf(op), Notation::Ascii);
  return format("`{}`", spelt.substr(0, spelt.find(' ')));
}

std::string Phrases::name(Endpoint endpoint) const {
  const Symbol coName = program()[endpoint.binder].coName;
  if (endpoint.dual && coName) return quote(coName);
  return format("`{}{}`", endpoint.dual ? "~" : "", program_.spelling(endpoint.binder));
}

std::string Phrases::name(NodeId value) const {
  if (program_.is<node::Var>(value)) return name(program_.as<node::Var>(value));
  if (program_.is<node::Int>(value)) return format("`{}`", program_.as<node::Int>(value).value);
  if (program_.is<node::Bool>(value)) return format("`{}`", program_.as<node::Bool>(value).value);
  return "this value";
}

std::string Phrases::subject(NodeId process) const {
  if (program_.is<node::Jump>(process)) return quote(program_.callee(process));
  if (program_.is<node::Apply>(process)) return name(program_.as<node::Apply>(process).function);
  return name(program_.subject(process));
}

std::string Phrases::quote(Symbol word) const { return format("`{}`", program_.symbols()[word]); }

std::string Phrases::list(std::span<const Symbol> labels, std::string_view conjunction) const {
  return listOf(labels, conjunction, [&](Symbol label) { return quote(label); });
}

std::string Phrases::show(TypeId type) const {
  return format("`{}`", render(briefType(program_, type, longestType)));
}

std::string Phrases::describe(TypeId type) const {
  switch (kind(type)) {
    case TypeKind::Int: return "an `Int`";
    case TypeKind::Bool: return "a `Bool`";
    case TypeKind::Str: return "a `Str`";
    case TypeKind::Channel: return "a shared name of type " + show(type);
    case TypeKind::LinearAbs: return "a linear abstraction of type " + show(type);
    case TypeKind::SharedAbs: return "a shared abstraction of type " + show(type);
    case TRIOS_SESSION_TYPES: break;
  }
  return "a session of type " + show(type);
}

std::string Phrases::nextAction(TypeId session) const {
  if (kind(session) == TypeKind::Select) return "select " + list(types_.labels(session), "or");
  if (kind(session) == TypeKind::Branch) return "branch on " + list(types_.labels(session), "and");
  if (!isPrefix(kind(session))) return "stop";
  const std::string values =
      listOf(types_.items(session), "and", [&](TypeId item) { return describe(item); });
  return format("{} {}", kind(session) == TypeKind::Send ? "send" : "receive",
                values.empty() ? "an empty message" : values);
}

std::string_view Phrases::verb(NodeId action) const {
  switch (program_[action].kind) {
    case Kind::Send: return "sends";
    case Kind::Receive:
    case Kind::Replicate: return "receives";
    case Kind::Select: return "selects";
    case Kind::Branch: return "branches";
    case Kind::Nil:
    case Kind::Apply:
    case Kind::Par:
    case Kind::New:
    case Kind::If:
    case Kind::Rec:
    case Kind::Call:
    case TRIOS_PARTS:
    case TRIOS_VALUES: break;
  }
  unreachable();
}

Diagnostic Phrases::withOrigin(Diagnostic diagnostic, TypeId type, std::string_view ifWritten) const {
  if (kind(type) == TypeKind::LinearAbs) ifWritten = "`-o` makes it linear";
  if (kind(type) == TypeKind::SharedAbs) ifWritten = "`->` makes it shared";
  const std::string inferred = inferredFrom(type);
  return withMark(std::move(diagnostic), types_.span(type),
                  inferred.empty() ? std::string(ifWritten) : inferred);
}

// An inferred type has the span of a node or a binder; any other span is that of an annotation.
std::string Phrases::inferredFrom(TypeId type) const {
  const Span span = types_.span(type);
  if (span.empty()) return {};
  for (BinderId id{0}; id.index < program_.binderCount(); ++id.index) {
    if (program_[id].span != span) continue;
    return name(Endpoint{id}) + (program_[id].kind == BinderKind::Free
                                     ? " is a constant, so it is shared"
                                     : " is not always used, so it must be shared");
  }
  for (NodeId id{0}; id.index < program_.nodeCount(); ++id.index) {
    if (at(id) == span) return originAt(id, type);
  }
  return {};
}

std::string Phrases::originAt(NodeId id, TypeId type) const {
  if (program_[id].kind == Kind::Replicate && isAbstraction(kind(type)))
    return "this server may run many times, so what it uses must be shared";
  if (program_.is<node::Prefix>(id)) {
    const bool gives = program_.as<node::Prefix>(id).outputs;
    const bool typeGives = kind(type) == TypeKind::Send || kind(type) == TypeKind::Select;
    const bool partner = isSession(kind(type)) && gives != typeGives;
    return format("{}{} {} here", partner ? "the other endpoint " : "", subject(id), verb(id));
  }
  if (program_.is<node::Var>(id))
    return format("{} may run more than once here, so it must be shared", name(id));
  if (program_.is<node::Lambda>(id)) return "the type comes from this abstraction";
  if (program_.is<node::Apply>(id)) return "the type comes from this application";
  if (program_.is<node::If>(id)) return "`if` needs a `Bool` here";
  if (program_.is<node::Operation>(id)) {
    const Op op = program_.as<node::Operation>(id).op;
    if (isOneOf(classOf(op), OpClass::Logic, OpClass::Arithmetic) || kind(type) == TypeKind::Int)
      return format("{} works on {} here", sign(op), show(type));
  }
  return isSent(program_, id) ? describe(type) + " is sent here" : "this is " + describe(type);
}

}  // namespace trios
