// A block is known by the Indent that starts it, since that is there at every width.

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "engine/replies.hpp"

namespace trios::reply {
namespace {

// Calls `visit` with the place and key of each Indent, until it returns true. A key has the thread, piece and
// place in the source of the first token inside, and counts the blocks that agree in all three.
template <class Visit>
void findIndent(const LaidOut& view, Visit visit) {
  const std::vector<Item>& items = view.document.items;
  std::map<std::string, uint32_t> seen;
  for (uint32_t at = 0, inside = 0; at < items.size(); ++at) {
    if (items[at].mark != Mark::Indent) continue;
    for (inside = std::max(inside, at); inside + 1 < items.size() && items[inside].mark > Mark::TypeName;)
      ++inside;
    const NodeId node = items[inside].node;
    const Origin origin = node ? (*view.program)[node].origin : Origin{};
    const StateTerm::Part* const part = view.state && node ? view.state->partOf(node) : nullptr;
    const std::string place = fmt::format("{}.{}.{}", part != nullptr ? part->serial : 0,
                                          origin.piece.index + 1, origin.span.begin);
    if (visit(at, fmt::format("{}.{}", place, seen[place]++))) return;
  }
}

// The Indents of a line that last beyond it, outermost first.
std::vector<uint32_t> openAtEnd(const Document& document, Line line) {
  std::vector<uint32_t> open;
  for (uint32_t at = line.begin; at < line.end; ++at) {
    if (document.items[at].mark == Mark::Indent) open.push_back(at);
    if (document.items[at].mark == Mark::Dedent && !open.empty()) open.pop_back();
  }
  return open;
}

void block(Json& json, const LaidOut& view, uint32_t line, std::string_view key) {
  if (key.empty() || view.folds[line].end == line) return json.value(nullptr);
  json.object([&] {
    json.field("key", key);
    json.field("line", line);
    json.field("foldEnd", view.folds[line].end);
    if (view.folds[line].closed) json.field("foldCloses", true);
  });
}

}  // namespace

void blockOnLine(Workspace& workspace, Json& json, View which, Setting setting, uint32_t line) {
  const LaidOut& view = workspace.view(which, setting);
  if (line >= view.lines.size()) return json.value(nullptr);
  const std::vector<uint32_t> open = openAtEnd(view.document, view.lines[line]);
  std::string found;
  findIndent(view, [&](uint32_t at, std::string key) {
    if (!open.empty() && at == open.front()) found = std::move(key);
    return at >= view.lines[line].end;
  });
  block(json, view, line, found);
}

void blockNamed(Workspace& workspace, Json& json, View which, Setting setting, std::string_view key) {
  const LaidOut& view = workspace.view(which, setting);
  std::optional<uint32_t> indent;
  findIndent(view, [&](uint32_t at, const std::string& own) {
    if (own == key) indent = at;
    return indent.has_value();
  });
  if (!indent) return json.value(nullptr);
  const std::vector<uint32_t> open = openAtEnd(view.document, view.lines[view.lineOf(*indent)]);
  block(json, view, view.lineOf(*indent),
        std::find(open.begin(), open.end(), *indent) != open.end() ? key : "");
}

}  // namespace trios::reply
