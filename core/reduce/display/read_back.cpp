#include "reduce/display/read_back.hpp"

#include <algorithm>
#include <unordered_set>

#include "print/names.hpp"
#include "reduce/display/replicated_pieces.hpp"
#include "syntax/builder.hpp"
#include "syntax/heap_sort.hpp"
#include "syntax/walk.hpp"

namespace trios {
namespace {

class Reader {
 public:
  explicit Reader(const Machine& machine)
      : machine_(machine),
        code_(machine.code()),
        program_(machine.program()),
        result_{program_.sibling()},
        out_(result_.program),
        rebuilder_(program_, out_),
        copies_(program_.binderCount()) {}

  std::optional<StateTerm> run(const DisplayOrder& order) {
    for (uint32_t i = 0; i < program_.frees.size(); ++i) declare({i}, program_.frees[i]);
    Nodes parts;
    for (const ThreadId id : order.threadsOf(machine_)) {
      const uint32_t firstNode = out_.nodeCount();
      parts.push_back(readThread(id));
      if (out_.overLimit()) return std::nullopt;
      result_.parts.push_back({machine_[id].serial, order[id].number, firstNode, parts.back()});
    }
    result_.partsEnd = out_.nodeCount();
    if (machine_.origins().replicatesPieces) markReplicatedPieces(result_);
    out_.root = restrict(Builder(out_, {}).stack(parts));
    result_.channels = std::move(channels_);
    return std::move(result_);
  }

 private:
  struct Copy {
    BinderId binder;
    uint32_t round = 0;  // A copy counts only while the thread or closure that made it is being read.
  };

  // The program has the endpoints that the outside has not.
  void declare(ChannelId id, FreeName free) {
    const Channel& channel = machine_[id];
    Binder binder = machine_.binderOf(id);
    binder.kind = BinderKind::Free;
    binder.type = program_[channel.binder].type;
    free.binder = channels_.grow(id) = out_.add(binder);
    const bool session = isSession(program_.types().kind(channel.type));
    free.type = {free.type[0] && (channel.outside & 1U) == 0 ? channel.type : TypeId{},
                 free.type[1] && (channel.outside & 2U) == 0 && session ? program_.types().dual(channel.type)
                                                                        : TypeId{}};
    // Only a shared abstraction can be free, and it may stand for a linear one.
    if (free.type[0] && program_.types().kind(channel.type) == TypeKind::LinearAbs)
      free.type[0] =
          program_.types().add({TypeKind::SharedAbs, copyOf(program_.types().items(channel.type))});
    out_.frees.push_back(free);
  }

  BinderId nameOf(ChannelId id) {
    if (channels_.grow(id)) return channels_[id];
    if (machine_[id].outside != 0) {
      declare(id, {{}, {machine_[id].type, machine_[id].type}});
    } else {
      channels_[id] = out_.add(machine_.binderOf(id));
      restricted_.push_back(id);
    }
    return channels_[id];
  }

  // Propagators first, as in a decomposition.
  NodeId restrict(NodeId body) {
    heapSort(restricted_.begin(), restricted_.end(),
             [&](ChannelId a, ChannelId b) { return machine_[a].serial < machine_[b].serial; });
    std::array<Binders, 2> groups;
    for (const ChannelId id : restricted_)
      groups[out_[channels_[id]].propagator ? 0 : 1].push_back(channels_[id]);
    const Builder make(out_, {});
    return make.restrict(groups[0], make.restrict(groups[1], body));
  }

  NodeId readThread(ThreadId id) {
    ++round_;
    const NodeId root =
        copy(machine_[id].node, [&](BinderId binder) { return machine_.valueOf(id, binder); });
    while (!closures_.empty() && !out_.overLimit()) {
      const auto [node, address] = closures_.back();
      closures_.pop_back();
      readClosure(node, address);
    }
    return root;
  }

  // Gives a Lambda or Rec that stands for a closure its binders and its body.
  void readClosure(NodeId made, uint32_t address) {
    ++round_;
    const uint32_t function = machine_.functionAt(address);
    const NodeId original = code_.function(function).node;
    bind(original);
    const NodeId body = copy(program_.scope(original), [&](BinderId binder) {
      return machine_.cellsAt(address)[code_.captureIndex(function, binder)];
    });
    setLastChild(out_, made, body);
    setBinders(out_, made, copiedBinders(original));
  }

  void bind(NodeId node) {
    for (const BinderId binder : program_.binders(node))
      copies_[binder] = {out_.add(program_[binder]), round_};
  }

  Binders copiedBinders(NodeId node) {
    Binders binders;
    for (const BinderId binder : program_.binders(node)) binders.push_back(copies_[binder].binder);
    return binders;
  }

  template <class Lookup>
  NodeId copy(NodeId root, Lookup lookup) {
    const auto isOutside = [&](BinderId binder) { return copies_[binder].round != round_; };
    const auto leave = [&](NodeId id) {
      const Origin origin = program_[id].origin;
      if (program_.is<node::Var>(id)) {
        const auto [binder, dual] = Endpoint(program_.as<node::Var>(id));
        if (!isOutside(binder))
          return rebuilder_.push(Builder(out_, origin).var({copies_[binder].binder, dual}));
        // The variable of a loop is replaced together with its call.
        if (program_[binder].kind != BinderKind::Recursion)
          rebuilder_.push(substitute(origin, dual, lookup(binder)));
      } else if (program_.is<node::Call>(id) && isOutside(program_.as<node::Jump>(id).variable)) {
        const auto call = program_.as<node::Jump>(id);
        const NodeId rec = Builder(out_, origin).enter(call.position, rebuilder_.pop(call.arguments.size()));
        closures_.emplace_back(rec, lookup(call.variable).ref);
        rebuilder_.push(rec);
      } else {
        rebuilder_.copy(id, origin, copiedBinders(id));
      }
    };
    walk(
        program_, root, [](NodeId) { return true; }, [&](NodeId node) { bind(node); }, leave);
    return rebuilder_.pop();
  }

  NodeId substitute(Origin origin, bool dual, Value value) {
    const Builder make(out_, origin);
    if (value.tag == Tag::Int) return make.integer(value.number);
    if (value.tag == Tag::Bool) return make.boolean(value.number != 0);
    if (value.tag == Tag::Str) return make.string({value.ref});
    if (value.tag != Tag::Closure)
      return make.var({nameOf(value.channel()), dual != value.dual && !machine_[value.channel()].shared});
    const NodeId lambda = machine_.nodeOf(value);
    const NodeId made =
        Builder(out_, program_[lambda].origin).lambda({}, {}, program_.as<node::Lambda>(lambda).arrow);
    closures_.emplace_back(made, value.ref);
    return made;
  }

  const Machine& machine_;
  const Code& code_;
  const Program& program_;
  StateTerm result_;
  Program& out_;
  Rebuilder rebuilder_;
  Store<BinderId, Copy> copies_;
  uint32_t round_ = 0;
  Store<ChannelId, BinderId> channels_;
  std::vector<ChannelId> restricted_;
  std::vector<std::pair<NodeId, uint32_t>> closures_;  // Made, but without a body yet.
};

}  // namespace

const StateTerm::Part* StateTerm::partOf(NodeId node) const {
  if (node.index >= partsEnd) return nullptr;
  const auto after =
      std::upper_bound(parts.begin(), parts.end(), node.index,
                       [](uint32_t index, const Part& part) { return index < part.firstNode; });
  return &*(after - 1);
}

std::optional<StateTerm> readBack(const Machine& machine, const DisplayOrder& order) {
  return Reader(machine).run(order);
}

Describer::Spellings spellingsIn(const Machine& machine, const DisplayOrder& order) {
  // Reading a state back costs far more than a step, so it is done only if two channels have one name.
  std::unordered_set<uint64_t> seen;
  bool namesakes = false;
  for (ChannelId id{0}; id.index < machine.channelCount() && !namesakes; ++id.index) {
    const Binder binder = machine[id].binder ? machine.binderOf(id) : Binder{};
    namesakes = binder.name && !seen.insert(uint64_t{binder.name.index} << 32U | binder.index).second;
  }
  Describer::Spellings spellings;
  const std::optional<StateTerm> state = namesakes ? readBack(machine, order) : std::nullopt;
  if (!state) return spellings;
  const Names names(state->program, true);
  for (ChannelId id{0}; id.index < state->channels.size(); ++id.index) {
    const BinderId binder = state->channels[id];
    if (binder && names[binder] != state->program.spelling(binder)) spellings[id.index] = names[binder];
  }
  return spellings;
}

}  // namespace trios
