#include "reduce/lockstep/history.hpp"

#include <algorithm>

namespace trios {
namespace {

constexpr uint64_t firstInterval = 1024;
constexpr uint64_t mostAtOnce = 1'000'000;
constexpr uint64_t mostMarked = 1000;
constexpr uint64_t mostInReply = 500;
// So many outputs may wait for the inner steps to end. Those of an endless loop must not.
constexpr size_t backlog = 8;
constexpr uint64_t bytesPerStep = 32;
constexpr size_t mostCheckpoints = 32;
constexpr size_t checkpointBytes = 48U << 20U;

}  // namespace

History::History(Lockstep start)
    : now_{std::move(start)}, checkpoints_{{0, now_}}, interval_(firstInterval) {}

Path History::path() const {
  Path path;
  uint64_t start = 0;
  for (size_t i = 0; start < position_; start = ends_[i++])
    path.emplace_back(choices_[i]).count = std::min(ends_[i], position_) - start;
  return path;
}

const Repeat& History::choiceAt(uint64_t position) const {
  return choices_[static_cast<size_t>(std::upper_bound(ends_.begin(), ends_.end(), position) -
                                      ends_.begin())];
}

const History::Checkpoint& History::checkpointFor(uint64_t position) const {
  return *std::find_if(checkpoints_.rbegin(), checkpoints_.rend(),
                       [&](const Checkpoint& c) { return c.position <= position; });
}

bool History::fire(const Repeat& choice) {
  const std::optional<Move> move = now().moveAt(choice);
  if (move) make(*move, choice);
  return move.has_value();
}

void History::make(const Move& move, const Repeat& choice) {
  now_.log.fire(now_.pair, move, position_ + 1);
  if (position_ == length() || !choiceAt(position_).takesIn(choice, move.offer.has_value())) {
    if (position_ < length()) forgetFuture();
    if (choices_.empty() || !choices_.back().takesIn(choice, move.offer.has_value())) {
      choices_.emplace_back(choice).open = move.offer.has_value();
      ends_.push_back(position_);
    }
    ++ends_.back();
    if (move.mimics() && position_ < mostMarked) sourceSteps_.push_back(static_cast<uint32_t>(position_ + 1));
  }
  ++position_;
  // A large state is copied more rarely, so that snapshots cost a constant for each step.
  const uint64_t since = position_ - std::min(position_, checkpoints_.back().position);
  if (since >= interval_ && since * bytesPerStep >= now().bytes()) remember();
}

void History::forgetFuture() {
  while (!ends_.empty() && (ends_.size() > 1 ? ends_[ends_.size() - 2] : 0) >= position_) {
    ends_.pop_back();
    choices_.pop_back();
  }
  if (!ends_.empty()) ends_.back() = position_;
  while (!sourceSteps_.empty() && sourceSteps_.back() > position_) sourceSteps_.pop_back();
  while (checkpoints_.back().position > position_) checkpoints_.pop_back();
}

// When there are too many, every other one goes and the interval doubles.
void History::remember() {
  if (checkpoints_.size() >= mostCheckpoints || checkpoints_.size() * now().bytes() > checkpointBytes) {
    for (size_t i = 1; 2 * i < checkpoints_.size(); ++i) checkpoints_[i] = std::move(checkpoints_[2 * i]);
    checkpoints_.erase(checkpoints_.begin() + static_cast<ptrdiff_t>((checkpoints_.size() + 1) / 2),
                       checkpoints_.end());
    interval_ *= 2;
  }
  if (now().bytes() <= checkpointBytes) checkpoints_.push_back({position_, now_});
}

void History::seek(uint64_t position) {
  position = std::min(position, length());
  const Checkpoint& nearest = checkpointFor(position);
  if (position < position_ || nearest.position > position_) {
    now_ = nearest.moment;
    position_ = nearest.position;
  }
  while (position_ < position && fire(choiceAt(position_))) {
  }
}

void History::replay(const Path& path) {
  seek(0);
  forgetFuture();
  interval_ = firstInterval;
  for (const Repeat& repeat : path) {
    for (uint64_t i = 0; i < repeat.count; ++i) {
      if (!fire(repeat)) return;
    }
  }
}

void History::follow(const Move& move) {
  for (uint64_t fuel = mostAtOnce; fuel > 0; --fuel) {
    const std::optional<Move> next = now().towards(move);
    if (next) make(*next, now().choiceOf(*next));
    if (!next || next->mimics()) return;
  }
}

Repeat History::nextChoice(Scheduler scheduler) {
  if (position_ < length()) return choiceAt(position_);
  if (scheduler.listening) {
    const std::vector<EnabledAction> offers = Outside::outgoing(now().source, backlog);
    if (offers.size() >= backlog || (!offers.empty() && !now().target.nth(0))) {
      if (Move move = moveOf(offers[0]); now().match(move)) return now().choiceOf(move);
    }
  }
  return {scheduler.seed ? static_cast<uint32_t>(now().target.randomChoice(*scheduler.seed)) : 0};
}

void History::advance(uint64_t count, Steps counted, Scheduler scheduler) {
  for (uint64_t fuel = mostAtOnce; count > 0 && fuel > 0; --fuel) {
    const uint64_t mimicked = now().source.steps();
    if (!fire(nextChoice(scheduler))) return;
    if (counted == Steps::All || now().source.steps() > mimicked) --count;
  }
}

void History::converse(Scheduler scheduler) {
  for (uint64_t fuel = mostInReply; fuel > 0; --fuel) {
    const Repeat choice = nextChoice(scheduler);
    const std::optional<Move> move = now().moveAt(choice);
    if (!move || (move->offer && !goesOut(move->offer->act))) return;
    make(*move, choice);
  }
}

void History::retreat() {
  uint64_t found = 0;
  for (uint64_t reach = firstInterval, first = position_; found == 0 && first > 0; reach *= 2) {
    first = position_ - std::min(reach, position_);
    review(first, position_ - 1, [&](uint64_t at, Lockstep& pair, const Move& move) {
      if (move.mimics()) found = at + 1;
      pair.fire(move);
    });
  }
  seek(found);
}

}  // namespace trios
