#pragma once

#include "print/names.hpp"
#include "typing/check.hpp"

namespace trios {

// Γ; Λ; Δ ⊢ subject ▹ type. Each environment shows the entries that the subject uses.
struct Judgement {
  std::string_view rule;
  Span span;
  std::array<Document, 3> environments;
  Document subject;
  Document type;
  std::vector<uint32_t> premises;
};

// What the checker did, read as a proof tree. A judgement is built only when it is asked for.
class Derivation {
 public:
  static constexpr uint32_t usualBudget = 36;

  // A subject is cut short after about `subjectBudget` tokens.
  Derivation(const Program& program, const Typing& typing, uint32_t subjectBudget = usualBudget)
      : program_(program), typing_(typing), names_(program), subjectBudget_(subjectBudget) {}

  [[nodiscard]] uint32_t conclusion() const;
  [[nodiscard]] bool has(uint32_t id) const;
  [[nodiscard]] Judgement operator[](uint32_t id) const;

 private:
  [[nodiscard]] std::vector<TypedEndpoint> used(NodeId root) const;
  [[nodiscard]] std::vector<TypedEndpoint> dropped(NodeId id) const;
  [[nodiscard]] std::vector<uint32_t> premises(NodeId id) const;
  [[nodiscard]] uint32_t continuation(NodeId node) const;
  void fill(Judgement& judgement, NodeId subject, const std::vector<TypedEndpoint>& entries,
            TypeId type) const;

  const Program& program_;
  const Typing& typing_;
  Names names_;
  uint32_t subjectBudget_;
};

}  // namespace trios
