#include "reduce/fingerprint.hpp"

#include <algorithm>

#include "syntax/occurrences.hpp"

namespace trios {
namespace {

void put(std::string& out, uint64_t number) {
  for (; number >= 0x80; number >>= 7U) out += static_cast<char>(number | 0x80U);
  out += static_cast<char>(number);
}

}  // namespace

const std::vector<uint32_t>& Fingerprinter::liveSlots(const Machine& machine, const Thread& thread) {
  const auto [entry, added] = liveSlots_.try_emplace(thread.node.index);
  if (added) {
    const Code& code = machine.code();
    const uint32_t function = machine.functionAt(thread.frame);
    for (const BinderId binder : freeBinders(machine.program(), thread.node))
      entry->second.push_back(code.slotOf(function, binder));
  }
  return entry->second;
}

void Fingerprinter::spell(const Machine& machine, ThreadId id, std::string& out) {
  const Thread& thread = machine[id];
  put(out, thread.node.index);
  std::vector<Value> pending;
  for (const uint32_t slot : liveSlots(machine, thread))
    pending.push_back(machine.cellsAt(thread.frame)[slot]);
  while (!pending.empty()) {
    const Value value = pending.back();
    pending.pop_back();
    put(out, 2 * static_cast<uint64_t>(value.tag) + (value.dual ? 1 : 0));
    if (value.tag != Tag::Channel && value.tag != Tag::Closure) {
      put(out,
          value.tag == Tag::Int || value.tag == Tag::Bool ? static_cast<uint64_t>(value.number) : value.ref);
      continue;
    }
    const auto [entry, added] =
        met_.try_emplace(2 * uint64_t{value.ref} + (value.tag == Tag::Channel ? 1 : 0), met_.size());
    put(out, entry->second);
    if (!added) continue;
    if (value.tag == Tag::Channel) {
      put(out, machine[value.channel()].binder.index);
    } else {
      const uint32_t function = machine.functionAt(value.ref);
      put(out, function);
      const Value* cells = machine.cellsAt(value.ref);
      pending.insert(pending.end(), cells, cells + machine.code().function(function).captures.size());
    }
  }
}

std::string Fingerprinter::operator()(const Machine& machine) {
  // Each thread on its own decides the order; then all together decide who shares what.
  std::vector<std::pair<std::string, ThreadId>> threads;
  for (const ThreadId id : machine.threads()) {
    met_.clear();
    spell(machine, id, threads.emplace_back(std::string(), id).first);
  }
  std::stable_sort(threads.begin(), threads.end(),
                   [](const auto& a, const auto& b) { return a.first < b.first; });
  met_.clear();
  std::string out;
  for (const auto& thread : threads) spell(machine, thread.second, out);
  return out;
}

}  // namespace trios
