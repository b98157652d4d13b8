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

void writeExchange(Json& json, const Program& source, const TraceEntry& exchange) {
  const Symbol label = exchange.crossing.label;
  json.field("name", render(exchange.name));
  json.field("direction", goesOut(exchange.crossing.act) ? "out" : "in");
  json.list("values", exchange.data(), [&](Value value) { writeValue(json, source, value); });
  json.field("label", [&] { label ? json.value(source.symbols()[label]) : json.value(nullptr); });
  json.field("text", render(describeExchange(source, exchange)));
}

}  // namespace trios
