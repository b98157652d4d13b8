#include "typing/derivation.hpp"

#include <unordered_set>

#include "print/term_printer.hpp"
#include "print/type_printer.hpp"
#include "syntax/walk.hpp"

namespace trios {
namespace {

constexpr size_t mostEntries = 12;
constexpr uint32_t subjectBudget = 36;
constexpr uint32_t typeBudget = 16;

// A node can stand for three judgements.
enum Aspect : uint32_t {
  Own,
  Linear,    // The premise of Prom or EProm.
  Dropping,  // Rule End, before the node's continuation.
  Aspects,
};

uint32_t idOf(NodeId node, Aspect aspect = Own) { return node.index * Aspects + aspect; }

std::string_view nameOf(TypingRule rule) {
  constexpr std::array<std::string_view, 20> names{"Nil",  "Send", "Rcv",  "Req",  "Acc", "Sel", "Bra",
                                                   "App",  "Par",  "Res",  "ResS", "If",  "Rec", "Call",
                                                   "Sess", "Sh",   "LVar", "SVar", "Abs", "Data"};
  return names[static_cast<size_t>(rule)];
}

NodeId branchOf(const Program& program, NodeId arm) {
  NodeId branch;
  forEachNode(program, program.root, [&](NodeId node) {
    const auto items = program.items(node);
    if (std::find(items.begin(), items.end(), arm) != items.end()) branch = node;
  });
  return branch;
}

}  // namespace

uint32_t Derivation::conclusion() const { return idOf(program_.root); }

bool Derivation::has(uint32_t id) const {
  const NodeId node{id / Aspects};
  if (node.index >= program_.nodeCount()) return false;
  if (id % Aspects == Dropping) return bool(program_[node].next);
  if (id % Aspects == Linear)
    return typing_.type[node] && isAbstraction(program_.types().kind(typing_.type[node]));
  return program_[node].kind != Kind::Arm;
}

// An endpoint has, where a term starts, the type that the checker saw at its first use there.
std::vector<TypedEndpoint> Derivation::used(NodeId root) const {
  std::vector<TypedEndpoint> entries;
  std::unordered_set<uint32_t> known;
  const auto note = [&](Endpoint endpoint, TypeId type) {
    if (type && known.insert(endpoint.key()).second) entries.push_back({endpoint, type});
  };
  forEachNode(program_, root, [&](NodeId id) {
    const Node& node = program_[id];
    for (const BinderId binder : program_.binders(id))
      known.insert({Endpoint{binder}.key(), Endpoint{binder, true}.key()});
    if (node.kind == Kind::Var)
      note({node.binder(), node.dual && typing_.rule[id] == TypingRule::Sess}, typing_.type[id]);
    if (node.kind != Kind::Call) return;
    for (const auto& [endpoint, type] : typing_.recursions.at(program_[node.head].atom)) note(endpoint, type);
  });
  return entries;
}

// The endpoints of type `end` that the node leaves to its continuation, and that nothing uses.
std::vector<TypedEndpoint> Derivation::dropped(NodeId id) const {
  const TypeGraph& types = program_.types();
  const Node& node = program_[id];
  std::vector<TypedEndpoint> ended;
  const auto note = [&](Endpoint endpoint, TypeId type) {
    if (type && types.kind(type) == TypeKind::End) ended.push_back({endpoint, type});
  };
  if (isPrefix(node.kind) || node.kind == Kind::Arm) {
    const NodeId subject = program_[node.kind == Kind::Arm ? branchOf(program_, id) : id].head;
    const TypeId before = typing_.type[subject];
    note({program_[subject].binder(), program_[subject].dual},
         isChoice(types.kind(before)) ? types.arm(before, node.label()) : types.next(before));
  }
  for (const BinderId binder : program_.binders(id)) {
    note({binder}, program_[binder].type);
    if (node.kind == Kind::New) note({binder, true}, program_[binder].type);
  }
  if (ended.empty()) return ended;
  std::unordered_set<uint32_t> kept;
  std::vector<NodeId> users = copyOf(program_.items(id));
  users.push_back(node.next);
  for (const NodeId user : users) {
    for (const TypedEndpoint& entry : used(user)) kept.insert(entry.endpoint.key());
  }
  std::erase_if(ended, [&](const TypedEndpoint& entry) { return kept.contains(entry.endpoint.key()); });
  return ended;
}

uint32_t Derivation::continuation(NodeId node) const {
  return dropped(node).empty() ? idOf(program_[node].next) : idOf(node, Dropping);
}

std::vector<uint32_t> Derivation::premises(NodeId id) const {
  const Node& node = program_[id];
  const TypingRule rule = typing_.rule[id];
  std::vector<uint32_t> ids;
  if (rule == TypingRule::Data) return ids;
  const bool subjectInConclusion =
      node.kind == Kind::Call || (isPrefix(node.kind) && rule != TypingRule::Req && rule != TypingRule::Acc);
  if (node.head && !subjectInConclusion) ids.push_back(idOf(node.head));
  for (const NodeId item : program_.items(id))
    ids.push_back(node.kind == Kind::Branch ? continuation(item) : idOf(item));
  if (node.next) ids.push_back(continuation(id));
  return ids;
}

void Derivation::fill(Judgement& judgement, NodeId subject, const std::vector<TypedEndpoint>& entries,
                      TypeId type) const {
  std::array<size_t, 3> counts{};
  for (const auto& [endpoint, entryType] : entries) {
    const TypeKind kind = program_.types().kind(entryType);
    const size_t which = (isLinear(kind) ? 1 : 0) + (isSession(kind) ? 1 : 0);
    Document& out = judgement.environments[which];
    if (++counts[which] > mostEntries + 1) continue;
    if (counts[which] > 1) out << Glyph::Comma << Mark::Fill;
    if (counts[which] > mostEntries) {
      out << Glyph::Ellipsis;
    } else {
      addName(out, program_, endpoint, names_[endpoint.binder])
          << Glyph::Colon << briefType(program_, entryType, typeBudget);
    }
  }
  for (Document& environment : judgement.environments) {
    if (environment.items.empty()) environment << Glyph::Empty;
  }
  judgement.span = program_[subject].origin.span;
  judgement.subject = briefTerm(program_, names_, subject, subjectBudget);
  judgement.type = type ? briefType(program_, type, typeBudget) : Document{} << Glyph::Proc;
}

Judgement Derivation::operator[](uint32_t id) const {
  TypeGraph& types = program_.types();
  const NodeId node{id / Aspects};
  Judgement judgement;
  if (id % Aspects == Dropping) {
    const NodeId next = program_[node].next;
    std::vector<TypedEndpoint> entries = dropped(node);
    for (const TypedEndpoint& entry : used(next)) entries.push_back(entry);
    judgement.rule = "End";
    judgement.premises = {idOf(next)};
    fill(judgement, next, entries, {});
    return judgement;
  }

  TypeId type = typing_.type[node];
  std::vector<TypedEndpoint> entries = used(node);
  const TypeId expected = typing_.expected[node];
  const bool lambda = program_[node].kind == Kind::Lambda;
  const bool shared = type && types.kind(type) == TypeKind::SharedAbs;
  const bool weakened = shared && expected && types.kind(expected) == TypeKind::LinearAbs;
  if (id % Aspects == Linear || weakened) type = types.add({TypeKind::LinearAbs, copyOf(types.items(type))});
  if (id % Aspects == Own && shared && lambda != weakened) {
    judgement.rule = lambda ? "Prom" : "EProm";
    judgement.premises = {idOf(node, Linear)};
  } else if (id % Aspects == Linear && !lambda) {
    judgement.rule = nameOf(TypingRule::LVar);
    entries[0].type = type;
  } else {
    judgement.rule = nameOf(typing_.rule[node]);
    judgement.premises = premises(node);
  }
  fill(judgement, node, entries, type);
  return judgement;
}

}  // namespace trios
