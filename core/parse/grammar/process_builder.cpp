#include "parse/grammar/process_builder.hpp"

#include "parse/grammar/lacking.hpp"
#include "syntax/heap_sort.hpp"

namespace trios::parsing {

void ProcessBuilder::beginProcess(Range here) {
  reader_.descend(here);
  groups_.push_back(0);
  waiting_.push_back({Waiting::For::Bracket});
  part_ = {};
}

void ProcessBuilder::endProcess(Range here) {
  if (inGroup(here)) return reader_.unclosed(here);
  values_.push(joinParts());
  groups_.pop_back();
  reader_.ascend(here);
}

void ProcessBuilder::guard(NodeId node) {
  waiting_.push_back({Waiting::For::Continuation, node});
  part_ = {};
}

void ProcessBuilder::complete(NodeId process) {
  for (;; waiting_.pop_back()) {
    if (waiting_.back().what == Waiting::For::Replication) {
      replicate(process, waiting_.back().sign);
      continue;
    }
    if (waiting_.back().what != Waiting::For::Continuation) break;
    const NodeId node = waiting_.back().node;
    (terms_[node].kind == Kind::If ? terms_.rawItems(node)[1] : terms_[node].next) = process;
    process = node;
  }
  part_ = process;
}

void ProcessBuilder::replicate(NodeId process, uint32_t sign) {
  Node& input = terms_[process];
  if (input.kind != Kind::Receive) return reader_.fail(unguardedReplication(tokens_[sign].span));
  input.kind = Kind::Replicate;
  input.origin.span.begin = tokens_[sign].span.begin;
}

NodeId ProcessBuilder::joinParts() {
  NodeId process = std::exchange(part_, {});
  for (; waiting_.back().what == Waiting::For::Parallel; waiting_.pop_back()) {
    terms_[waiting_.back().node].next = process;
    process = waiting_.back().node;
  }
  waiting_.pop_back();
  return process;
}

void ProcessBuilder::startGroup() {
  ++groups_.back();
  waiting_.push_back({Waiting::For::Bracket});
}

void ProcessBuilder::openGroup(Range paren) {
  reader_.open(paren);
  startGroup();
}

void ProcessBuilder::closeGroup(Range paren) {
  reader_.close(paren);
  --groups_.back();
  complete(joinParts());
}

void ProcessBuilder::bar(Range sign) {
  const NodeId left = std::exchange(part_, {});
  waiting_.push_back({Waiting::For::Parallel,
                      values_.add({.kind = Kind::Par, .head = left, .origin = {tokens_.span(sign)}})});
}

bool ProcessBuilder::atNil(Range here) const {
  return tokens_.is(here.first, Tok::Number) && reader_.text(tokens_[here.first].text) == "0";
}

bool ProcessBuilder::atFunction(Range here) const {
  const Token& paren = tokens_[here.first];
  return paren.holdsValue && (tokens_.is(here.first + 1, Tok::Lambda) ||
                              (paren.partner != 0 && reader_.atArgument({paren.partner + 1})));
}

bool ProcessBuilder::atQualifier(Range here) const {
  const uint32_t at = here.first;
  if (tokens_.startsReplication(at)) return true;
  if (tokens_.says(at, ContextualKeyword::Lin))
    return !tokens_[at + 1].startsLine && tokens_.startsInput(at + 1);
  // In `type S = !Int !Bool` the slip is another.
  if (at > 0 && tokens_.is(at - 1, Tok::Identifier) && !tokens_[at].startsLine &&
      !tokens_.says(at - 1, ContextualKeyword::In))
    return false;
  return tokens_.is(at, Tok::Star, Tok::Bang) &&
         tokens_.is(at + 1, Tok::Identifier, Tok::Tilde, Tok::LeftParen, Tok::New, Tok::If, Tok::Rec);
}

bool ProcessBuilder::atOutput(Range here) const {
  const uint32_t at = here.first;
  if (tokens_.is(at, Tok::Bang)) return !tokens_[at].startsLine || !tokens_.startsReplication(at);
  if (tokens_.is(at, Tok::Less, Tok::LeftAngle)) return !tokens_.is(at + 1, Tok::Less);
  // x̄ v.P, unless a `val` may turn the name into an abstraction.
  const Symbol name = tokens_[at - 1].text;
  return reader_.isDual({steps_.back(), at}) && reader_.atArgument(here) && !tokens_.is(at, Tok::LeftParen) &&
         (tokens_.is(at + 1, Tok::Dot) || name.index >= isValue_.size() || isValue_[name] == 0);
}

bool ProcessBuilder::atInput(Range here) const {
  return tokens_.startsInput(here.first - 1) &&
         (tokens_.is(here.first, Tok::Query) || !values_.inBarePayload());
}

void ProcessBuilder::beginStep(Range here) {
  steps_.push_back(here.first);
  values_.begin(here);
}

NodeId ProcessBuilder::endStep(Node node, uint32_t last, bool withHead) {
  node.origin.span = tokens_.span({steps_.back(), last});
  steps_.pop_back();
  return values_.end(node, withHead);
}

void ProcessBuilder::nil(Range zero) { complete(values_.add({.origin = {tokens_.span(zero)}})); }

void ProcessBuilder::omittedNil(Range here) {
  const uint32_t end = tokens_[here.first - 1].span.end;
  complete(values_.add({.origin = {{end, end}}}));
}

void ProcessBuilder::send(Range range) {
  const NodeId node = endStep({.kind = Kind::Send}, range.last, true);
  const Node& subject = terms_[terms_[node].head];
  if (tokens_.is(range.first, Tok::Bang)) {
    spelling_.sessionSigns = true;
  } else {
    spelling_.bareOutputs.push_back(subject.origin.span.begin);
    if (subject.dual) spelling_.barredOutputs.push_back(subject.origin.span.begin);
  }
  guard(node);
}

Ambiguities::Parenthesised ProcessBuilder::parenthesised(NodeId node, Range list) const {
  return {terms_[terms_[node].head].origin.span, tokens_[list.first].span, tokens_[list.last - 1].span};
}

void ProcessBuilder::receive(Range range) {
  const NodeId node = endStep({.kind = Kind::Receive}, range.last, true);
  if (tokens_.is(range.first, Tok::Query)) {
    spelling_.sessionSigns = true;
  } else {
    spelling_.bareInputs.push_back(parenthesised(node, range));
  }
  guard(node);
}

void ProcessBuilder::qualifier(Range sign) {
  if (tokens_.says(sign.first, ContextualKeyword::Lin)) return;
  waiting_.push_back({.what = Waiting::For::Replication, .sign = sign.first});
}

// `accept a(k)` is `a?(k)`, and `request a(k)` is `(new k) a!<~k>`.
void ProcessBuilder::opening(Range range) {
  const NodeId node = endStep({.kind = Kind::Receive}, range.last, true);
  const Node input = terms_[node];
  spelling_.services.push_back(terms_[input.head].origin.span.begin);
  guard(node);
  if (tokens_.says(range.first, ContextualKeyword::Accept)) return;

  std::vector<NodeId> endpoints;
  for (const BinderId id : terms_.binders(node)) {
    const Binder session = terms_[id];
    reader_.refuseRepeats(
        {{{terms_[input.head].atom}, terms_[input.head].origin.span}, {session.name, session.span}}, false);
    endpoints.push_back(
        values_.add({.kind = Kind::Var, .dual = true, .atom = session.name.index, .origin = {session.span}}));
  }
  if (endpoints.empty()) reader_.expected(range.last - 1, Want::NewName);
  terms_[node] = {.kind = Kind::New, .binders = input.binders, .origin = input.origin};
  guard(values_.add(
      {.kind = Kind::Send, .head = input.head, .items = terms_.addItems(endpoints), .origin = input.origin}));
}

// `close x` is `x!<>`, and `wait x` is `x?()`.
void ProcessBuilder::closing(Range range) {
  guard(endStep({.kind = tokens_.says(range.first, ContextualKeyword::Close) ? Kind::Send : Kind::Receive},
                range.last, true));
}

void ProcessBuilder::select(Range range) {
  spelling_.sessionSigns = true;
  guard(endStep({.kind = Kind::Select, .atom = reader_.plainWord(range.last - 1).index}, range.last, true));
}

void ProcessBuilder::arm(Range range) {
  values_.push(values_.add({.kind = Kind::Arm,
                            .atom = reader_.plainWord(range.first).index,
                            .next = values_.take(),
                            .origin = {tokens_[range.first].span}}));
}

void ProcessBuilder::branch(Range range) {
  spelling_.sessionSigns = true;
  const NodeId node = endStep({.kind = Kind::Branch}, range.first + 1, true);
  std::vector<std::pair<Symbol, Span>> labels;
  for (const NodeId arm : terms_.rawItems(node))
    labels.emplace_back(Symbol{terms_[arm].atom}, terms_[arm].origin.span);
  if (labels.empty()) reader_.expected(range.last - 1, Want::Label);
  reader_.refuseRepeats(labels, true);
  complete(node);
}

void ProcessBuilder::application(Range range) {
  const NodeId node = endStep({.kind = Kind::Apply}, range.last, true);
  bool likeInput = tokens_.is(range.first, Tok::LeftParen) && tokens_.is(range.first - 1, Tok::Identifier);
  for (uint32_t at = range.first + 1; likeInput && at + 1 < range.last; ++at)
    likeInput = tokens_.is(at, Tok::Identifier, Tok::Comma) && !tokens_[at].barred;
  if (likeInput) spelling_.likeInputs.push_back(parenthesised(node, range));
  complete(node);
}

void ProcessBuilder::identifier(Range here) {
  const Node name = terms_[values_.take()];
  if (name.dual) reader_.expected(here.first, Want::Action);
  complete(endStep({.kind = Kind::Call, .atom = name.atom}, here.first, false));
}

void ProcessBuilder::restriction(Range range) { guard(endStep({.kind = Kind::New}, range.last, false)); }

void ProcessBuilder::bareRestriction(Range range) {
  guard(endStep({.kind = Kind::New, .atom = 1}, range.first, false));
}

// In `(new s. P)` the parenthesis turns out to hold a process.
void ProcessBuilder::groupedRestriction(Range range) {
  ++steps_.back();
  startGroup();
  bareRestriction(range);
}

void ProcessBuilder::recursion(Range range) { guard(endStep({.kind = Kind::Rec}, range.last, false)); }

void ProcessBuilder::condition(Range range) { conditions_.push_back(tokens_.span(range)); }

void ProcessBuilder::conditional(Range range) {
  const NodeId then = values_.take();
  values_.push(then);
  values_.push(then);  // Keeps the place of the `else` arm.
  const NodeId node = endStep({.kind = Kind::If}, range.last, true);
  terms_[node].origin.span = conditions_.back();
  conditions_.pop_back();
  guard(node);
}

void ProcessBuilder::parameters(Range /*range*/) { parameters_ = values_.endBinders(); }

// def X = P in Q
bool ProcessBuilder::atEndOfDefinitions(Range here) const {
  return afterDef_ && reader_.atIn(here) && !tokens_.startsAction(here.first);
}

void ProcessBuilder::declaration(Range range) {
  Range name{range.first + 1, range.first + 2};
  while (tokens_.is(name.last - 1, Tok::Tilde)) ++name.last;
  Declaration declared{
      .keyword = tokens_[range.first].kind, .span = tokens_.span(name), .dual = reader_.isDual(name)};
  declared.name = declared.keyword == Tok::Name ? tokens_[name.last - 1].text : reader_.plainWord(name.first);
  if (declared.keyword == Tok::Type || declared.keyword == Tok::Name) {
    declared.type = types_.take();
  } else {
    declared.body = values_.take();
  }
  if (declared.keyword == Tok::Val) isValue_.grow(declared.name) = 1;
  declared.parameters = std::exchange(parameters_, {});
  const Token& keyword = tokens_[range.first];
  const bool listed = tokens_.is(name.last, Tok::LeftParen);
  const bool goesOn = tokens_.is(range.last, Tok::Semicolon) &&
                      (!tokens_[range.last + 1].startsLine || tokens_.startsAction(range.last + 1));
  reader_.suspect(declared.keyword == Tok::Proc && goesOn ? range.last : 0);
  afterDef_ = keyword.contextual == ContextualKeyword::Def;
  if (listed && keyword.text && reader_.text(keyword.text) == "val") {
    declared.keyword = Tok::Val;
    declared.body = values_.add({.kind = Kind::Lambda,
                                 .next = declared.body,
                                 .binders = std::exchange(declared.parameters, {}),
                                 .origin = {tokens_.span({name.last, range.last})}});
  }
  if (!listed && (afterDef_ || !keyword.text) && declared.body && terms_[declared.body].kind == Kind::Nil) {
    zeros_.push_back(reader_.tree.declarations.size());
  }
  reader_.tree.declarations.push_back(declared);
}

// `N = 0` is the number, unless N stands somewhere as a process.
void ProcessBuilder::settleZeros() {
  Store<Symbol, uint8_t> called;
  for (NodeId id{0}; id.index < terms_.nodeCount(); ++id.index) {
    const Node& node = terms_[id];
    const Node& head = node.kind == Kind::Apply ? terms_[node.head] : node;
    if (node.kind == Kind::Call || (node.kind == Kind::Apply && head.kind == Kind::Var))
      called.grow({head.atom}) = 1;
  }
  for (const size_t index : zeros_) {
    Declaration& declared = reader_.tree.declarations[index];
    if (called.grow(declared.name) != 0) continue;
    declared.keyword = Tok::Val;
    terms_[declared.body].kind = Kind::Int;
    terms_[declared.body].atom = terms_.addInteger(0);
  }
}

void ProcessBuilder::program(Range /*range*/) {
  terms_.root = values_.take();
  // An output ends after those in its payload.
  for (auto* outputs : {&spelling_.bareOutputs, &spelling_.barredOutputs})
    heapSort(outputs->begin(), outputs->end());
  if (!zeros_.empty()) settleZeros();
}

}  // namespace trios::parsing
