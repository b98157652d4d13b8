#include <algorithm>

#include "command/outputs.hpp"
#include "edit/partner.hpp"
#include "engine/replies.hpp"
#include "explain/sliced_names.hpp"
#include "print/type_printer.hpp"

namespace trios::reply {
namespace {

constexpr size_t mostNames = 200;
constexpr size_t mostSlices = 100;
constexpr uint32_t mostLines = 5000;
constexpr uint32_t typeBudget = 60;

bool holds(Span span, uint32_t byte) { return span.begin <= byte && byte <= span.end; }

// Of two spans that hold a byte, the one that it is inside of beats one that ends there; then the shorter
// wins.
bool isCloser(Span span, std::optional<Span> best, uint32_t byte) {
  const auto rank = [&](Span s) { return std::pair(s.end == byte, s.size()); };
  return holds(span, byte) && (!best || rank(span) < rank(*best));
}

void nameWithType(JsonWriter& writer, const Program& source, Endpoint name, TypeId type) {
  Document spelt;
  writer.tokens("name", addName(spelt, source, name, source.spelling(name.binder)), source);
  writer.tokens("type", briefType(source, type, typeBudget, true), source);
}

template <class Test>
uint32_t firstLine(const LaidOut& view, Test test) {
  const auto& items = view.document.items;
  const auto item = std::find_if(items.begin(), items.end(), [&](const Item& i) {
    return i.mark <= Mark::TypeName && i.node && test(i.node);
  });
  return item == items.end() ? 0 : view.lineOf(static_cast<uint32_t>(item - items.begin()));
}

}  // namespace

void result(Workspace& workspace, Json& json) {
  JsonWriter writer = workspace.writer(json);
  const Program& source = workspace.source();
  const SlicedNames sliced = sliceNames(source, workspace.made().convention.slices, mostNames);
  json.object([&] {
    json.field("degree", workspace.stage().method->degree(workspace.input(), workspace.input().root));
    json.field("encoded", workspace.pipeline().needsEncoding());
    json.field("letter",
               source.symbols()[workspace.target()[workspace.decomposed().pieces[{0}].propagators[0]].name]);
    json.field("pieces", workspace.decomposed().pieces.size());
    json.field("rules", workspace.decomposed().uses.size());
    if (workspace.pipeline().needsEncoding()) json.field("firstOrderPieces", firstOrderPieces(source));
    json.field("open", lacksPartner(source));
    json.field("wellTyped", workspace.made().typing != nullptr);
    json.field("minimal", workspace.decomposed().minimal);
    json.objects("names", sliced.names, [&](const SlicedName& name) {
      writer.range(source[name.name.binder].span);
      nameWithType(writer, source, name.name, name.type);
      const auto shown = atMost(name.slices, mostSlices);
      size_t index = 0;
      json.objects("slices", shown, [&](TypeId slice) {
        writer.tokens("name", sliceName(source, name.name, ++index), source);
        writer.tokens("type", briefType(source, slice, typeBudget), source);
      });
      json.field("moreSlices", name.slices.size() - shown.size());
    });
    json.field("moreNames", sliced.leftOut);
  });
}

void lines(Workspace& workspace, Json& json, View which, uint32_t first, uint32_t count, Setting setting) {
  const LaidOut& view = workspace.view(which, setting);
  JsonWriter writer = workspace.writer(json);
  const auto total = static_cast<uint32_t>(view.program != nullptr ? view.lines.size() : 0);
  uint32_t number = first = std::min(first, total);
  json.object([&] {
    json.field("total", total);
    json.field("first", first);
    if (view.program == nullptr) json.field("refusal", view.refusal);
    if (view.unfolding) {
      const auto isNew = [&](NodeId node) {
        return view.unfolding->provenance[node].madeBy == view.setting.rule;
      };
      json.field("newLine", firstLine(view, isNew));
    }
    const auto shown = std::span(view.lines).subspan(first, std::min({count, total - first, mostLines}));
    json.objects("lines", shown, [&](Line line) {
      json.field("indent", line.indent);
      writer.line(view.document, line, *view.program, view.state ? &*view.state : nullptr,
                  view.unfolding ? &*view.unfolding : nullptr);
      const Fold fold = view.folds[number];
      if (fold.end > number++) json.field("foldEnd", fold.end);
      if (fold.closed) json.field("foldCloses", true);
    });
  });
}

void locate(Workspace& workspace, Json& json, View which, uint32_t offset, std::optional<uint64_t> thread) {
  const LaidOut& view = workspace.view(which);
  const uint32_t byte = workspace.text().fromUtf16(offset);
  std::optional<Span> span;
  NodeId action;
  if (thread && view.state) {
    for (const StateTerm::Part& part : view.state->parts) {
      if (part.serial == *thread) span = (*view.program)[action = part.action].origin.span;
    }
  } else if (!thread) {
    for (NodeId id{0}; id.index < workspace.source().nodeCount(); ++id.index) {
      const auto node = workspace.source()[id];
      if (isProcess(node.kind) && isCloser(node.origin.span, span, byte)) span = node.origin.span;
    }
  }
  if (!span) return json.value(nullptr);

  std::vector<uint32_t> pieces;
  for (const PieceId piece : workspace.piecesByPlace()) {
    if (workspace.spanOf(piece) == *span) pieces.push_back(piece.index);
  }
  const auto shows = [&](NodeId node) {
    return action ? view.state->partOf(node) == view.state->partOf(action)
                  : (*view.program)[node].origin.span == *span;
  };
  json.object([&] {
    workspace.writer(json).range(*span);
    json.field("line", firstLine(view, shows));
    json.list("pieces", pieces);
  });
}

void badges(Workspace& workspace, Json& json, uint32_t from, uint32_t to) {
  const std::vector<PieceId>& pieces = workspace.piecesByPlace();
  const uint32_t begin = workspace.text().fromUtf16(from);
  const uint32_t end = workspace.text().fromUtf16(to);
  auto first = std::partition_point(pieces.begin(), pieces.end(),
                                    [&](PieceId p) { return workspace.spanOf(p).begin < begin; });
  json.array([&] {
    while (first != pieces.end() && workspace.spanOf(*first).begin <= end) {
      const Span span = workspace.spanOf(*first);
      const auto last =
          std::find_if(first, pieces.end(), [&](PieceId piece) { return workspace.spanOf(piece) != span; });
      const std::span same(&*first, std::min(static_cast<size_t>(last - first), mostSlices));
      json.object([&] {
        workspace.writer(json).range(span);
        json.list("indices", same, [&](PieceId piece) { json.value(workspace.decomposed().index(piece)); });
        json.list("pieces", same, [&](PieceId piece) { json.value(piece.index); });
      });
      first = last;
    }
  });
}

void hover(Workspace& workspace, Json& json, uint32_t offset) {
  const Program& source = workspace.source();
  const Typing& typing = workspace.pipeline().source().typing;
  const uint32_t byte = workspace.text().fromUtf16(offset);
  std::optional<Span> best;
  TypedEndpoint found;
  const auto consider = [&](Span span, Endpoint name, TypeId type) {
    if (!type || span.empty() || !isCloser(span, best, byte)) return;
    best = span;
    found = {name, type};
  };
  for (NodeId id{0}; id.index < source.nodeCount(); ++id.index) {
    if (source.is<node::Var>(id)) consider(source[id].origin.span, source.as<node::Var>(id), typing.type[id]);
  }
  for (const FreeName& free : source.frees) {
    consider(free.declaration[0], {free.binder}, free.type[0]);
    consider(free.declaration[1], {free.binder, true}, free.type[1]);
  }
  for (BinderId id{0}; id.index < source.binderCount(); ++id.index)
    consider(source[id].span, {id}, source[id].type);
  if (!best) return json.value(nullptr);
  JsonWriter writer = workspace.writer(json);
  json.object([&] {
    writer.range(*best);
    nameWithType(writer, source, found.endpoint, found.type);
  });
}

void judgement(Workspace& workspace, Json& json, bool ofDecomposition, uint32_t id) {
  const Judgement judgement = workspace.derivation(ofDecomposition)[id];
  const Program& program = ofDecomposition ? workspace.target() : workspace.source();
  JsonWriter writer = workspace.writer(json);
  json.object([&] {
    writer.range(judgement.span);
    json.field("rule", judgement.rule);
    writer.tokens("gamma", judgement.environments[0], program);
    writer.tokens("lambda", judgement.environments[1], program);
    writer.tokens("delta", judgement.environments[2], program);
    writer.tokens("subject", judgement.subject, program);
    writer.tokens("type", judgement.type, program);
    json.list("premises", judgement.premises);
  });
}

}  // namespace trios::reply
