#include "typing/derivation.hpp"

#include <unordered_set>

#include "print/term_printer.hpp"
#include "print/type_printer.hpp"
#include "syntax/walk.hpp"

namespace trios {
namespace {

constexpr size_t mostEntries = 12;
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
  switch (rule) {
    case TypingRule::Nil: return "Nil";
    case TypingRule::Send: return "Send";
    case TypingRule::Rcv: return "Rcv";
    case TypingRule::Req: return "Req";
    case TypingRule::Acc: return "Acc";
    case TypingRule::Repl: return "Repl";
    case TypingRule::Sel: return "Sel";
    case TypingRule::Bra: return "Bra";
    case TypingRule::App: return "App";
    case TypingRule::Par: return "Par";
    case TypingRule::Res: return "Res";
    case TypingRule::ResS: return "ResS";
    case TypingRule::If: return "If";
    case TypingRule::Rec: return "Rec";
    case TypingRule::Call: return "Call";
    case TypingRule::Sess: return "Sess";
    case TypingRule::Sh: return "Sh";
    case TypingRule::LVar: return "LVar";
    case TypingRule::SVar: return "SVar";
    case TypingRule::Abs: return "Abs";
    case TypingRule::Data: return "Data";
  }
  unreachable();
}

NodeId branchOf(const Program& program, NodeId arm) {
  NodeId branch;
  forEachNode(program, program.root, [&](NodeId node) {
    forEachChild(program, node, [&](NodeId child) { branch = child == arm ? node : branch; });
  });
  return branch;
}

// The process that goes on in the scope of a node, or after its action, if there is just one.
NodeId nextOf(const Program& program, NodeId node) {
  if (program.is<node::Prefix>(node)) return program.as<node::Prefix>(node).next;
  if (program.is<node::Arm>(node)) return program.as<node::Arm>(node).body;
  return isBinding(program[node].kind) && !program.is<node::Rec>(node) ? program.scope(node) : NodeId{};
}

}  // namespace

uint32_t Derivation::conclusion() const { return idOf(program_.root); }

bool Derivation::has(uint32_t id) const {
  const NodeId node{id / Aspects};
  if (node.index >= program_.nodeCount()) return false;
  if (id % Aspects == Dropping) return bool(nextOf(program_, node));
  if (id % Aspects == Linear)
    return typing_.type[node] && isAbstraction(program_.types().kind(typing_.type[node]));
  return isProcess(program_[node].kind) || (typing_.type[node] && !program_.is<node::Arm>(node));
}

// An endpoint has, where a term starts, the type that the checker saw at its first use there.
std::vector<TypedEndpoint> Derivation::used(NodeId root) const {
  std::vector<TypedEndpoint> entries;
  std::unordered_set<uint32_t> known;
  const auto note = [&](Endpoint endpoint, TypeId type) {
    if (type && known.insert(endpoint.key()).second) entries.push_back({endpoint, type});
  };
  forEachNode(program_, root, [&](NodeId id) {
    for (const BinderId binder : program_.binders(id))
      known.insert({Endpoint{binder}.key(), Endpoint{binder, true}.key()});
    if (program_.is<node::Var>(id)) {
      const Endpoint var = program_.as<node::Var>(id);
      note({var.binder, var.dual && typing_.rule[id] == TypingRule::Sess}, typing_.type[id]);
    }
    if (!program_.is<node::Call>(id)) return;
    for (const auto& [endpoint, type] : typing_.takes.at(program_.as<node::Jump>(id).definition.index))
      note(endpoint, type);
  });
  return entries;
}

// The endpoints of type `end` that the node leaves to its continuation, and that nothing uses.
std::vector<TypedEndpoint> Derivation::dropped(NodeId id) const {
  const TypeGraph& types = program_.types();
  std::vector<TypedEndpoint> ended;
  const auto note = [&](Endpoint endpoint, TypeId type) {
    if (type && types.kind(type) == TypeKind::End) ended.push_back({endpoint, type});
  };
  if (program_.is<node::Prefix>(id) || program_.is<node::Arm>(id)) {
    const NodeId action = program_.is<node::Arm>(id) ? branchOf(program_, id) : id;
    const TypeId before = typing_.type[program_.as<node::Prefix>(action).subject];
    note(program_.subject(action), program_.is<node::Labelled>(id)
                                       ? types.arm(before, program_.as<node::Labelled>(id).label)
                                       : types.next(before));
  }
  for (const BinderId binder : program_.binders(id)) {
    note({binder}, program_[binder].type);
    if (program_.is<node::New>(id)) note({binder, true}, program_[binder].type);
  }
  if (ended.empty()) return ended;
  std::unordered_set<uint32_t> kept;
  forEachChild(program_, id, [&](NodeId user) {
    if (program_.is<node::Prefix>(id) && user == program_.as<node::Prefix>(id).subject) return;
    for (const TypedEndpoint& entry : used(user)) kept.insert(entry.endpoint.key());
  });
  std::erase_if(ended, [&](const TypedEndpoint& entry) { return kept.contains(entry.endpoint.key()); });
  return ended;
}

uint32_t Derivation::continuation(NodeId node) const {
  return dropped(node).empty() ? idOf(nextOf(program_, node)) : idOf(node, Dropping);
}

std::vector<uint32_t> Derivation::premises(NodeId id) const {
  std::vector<uint32_t> ids;
  const auto add = [&](node::Children nodes) {
    for (const NodeId node : nodes)
      ids.push_back(program_.is<node::Arm>(node) || program_.is<node::Definition>(node) ? continuation(node)
                                                                                        : idOf(node));
  };
  // A session is in the conclusion, and a shared name is a premise.
  if (isOneOf(typing_.rule[id], TypingRule::Req, TypingRule::Acc, TypingRule::Repl))
    ids.push_back(idOf(program_.as<node::Prefix>(id).subject));
  switch (program_[id].kind) {
    case Kind::Send: add(program_.as<node::Send>(id).values); [[fallthrough]];
    case Kind::Receive:
    case Kind::Replicate:
    case Kind::Select:
    case Kind::New:
    case Kind::Lambda: ids.push_back(continuation(id)); break;
    case Kind::Branch: add(program_.as<node::Branch>(id).arms); break;
    case Kind::Apply:
    case Kind::Par:
    case Kind::If: forEachChild(program_, id, [&](NodeId child) { ids.push_back(idOf(child)); }); break;
    case Kind::Rec:
      add(program_.as<node::Rec>(id).arguments);
      add(program_.as<node::Rec>(id).definitions);
      break;
    case Kind::Call: add(program_.as<node::Jump>(id).arguments); break;
    case Kind::Nil:
    case Kind::Var:
    case TRIOS_DATA:
    case TRIOS_PARTS: break;
  }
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
  judgement.subject = briefTerm(program_, names_, subject, subjectBudget_);
  judgement.type = type ? briefType(program_, type, typeBudget) : Document{} << Glyph::Proc;
}

Judgement Derivation::operator[](uint32_t id) const {
  TypeGraph& types = program_.types();
  const NodeId node{id / Aspects};
  Judgement judgement;
  if (id % Aspects == Dropping) {
    const NodeId next = nextOf(program_, node);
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
