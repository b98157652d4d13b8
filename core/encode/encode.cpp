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
  struct Loop {
    TypeId key;                          // K
    std::vector<Symbol> names;           // Of the variables zs, which hold its abstractions.
    Binders zs = {};                     // In the abstraction that is being built.
    Binders parameters = {};             // Of that abstraction.
    std::vector<Endpoint> outside = {};  // What the endpoints that it takes meant before.
    Nodes abstractions = {};
  };

  [[nodiscard]] bool isNameType(TypeId type) const { return isName(types_.kind(type)); }
  // For what stands for the node itself, and for what is added around it.
  [[nodiscard]] Builder acting(NodeId node) { return {out_, source_[node].origin}; }
  [[nodiscard]] Builder builder(NodeId node) { return acting(node).as(Role::Bookkeeping); }

  BinderId fresh(BinderKind kind, char letter, TypeId type) {
    return out_.add(Binder{kind, out_.symbols().helper(letter), type});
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
    const uint32_t own =
        isOneOf(kind, Kind::Lambda, Kind::Rec, Kind::Replicate, Kind::Branch, Kind::If) ? 1 : 0;
    if (!source_.is<node::Receive>(id)) return own;
    const auto variables = source_.as<node::Receive>(id).variables;
    return own + static_cast<uint32_t>(std::count_if(variables.begin(), variables.end(), [&](BinderId b) {
             return isNameType(source_[b].type);
           }));
  }

  bool enter(NodeId node) {
    if (failure_) return false;
    const uint32_t added = levels(node);
    depth_ += added;
    if (source_.is<node::Receive>(node) && added > 0 && depth_ > limits::nesting) {
      failure_ = limits::nestedTooDeeply(source_[node].origin.span);
    } else if (out_.overLimit()) {
      failure_ = limits::tooManyNodes("once it is encoded in HO");
    }
    return !failure_;
  }

  void bind(NodeId node) {
    if (failure_) return;
    if (source_.is<node::Rec>(node)) return openLoop(node);
    if (source_.is<node::Definition>(node)) return openDefinition(node);
    for (const BinderId binder : source_.binders(node)) {
      const bool receivedName = source_[binder].kind == BinderKind::Input && isNameType(source_[binder].type);
      copy(binder, receivedName ? BinderKind::Parameter : source_[binder].kind);
    }
  }

  [[nodiscard]] BinderId image(BinderId binder) const { return current_[Endpoint{binder}.key()].binder; }

  [[nodiscard]] Binders images(NodeId id) const {
    Binders binders = copyOf(source_.binders(id));
    for (BinderId& binder : binders) binder = image(binder);
    return binders;
  }

  void leave(NodeId id) {
    if (failure_) return;
    depth_ -= levels(id);
    switch (source_[id].kind) {
      case Kind::Send: return rebuilder_.push(send(id));
      case Kind::Receive: return rebuilder_.push(receive(id, rebuilder_.pop()));
      case Kind::Replicate: return rebuilder_.push(replication(id));
      case Kind::Rec: return rebuilder_.push(recursion(id));
      case Kind::Definitions: return open_.pop_back();
      case Kind::Definition: return closeDefinition(id);
      case Kind::Call: return rebuilder_.push(call(id));
      case Kind::Var: return variable(id);
      case Kind::Nil:
      case Kind::Select:
      case Kind::Branch:
      case Kind::Arm:
      case Kind::Apply:
      case Kind::Par:
      case Kind::New:
      case Kind::If:
      case Kind::Lambda:
      case TRIOS_DATA: rebuilder_.copy(id, source_[id].origin, images(id));
    }
  }

  void variable(NodeId id) {
    const Endpoint written = source_.as<node::Var>(id);
    if (source_[written.binder].kind == BinderKind::Recursion) return;
    const bool dual = written.dual && isSession(types_.kind(typing_.type[id]));
    rebuilder_.push(acting(id).var(current_[Endpoint{written.binder, dual}.key()]));
  }

  Endpoint popSubject() { return out_.as<node::Var>(rebuilder_.pop()); }

  // u!<m>.P  becomes  u!<\z -o z?(x). x m>.P    (Example 2.1)
  NodeId send(NodeId id) {
    const auto originals = source_.as<node::Send>(id).values;
    const NodeId next = rebuilder_.pop();
    Nodes values = rebuilder_.pop(originals.size());
    const Builder make = builder(id);
    for (size_t i = 0; i < values.size(); ++i) {
      const TypeId payload = typing_.expected[originals[i]];
      if (!isNameType(payload)) continue;
      const Packing packing = packed_.packing(payload);
      const BinderId z = fresh(BinderKind::Parameter, 'z', packing.opener);
      const BinderId x = fresh(BinderKind::Input, 'x', packing.consumer);
      values[i] = make.lambda({z}, make.receive({z}, {x}, make.apply(make.var(x), {values[i]})));
    }
    return acting(id).send(popSubject(), values, next);
  }

  // u?(x).Q  becomes  u?(y). (new s)(y s | ~s!<\x -o Q>)    (Example 2.1)
  NodeId receive(NodeId id, NodeId next) {
    const Builder make = builder(id);
    const auto originals = source_.as<node::Receive>(id).variables;
    Binders binders = images(id);
    for (size_t i = binders.size(); i-- > 0;) {
      const TypeId payload = source_[originals[i]].type;
      if (!isNameType(payload)) continue;
      const Packing packing = packed_.packing(payload);
      const BinderId y = fresh(BinderKind::Input, 'y', packing.packet);
      const BinderId s = fresh(BinderKind::Restricted, 's', packing.opener);
      const NodeId open = make.apply(make.var(y), {make.var(s)});
      next = make.restrict({s}, make.par(open, make.send({s, true}, {make.lambda({binders[i]}, next)})));
      binders[i] = y;
    }
    return acting(id).receive(popSubject(), binders, next);
  }

  // K = rec t. ?((types of us, types of n, t) -> proc, …);end, with a payload for each definition.
  TypeId keyOf(const std::vector<std::vector<TypeId>>& signatures) {
    const TypeId key = types_.reserve();
    types_.setAlias(key, out_.symbols().intern(++keys_ == 1 ? "K" : "K" + std::to_string(keys_)));
    std::vector<TypeId> abstractions;
    for (std::vector<TypeId> parameters : signatures) {
      parameters.push_back(key);
      abstractions.push_back(types_.add({TypeKind::SharedAbs, parameters}));
    }
    types_.define(key, {TypeKind::Receive, abstractions, TypeGraph::end});
    return key;
  }

  // Several are alive at once in a run, and with one letter they would be a row of primes.
  BinderId freshKey(const Loop& loop) {
    constexpr std::string_view letters = "stjlmn";
    return fresh(BinderKind::Restricted, letters[keyNames_++ % letters.size()], loop.key);
  }

  Binders holders(const Loop& loop) {
    Binders zs;
    for (const Symbol name : loop.names)
      zs.push_back(out_.add(Binder{BinderKind::Input, name, types_.items(loop.key)[zs.size()]}));
    return zs;
  }

  void openLoop(NodeId id) {
    const auto rec = source_.as<node::Rec>(id);
    std::vector<std::vector<TypeId>> signatures;
    std::vector<Symbol> names;
    for (const NodeId member : rec.definitions) {
      const auto definition = source_.as<node::Definition>(member);
      std::vector<TypeId>& types = signatures.emplace_back();
      for (const TypedEndpoint& u : typing_.takes.at(member.index)) types.push_back(packed_.encode(u.type));
      for (const BinderId n : definition.parameters) types.push_back(packed_.encode(source_[n].type));
      names.push_back(definition.name ? definition.name : out_.symbols().helper('z'));
    }
    open_.push_back(&(loops_[rec.variable.index] = {keyOf(signatures), std::move(names)}));
  }

  void openDefinition(NodeId id) {
    Loop& loop = *open_.back();
    for (const auto& [endpoint, type] : typing_.takes.at(id.index)) {
      const BinderId parameter =
          out_.add(Binder{BinderKind::Parameter, source_[endpoint.binder].name, packed_.encode(type)});
      out_[parameter].source = endpoint.binder;
      if (endpoint.dual) out_[parameter].coName = out_[parameter].name;
      loop.parameters.push_back(parameter);
      loop.outside.push_back(std::exchange(current_[endpoint.key()], Endpoint{parameter}));
    }
    for (const BinderId binder : source_.binders(id))
      loop.parameters.push_back(copy(binder, BinderKind::Parameter));
    loop.zs = holders(loop);
  }

  void closeDefinition(NodeId id) {
    Loop& loop = *open_.back();
    const auto& us = typing_.takes.at(id.index);
    for (size_t i = 0; i < us.size(); ++i) current_[us[i].endpoint.key()] = loop.outside[i];
    loop.outside.clear();
    addAbstraction(loop, rebuilder_.pop(), builder(id));
  }

  // \(us, n, y : K) -> y?(zs). P
  void addAbstraction(Loop& loop, NodeId body, const Builder& make) {
    const BinderId y = loop.parameters.emplace_back(fresh(BinderKind::Parameter, 'y', loop.key));
    loop.abstractions.push_back(
        make.lambda(std::exchange(loop.parameters, {}), make.receive({y}, loop.zs, body), Arrow::Shared));
  }

  // (new s : K)(~s!<the abstractions> | s?(zs). X(e))
  template <class FirstCall>
  NodeId start(Loop& loop, const Builder& make, FirstCall firstCall) {
    const BinderId s = freshKey(loop);
    loop.zs = holders(loop);
    return make.restrict(
        {s}, make.par(make.send({s, true}, loop.abstractions), make.receive({s}, loop.zs, firstCall())));
  }

  // (new s : K)(z (arguments, s) | ~s!<zs>)
  NodeId jump(const Loop& loop, size_t definition, Nodes arguments, const Builder& step) {
    const Builder make = step.as(Role::Bookkeeping);
    const BinderId s = freshKey(loop);
    arguments.push_back(make.var(s));
    const NodeId application = step.apply(make.var(loop.zs[definition]), arguments);
    return make.restrict({s}, make.par(application, make.send({s, true}, make.vars(loop.zs))));
  }

  NodeId recursion(NodeId id) {
    return start(loops_[source_.as<node::Rec>(id).variable.index], builder(id), [&] { return call(id); });
  }

  // X(e) applies the abstraction for X to (us, e).
  NodeId call(NodeId id) {
    const auto call = source_.as<node::Jump>(id);
    Nodes arguments;
    for (const TypedEndpoint& u : typing_.takes.at(call.definition.index))
      arguments.push_back(builder(id).var(current_[u.endpoint.key()]));
    for (const NodeId given : rebuilder_.pop(call.arguments.size())) arguments.push_back(given);
    return jump(loops_[call.variable.index], call.position, std::move(arguments), acting(id));
  }

  // *a?(x).P  is  rec X. a?(x).(P | X), whose own steps are bookkeeping.
  NodeId replication(NodeId id) {
    const Builder make = builder(id);
    Loop loop{keyOf({{}}), {out_.symbols().helper('z')}};
    loop.zs = holders(loop);
    const auto again = [&] { return jump(loop, 0, {}, make); };
    const NodeId body = rebuilder_.pop();
    addAbstraction(loop, receive(id, make.par(body, again())), make);
    return start(loop, make, again);
  }

  const Program& source_;
  const Typing& typing_;
  TypeGraph& types_;
  Program out_;
  Rebuilder rebuilder_;
  PackedTypes packed_;
  std::vector<Endpoint> current_;             // What each endpoint of the source is called here.
  std::unordered_map<uint32_t, Loop> loops_;  // By variable.
  std::vector<Loop*> open_;
  uint32_t keys_ = 0;
  uint32_t keyNames_ = 0;
  uint32_t depth_ = 0;
  std::optional<Diagnostic> failure_;
};

}  // namespace

bool needsEncoding(const Program& program) {
  for (NodeId id{0}; id.index < program.nodeCount(); ++id.index) {
    if (isOneOf(program[id].kind, Kind::Rec, Kind::Replicate)) return true;
  }
  return passesNames(program);
}

std::optional<Program> encode(const Program& source, const Typing& typing, Diagnostics& diagnostics) {
  return Encoder(source, typing).run(diagnostics);
}

}  // namespace trios
