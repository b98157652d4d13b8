#include "print/names.hpp"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "syntax/occurrences.hpp"
#include "syntax/walk.hpp"

namespace trios {
namespace {

std::string primed(const std::string& spelling, uint32_t primes) {
  return primes <= 2 ? spelling + std::string(primes, '\'') : spelling + '\'' + std::to_string(primes);
}

bool allDigits(std::string_view text) {
  return std::all_of(text.begin(), text.end(), [](char c) { return c >= '0' && c <= '9'; });
}

// The variable of a loop of named definitions is never written.
bool isUnwritten(const Program& program, NodeId binding) {
  return program.is<node::Rec>(binding) &&
         program.as<node::Definition>(program.as<node::Rec>(binding).entry).name;
}

class Namer {
 public:
  Namer(const Program& program, Store<BinderId, std::string>& spellings)
      : program_(program), occurrences_(program), spellings_(spellings) {}

  void run() {
    for (const FreeName& free : program_.frees) bind(free.binder, {});
    walk(
        program_, program_.root, [](NodeId) { return true; },
        [&](NodeId node) {
          if (isUnwritten(program_, node)) return;
          for (const BinderId binder : program_.binders(node)) bind(binder, node);
        },
        [&](NodeId node) {
          if (isUnwritten(program_, node)) return;
          for (size_t i = program_.binders(node).size(); i-- > 0;) {
            *hidden_.back().first = hidden_.back().second;
            hidden_.pop_back();
          }
        });
  }

 private:
  struct Visible {
    BinderId binder;
    NodeId node;  // That binds it; none for a free name.
    uint32_t primes =
        0;  // Tried so far on this spelling, so that a thousand namesakes cost a thousand steps.
  };

  [[nodiscard]] bool mayHide(const Visible& outer, NodeId node) const {
    if (!outer.binder) return true;
    return outer.node != node && !occurrences_.occursIn(outer.binder, program_.scope(node));
  }

  void bind(BinderId binder, NodeId node) {
    const std::string plain = program_.spelling(binder);
    Visible* const namesake = &visible_[plain];
    Visible* slot = namesake;
    spellings_[binder] = plain;
    for (uint32_t attempt = 1; !mayHide(*slot, node); ++attempt) {
      spellings_[binder] = primed(plain, attempt <= 2 ? attempt : 3 + namesake->primes++);
      slot = &visible_[spellings_[binder]];
    }
    hidden_.emplace_back(slot, *slot);
    slot->binder = binder;
    slot->node = node;
  }

  const Program& program_;
  Occurrences occurrences_;
  Store<BinderId, std::string>& spellings_;
  std::unordered_map<std::string, Visible> visible_;
  std::vector<std::pair<Visible*, Visible>> hidden_;
};

}  // namespace

Names::Names(const Program& program, bool ofState) : spellings_(program.binderCount()) {
  Namer(program, spellings_).run();
  nameDefinitions(program, ofState);
}

void Names::nameDefinitions(const Program& program, bool ofState) {
  std::unordered_set<std::string_view> taken;
  std::unordered_map<uint32_t, uint32_t> primes;
  for (NodeId id{0}; id.index < program.nodeCount(); ++id.index) {
    const Symbol name = program.is<node::Definition>(id) ? program.as<node::Definition>(id).name : Symbol{};
    if (!name) continue;
    std::string& title = titles_[id.index] = program.symbols()[name];
    if (ofState) continue;
    if (definitions_.empty()) taken.insert(spellings_.begin(), spellings_.end());
    while (taken.contains(title)) title = primed(program.symbols()[name], ++primes[name.index]);
    taken.insert(title);
    definitions_.push_back(id);
  }
}

Document& addName(Document& document, const Program& program, Endpoint endpoint, std::string text) {
  const Binder& binder = program[endpoint.binder];
  const bool name = binder.type ? isName(program.types().kind(binder.type)) : binder.kind == BinderKind::Free;
  Item& item = document.add(name ? Mark::Name : Mark::Variable, std::move(text)).items.back();
  if (binder.propagator) item.mark = Mark::Propagator;
  item.dual = endpoint.dual;
  item.binder = endpoint.binder;
  return document;
}

Decorated decorate(std::string_view spelling, bool propagator) {
  Decorated parts;
  const size_t lastPrime = spelling.rfind('\'');
  if (lastPrime != std::string_view::npos && allDigits(spelling.substr(lastPrime + 1))) {
    parts.primes = spelling.substr(spelling.find_last_not_of('\'', lastPrime) + 1);
    spelling.remove_suffix(parts.primes.size());
  }
  parts.base = spelling;
  const size_t caret = spelling.find('^');
  const size_t underscore = propagator ? spelling.find('_') : spelling.rfind('_');
  if (caret != std::string_view::npos && !(propagator && underscore < caret)) {
    parts.base = spelling.substr(0, caret);
    parts.superscriptDual = spelling.substr(caret + 1, 1) == "~";
    parts.superscript = spelling.substr(caret + (parts.superscriptDual ? 2 : 1));
  } else if (underscore != std::string_view::npos && underscore > 0 && underscore + 1 < spelling.size() &&
             (propagator || allDigits(spelling.substr(underscore + 1)))) {
    parts.base = spelling.substr(0, underscore);
    parts.subscript = spelling.substr(underscore + 1);
  }
  return parts;
}

}  // namespace trios
