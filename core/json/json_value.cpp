#include "json/json_value.hpp"

#include <rapidjson/memorystream.h>
#include <rapidjson/reader.h>

namespace trios {
namespace {

// The reader and a value's destructor both recurse.
constexpr size_t deepest = 32;

// The names of the events are RapidJSON's.
class TreeBuilder : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, TreeBuilder> {
 public:
  JsonValue root;

  bool Null() { return put(nullptr); }
  bool Bool(bool truth) { return put(truth); }
  bool Double(double number) { return put(number); }
  bool Int(int number) { return Double(number); }
  bool Uint(unsigned number) { return Double(number); }
  bool Int64(int64_t number) { return Double(static_cast<double>(number)); }
  bool Uint64(uint64_t number) { return Double(static_cast<double>(number)); }
  bool String(const char* text, rapidjson::SizeType size, bool /*copy*/) {
    return put(std::string(text, size));
  }
  bool Key(const char* text, rapidjson::SizeType size, bool /*copy*/) {
    name_.assign(text, size);
    return true;
  }
  bool StartObject() { return open<JsonValue::Object>(); }
  bool StartArray() { return open<JsonValue::Array>(); }
  bool EndObject(rapidjson::SizeType /*count*/) { return close(); }
  bool EndArray(rapidjson::SizeType /*count*/) { return close(); }

 private:
  JsonValue& nextPlace() {
    if (open_.empty()) return root;
    if (auto* const array = std::get_if<JsonValue::Array>(&open_.back()->content))
      return array->emplace_back();
    auto* const object = std::get_if<JsonValue::Object>(&open_.back()->content);
    return object->emplace_back(JsonValue::Field{name_, {}}).value;
  }

  template <class Type>
  bool put(Type value) {
    nextPlace().content.emplace<Type>(std::move(value));
    return true;
  }

  template <class Type>
  bool open() {
    open_.push_back(&nextPlace());
    open_.back()->content.emplace<Type>();
    return open_.size() <= deepest;
  }

  bool close() {
    open_.pop_back();
    return true;
  }

  std::vector<JsonValue*> open_;  // Only the innermost grows, so none of them moves.
  std::string name_;
};

}  // namespace

const JsonValue* JsonValue::find(std::string_view name) const {
  const auto* const object = as<Object>();
  if (object == nullptr) return nullptr;
  for (const Field& field : *object) {
    if (field.name == name) return &field.value;
  }
  return nullptr;
}

std::optional<JsonValue> readJson(const std::string& text) {
  // Unlike a plain string stream, this one is not read past its end when the last character is cut short.
  rapidjson::MemoryStream stream(text.data(), text.size());
  TreeBuilder builder;
  if (rapidjson::Reader().Parse<rapidjson::kParseValidateEncodingFlag>(stream, builder).IsError())
    return std::nullopt;
  return std::move(builder.root);
}

}  // namespace trios
