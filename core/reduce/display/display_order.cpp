#include "reduce/display/display_order.hpp"

namespace trios {
namespace {

bool isMessage(const Program& program, NodeId node) {
  return program.is<node::Send>(node) && program[node].origin.mayRemain;
}

}  // namespace

void DisplayOrder::forget() {
  *this = {};
  kept_ = false;
}

// In `P | X` it is the call that carries a party on. A bare message does so only if nothing else can.
ThreadId DisplayOrder::heir(const Program& program) const {
  const auto rank = [&](const Started& thread) {
    return program.is<node::Call>(thread.node) ? 0 : isMessage(program, thread.node) ? 2 : 1;
  };
  const Started* best = started_.data();
  for (const Started& thread : started_) {
    if (rank(thread) < rank(*best)) best = &thread;
  }
  return best->id;
}

void DisplayOrder::place(const Program& program, ThreadId parent, bool stays) {
  if (started_.empty()) return;
  const Line old = parent ? lines_[parent] : Line{};
  const ThreadId inherits = parent ? heir(program) : ThreadId{};
  ThreadId previous = parent ? parent : all_.last;
  for (const auto& [id, node] : started_) {
    const bool sameParty = id == inherits || (parent && isMessage(program, node));
    const ThreadId next = previous ? lines_[previous].links.next : ThreadId{};
    lines_.grow(id) = {
        id == inherits && !stays ? old.number : numbers_++, sameParty ? old.party : node, {previous, next}};
    (previous ? lines_[previous].links.next : all_.first) = id;
    (next ? lines_[next].links.previous : all_.last) = id;
    previous = id;
  }
  started_.clear();
}

void DisplayOrder::drop(ThreadId id) {
  const auto [previous, next] = lines_[id].links;
  (previous ? lines_[previous].links.next : all_.first) = next;
  (next ? lines_[next].links.previous : all_.last) = previous;
}

std::vector<ThreadId> DisplayOrder::inOrder() const {
  std::vector<ThreadId> order;
  for (ThreadId id = all_.first; id; id = lines_[id].links.next) order.push_back(id);
  return order;
}

}  // namespace trios
