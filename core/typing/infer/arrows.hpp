#pragma once

#include <deque>

#include "syntax/span.hpp"
#include "syntax/store.hpp"

namespace trios::inference {

using ArrowId = Id<struct ArrowTag>;

// Whether each abstraction is linear or shared. An arrow is linear until something needs it to be shared, and
// one that is written `-o` stays linear.
class Arrows {
 public:
  ArrowId fresh();
  ArrowId linear();
  // `reason` is the place that asks for it. Takes effect in nextShared().
  void need(ArrowId arrow, Span reason) { needs_.push_back({arrow, reason}); }
  void unite(ArrowId a, ArrowId b);
  // A shared value may fill a linear place, so only a shared place constrains its value. A place has one.
  void fill(ArrowId place, ArrowId value) { nodes_[place].value = value; }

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
  std::deque<Need> needs_;
  std::vector<ArrowId> found_;
};

}  // namespace trios::inference
