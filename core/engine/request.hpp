#pragma once

#include <span>

#include "json/json_value.hpp"
#include "reduce/lockstep/path.hpp"

namespace trios {

// The fields of a request. Reading one that is missing or ill-typed gives a stand-in and makes a problem, so
// nothing may be done with them before problem() has been asked.
class Request {
 public:
  explicit Request(std::string json);

  // For a field that may be left out.
  bool has(std::string_view field);

  std::string text(std::string_view field);
  bool flag(std::string_view field);
  // A whole number from 0 up. One that its type cannot hold counts as the largest that it can.
  uint64_t large(std::string_view field);
  uint32_t count(std::string_view field);
  // The position of its text among the words.
  size_t oneOf(std::string_view field, std::span<const std::string_view> words);
  std::vector<std::string> texts(std::string_view field);
  Path path(std::string_view field);
  // A field in base64.
  std::string bytes(std::string_view field);

  template <class Value>
  std::optional<Value> optional(Value (Request::*read)(std::string_view), std::string_view field) {
    return has(field) ? std::optional((this->*read)(field)) : std::nullopt;
  }

  // What is wrong with the request, given that all its operation's fields have been read; empty if nothing.
  [[nodiscard]] std::string problem() const;

 private:
  const JsonValue& required(std::string_view field);
  void expect(bool holds, std::string_view field, std::string_view what);

  JsonValue root_;
  std::vector<std::string_view> known_;
  std::string problem_;  // The first.
};

// For a failure that lists what there is: "`a`, `b`", or "none".
std::string listed(std::span<const std::string_view> words);

}  // namespace trios
