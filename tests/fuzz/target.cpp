#include <fmt/core.h>

#include <cstdlib>

#include "properties/robustness.hpp"

// Built once for each check, which TRIOS_FUZZ_CHECK names.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  if (const auto violation = trios::testing::TRIOS_FUZZ_CHECK({reinterpret_cast<const char*>(data), size})) {
    fmt::print(stderr, "Violated: {}. {}\n{}\n", violation->property, violation->detail, violation->program);
    std::abort();
  }
  return 0;
}
