#include "reduce/display/display_order.hpp"

#include <algorithm>

namespace trios {
namespace {

bool isMessage(const Program& program, NodeId node) {
  return program.is<node::Send>(node) && program[node].origin.mayRemain;
}

// In `P | X` it is the call that carries a party on. A bare message does so only if nothing else can.
ThreadId continuationAmong(const Program& program, std::span<const ThreadEvent> started) {
  const auto rank = [&](const ThreadEvent& thread) {
    return program.is<node::Call>(thread.node) ? 0 : isMessage(program, thread.node) ? 2 : 1;
  };
  return std::min_element(started.begin(), started.end(),
                          [&](const auto& a, const auto& b) { return rank(a) < rank(b); })
      ->thread;
}

}  // namespace

DisplayOrder::DisplayOrder(Machine& machine) {
  std::vector<ThreadEvent>& journal = machine.journal().emplace();
  for (const ThreadId id : machine.threads()) journal.push_back({ThreadEvent::Started, id, machine[id].node});
  journal.push_back({ThreadEvent::Forked, {}});
  follow(machine);
}

void DisplayOrder::follow(Machine& machine) {
  std::optional<std::vector<ThreadEvent>>& journal = machine.journal();
  if (!journal) return;
  auto first = journal->begin();
  for (auto event = first; event != journal->end(); ++event) {
    if (event->what == ThreadEvent::Started) continue;
    if (first != event)
      insert(machine.program(), {&*first, static_cast<size_t>(event - first)}, event->thread,
             event->what == ThreadEvent::Forked);
    first = event + 1;
    if (event->what != ThreadEvent::Ended) continue;
    const auto [previous, next] = lines_[event->thread].links;
    (previous ? lines_[previous].links.next : all_.first) = next;
    (next ? lines_[next].links.previous : all_.last) = previous;
  }
  journal->clear();
}

// The threads come after their parent, or last if they have none.
void DisplayOrder::insert(const Program& program, std::span<const ThreadEvent> started, ThreadId parent,
                          bool stays) {
  const Line old = parent ? lines_[parent] : Line{};
  const ThreadId continuation = parent ? continuationAmong(program, started) : ThreadId{};
  ThreadId previous = parent ? parent : all_.last;
  for (const auto& [what, id, node] : started) {
    const bool sameParty = id == continuation || (parent && isMessage(program, node));
    const ThreadId next = previous ? lines_[previous].links.next : ThreadId{};
    lines_.grow(id) = {id == continuation && !stays ? old.number : numbers_++,
                       sameParty ? old.party : node,
                       {previous, next}};
    (previous ? lines_[previous].links.next : all_.first) = id;
    (next ? lines_[next].links.previous : all_.last) = id;
    previous = id;
  }
}

std::vector<ThreadId> DisplayOrder::threadsOf(const Machine& machine) const {
  if (!all_.first) return machine.threads();
  std::vector<ThreadId> order;
  for (ThreadId id = all_.first; id; id = lines_[id].links.next) order.push_back(id);
  return order;
}

}  // namespace trios
