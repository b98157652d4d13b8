#pragma once

#include <memory>

#include "decompose/decompose.hpp"
#include "decompose/parallel_builder.hpp"
#include "decompose/slices.hpp"

namespace trios {

// A variable that an input of the HO process binds, and what one piece calls it.
struct Variable {
  BinderId original;
  BinderId local;
};
using Variables = std::vector<Variable>;

// A process that is still to be broken down, as the piece that wakes it sees it.
struct PendingProcess {
  NodeId process;
  PieceId parent;
  BinderId propagator;
  Variables passed;
};

// A piece that is being built.
struct Site {
  PieceId piece;
  Origin origin;  // Bookkeeping.
  BinderId propagator;
  Variables given;          // Bound before the action.
  Variables received = {};  // Bound by it.
};

// How pieces wake each other and how variables reach them: all that sets the trios and the monadic form
// apart, but for selection.
class Wiring {
 public:
  Wiring(const Program& ho, Decomposition& result, Slicer& slicer)
      : ho_(ho), result_(result), out_(result.program), slicer_(slicer) {}
  Wiring(const Wiring&) = delete;
  Wiring& operator=(const Wiring&) = delete;
  virtual ~Wiring() = default;

  virtual PendingProcess pending(const Site& from, NodeId process) = 0;
  // Wakes the process, and goes on as `then` if there is one.
  virtual NodeId wake(const PendingProcess& pending, const Builder& make, NodeId then) = 0;
  // The variables that the piece for a pending process binds before its action.
  virtual Variables given(const PendingProcess& pending) = 0;
  // Called before the piece of an input is added to the parallel parts.
  virtual void receive(const Site& /*site*/, ParallelBuilder& /*parallel*/) {}
  // The whole piece, around its action.
  virtual NodeId piece(const Site& site, NodeId action) = 0;

  // A new binder for the variable, of type G(U).
  Variable rebind(BinderId original);
  // Work that leaves no node behind, and so is limited apart.
  [[nodiscard]] size_t effort() const { return effort_; }

 protected:
  const Program& ho_;
  Decomposition& result_;
  Program& out_;
  Slicer& slicer_;
  size_t effort_ = 0;
};

std::unique_ptr<Wiring> triosWiring(const Program& ho, Decomposition& result, Slicer& slicer);
std::unique_ptr<Wiring> monadicWiring(const Program& ho, Decomposition& result, Slicer& slicer);

// Makes the slices of a free name free, with the types of each endpoint that has one.
void declareFree(Program& program, const FreeName& free, const Binders& slices, Slicer& slicer);
Binders locals(const Variables& variables);
// c : ?(payload);end. Its index is given last.
BinderId newPropagator(Program& program, const std::vector<TypeId>& payload);

// Propagators that carry a thunk.
class Thunks {
 public:
  explicit Thunks(Program& program);

  BinderId newPropagator() { return program_.add(propagator_); }
  // go(k), that is c_k?(b). run b, with `beside` in parallel with `run b`.
  NodeId go(BinderId propagator, const Builder& make, const Nodes& beside = {});

 private:
  Program& program_;
  Binder propagator_;
  Binder thunk_;
};

}  // namespace trios
