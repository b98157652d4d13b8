#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "generator/writer.hpp"

namespace trios::testing {
namespace {

void append(std::string& list, const std::string& item) { list += (list.empty() ? "" : ", ") + item; }

std::string applied(const std::string& name, const std::string& list) {
  return list.empty() ? name : fmt::format("{}({})", name, list);
}

}  // namespace

// The names of a loop's definitions start alike. A part that calls one would join the loop if it had a name.
bool Writer::callsDefinition(const Scope& scope, const std::string& text) {
  return std::any_of(scope.loops.begin(), scope.loops.end(), [&](const Loop& loop) {
    return loop.named && text.find(loop.name) != std::string::npos;
  });
}

void Writer::define(const std::string& name, const std::string& parameters, const std::string& body,
                    bool mayBeValue) {
  if (mayBeValue && !parameters.empty() && choices_.percent(25)) {
    macros_ += fmt::format("val {} = \\({}). {};\n", name, parameters, body);
    return;
  }
  const std::string_view keyword = choices_.among(std::array{"proc ", "def ", ""});
  macros_ += fmt::format("{}{} {} {};\n", keyword, applied(name, parameters),
                         choices_.among(std::array{"=", ":=", "≜"}), body);
}

// A definition's identifiers mean what they mean where it is used, so any part can become one.
std::string Writer::macro(const Scope& scope, std::string_view keyword, const std::string& body) {
  if (!choices_.percent(4) || callsDefinition(scope, body)) return body;
  std::string name = fmt::format("M{}", ++ids_);
  macros_ += fmt::format("{} {} = {};\n", keyword, name, body);
  return name;
}

// Some names in scope become parameters. A number is passed as a sum that mentions another, which a binder in
// the body must not capture.
std::string Writer::withParameters(const Scope& scope, const std::string& body) {
  if (!choices_.percent(5) || callsDefinition(scope, body)) return body;
  std::string parameters;
  std::string arguments;
  std::string number;
  for (const auto* entries : {&scope.linear, &scope.shared}) {
    for (const Entry& entry : *entries) {
      if (entry.dual || !choices_.percent(50)) continue;
      append(parameters, binder(entry));
      const bool isNumber = entry.type == TypeGraph::integer;
      append(arguments,
             isNumber && !number.empty() ? fmt::format("{} + 0 * {}", entry.name, number) : entry.name);
      if (isNumber) number = entry.name;
    }
  }
  const std::string name = fmt::format("N{}", ++ids_);
  define(name, parameters, body, false);
  return applied(name, arguments);
}

// The rest of a loop of definitions becomes one more of them, which is given all that was bound in the loop.
std::optional<std::string> Writer::nextDefinition(Scope scope) {
  if (scope.loops.empty() || !scope.loops.back().named || !choices_.percent(25)) return std::nullopt;
  const Loop loop = scope.loops.back();
  const auto isHeld = [&](const Entry& needed) {
    return std::any_of(scope.linear.begin(), scope.linear.end(),
                       [&](const Entry& entry) { return entry.id == needed.id; });
  };
  const auto isFunction = [&](const Entry& entry) { return isAbstraction(kind(entry)); };
  if (!std::all_of(loop.endpoints.begin(), loop.endpoints.end(), isHeld) ||
      std::any_of(scope.linear.begin(), scope.linear.end(), isFunction))
    return std::nullopt;
  std::erase_if(scope.shared,
                [&](const Entry& entry) { return entry.id > loop.lastOuter && isFunction(entry); });
  std::string parameters;
  std::string arguments;
  for (auto* entries : {&scope.linear, &scope.shared}) {
    for (Entry& entry : *entries) {
      if (entry.id <= loop.lastOuter) continue;
      append(arguments, spell(entry));
      if (std::exchange(entry.dual, false)) entry.name = fmt::format("v{}", entry.id);
      append(parameters, binder(entry));
    }
  }
  const std::string name = fmt::format("{}d{}", loop.name, ++ids_);
  define(name, parameters, process(scope), false);
  return applied(name, arguments);
}

}  // namespace trios::testing
