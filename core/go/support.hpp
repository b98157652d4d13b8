#pragma once

#include <cstdint>
#include <string>

namespace trios::go {

// The hand-written parts of a Go program, in the order in which they are printed.
enum class Part : uint8_t {
  Ask,
  Answer,
  Apply,
  Serve,
  Talk,
  Read,
  ReadInt,
  ReadBool,
  ReadString,
  ReadLabel,
  Quote,
  Plus,
  Minus,
  Times,
  Quotient,
  Remainder,
  Stop,
  Count,
  Watch,
  Ending,
};

// Collects the parts that a program uses, so that it carries no others.
class Support {
 public:
  // And those that it calls.
  void use(Part part);
  [[nodiscard]] bool uses(Part part) const { return (used_ >> static_cast<unsigned>(part) & 1U) != 0; }

  // For these parts and for the end of `main`.
  [[nodiscard]] std::string imports(const std::string& endOfMain) const;
  [[nodiscard]] std::string text() const;

 private:
  uint32_t used_ = 0;
};

}  // namespace trios::go
