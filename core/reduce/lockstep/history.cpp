#include "reduce/lockstep/history.hpp"

#include <algorithm>

namespace trios {
namespace {

constexpr uint64_t firstInterval = 1024;
constexpr uint64_t recentInterval = 1U << 16U;
constexpr uint64_t mostAtOnce = 1'000'000;
constexpr uint64_t mostMarked = 1000;
constexpr uint64_t mostInReply = 500;
constexpr uint64_t bytesPerStep = 32;
constexpr size_t mostCheckpoints = 32;
constexpr size_t checkpointBytes = 48U << 20U;

}  // namespace

History::History(const Translation& translation)
    : now_(translation), checkpoints_{now_}, interval_(firstInterval) {}

Path History::path() const {
  Path path;
  uint64_t start = 0;
  for (size_t i = 0; start < position(); start = ends_[i++])
    path.emplace_back(choices_[i]).count = std::min(ends_[i], position()) - start;
  return path;
}

const Repeat& History::choiceAt(uint64_t position) const {
  return choices_[static_cast<size_t>(std::upper_bound(ends_.begin(), ends_.end(), position) -
                                      ends_.begin())];
}

const Run& History::checkpointFor(uint64_t position) const {
  const Run& kept = *std::find_if(checkpoints_.rbegin(), checkpoints_.rend(),
                                  [&](const Run& run) { return run.position() <= position; });
  return recent_ && kept.position() < recent_->position() && recent_->position() <= position ? *recent_
                                                                                             : kept;
}

bool History::make(const Move& move) {
  const Repeat choice = now_.choiceOf(move);
  if (position() == length() || !choiceAt(position()).takesIn(choice)) {
    if (position() < length()) forgetFuture();
    if (choices_.empty() || !choices_.back().takesIn(choice)) {
      choices_.push_back(choice);
      ends_.push_back(position());
    }
    ++ends_.back();
    if (move.mimics()) lastSourceStep_ = position() + 1;
    if (move.mimics() && position() < mostMarked)
      sourceSteps_.push_back(static_cast<uint32_t>(position() + 1));
  }
  return redo(move);
}

bool History::redo(const Move& move) {
  now_.make(move);
  // A large state is copied more rarely, so that snapshots cost a constant for each step.
  const uint64_t since = position() - std::min(position(), checkpoints_.back().position());
  if (since >= interval_ && since * bytesPerStep >= now_.bytes()) remember();
  if (position() % recentInterval == 0 && interval_ > recentInterval &&
      now_.bytes() <= recentInterval * bytesPerStep)
    recent_ = now_;
  return true;
}

void History::forgetFuture() {
  while (!ends_.empty() && (ends_.size() > 1 ? ends_[ends_.size() - 2] : 0) >= position()) {
    ends_.pop_back();
    choices_.pop_back();
  }
  if (!ends_.empty()) ends_.back() = position();
  while (!sourceSteps_.empty() && sourceSteps_.back() > position()) sourceSteps_.pop_back();
  lastSourceStep_ = now_.lastSourceStep();
  while (checkpoints_.back().position() > position()) checkpoints_.pop_back();
  if (recent_ && recent_->position() > position()) recent_.reset();
}

// When there are too many, every other one goes and the interval doubles.
void History::remember() {
  if (checkpoints_.size() >= mostCheckpoints || checkpoints_.size() * now().bytes() > checkpointBytes) {
    for (size_t i = 1; 2 * i < checkpoints_.size(); ++i) checkpoints_[i] = std::move(checkpoints_[2 * i]);
    checkpoints_.erase(checkpoints_.begin() + static_cast<ptrdiff_t>((checkpoints_.size() + 1) / 2),
                       checkpoints_.end());
    interval_ *= 2;
  }
  if (now().bytes() <= checkpointBytes) checkpoints_.push_back(now_);
}

Scheduler History::recorded(const Run& run, uint64_t last) const {
  return [this, &run, last](Lockstep& pair) {
    return run.position() < std::min(last, length()) ? pair.moveAt(choiceAt(run.position())) : std::nullopt;
  };
}

Scheduler History::redoing(Schedule schedule) {
  return [this, next = following(schedule)](Lockstep& pair) {
    return position() < length() ? pair.moveAt(choiceAt(position())) : next(pair);
  };
}

void History::drive(const Scheduler& next, uint64_t count, Steps counted) {
  const uint64_t last = position() + mostAtOnce;
  if (count == 0) return;
  trios::drive(now_, next, [&](const Move& move) {
    if (counted == Steps::All || move.mimics()) --count;
    return make(move) && count > 0 && position() < last;
  });
}

void History::converse(Schedule schedule) {
  const auto untilAsked = [next = redoing(schedule)](Lockstep& pair) {
    std::optional<Move> move = next(pair);
    return move && move->action && !goesOut(move->action->kind) ? std::nullopt : move;
  };
  drive(untilAsked, mostInReply);
}

void History::seek(uint64_t to) {
  const Run& nearest = checkpointFor(to);
  if (to < position() || nearest.position() > position()) now_ = nearest;
  trios::drive(now_, recorded(now_, to), [&](const Move& move) { return redo(move); });
}

void History::replay(const Path& path) {
  seek(0);
  forgetFuture();
  interval_ = firstInterval;
  trios::drive(now_, following(path), [&](const Move& move) { return make(move); });
}

void History::review(uint64_t first, uint64_t last,
                     const std::function<void(Run&, const Move&)>& visit) const {
  Run run = checkpointFor(first);
  trios::drive(run, recorded(run, last), [&](const Move& move) {
    run.position() >= first ? visit(run, move) : void(run.make(move));
    return true;
  });
}

void History::retreat(bool sourceAlone) {
  if (const uint64_t last = now_.lastSourceStep(); last > 0 && (sourceAlone || last == position()))
    seek(last - 1);
  seek(now_.lastSourceStep());
}

}  // namespace trios
