#include "parse/grammar/type_builder.hpp"

#include "parse/grammar/lacking.hpp"
#include "parse/grammar/syntax_errors.hpp"
#include "parse/lexing/built_in_types.hpp"

namespace trios::parsing {

using Form = TypeText::Form;

TypeTextId TypeBuilder::take() {
  const TypeTextId text = done_.back();
  done_.pop_back();
  return text;
}

void TypeBuilder::beginChain(Range here) {
  reader_.descend(here);
  chains_.push_back({{}, {}, here.first, shadowed_.size(), false});
}

void TypeBuilder::beginBinderChain(Range here) {
  beginChain(here);
  chains_.back().beforeProcess = true;
}

void TypeBuilder::endChain(Range here) {
  if (isSequenced(here.first)) reader_.fail(sequencedTypes(tokens_, here.first));
  const Chain chain = chains_.back();
  chains_.pop_back();
  for (; shadowed_.size() > chain.shadowed; shadowed_.pop_back()) {
    recursions_[shadowed_.back().first] = shadowed_.back().second;
  }
  done_.push_back(chain.first);
  lastStart_ = chain.start;
  reader_.ascend(here);
}

// `?Int.!Bool.end` has dots for semicolons. A dot is left alone if a process could follow it.
// A semicolon is left alone if it ends a declaration.
bool TypeBuilder::continues(Range here) const {
  uint32_t at = here.first + 1;
  if (!tokens_.is(here.first, Tok::Semicolon, Tok::Dot) || tokens_.startsProcess(at)) return false;
  if (tokens_.is(here.first, Tok::Semicolon)) return !tokens_.startsDeclaration(at);
  if (tokens_.is(at, Tok::LeftParen)) ++at;
  if (tokens_.is(at, Tok::Tilde)) ++at;
  if (tokens_.is(at, Tok::Rec) && tokens_.is(at + 2, Tok::Dot)) at += 3;
  if (tokens_.startsProcess(at)) return false;
  if (tokens_.is(at, Tok::Bang, Tok::Query, Tok::Plus, Tok::CirclePlus, Tok::Ampersand, Tok::End))
    return true;
  if (!tokens_.is(at, Tok::Identifier)) return false;
  if (chains_.back().beforeProcess)
    return tokens_.is(at + 1, Tok::Dot) ||
           (reader_.atIn({at + 1}) && tokens_.is(at + 2, Tok::Identifier, Tok::LeftParen, Tok::Tilde) &&
            !tokens_[at + 2].startsLine);
  return !tokens_.is(at + 1, Tok::Bar);
}

// `T; !Int`: more of a type follows one that is whole.
bool TypeBuilder::isSequenced(uint32_t at) const {
  if (!tokens_.is(at, Tok::Semicolon, Tok::Dot) || tokens_.startsProcess(at + 1)) return false;
  if (tokens_.is(at + 1, Tok::Query, Tok::Plus, Tok::CirclePlus, Tok::Ampersand)) return true;
  if (tokens_.is(at, Tok::Dot)) return tokens_.is(at + 1, Tok::Bang) && !chains_.back().beforeProcess;
  if (tokens_.is(at + 1, Tok::Bang, Tok::End)) return true;
  if (builtInType(tokens_.written(at + 1)) && tokens_[at + 2].startsLine &&
      !tokens_.is(at + 2, Tok::EndOfText))
    return true;
  // Outside brackets, a word may be the process that follows a declaration.
  return tokens_.is(at + 1, Tok::Identifier) && !tokens_.is(at + 2, Tok::Colon) &&
         (reader_.openBrackets() > 0 || tokens_.is(at + 2, Tok::Semicolon) ||
          tokens_.startsDeclaration(at + 2) || (tokens_[at + 2].startsLine && tokens_.startsProcess(at + 2)));
}

void TypeBuilder::extend(TypeTextId text) {
  Chain& chain = chains_.back();
  (chain.last ? tree_.types[chain.last].next : chain.first) = text;
  chain.last = text;
}

void TypeBuilder::finish(TypeTextId text) {
  extend(text);
  chains_.back().whole = true;
}

// `lin` says what every session type is, and `un end` is `end`.
void TypeBuilder::qualifier(Range word) {
  if (tokens_.says(word.first, ContextualKeyword::Un) && !tokens_.is(word.last, Tok::End)) {
    reader_.fail(unrestrictedType(tokens_.span(word)));
  }
}

void TypeBuilder::beginList(Range /*here*/) { lists_.push_back(done_.size()); }

TypeTextId TypeBuilder::endList(TypeText text) {
  text.items = tree_.typeLists.add(copyOf(std::span(done_).subspan(lists_.back())));
  done_.resize(lists_.back());
  lists_.pop_back();
  return tree_.types.add(text);
}

void TypeBuilder::label(Range word) { labels_.push_back(word.first); }

TypeTextId TypeBuilder::reference(uint32_t word) {
  const Token& token = tokens_[word];
  if (token.kind == Tok::End) return tree_.types.add({.span = token.span});
  const TypeTextId binder = recursions_.grow(token.text);
  return tree_.types.add(
      {.form = binder ? Form::Link : Form::Named, .span = token.span, .name = token.text, .next = binder});
}

void TypeBuilder::barePayload(Range name) {
  const TypeTextId text = reference(name.last - 1);
  done_.push_back(reader_.isDual(name)
                      ? tree_.types.add({.form = Form::Dual, .span = tokens_.span(name), .next = text})
                      : text);
}

void TypeBuilder::ambiguousPayload(Range range) {
  reader_.fail(parsing::ambiguousPayload(tokens_.span(range)));
}

void TypeBuilder::prefix(Range range) {
  const TypeKind kind = tokens_.is(range.first, Tok::Bang) ? TypeKind::Send : TypeKind::Receive;
  extend(endList({.kind = kind, .span = tokens_.span(range)}));
}

void TypeBuilder::omittedEnd(Range /*here*/) { finish(tree_.types.add({})); }

void TypeBuilder::dual(Range tilde) {
  extend(tree_.types.add({.form = Form::Dual, .span = tokens_.span(tilde)}));
}

void TypeBuilder::recursion(Range range) {
  const Symbol name = reader_.plainWord(range.last - 1);
  const TypeTextId text = tree_.types.add({.form = Form::Link, .span = tokens_.span(range), .name = name});
  shadowed_.emplace_back(name, recursions_.grow(name));
  recursions_[name] = text;
  extend(text);
}

void TypeBuilder::named(Range word) {
  if (tokens_.written(word.first) == "forall" && tokens_.is(word.last, Tok::Identifier) &&
      tokens_.is(word.last + 1, Tok::Dot, Tok::Colon)) {
    reader_.fail(typeParameter(tokens_.span({word.first, word.last + 1})));
  }
  if (tokens_[word.first].barred) dual(word);
  finish(reference(word.first));
}

void TypeBuilder::choice(Range range) {
  const size_t first = labels_.size() - (done_.size() - lists_.back());
  std::vector<std::pair<Symbol, Span>> words;
  std::vector<Symbol> labels;
  for (size_t i = first; i < labels_.size(); ++i) {
    labels.push_back(reader_.plainWord(labels_[i]));
    words.emplace_back(labels.back(), tokens_[labels_[i]].span);
  }
  labels_.resize(first);
  if (labels.empty()) reader_.expected(range.last - 1, Want::Label);
  reader_.refuseRepeats(words, true);
  const TypeKind kind = tokens_.is(range.first, Tok::Ampersand) ? TypeKind::Branch : TypeKind::Select;
  if (kind == TypeKind::Select) tree_.roles.emplace_back(range.first, Tok::CirclePlus);
  finish(endList({.kind = kind, .span = tokens_.span(range), .labels = tree_.labelLists.add(labels)}));
}

void TypeBuilder::channel(Range range) {
  finish(endList({.kind = TypeKind::Channel, .span = tokens_.span(range)}));
}

void TypeBuilder::group(Range range) {
  if (done_.size() == lists_.back() + 1) {
    lists_.pop_back();
    return finish(take());
  }
  if (chains_.back().first) reader_.expected(range.first, Want::Session);
  finish(endList({.form = Form::Tuple, .span = tokens_.span(range)}));
}

void TypeBuilder::abstraction(Range arrow) {
  tree_.roles.emplace_back(arrow.last - 1, Tok::Diamond);
  const TypeTextId parameters = take();
  const TypeText& text = tree_.types[parameters];
  done_.push_back(tree_.types.add(
      {.kind = tokens_.is(arrow.first, Tok::Arrow) ? TypeKind::SharedAbs : TypeKind::LinearAbs,
       .span = tokens_.span({lastStart_, arrow.last}),
       .items = text.form == Form::Tuple ? text.items : tree_.typeLists.add({parameters})}));
}

void TypeBuilder::noArrow(Range here) {
  if (tree_.types[done_.back()].form == Form::Tuple) reader_.expected(here.first, Want::Arrow);
}

}  // namespace trios::parsing
