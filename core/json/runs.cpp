#include "json/runs.hpp"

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

void writeSearch(Json& json, const Verifier& verifier, const std::function<void(const Finding&)>& more) {
  const auto write = [&](const Finding& finding) {
    json.field("message", finding.message);
    json.list("trace", finding.trace);
    json.list("waits", finding.waits);
    more(finding);
  };
  json.field("verdict", verdictName(verifier.verdict()));
  json.field("states", verifier.search.states());
  json.field("sampling", verifier.search.sampling());
  if (const Finding* const difference = verifier.difference())
    json.object("difference", [&] { write(*difference); });
  json.field("stuckStates", verifier.stuck.count());
  json.objects("stuck", verifier.stuck.findings(), write);
  json.objects("errors", verifier.errors.findings(), write);
}

}  // namespace trios
