#include "edit/source.hpp"

#include "edit/convert.hpp"
#include "syntax/heap_sort.hpp"

namespace trios {

using parsing::Tok;

Source::Source(std::string_view text) : tokens_(parsing::readParseTree(text, tree_, faults_)) {
  for (uint32_t at = 0; at < tokens_.size() && !paper_; ++at) {
    paper_ = tokens_.is(at, Tok::LeftAngle, Tok::Lambda, Tok::New, Tok::Rec, Tok::Select, Tok::Branch) &&
             static_cast<unsigned char>(tokens_.written(at).front()) >= 0x80;
  }
}

uint32_t Source::tokenAt(uint32_t offset) const {
  const auto isBefore = [&](const parsing::Token& token) { return token.span.begin < offset; };
  return static_cast<uint32_t>(std::partition_point(&tokens_[0], &tokens_[tokens_.size() - 1], isBefore) -
                               &tokens_[0]);
}

Edit Source::before(uint32_t token, std::string text) const {
  return {{tokens_[token].span.begin, tokens_[token].span.begin}, std::move(text)};
}

Edit Source::after(uint32_t token, std::string text) const {
  return {{tokens_[token].span.end, tokens_[token].span.end}, std::move(text)};
}

std::optional<uint32_t> Source::bodySign(const Program& program, NodeId lambda) const {
  const uint32_t start = tokenAt(program[lambda].origin.span.begin);
  if (!tokens_.is(start, Tok::Lambda)) return std::nullopt;
  if (tokens_.is(start + 1, Tok::LeftParen)) return tokens_[start + 1].partner + 1;
  const Binder& last = program[program.as<node::Lambda>(lambda).parameters.back()];
  if (last.annotated) return std::nullopt;
  return tokenAt(last.span.end);
}

std::string Source::respell(const std::string& ascii) const {
  return paper_ ? convertNotation(ascii, true) : ascii;
}

void sortEdits(std::vector<Edit>& edits) {
  // Edits at one offset keep their order.
  std::vector<uint64_t> order;
  order.reserve(edits.size());
  for (const Edit& edit : edits) order.push_back(uint64_t{edit.span.begin} << 32U | order.size());
  heapSort(order.begin(), order.end());
  std::vector<Edit> sorted;
  sorted.reserve(edits.size());
  for (const uint64_t key : order) sorted.push_back(std::move(edits[static_cast<uint32_t>(key)]));
  edits = std::move(sorted);
}

std::string applyEdits(std::string_view text, std::vector<Edit> edits) {
  sortEdits(edits);
  std::string result;
  uint32_t copied = 0;
  for (const Edit& edit : edits) {
    result.append(text.substr(copied, edit.span.begin - copied)).append(edit.text);
    copied = edit.span.end;
  }
  return result.append(text.substr(copied));
}

}  // namespace trios
