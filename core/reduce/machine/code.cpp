#include "reduce/machine/code.hpp"

#include <algorithm>

#include "syntax/heap_sort.hpp"
#include "syntax/limits.hpp"
#include "syntax/walk.hpp"

namespace trios {

class Code::Compiler {
 public:
  explicit Compiler(Code& code) : code_(code), program_(code.program_), innermost_(program_.binderCount()) {}

  void run() {
    open({});
    for (const FreeName& free : program_.frees) {
      give(free.binder);
      code_.hasConstants_ |= free.type[0] && !isName(program_.types().kind(free.type[0]));
    }
    walk(
        program_, program_.root, [&](NodeId node) { return enter(node); }, [&](NodeId node) { bind(node); },
        [&](NodeId node) { leave(node); });
  }

 private:
  struct Address {
    uint32_t depth = 0;
    uint32_t slot = 0;
  };

  Code::Function& current() { return code_.functions_[open_.back()]; }

  void open(NodeId node) {
    open_.push_back(static_cast<uint32_t>(code_.functions_.size()));
    code_.functions_.push_back({node});
    if (node) code_.indices_[node] = open_.back();
  }

  void give(BinderId binder) {
    code_.ownSlots_[binder] = current().slots++;
    innermost_[binder] = {static_cast<uint32_t>(open_.size() - 1), code_.ownSlots_[binder]};
  }

  bool enter(NodeId id) {
    code_.overLimit_ = captured_ > limits::heapCells + 4 * size_t{program_.nodeCount()};
    if (code_.overLimit_) return false;
    if (program_.is<node::Branch>(id)) sortArms(id);
    if (!program_.is<node::Var>(id)) return true;
    const BinderId binder = program_.as<node::Var>(id).binder;
    Address& address = innermost_[binder];
    for (; address.depth + 1 < open_.size(); ++captured_) {
      Code::Function& function = code_.functions_[open_[++address.depth]];
      function.captures.push_back({binder, address.slot, function.slots});
      address.slot = function.slots++;
    }
    code_.indices_[id] = address.slot;
    return false;
  }

  void sortArms(NodeId branch) {
    auto& arms = code_.arms_;
    code_.indices_[branch] = static_cast<uint32_t>(arms.size());
    const auto own = program_.as<node::Branch>(branch).arms;
    const auto first = arms.insert(arms.end(), own.begin(), own.end());
    heapSort(first, arms.end(), [&](NodeId a, NodeId b) {
      return program_.as<node::Arm>(a).label < program_.as<node::Arm>(b).label;
    });
  }

  void bind(NodeId id) {
    if (isOneOf(program_[id].kind, Kind::New, Kind::Receive)) {
      code_.indices_[id] = current().slots;
    } else {
      open(id);
    }
    for (const BinderId binder : program_.binders(id)) give(binder);
  }

  void leave(NodeId id) {
    if (current().node != id) return;
    auto& captures = current().captures;
    open_.pop_back();
    for (const Code::Capture& capture : captures) {
      innermost_[capture.binder] = {static_cast<uint32_t>(open_.size() - 1), capture.outer};
    }
    heapSort(captures.begin(), captures.end(),
             [](const auto& a, const auto& b) { return a.binder < b.binder; });
    for (uint32_t i = 0; i < captures.size(); ++i) captures[i].cell = i;
    if (program_.is<node::Rec>(id)) shareClosure(id);
  }

  void shareClosure(NodeId id) {
    const auto rec = program_.as<node::Rec>(id);
    for (const NodeId definition : rec.definitions) {
      for (Code::Capture& capture : code_.functions_[code_.indices_[definition]].captures) {
        capture.cell = capture.binder == rec.variable
                           ? Code::itself
                           : static_cast<uint32_t>(code_.captureIndex(code_.indices_[id], capture.binder));
      }
    }
  }

  Code& code_;
  const Program& program_;
  std::vector<uint32_t> open_;
  Store<BinderId, Address> innermost_;  // In the deepest open function that has the binder.
  size_t captured_ = 0;
};

Code::Code(const Program& program)
    : program_(program), indices_(program.nodeCount()), ownSlots_(program.binderCount()) {
  Compiler(*this).run();
}

NodeId Code::arm(NodeId branch, Symbol label) const {
  const auto first = arms_.begin() + indices_[branch];
  return *std::lower_bound(
      first, first + std::ssize(program_.as<node::Branch>(branch).arms), label,
      [&](NodeId arm, Symbol wanted) { return program_.as<node::Arm>(arm).label < wanted; });
}

size_t Code::captureIndex(uint32_t function, BinderId binder) const {
  const auto& captures = functions_[function].captures;
  const auto found =
      std::lower_bound(captures.begin(), captures.end(), binder,
                       [](const Capture& capture, BinderId wanted) { return capture.binder < wanted; });
  return found != captures.end() && found->binder == binder ? static_cast<size_t>(found - captures.begin())
                                                            : captures.size();
}

uint32_t Code::slotOf(uint32_t function, BinderId binder) const {
  const auto& captures = functions_[function].captures;
  const size_t index = captureIndex(function, binder);
  return index < captures.size() ? captures[index].inner : ownSlots_[binder];
}

}  // namespace trios
