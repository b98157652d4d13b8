#pragma once

#include "explain/unfolding.hpp"
#include "json/json.hpp"
#include "print/layout.hpp"
#include "reduce/display/read_back.hpp"
#include "reduce/lockstep/path.hpp"
#include "syntax/source_text.hpp"

namespace trios {

// Writes the shapes of web/engine/protocol.ts that several replies share.
class JsonWriter {
 public:
  // `colours` gives a small number to each name of the source.
  JsonWriter(Json& json, const SourceText& text, const Store<BinderId, uint32_t>* colours = nullptr)
      : json(json), text_(text), colours_(colours) {}

  Json& json;

  void range(Span span);
  void diagnostic(const Diagnostic& diagnostic);
  void edit(const Edit& edit);
  void path(const Path& path);
  // A field of tokens on one line. The document speaks of `program`.
  void tokens(std::string_view field, const Document& document, const Program& program);
  // A line of a view, whose tokens know their origin and, in a state, their thread or, in an unfolding, their
  // rule.
  void line(const Document& document, Line line, const Program& program, const StateTerm* state,
            const Unfolding* unfolding);

 private:
  void token(const Item& item, const Document& document, const Program& program);
  void identifier(const Item& item, std::string_view spelling);

  const SourceText& text_;
  const Store<BinderId, uint32_t>* colours_;
};

}  // namespace trios
