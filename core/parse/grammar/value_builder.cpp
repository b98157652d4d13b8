#include "parse/grammar/value_builder.hpp"

#include <charconv>

#include "parse/grammar/syntax_errors.hpp"
#include "syntax/limits.hpp"

namespace trios::parsing {
namespace {

std::optional<Op> binaryOperator(Tok kind) {
  switch (kind) {
    case Tok::Or:
    case Tok::DoubleBar: return Op::Or;
    case Tok::And: return Op::And;
    case Tok::Equal:
    case Tok::Equals: return Op::Eq;
    case Tok::NotEqual: return Op::Ne;
    case Tok::Less: return Op::Lt;
    case Tok::LessEqual: return Op::Le;
    case Tok::Greater: return Op::Gt;
    case Tok::GreaterEqual:
    case Tok::AtLeast: return Op::Ge;
    case Tok::Plus: return Op::Add;
    case Tok::Minus: return Op::Sub;
    case Tok::Star: return Op::Mul;
    case Tok::Slash: return Op::Div;
    case Tok::Percent: return Op::Mod;
    default: return std::nullopt;
  }
}

// The first token from `at` that is a `>` or cannot be part of an expression.
uint32_t skipData(const Tokens& tokens, uint32_t at) {
  for (;; ++at) {
    if (tokens.is(at, Tok::LeftParen) && tokens[at].partner != 0) {
      at = tokens[at].partner;
    } else if (tokens.is(at, Tok::Greater, Tok::DoubleBar) ||
               !(binaryOperator(tokens[at].kind) ||
                 tokens.is(at, Tok::Identifier, Tok::Number, Tok::String, Tok::True, Tok::False, Tok::Not))) {
      return at;
    }
  }
}

}  // namespace

NodeId ValueBuilder::take() {
  const NodeId term = operands_.back().term;
  operands_.pop_back();
  return term;
}

NodeId ValueBuilder::add(const Node& node) {
  if (terms_.overLimit()) reader_.fail(limits::tooManyNodes("as it is written", node.origin.span));
  return terms_.add(node);
}

void ValueBuilder::begin(Range /*here*/) { constructs_.push_back({operands_.size(), binders_.size()}); }

NodeId ValueBuilder::end(Node node, bool withHead) {
  const Construct construct = constructs_.back();
  constructs_.pop_back();
  size_t next = construct.operands;
  if (withHead) node.head = operands_[next++].term;
  std::vector<NodeId> items;
  for (; next < operands_.size(); ++next) items.push_back(operands_[next].term);
  operands_.resize(construct.operands);
  node.items = terms_.addItems(items);
  node.binders = takeBinders(construct.binders, node.kind != Kind::New);
  node.arrow = construct.arrow;
  return add(node);
}

List<BinderId> ValueBuilder::endBinders() {
  const size_t first = constructs_.back().binders;
  constructs_.pop_back();
  return takeBinders(first, true);
}

List<BinderId> ValueBuilder::takeBinders(size_t first, bool distinct) {
  const std::vector<BinderId> binders = copyOf(std::span(binders_).subspan(first));
  binders_.resize(first);
  if (distinct && binders.size() > 1) {
    std::vector<std::pair<Symbol, Span>> words;
    words.reserve(binders.size());
    for (const BinderId binder : binders) words.emplace_back(terms_[binder].name, terms_[binder].span);
    reader_.refuseRepeats(words, false);
  }
  return terms_.addBinders(binders);
}

void ValueBuilder::binder(Range word) {
  if (!binders_.empty() && terms_[binders_.back()].span == tokens_[word.first - 1].span) {
    reader_.tree.ambiguities.juxtaposed.push_back(tokens_[word.first].span.begin);
  }
  binders_.push_back(terms_.add(Binder{.name = reader_.plainWord(word.first), .span = tokens_.span(word)}));
  reader_.tree.annotations.add({});
}

void ValueBuilder::annotation(Range /*type*/) { reader_.tree.annotations[binders_.back()] = types_.take(); }

void ValueBuilder::variable(Range name) {
  push(add({.kind = Kind::Var,
            .dual = reader_.isDual(name),
            .atom = tokens_[name.last - 1].text.index,
            .origin = {tokens_.span(name)}}));
}

void ValueBuilder::number(Range range) {
  const std::string digits =
      (tokens_.is(range.first, Tok::Minus) ? "-" : "") + reader_.text(tokens_[range.last - 1].text);
  int64_t value = 0;
  if (std::from_chars(digits.data(), digits.data() + digits.size(), value).ec != std::errc{}) {
    reader_.fail(error("number-too-large", tokens_.span(range), "This number does not fit an `Int`.")
                     .withHint("An `Int` has 64 bits: from -9223372036854775808 to 9223372036854775807."));
  }
  push(add({.kind = Kind::Int, .atom = terms_.addInteger(value), .origin = {tokens_.span(range)}}));
}

void ValueBuilder::string(Range range) {
  push(add({.kind = Kind::Str, .atom = tokens_[range.first].text.index, .origin = {tokens_.span(range)}}));
}

void ValueBuilder::truth(Range range) {
  push(add({.kind = Kind::Bool,
            .atom = tokens_.is(range.first, Tok::True) ? 1U : 0U,
            .origin = {tokens_.span(range)}}));
}

void ValueBuilder::arrow(Range sign) {
  constructs_.back().arrow = tokens_.is(sign.first, Tok::Arrow) ? Arrow::Shared : Arrow::Linear;
}

void ValueBuilder::abstraction(Range range) {
  const NodeId body = take();
  push(end({.kind = Kind::Lambda, .next = body, .origin = {tokens_.span(range)}}, false));
}

void ValueBuilder::beginIn(Brackets around, Range /*here*/) {
  expressions_.push_back({around, operators_.size(), reader_.openBrackets()});
}

bool ValueBuilder::atOperator(Range here) const {
  const Tok kind = tokens_[here.first].kind;
  const Brackets around = inGroup(here) ? Brackets::Plain : expressions_.back().around;
  if (around == Brackets::AsciiAngles && (kind == Tok::Greater || kind == Tok::GreaterEqual)) return false;
  // In `t!<\x. s!x>` and `s!x || Q` the sign belongs to what is around the output.
  if (around == Brackets::Bare && (kind == Tok::Greater || kind == Tok::DoubleBar)) return false;
  return binaryOperator(kind).has_value() && !tokens_.startsReplication(here.first);
}

bool ValueBuilder::inBarePayload() const {
  return !expressions_.empty() && expressions_.back().around == Brackets::Bare &&
         expressions_.back().brackets == reader_.openBrackets();
}

void ValueBuilder::reduce(int weakest) {
  while (operators_.size() > expressions_.back().operators) {
    const Operator top = operators_.back();
    if (!top.op || precedence(*top.op) < weakest) return;
    operators_.pop_back();
    const uint32_t end = operands_.back().extent.end;
    const NodeId last = take();
    if (*top.op == Op::Not || *top.op == Op::Neg) {
      push(add({.kind = Kind::Unary, .op = *top.op, .head = last, .origin = {{top.begin, end}}}));
    } else {
      const uint32_t begin = operands_.back().extent.begin;
      push(
          add({.kind = Kind::Binary, .op = *top.op, .head = take(), .next = last, .origin = {{begin, end}}}));
    }
  }
}

void ValueBuilder::unary(Range sign) {
  operators_.push_back(
      {tokens_.is(sign.first, Tok::Minus) ? Op::Neg : Op::Not, tokens_[sign.first].span.begin});
}

void ValueBuilder::binary(Range sign) {
  const Op op = binaryOperator(tokens_[sign.first].kind).value_or(Op::Or);
  if ((op == Op::Gt || op == Op::Ge) && !inGroup(sign)) expressions_.back().exposed = true;
  reduce(precedence(op));
  operators_.push_back({op, tokens_[sign.first].span.begin});
}

void ValueBuilder::openGroup(Range paren) {
  if (++groups_ > limits::nesting) reader_.fail(limits::nestedTooDeeply(tokens_.span(paren)));
  ++expressions_.back().groups;
  reader_.open(paren);
  operators_.push_back({std::nullopt, tokens_[paren.first].span.begin});
}

void ValueBuilder::closeGroup(Range paren) {
  reduce(0);
  operands_.back().extent = {operators_.back().begin, tokens_[paren.first].span.end};
  operators_.pop_back();
  reader_.close(paren);
  --expressions_.back().groups;
  --groups_;
}

// `s!<x > 0>`: no program goes on from an output, on the same line, with data and another `>`.
void ValueBuilder::refuseOpenComparison(uint32_t at) {
  if (!tokens_.is(at, Tok::Greater, Tok::GreaterEqual)) return;
  const uint32_t stop = skipData(tokens_, at + 1);
  const bool closes =
      stop > at + 1 && !tokens_[at + 1].startsLine && tokens_.is(stop, Tok::Greater, Tok::Comma);
  if (!closes && tokens_.is(at, Tok::Greater)) return;
  const Span value = closes ? Span{operands_.back().extent.begin, tokens_[stop - 1].span.end} : Span{};
  reader_.fail(ambiguousComparison(tokens_, at, value));
}

void ValueBuilder::endExpression(Range here) {
  if (inGroup(here)) return reader_.unclosed(here);
  reduce(0);
  const Expression expression = expressions_.back();
  expressions_.pop_back();
  if (expression.around == Brackets::AsciiAngles) refuseOpenComparison(here.first);
  if (expression.exposed && expression.around != Brackets::Plain) {
    reader_.tree.exposedComparisons.push_back(operands_.back().extent);
  }
}

}  // namespace trios::parsing
