#include "engine/json_writer.hpp"

#include <algorithm>

#include "print/blocks.hpp"
#include "print/render.hpp"

namespace trios {
namespace {

std::string_view kindOf(const Item& item) {
  switch (item.mark) {
    case Mark::Name: return "name";
    case Mark::Variable: return "variable";
    case Mark::Propagator: return "propagator";
    case Mark::Label: return "label";
    case Mark::Number:
    case Mark::String: return "literal";
    case Mark::TypeName: return "type";
    default: break;
  }
  if (item.glyph >= Glyph::Decompose && item.glyph <= Glyph::FirstOrderBreakdown) return "function";
  if (item.glyph == Glyph::Pad) return "pad";
  if (item.glyph == Glyph::True || item.glyph == Glyph::False) return "literal";
  return isKeyword(item.glyph) ? "keyword" : "symbol";
}

// The page sets scripts itself, and is told which tokens are in one.
std::optional<std::string_view> scriptAfter(const Item& item) {
  if (item.glyph == Glyph::OpenAbove) return "above";
  if (item.glyph == Glyph::OpenBelow) return "below";
  if (item.glyph == Glyph::CloseScript) return "";
  return std::nullopt;
}

}  // namespace

void JsonWriter::range(Span span) {
  json.field("from", text_.toUtf16(span.begin));
  json.field("to", text_.toUtf16(span.end));
}

void JsonWriter::edit(const Edit& edit) {
  range(edit.span);
  json.field("text", edit.text);
}

void JsonWriter::diagnostic(const Diagnostic& diagnostic) {
  json.field("severity", diagnostic.severity == Severity::Error ? "error" : "hint");
  json.field("warns", diagnostic.warns);
  json.field("code", diagnostic.code);
  json.field("message", diagnostic.message);
  range(diagnostic.place.span);
  json.field("label", diagnostic.place.text);
  json.objects("related", diagnostic.related, [&](const MarkedSpan& label) {
    range(label.span);
    json.field("label", label.text);
  });
  json.field("hint", diagnostic.hint);
  json.objects("fixes", diagnostic.fixes, [&](const Fix& fix) {
    json.field("title", fix.title);
    json.objects("edits", fix.edits, [&](const Edit& one) { edit(one); });
  });
}

void JsonWriter::path(const Path& path) {
  json.list("path", path, [&](const Repeat& repeat) {
    json.array([&] {
      json.value(repeat.choice);
      json.value(repeat.count);
      if (repeat.open) json.value(repeat.answer);
    });
  });
}

void JsonWriter::identifier(const Item& item, std::string_view spelling) {
  const Decorated parts = decorate(spelling, item.mark == Mark::Propagator);
  json.field("text", parts.base);
  if (item.dual) json.field("bar", true);
  if (!parts.primes.empty()) json.field("primes", parts.primes);
  if (!parts.subscript.empty()) json.field("sub", parts.subscript);
  if (!parts.superscript.empty()) json.field("sup", parts.superscript);
  if (parts.superscriptDual) json.field("supBar", true);
}

void JsonWriter::token(const Item& item, const Document& document, const Program& program) {
  json.field("kind", kindOf(item));
  if (item.mark == Mark::Glyph) {
    json.field("text", spell(item.glyph, Notation::Unicode));
  } else if (item.mark <= Mark::Propagator) {
    identifier(item, document.texts[item.text]);
  } else {
    const std::string& text = document.texts[item.text];
    json.field("text", item.mark == Mark::String ? stringLiteral(text) : text);
  }
  if (!item.binder) return;
  json.field("binder", item.binder.index);
  const BinderId source = program[item.binder].source;
  if (item.mark == Mark::Name && source && colours_ != nullptr) json.field("session", (*colours_)[source]);
}

void JsonWriter::tokens(std::string_view field, const Document& document, const Program& program) {
  json.value(field);
  json.array([&] {
    forEachVisible(document, flat(document),
                   [&](const Item& item) { json.object([&] { token(item, document, program); }); });
  });
}

void JsonWriter::line(const Document& document, Line line, const Program& program, const StateTerm* state,
                      const Unfolding* unfolding) {
  const auto place = [&](NodeId node) {
    const Origin& origin = program[node].origin;
    if (origin.span.end > 0) range(origin.span);
    if (origin.piece) json.field("piece", origin.piece.index);
    if (unfolding != nullptr) {
      const auto [madeBy, awaits] = unfolding->provenance[node];
      json.field("madeBy", madeBy);
      if (awaits > 0) json.field("awaits", awaits);
    }
    const StateTerm::Part* const part = state != nullptr ? state->partOf(node) : nullptr;
    if (part == nullptr) return;
    json.field("thread", part->serial);
    json.field("line", part->line);
    if (part->instance) json.field("instance", true);
    if (part->unreachable) json.field("unreachable", true);
    if (part->action == node) json.field("next", true);
  };
  if (startsPart(document, line)) json.field("startsPart", true);
  if (startsTrio(document, line)) json.field("startsTrio", true);
  const std::vector<uint32_t> ends = prefixEnds(document, line);
  uint32_t written = 0;
  std::string_view script;
  json.value("tokens");
  json.array([&] {
    forEachVisible(document, line, [&](const Item& item) {
      ++written;
      if (const auto next = scriptAfter(item)) {
        script = *next;
        return;
      }
      json.object([&] {
        token(item, document, program);
        if (!script.empty()) json.field("script", script);
        if (item.node) place(item.node);
        if (std::binary_search(ends.begin(), ends.end(), written)) json.field("endsPrefix", true);
      });
    });
  });
}

}  // namespace trios
