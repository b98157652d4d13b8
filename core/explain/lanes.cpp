#include "explain/lanes.hpp"

#include "explain/graph.hpp"
#include "print/parties.hpp"
#include "print/render.hpp"

namespace trios {
namespace {

constexpr Lanes::Key outside = UINT32_MAX;

// An arm or a definition is woken like any next piece, unless it has propagators of its own. A server's body
// is a new thread for each message.
bool continues(const Decomposed& decomposed, const Group& group) {
  return group.node && !group.restriction && !decomposed.input.is<node::Lambda>(group.node) &&
         decomposed.input[decomposed.pieces[group.owner].process].kind != Kind::Replicate;
}

}  // namespace

// The left side of a `|` goes on along the lane that forked, so that there are no more lanes than threads.
Lanes::Lanes(const Translated& translated, Side side)
    : program(side == Side::Source ? translated.source : translated.decomposed->input),
      decomposed_(side == Side::Source ? nullptr : translated.decomposed.get()),
      names_(program) {
  if (decomposed_ == nullptr) return;
  const auto& pieces = decomposed_->pieces;
  std::vector<bool> followed(pieces.size());
  for (PieceId id{0}; id.index < pieces.size(); ++id.index) {
    const PieceId parent = pieces[id].parent;
    const bool sameGroup = parent && pieces[parent].group == pieces[id].group;
    const bool goesOn = sameGroup ? !followed[parent.index]
                                  : parent && continues(*decomposed_, decomposed_->groups[pieces[id].group]);
    if (sameGroup) followed[parent.index] = true;
    const PieceId first = goesOn ? first_[parent] : id;
    first_.add(first);
    head_.add(id);
    if (program.is<node::Par>(pieces[head_[first]].process)) head_[first] = id;
  }
}

std::vector<Lanes::Key> Lanes::of(const Run& run, const Move& move) const {
  std::vector<Key> keys;
  if (decomposed_ == nullptr) {
    if (!move.mimics()) return keys;
    for (const ThreadId id : threadsOf(move.step)) keys.push_back(run.order(Side::Source)[id].party.index);
  } else {
    std::vector<PieceId> actors;
    for (const ThreadId id : threadsOf(move.target))
      actors.push_back(decomposed_->program[run.target.machine[id].node].origin.piece);
    std::erase(actors, PieceId{});
    // An abstraction starts itself, wherever it has been sent.
    const auto& pieces = decomposed_->pieces;
    if (!move.mimics() && actors.size() == 2 && pieces[actors[1]].parent == actors[0] &&
        pieces[actors[1]].group != pieces[actors[0]].group)
      actors.erase(actors.begin());
    for (const PieceId actor : actors) keys.push_back(head_[first_[actor]].index);
  }
  const Direction direction = run.directionOf(move);
  if (direction != Direction::None)
    keys.insert(direction == Direction::In ? keys.begin() : keys.end(), outside);
  return keys;
}

Document Lanes::nameOf(Key key) const {
  if (key == outside) return Document{}.add(Mark::Label, "outside");
  if (decomposed_ == nullptr) return partyName(program, names_, {key});
  const BinderId propagator = decomposed_->pieces[{key}].propagators[0];
  return Document{}.add(Mark::Propagator, decomposed_->program.spelling(propagator))
         << Glyph::Space << labelOf(*decomposed_, names_, {key});
}

std::vector<Lanes::Lane> Lanes::named(const std::set<Key>& keys) const {
  std::vector<Lane> lanes;
  std::map<std::string, std::vector<size_t>> namesakes;
  for (const Key key : keys) {
    lanes.push_back({key, nameOf(key)});
    namesakes[render(lanes.back().name)].push_back(lanes.size() - 1);
  }
  for (const auto& [name, alike] : namesakes) {
    for (size_t i = 0; i < alike.size() && alike.size() > 1; ++i) {
      (lanes[alike[i]].name << Glyph::Space).add(Mark::Number, std::to_string(i + 1));
      lanes[alike[i]].numbered = true;
    }
  }
  return lanes;
}

}  // namespace trios
