#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace trios {

// JSON that has been read. It stands in for RapidJSON's own tree, whose last release, 1.1.0, does not compile
// with clang 19 or GCC 14.
struct JsonValue {
  struct Field;
  using Array = std::vector<JsonValue>;
  using Object = std::vector<Field>;

  std::variant<std::nullptr_t, bool, double, std::string, Array, Object> content;

  // Null if it is of another type.
  template <class Type>
  [[nodiscard]] const Type* as() const {
    return std::get_if<Type>(&content);
  }
  // Null unless it is an object with this field.
  [[nodiscard]] const JsonValue* find(std::string_view name) const;
};

struct JsonValue::Field {
  std::string name;
  JsonValue value;
};

// Nothing if the text is not JSON in UTF-8, or is nested deeper than any request or answer.
std::optional<JsonValue> readJson(const std::string& text);

}  // namespace trios
