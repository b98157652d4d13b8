#include "reduce/analysis/samples.hpp"

#include <fmt/format.h>

#include "reduce/machine/machine.hpp"
#include "syntax/walk.hpp"

namespace trios {
namespace {

constexpr size_t mostValues = 7;
constexpr size_t mostAnswers = 64;

Value number(int64_t value) { return {.tag = Tag::Int, .number = value}; }
Value string(Symbol text) { return {.tag = Tag::Str, .ref = text.index}; }

void add(std::vector<Value>& values, Value value) {
  if (values.size() < mostValues && std::find(values.begin(), values.end(), value) == values.end())
    values.push_back(value);
}

}  // namespace

Samples::Samples(const Program& source)
    : source_(source),
      numbers_{number(0), number(1), number(-1)},
      strings_{string(source.symbols().intern("")), string(source.symbols().intern("a"))},
      truths_{{.tag = Tag::Bool, .number = 0}, {.tag = Tag::Bool, .number = 1}} {
  forEachNode(source, source.root, [&](NodeId id) {
    if (source[id].kind != Kind::Binary) return;
    const auto test = source.as<node::Operation>(id);
    const bool orders = isOneOf(test.op, Op::Lt, Op::Le, Op::Gt, Op::Ge);
    if (!orders && !isOneOf(test.op, Op::Eq, Op::Ne)) return;
    for (const NodeId operand : {test.left, test.right}) {
      if (source.is<node::Str>(operand)) add(strings_, string(source.as<node::Str>(operand).text));
      if (!source.is<node::Int>(operand)) continue;
      const int64_t literal = source.as<node::Int>(operand).value;
      add(numbers_, number(literal));
      // One beyond it, on the side that 0 does not try.
      if (orders && literal > INT64_MIN && literal < INT64_MAX)
        add(numbers_, number(literal + (literal < 0 ? -1 : 1)));
    }
  });
}

const std::vector<Value>& Samples::valuesOf(TypeId type) {
  const TypeKind kind = source_.types().kind(type);
  usedNumbers_ |= kind == TypeKind::Int;
  usedStrings_ |= kind == TypeKind::Str;
  return kind == TypeKind::Int ? numbers_ : kind == TypeKind::Str ? strings_ : truths_;
}

std::vector<Answer> Samples::answers(const Question& question, bool& partial) {
  std::vector<Answer> all;
  for (const Symbol label : question.labels) all.push_back({string(label)});
  if (!all.empty()) return all;
  size_t tuples = 1;
  for (const TypeId type : question.types) {
    tuples = std::min(tuples * valuesOf(type).size(), mostAnswers + 1);
    partial |= source_.types().kind(type) != TypeKind::Bool;
  }
  const bool tooMany = tuples > mostAnswers;
  partial |= tooMany;
  limitedTuples_ |= tooMany;
  for (uint64_t i = 0; i < std::min(tuples, mostAnswers); ++i) {
    Answer& answer = all.emplace_back();
    uint64_t digits = i;
    for (const TypeId type : question.types) {
      const std::vector<Value>& values = valuesOf(type);
      if (tooMany) digits = scramble(digits + answer.size());
      answer.push_back(values[static_cast<size_t>(digits % values.size())]);
      digits /= values.size();
    }
  }
  return all;
}

std::string Samples::report() const {
  std::string text;
  const auto say = [&](bool applies, const std::string& sentence) {
    if (applies) text += (text.empty() ? "" : " ") + sentence;
  };
  say(usedNumbers_,
      fmt::format("For a number, the outside tried only `{}`.", spellAnswer(source_, {}, numbers_)));
  say(usedStrings_,
      fmt::format("For a string, the outside tried only `{}`.", spellAnswer(source_, {}, strings_)));
  say(limitedTuples_, fmt::format("For a long tuple, it tried {} combinations.", mostAnswers));
  say(limitedCalls_,
      fmt::format("The outside kept at most {} sessions with one server open at once.", mostConversations));
  return text;
}

}  // namespace trios
