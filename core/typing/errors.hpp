#pragma once

#include "syntax/diagnostic.hpp"
#include "syntax/program.hpp"
#include "typing/check.hpp"

namespace trios {

// The wording of what the checker finds.
class TypeErrors {
 public:
  explicit TypeErrors(const Program& program) : program_(program) {}

  // Linearity.
  [[nodiscard]] Diagnostic unused(Endpoint endpoint, TypeId type) const;
  [[nodiscard]] Diagnostic unfinished(Endpoint endpoint, TypeId rest, NodeId last) const;
  [[nodiscard]] Diagnostic usedTwice(Endpoint endpoint, TypeId type, NodeId first, NodeId again) const;
  [[nodiscard]] Diagnostic capturedByShared(Endpoint endpoint, TypeId type, NodeId use, NodeId lambda) const;
  [[nodiscard]] Diagnostic capturedByRec(Endpoint endpoint, NodeId use, NodeId rec) const;
  // An arm is an Arm node, or a part of an If.
  [[nodiscard]] Diagnostic armsDisagree(Endpoint endpoint, TypeId type, NodeId use, NodeId user,
                                        NodeId other) const;

  // Protocols.
  [[nodiscard]] Diagnostic wrongAction(NodeId action, TypeId type) const;
  [[nodiscard]] Diagnostic arity(NodeId node, TypeId type) const;
  [[nodiscard]] Diagnostic unknownLabel(NodeId action, NodeId labelled, TypeId type) const;
  [[nodiscard]] Diagnostic duplicateArm(NodeId branch, NodeId arm) const;
  [[nodiscard]] Diagnostic missingArm(NodeId branch, TypeId type, Symbol label) const;
  [[nodiscard]] Diagnostic callArity(NodeId call, NodeId rec) const;
  [[nodiscard]] Diagnostic callMismatch(NodeId call, NodeId rec, Endpoint endpoint, TypeId now,
                                        TypeId then) const;

  // Values. `typing` holds what has been found so far.
  [[nodiscard]] Diagnostic mismatch(NodeId value, TypeId found, TypeId expected, NodeId owner,
                                    const Typing& typing) const;
  [[nodiscard]] Diagnostic wrongAnnotation(BinderId binder, TypeId payload, NodeId input,
                                           TypeId subject) const;
  [[nodiscard]] Diagnostic notAbstraction(NodeId application, TypeId type) const;
  [[nodiscard]] Diagnostic notData(NodeId operand, TypeId type) const;
  [[nodiscard]] Diagnostic recursionAsValue(NodeId var) const;

  // Binders.
  [[nodiscard]] Diagnostic noDual(NodeId var) const;
  [[nodiscard]] Diagnostic notDual(const FreeName& free) const;
  [[nodiscard]] Diagnostic badFreeName(const FreeName& free) const;
  [[nodiscard]] Diagnostic badRestriction(BinderId binder) const;
  [[nodiscard]] Diagnostic illFormed(BinderId binder) const;

 private:
  [[nodiscard]] Span at(NodeId node) const { return program_[node].origin.span; }
  [[nodiscard]] std::string name(Endpoint endpoint) const;
  [[nodiscard]] std::string name(NodeId node) const;
  [[nodiscard]] std::string show(TypeId type) const;

  const Program& program_;
};

}  // namespace trios
