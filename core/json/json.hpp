#pragma once

#include <rapidjson/stringbuffer.h>
#include <rapidjson/writer.h>

#include <string>
#include <string_view>
#include <type_traits>

namespace trios {

// RapidJSON's writer, with nesting that follows the code's.
class Json {
 public:
  Json() : writer_(buffer_) {}

  // A Boolean, an integer, null, a text, or a function that writes one value.
  template <class Value>
  void value(const Value& value) {
    if constexpr (std::is_same_v<Value, bool>) {
      writer_.Bool(value);
    } else if constexpr (std::is_integral_v<Value>) {
      writer_.Int64(static_cast<int64_t>(value));
    } else if constexpr (std::is_null_pointer_v<Value>) {
      writer_.Null();
    } else if constexpr (std::is_invocable_v<Value>) {
      value();
    } else {
      const std::string_view text(value);
      writer_.String(text.empty() ? "" : text.data(), static_cast<rapidjson::SizeType>(text.size()));
    }
  }

  template <class Value>
  void field(std::string_view name, const Value& content) {
    value(name);
    value(content);
  }

  template <class Fields>
  void object(Fields fields) {
    writer_.StartObject();
    fields();
    writer_.EndObject();
  }
  template <class Fields>
  void object(std::string_view name, Fields fields) {
    field(name, [&] { object(fields); });
  }
  template <class Elements>
  void array(Elements elements) {
    writer_.StartArray();
    elements();
    writer_.EndArray();
  }
  // `fields` writes the fields of one object.
  template <class Range, class Fields>
  void objects(const Range& range, Fields fields) {
    array([&] {
      for (const auto& element : range) object([&] { fields(element); });
    });
  }

  // A field with an array: `each` writes one value for each element.
  template <class Range, class Each>
  void list(std::string_view name, const Range& range, Each each) {
    value(name);
    array([&] {
      for (const auto& element : range) each(element);
    });
  }
  template <class Range>
  void list(std::string_view name, const Range& range) {
    list(name, range, [&](const auto& element) { value(element); });
  }
  template <class Range, class Fields>
  void objects(std::string_view name, const Range& range, Fields fields) {
    field(name, [&] { objects(range, fields); });
  }

  [[nodiscard]] std::string text() const { return {buffer_.GetString(), buffer_.GetSize()}; }

 private:
  rapidjson::StringBuffer buffer_;
  rapidjson::Writer<rapidjson::StringBuffer> writer_;
};

}  // namespace trios
