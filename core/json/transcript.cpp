#include "json/transcript.hpp"

#include "print/render.hpp"

namespace trios {

void writeValue(Json& json, const Program& source, Value value) {
  switch (value.tag) {
    case Tag::Int: return json.value(value.number);
    case Tag::Bool: return json.value(value.number != 0);
    case Tag::Str: return json.value(source.symbols()[{value.ref}]);
    default: return json.value(nullptr);
  }
}

void writeEntry(Json& json, const Program& source, const TraceEntry& entry) {
  const Symbol label = entry.label.choice;
  json.field("name", render(entry.name));
  json.field("direction", goesOut(entry.label.kind) ? "out" : "in");
  json.list("values", entry.label.items, [&](const TransitionLabel::Item& item) {
    if (item.data.isData()) writeValue(json, source, item.data);
  });
  json.field("label", [&] { label ? json.value(source.symbols()[label]) : json.value(nullptr); });
  json.field("text", render(describeEntry(source, entry)));
}

}  // namespace trios
