#include "engine/replies.hpp"
#include "explain/comparison.hpp"
#include "explain/graph.hpp"
#include "print/names.hpp"

namespace trios::reply {

void graph(Workspace& workspace, Json& json) {
  const Decomposed& decomposed = workspace.decomposed();
  const Program& target = workspace.target();
  const PieceGraph graph = graphOf(decomposed);
  JsonWriter writer = workspace.writer(json);
  uint32_t pieces = 0;
  uint32_t groups = 0;
  json.object([&] {
    json.objects("pieces", graph.labels, [&](const Document& label) {
      const PieceId id{pieces++};
      const Piece& piece = decomposed.pieces[id];
      writer.range(workspace.spanOf(id));
      json.field("piece", id.index);
      json.field("index", decomposed.index(id));
      json.field("rule", piece.rule->name);
      writer.tokens("label", label, workspace.input());
      json.list("context", piece.context, [&](BinderId x) { json.value(target.spelling(x)); });
      if (piece.parent) json.field("parent", piece.parent.index);
      if (piece.calls && piece.calls.index < graph.labels.size()) json.field("calls", piece.calls.index);
      json.field("group", piece.group.index);
    });
    json.field("morePieces", decomposed.pieces.size() - graph.labels.size());
    json.objects("groups", graph.clusters, [&](const PieceGraph::Cluster& cluster) {
      json.field("group", groups);
      json.field("title", cluster.title);
      const PieceId owner = decomposed.groups[{groups++}].owner;
      if (!owner) return;
      json.field("parent", decomposed.pieces[owner].group.index);
      json.field("owner", owner.index);
    });
    json.objects("arcs", graph.arcs, [&](const auto& arc) {
      Document slice;
      json.field("sender", arc.first.first.index);
      json.field("receiver", arc.first.second.index);
      writer.tokens("slice", addName(slice, target, {arc.second}, target.spelling(arc.second)), target);
    });
  });
}

void comparison(Workspace& workspace, Json& json) {
  json.objects(compareForms(workspace.text().text()), [&](const Measures& measures) {
    json.field("form", formName(measures.form));
    json.field("propagators", measures.propagators);
    json.field("parallelParts", measures.parallelParts);
    json.field("longestChain", measures.longestChain);
    json.field("widestMessage", measures.widestMessage);
    json.field("steps", measures.steps);
    json.field("status", statusName(measures.status));
  });
}

}  // namespace trios::reply
