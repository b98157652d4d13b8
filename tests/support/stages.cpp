#include "support/stages.hpp"

#include <algorithm>

namespace trios::testing {

std::string Stages::error() const {
  for (const Diagnostic& diagnostic : diagnostics) {
    if (diagnostic.severity == Severity::Error) return diagnostic.code + ": " + diagnostic.message;
  }
  return "";
}

std::vector<std::string> outputsOf(const Program& source, const Outcome& outcome) {
  std::vector<std::string> outputs;
  for (const PendingOutput& output : outcome.outputs) {
    std::string text = (output.name.dual ? "~" : "") + source.spelling(output.name.binder);
    for (const Value& value : output.values) {
      text += &value == output.values.data() ? ':' : ',';
      if (value.tag == Tag::Int) text += std::to_string(value.number);
      if (value.tag == Tag::Bool) text += value.number != 0 ? "true" : "false";
      if (value.tag == Tag::Str) text += '"' + source.symbols()[{value.ref}] + '"';
    }
    outputs.push_back(text);
  }
  std::sort(outputs.begin(), outputs.end());
  return outputs;
}

}  // namespace trios::testing
