#include "command/slides.hpp"

#include <fmt/format.h>

#include "command/outputs.hpp"
#include "explain/graph.hpp"
#include "explain/rule_cards.hpp"
#include "explain/unfolding.hpp"
#include "syntax/limits.hpp"

namespace trios {
namespace {

constexpr uint32_t mostRules = 500;
constexpr uint32_t mostDrawn = 400;
constexpr uint32_t labelBudget = 6;

// With the words that it uses, and no others.
Document part(const Document& whole, std::span<const Item> items) {
  Document out;
  for (Item item : items) {
    if (item.mark > Mark::Glyph && item.mark <= Mark::TypeName)
      item.text = out.word(item.mark, whole.texts[item.text]).text;
    out.items.push_back(item);
  }
  return out;
}

Document visiblePart(const Document& whole, size_t first, size_t last) {
  std::vector<Item> items;
  for (const Item& item : std::span(whole.items).subspan(first, last - first)) {
    // Declarations belong to no node.
    if (item.mark <= Mark::TypeName && item.node) items.push_back(item);
    if (item.mark == Mark::Fill && item.node) items.push_back({Mark::Glyph, Glyph::Space});
  }
  return part(whole, items);
}

// A piece acts on a slice, where its label has the session.
Document onSlice(const Job& job, const Piece& piece, Document label) {
  const auto subject = std::find_if(label.items.begin(), label.items.end(),
                                    [](const Item& item) { return bool(item.binder); });
  if (piece.sliceType && subject != label.items.end()) {
    label.texts[subject->text] = job.program().spelling(piece.slice.binder);
    subject->dual = piece.slice.dual;
  }
  return label;
}

bool isMarked(const Job& job, PieceId piece) {
  return std::find(job.marked.begin(), job.marked.end(), piece) != job.marked.end();
}

// A trio is marked whole, and in the source its action is.
Document withMarks(const Job& job, Document document, const Program& term) {
  if (job.marked.empty()) return document;
  if (&term == &job.source()) {
    const Decomposed& decomposed = job.decomposed();
    for (const PieceId piece : job.marked) {
      if (const NodeId action = decomposed.input[decomposed.pieces[piece].process].origin.source)
        markAction(document, action);
    }
    return document;
  }
  for (Item& item : document.items) item.redex = item.node && isMarked(job, term[item.node].origin.piece);
  return document;
}

// The job's source, to stand beside what is made of it.
Document sourceBeside(const Job& job) {
  return job.coloured(printProgram(job.source(), {.types = false, .abbreviate = true}), job.source());
}

}  // namespace

std::vector<std::string> headingsFor(const Job& job) {
  return {"Source", job.stage->form ? fmt::format("Decomposition ({})", job.stage->name) : "Encoding in HO"};
}

void markAction(Document& document, NodeId action) {
  std::vector<Item>& items = document.items;
  size_t first = items.size();
  size_t end = 0;
  for (size_t i = 0; i < items.size(); ++i) {
    if (items[i].node != action || items[i].mark > Mark::TypeName) continue;
    if (items[i].mark == Mark::Glyph && isOneOf(items[i].glyph, Glyph::Dot, Glyph::Then)) break;
    first = std::min(first, i);
    end = i + 1;
    if (items[i].mark == Mark::Glyph && isOneOf(items[i].glyph, Glyph::Branch, Glyph::Bar)) break;
  }
  for (size_t i = first; i < end; ++i) items[i].redex = true;
}

Pane StatePanes::of(const Job& job, Run& run, Side side, Step next) {
  const Machine& machine = run.machine(side);
  const std::optional<StateTerm> state = run.term(side);
  if (!state) return {remark("too large to show")};
  Document whole = job.document(state->program, true);
  const std::optional<uint64_t> seen = std::exchange(youngest_, youngest_.value_or(0));
  for (const StateTerm::Part& thread : state->parts) {
    youngest_ = std::max(*youngest_, thread.serial);
    for (const ThreadId id : {next.first, next.second}) {
      if (id && machine[id].serial == thread.serial) markAction(whole, thread.action);
    }
  }
  const auto threadAt = [&](size_t at) {
    return whole.items[at].node ? state->partOf(whole.items[at].node) : nullptr;
  };
  Pane pane{whole};
  size_t end = 0;
  for (size_t first = 0; first < whole.items.size(); first = std::max(first + 1, end)) {
    const StateTerm::Part* const thread = threadAt(first);
    if (thread == nullptr) continue;
    if (pane.threads.empty()) pane.text = visiblePart(whole, 0, first);
    for (end = first; end < whole.items.size() && threadAt(end) == thread; ++end)
      whole.items[end].fresh = seen && thread->serial > *seen;
    Document text;
    text << (pane.threads.empty() ? Glyph::Pad : Glyph::Bar) << Mark::Open << Mark::Indent
         << part(whole, std::span(whole.items).subspan(first, end - first)) << Mark::Dedent << Mark::Close;
    pane.threads.push_back({thread->line, std::move(text)});
  }
  if (!pane.threads.empty()) pane.threads.back().text << visiblePart(whole, end, whole.items.size());
  return pane;
}

Output termOutput(const Job& job, const Program& term) {
  const bool made = &term != &job.source();
  const bool decomposed = made && job.made->decomposed;
  Output output{decomposed ? fmt::format("Decomposition ({})", job.stage->name) : "Process"};
  output.blocks.push_back({{}, withMarks(job, job.document(term), term)});
  if (job.onSlides() && made) {
    output.title = decomposed ? "Decomposition" : "Process";
    output.beside = withMarks(job, sourceBeside(job), job.source());
    output.headings = headingsFor(job);
  }
  return output;
}

Output slicesOutput(const Job& job) {
  Output output = typesOutput(job.source(), job.stage->form ? *job.stage : stageOf(defaultForm));
  output.blocks[0].body = job.coloured(std::move(output.blocks[0].body), job.source());
  return output;
}

Output proofOutput(const Job& job, const Program& term, const Typing& typing) {
  Output output = derivationOutput(term, typing, job.notation);
  for (Inference& step : output.proof) step.judgement = job.coloured(std::move(step.judgement), term);
  return output;
}

Output breakdownOutput(const Job& job) {
  const Decomposed& decomposed = job.decomposed();
  const auto all = static_cast<uint32_t>(decomposed.uses.size());
  // Each term is as long as the last at most.
  const uint64_t affordable = limits::nodes / 4 / decomposed.program.nodeCount();
  const auto shown =
      static_cast<uint32_t>(std::min<uint64_t>({all, mostRules, job.command.steps, affordable}));
  Output output{.title = "Breakdown", .isChain = true, .headings = headingsFor(job), .hasScripts = true};
  const Document source = job.onSlides() ? sourceBeside(job) : Document{};
  for (uint32_t rules = 0; rules <= shown; ++rules) {
    Unfolding term = unfold(decomposed, rules, job.printOptions());
    Output::Block& block = output.blocks.emplace_back();
    if (rules > 0)
      block.caption =
          remark(fmt::format("{}. {}", rules, ruleOf(decomposed, decomposed.uses[rules - 1]).name));
    if (!job.onSlides()) {
      block.body = std::move(term.document);
      continue;
    }
    for (Item& item : term.document.items) {
      item.redex = item.node && term.provenance[item.node].awaits == rules + 1;
      item.fresh = item.node && rules > 0 && term.provenance[item.node].madeBy == rules;
    }
    block.panes = {{source}, {job.coloured(std::move(term.document), term.program)}};
    const NodeId next =
        rules > 0 && rules < all ? decomposed.input[decomposed.uses[rules].subject].origin.source : NodeId{};
    if (next) markAction(block.panes[0].text, next);
  }
  output.say(shown < all ? fmt::format("{} more rules follow.", all - shown)
                         : fmt::format("The decomposition has degree {}.", decomposed.degree({0})));
  return output;
}

Output treeOutput(const Job& job) {
  const Decomposed& decomposed = job.decomposed();
  const PieceGraph graph = graphOf(decomposed, {mostDrawn, labelBudget});
  Output output{fmt::format("Who wakes whom ({})", job.stage->name)};
  for (PieceId id{0}; id.index < graph.labels.size(); ++id.index) {
    const Piece& piece = decomposed.pieces[id];
    const Group& group = decomposed.groups[piece.group];
    const bool isFirst = group.node && group.owner == piece.parent;
    TreeNode& node = output.tree.emplace_back();
    addName(node.edge, job.program(), {piece.propagators[0]}, job.program().spelling(piece.propagators[0]));
    if (const auto& cluster = graph.clusters[piece.group]; isFirst && cluster.isArm)
      node.edge << remark(' ' + cluster.title);
    const bool forks = decomposed.input.is<node::Par>(piece.process);
    node.label = forks ? Document{}.add(Mark::Label, "|")
                       : onSlice(job, piece, job.coloured(graph.labels[id], decomposed.input));
    node.held = isFirst && decomposed.input.is<node::Lambda>(group.node);
    for (Item& item : node.label.items) item.redex = isMarked(job, id);
    if (piece.parent) output.tree[piece.parent.index].children.push_back(id.index);
  }
  for (const auto& [ends, slice] : graph.arcs)
    output.tree[ends.first.index].sendsTo.push_back(ends.second.index);
  if (decomposed.pieces.size() > mostDrawn)
    output.say(fmt::format("Only the first {} pieces are drawn.", mostDrawn));
  return output;
}

}  // namespace trios
