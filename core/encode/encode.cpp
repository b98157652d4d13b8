#include "encode/encode.hpp"

#include "encode/packed_types.hpp"
#include "syntax/builder.hpp"
#include "syntax/limits.hpp"
#include "syntax/walk.hpp"
#include "typing/type_queries.hpp"

namespace trios {
namespace {

class Encoder {
 public:
  Encoder(const Program& source, const Typing& typing)
      : source_(source),
        typing_(typing),
        types_(source.types()),
        out_(source.sibling()),
        rebuilder_(source, out_),
        packed_(types_),
        current_(2 * size_t{source.binderCount()}) {}

  std::optional<Program> run(Diagnostics& diagnostics) {
    for (FreeName free : source_.frees) {
      free.binder = copy(free.binder, BinderKind::Free);
      for (TypeId& type : free.type) type = type ? packed_.encode(type) : type;
      out_.frees.push_back(free);
    }
    walk(
        source_, source_.root, [&](NodeId node) { return enter(node); }, [&](NodeId node) { bind(node); },
        [&](NodeId node) { leave(node); });
    if (failure_) {
      diagnostics.push_back(*failure_);
      return std::nullopt;
    }
    out_.root = rebuilder_.pop();
    return std::move(out_);
  }

 private:
  // What `rec X(n = e). P` abstracts over, and what those endpoints meant outside.
  struct Loop {
    TypeId key;  // K
    Binders parameters;
    std::vector<Endpoint> outside;
  };

  [[nodiscard]] bool isNameType(TypeId type) const { return isName(types_.kind(type)); }
  [[nodiscard]] Builder builder(NodeId node) {
    return Builder(out_, source_[node].origin).as(Role::Bookkeeping);
  }

  BinderId fresh(BinderKind kind, std::string_view name, TypeId type) {
    return out_.add(Binder{kind, out_.symbols().intern(name), type});
  }

  BinderId copy(BinderId id, BinderKind kind) {
    Binder binder = source_[id];
    binder.kind = kind;
    binder.source = id;
    if (binder.type) binder.type = packed_.encode(binder.type);
    const BinderId made = out_.add(binder);
    current_[Endpoint{id}.key()] = {made};
    current_[Endpoint{id, true}.key()] = {made, true};
    return made;
  }

  [[nodiscard]] uint32_t levels(NodeId id) const {
    const Kind kind = source_[id].kind;
    if (kind != Kind::Receive)
      return kind == Kind::Lambda || kind == Kind::Rec || kind == Kind::Branch || kind == Kind::If ? 1 : 0;
    const auto binders = source_.binders(id);
    return static_cast<uint32_t>(std::count_if(binders.begin(), binders.end(),
                                               [&](BinderId b) { return isNameType(source_[b].type); }));
  }

  bool enter(NodeId node) {
    if (failure_) return false;
    const uint32_t added = levels(node);
    depth_ += added;
    if (source_[node].kind == Kind::Receive && added > 0 && depth_ > limits::nesting) {
      failure_ = limits::nestedTooDeeply(source_[node].origin.span);
    } else if (out_.overLimit()) {
      failure_ = limits::tooManyNodes("once it is encoded in HO");
    }
    return !failure_;
  }

  void bind(NodeId node) {
    if (failure_) return;
    if (source_[node].kind == Kind::Rec) return openLoop(node);
    for (const BinderId binder : source_.binders(node)) {
      const bool receivedName = source_[binder].kind == BinderKind::Input && isNameType(source_[binder].type);
      copy(binder, receivedName ? BinderKind::Parameter : source_[binder].kind);
    }
  }

  [[nodiscard]] BinderId image(BinderId binder) const { return current_[Endpoint{binder}.key()].binder; }

  void leave(NodeId id) {
    if (failure_) return;
    depth_ -= levels(id);
    Node node = rebuilder_.finish(id);
    switch (node.kind) {
      case Kind::Rec: return rebuilder_.push(recursion(id, node));
      case Kind::Call:
        return rebuilder_.push(call(id, source_[source_[id].head].binder(), out_[node.head].binder(), node));
      case Kind::Receive: return rebuilder_.push(receive(id, node));
      case Kind::Send: return rebuilder_.push(send(id, node));
      case Kind::Var: {
        const bool session = typing_.type[id] && isSession(types_.kind(typing_.type[id]));
        const Endpoint endpoint = current_[Endpoint{node.binder(), node.dual && session}.key()];
        return rebuilder_.push(Builder(out_, node.origin).var(endpoint));
      }
      default: break;
    }
    Binders binders = copyOf(source_.binders(id));
    for (BinderId& binder : binders) binder = image(binder);
    node.binders = out_.addBinders(binders);
    rebuilder_.push(out_.add(node));
  }

  // u!<m>.P  becomes  u!<\z -o z?(x). x m>.P
  NodeId send(NodeId id, const Node& node) {
    const NodeId made = out_.add(node);
    const Builder make = builder(id);
    for (size_t i = 0; i < node.items.size; ++i) {
      const TypeId payload = typing_.expected[source_.items(id)[i]];
      if (!isNameType(payload)) continue;
      const Packing packing = packed_.packing(payload);
      const BinderId z = fresh(BinderKind::Parameter, "z", packing.opener);
      const BinderId x = fresh(BinderKind::Input, "x", packing.consumer);
      const NodeId packet =
          make.lambda({z}, make.receive({z}, {x}, make.apply(make.var(x), {out_.items(made)[i]})));
      out_.items(made)[i] = packet;
    }
    return made;
  }

  // u?(x).Q  becomes  u?(y). (new s)(y s | ~s!<\x -o Q>)
  NodeId receive(NodeId id, Node node) {
    const Builder make = builder(id);
    Binders binders = copyOf(source_.binders(id));
    for (size_t i = binders.size(); i-- > 0;) {
      const TypeId payload = source_[binders[i]].type;
      binders[i] = image(binders[i]);
      if (!isNameType(payload)) continue;
      const Packing packing = packed_.packing(payload);
      const BinderId y = fresh(BinderKind::Input, "y", packing.packet);
      const BinderId s = fresh(BinderKind::Restricted, "s", packing.opener);
      const NodeId open = make.apply(make.var(y), {make.var(s)});
      node.next =
          make.restrict({s}, make.par(open, make.send({s, true}, {make.lambda({binders[i]}, node.next)})));
      binders[i] = y;
    }
    node.binders = out_.addBinders(binders);
    return out_.add(node);
  }

  void openLoop(NodeId id) {
    const auto binders = source_.binders(id);
    Loop& loop = loops_[binders[0].index];
    for (const auto& [endpoint, type] : typing_.recursions.at(binders[0].index)) {
      const BinderId parameter =
          fresh(BinderKind::Parameter, "x" + source_.spelling(endpoint.binder), packed_.encode(type));
      out_[parameter].source = endpoint.binder;
      loop.parameters.push_back(parameter);
      loop.outside.push_back(std::exchange(current_[endpoint.key()], Endpoint{parameter}));
    }
    for (const BinderId binder : binders.subspan(1))
      loop.parameters.push_back(copy(binder, BinderKind::Parameter));
    // K = rec t. ?((types of us, types of n, t) -> proc);end
    loop.key = types_.reserve();
    types_.setAlias(loop.key,
                    out_.symbols().intern(loops_.size() == 1 ? "K" : "K" + std::to_string(loops_.size())));
    loop.parameters.push_back(fresh(BinderKind::Parameter, "y", loop.key));
    TypeShape body{TypeKind::SharedAbs};
    for (const BinderId parameter : loop.parameters) body.items.push_back(out_[parameter].type);
    const TypeId bodyType = types_.add(body);
    types_.define(loop.key, {TypeKind::Receive, {bodyType}, TypeGraph::end});
    current_[Endpoint{binders[0]}.key()] = {fresh(BinderKind::Input, "z", bodyType)};
  }

  // rec X(n = e). P  becomes  (new s : K)(~s!<\(us, n, y : K) -> y?(z). P> | s?(z). X(e))
  NodeId recursion(NodeId id, const Node& node) {
    const BinderId variable = source_.binders(id)[0];
    const Loop& loop = loops_[variable.index];
    const auto& us = typing_.recursions.at(variable.index);
    for (size_t i = 0; i < us.size(); ++i) current_[us[i].endpoint.key()] = loop.outside[i];

    const Builder make = builder(id);
    const NodeId body = make.receive({loop.parameters.back()}, {image(variable)}, node.next);
    const BinderId s = fresh(BinderKind::Restricted, "s", loop.key);
    const BinderId z = fresh(BinderKind::Input, "z", types_.items(loop.key)[0]);
    const NodeId offer = make.send({s, true}, {make.lambda(loop.parameters, body, Arrow::Shared)});
    return make.restrict({s}, make.par(offer, make.receive({s}, {z}, call(id, variable, z, node))));
  }

  // X(e)  becomes  (new s : K)(z (us, e, s) | ~s!<z>)
  NodeId call(NodeId id, BinderId variable, BinderId z, const Node& node) {
    const Builder make = builder(id);
    Nodes arguments;
    for (const TypedEndpoint& u : typing_.recursions.at(variable.index)) {
      arguments.push_back(make.var(current_[u.endpoint.key()]));
    }
    const auto given = out_.items(node.items);
    arguments.insert(arguments.end(), given.begin(), given.end());
    const BinderId s = fresh(BinderKind::Restricted, "s", loops_[variable.index].key);
    arguments.push_back(make.var(s));
    const NodeId step = make.as(Role::Mimic).apply(make.var(z), arguments);
    return make.restrict({s}, make.par(step, make.send({s, true}, {make.var(z)})));
  }

  const Program& source_;
  const Typing& typing_;
  TypeGraph& types_;
  Program out_;
  Rebuilder rebuilder_;
  PackedTypes packed_;
  std::vector<Endpoint> current_;  // What each endpoint of the source is called here.
  std::unordered_map<uint32_t, Loop> loops_;
  uint32_t depth_ = 0;
  std::optional<Diagnostic> failure_;
};

}  // namespace

bool needsEncoding(const Program& program) {
  for (uint32_t i = 0; i < program.binderCount(); ++i) {
    if (program[BinderId{i}].kind == BinderKind::Recursion) return true;
  }
  return passesNames(program);
}

std::optional<Program> encode(const Program& source, const Typing& typing, Diagnostics& diagnostics) {
  return Encoder(source, typing).run(diagnostics);
}

}  // namespace trios
