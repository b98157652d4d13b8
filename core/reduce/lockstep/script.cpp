#include "reduce/lockstep/script.hpp"

#include <fmt/format.h>

#include "print/render.hpp"

namespace trios {
namespace {

// The outside waits for the program to come to rest, but not for ever.
constexpr uint32_t fairnessPeriod = 1000;

}  // namespace

Script::Script(const Lockstep& pair, std::vector<AnswerWord> words, std::optional<uint64_t> seed)
    : words_(std::move(words)), seed_(seed), onlySentOn_(pair.source.program().binderCount(), true) {
  const Program& source = pair.source.program();
  if (source.is<node::Receive>(source.root)) onlySentOn_[source.subject(source.root).binder.index] = false;
  Reachability reachability;
  for (const Mention& mention : reachability.mentions(source, source.root)) {
    if ((mention.directions & Inputs) != 0) onlySentOn_[mention.name.binder.index] = false;
  }
}

// Whether a thread of the program might want the message.
bool Script::isContested(const Lockstep& pair, const EnabledAction& offer) const {
  if (offer.act != ActionKind::Receive) return false;
  const Channel& channel = pair.source[pair.source[offer.thread].channel];
  return channel.shared && (!pair.outside[offer.handle].free || !onlySentOn_[channel.binder.index]);
}

std::optional<Move> Script::next(Lockstep& pair) {
  if (++withoutInitiative_ > fairnessPeriod) {
    withoutInitiative_ = 0;
    if (std::optional<Move> move = initiative(pair); move || problem_) return move;
  }
  const std::vector<EnabledAction> offers = Outside::outgoing(pair.source, 1);
  for (const EnabledAction& offer : offers) {
    if (!isContested(pair, offer)) return moveOf(offer);
  }
  if (const auto step = pair.source.nth(seed_ ? pair.source.randomChoice(*seed_) : 0)) return Move{*step};
  withoutInitiative_ = 0;
  return offers.empty() ? initiative(pair) : moveOf(offers[0]);
}

// Sessions that are under way come first, then abstractions, and then shared names, which start new ones.
std::optional<Move> Script::initiative(Lockstep& pair) {
  const std::vector<EnabledAction> offers = pair.offers();
  const auto rank = [&](const EnabledAction& offer) {
    return offer.act == ActionKind::Apply                                                           ? 1
           : offer.act == ActionKind::Send && pair.source[pair.source[offer.thread].channel].shared ? 2
                                                                                                    : 0;
  };
  for (const int turn : {0, 1, 2}) {
    for (const EnabledAction& offer : offers) {
      if (rank(offer) != turn || goesOut(offer.act)) continue;
      const size_t asked = pair.outside.question(pair.source, offer).size();
      if (asked > 0 && unused() == 0) continue;
      // A server that asks for nothing is called again only to be given the remaining answers.
      const auto called = calls_.find(offer.handle);
      const bool server = turn == 2 && asked == 0 && isCall(pair.outside, pair.source, offer);
      if (called != calls_.end() && (turn == 1 || (server && (called->second == used_ || unused() == 0))))
        continue;
      if (turn == 1 || server) calls_[offer.handle] = used_;
      return answer(pair, offer);
    }
  }
  return std::nullopt;
}

std::optional<Move> Script::answer(Lockstep& pair, const EnabledAction& offer) {
  const Program& source = pair.source.program();
  const Question question = pair.outside.question(pair.source, offer);
  AnswerError wrong;
  if (auto given = answerFrom(source, question, std::span(words_).subspan(used_), wrong)) {
    used_ += question.size();
    return moveOf(offer, std::move(*given));
  }
  const NodeId asker = offer.thread ? pair.source[offer.thread].node : receiverOf(pair.source, offer);
  problem_ = error("wrong-answer", source[asker].origin.span,
                   fmt::format("Answer {} goes to `{}`. {}", used_ + wrong.place + 1,
                               render(describeOffer(pair.outside, pair.source, offer)), wrong.problem));
  return std::nullopt;
}

}  // namespace trios
