#pragma once

#include <doctest/doctest.h>

#include <memory>
#include <utility>

#include "json/json_value.hpp"

namespace trios::testing {

// What the engine or a command answered in JSON, or a part of that. Reading what is not there fails the test.
class Reply {
 public:
  explicit Reply(const std::string& text) {
    std::optional<JsonValue> read = readJson(text);
    REQUIRE_MESSAGE(read, text);
    json_ = std::make_shared<JsonValue>(std::move(read).value_or(JsonValue{}));
  }

  template <class Type>
  [[nodiscard]] const Type& as() const {
    REQUIRE(json_->as<Type>() != nullptr);
    return *json_->as<Type>();
  }
  Reply operator[](std::string_view field) const {
    REQUIRE_MESSAGE(json_->find(field) != nullptr, field);
    return {*this, json_->find(field)};
  }
  Reply operator[](size_t index) const { return {*this, &as<JsonValue::Array>().at(index)}; }
  const JsonValue& operator*() const { return *json_; }
  [[nodiscard]] size_t number() const { return static_cast<size_t>(as<double>()); }
  [[nodiscard]] std::string text() const { return as<std::string>(); }
  [[nodiscard]] std::vector<Reply> items() const {
    std::vector<Reply> all;
    for (const JsonValue& item : as<JsonValue::Array>()) all.push_back({*this, &item});
    return all;
  }

 private:
  Reply(const Reply& whole, const JsonValue* part) : json_(whole.json_, part) {}

  std::shared_ptr<const JsonValue> json_;
};

}  // namespace trios::testing
