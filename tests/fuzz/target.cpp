#include <fmt/format.h>

#include <cstdlib>

#include "parse/lexing/tokens.hpp"
#include "properties/robustness.hpp"

using namespace trios;

namespace {

// Puts one token in the place of another of its kind. Changed bytes seldom get past the parser; this mostly
// does.
std::string withTokenReplaced(std::string text, std::minstd_rand& random) {
  Symbols symbols;
  Diagnostics ignored;
  std::vector<parsing::Token> tokens = parsing::lex(text, symbols, ignored);
  const parsing::Token old = tokens[random() % tokens.size()];
  std::erase_if(tokens, [&](const parsing::Token& token) { return token.kind != old.kind; });
  const Span other = tokens[random() % tokens.size()].span;
  return text.replace(old.span.begin, old.span.size(), text.substr(other.begin, other.size()));
}

}  // namespace

extern "C" size_t LLVMFuzzerMutate(uint8_t* data, size_t size, size_t capacity);

extern "C" size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t capacity, unsigned seed) {
  std::minstd_rand random(seed);
  const std::string old(data, data + size);
  std::string text = old;
  if (seed % 4 == 1) text = withTokenReplaced(old, random);
  if (seed % 256 == 0)
    text = testing::generate(seed, testing::Erase::Everything,
                             testing::allSpellings.at(seed / 256 % testing::allSpellings.size()));
  if (text == old || text.size() > capacity) return LLVMFuzzerMutate(data, size, capacity);
  std::copy(text.begin(), text.end(), data);
  return text.size();
}

// Built once for each check, which TRIOS_FUZZ_CHECK names.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  if (const auto violation = testing::TRIOS_FUZZ_CHECK({reinterpret_cast<const char*>(data), size})) {
    fmt::print(stderr, "Violated: {}. {}\n{}\n", violation->property, violation->detail, violation->program);
    std::abort();
  }
  return 0;
}
