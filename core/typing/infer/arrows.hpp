#pragma once

#include <list>

#include "syntax/span.hpp"
#include "syntax/store.hpp"

namespace trios::inference {

using ArrowId = Id<struct ArrowTag>;

// This decides whether each abstraction is linear or shared. An arrow is linear until something needs it to
// be shared, and never changes back. One that is written `-o` stays linear. For example, in `s!<\x. P> |
// ~s?(f). (f 1 | f 2)` the second use of `f` needs its arrow to be shared, and the need spreads to the
// abstraction that fills it.
class Arrows {
 public:
  ArrowId fresh();
  ArrowId linear();
  // `reason` is the place that asks for it. Takes effect in nextShared().
  void need(ArrowId arrow, Span reason) { needs_.push_back({arrow, reason}); }
  void unite(ArrowId a, ArrowId b);
  // A shared value may fill a linear target, so only a shared target constrains the one value that fills it.
  void fill(ArrowId target, ArrowId value) { nodes_[target].value = value; }

  // The next arrow that turns out to be shared, or none.
  ArrowId nextShared();
  bool isShared(ArrowId arrow) { return nodes_[find(arrow)].shared; }
  Span reason(ArrowId arrow) { return nodes_[find(arrow)].reason; }

 private:
  struct Node {
    ArrowId parent;
    ArrowId ring;  // The members of a class form a cycle.
    ArrowId value = {};
    Span reason = {};
    bool linear = false;
    bool shared = false;
  };
  struct Need {
    ArrowId arrow;
    Span reason;
  };

  ArrowId find(ArrowId arrow);
  void share(Need need);

  Store<ArrowId, Node> nodes_;
  std::list<Need> needs_;
  std::vector<ArrowId> found_;
};

}  // namespace trios::inference
