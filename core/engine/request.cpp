#include "engine/request.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace trios {
namespace {

// JSON.stringify escapes a surrogate only if it stands alone. U+FFFD is as long in UTF-16, so offsets hold.
void replaceLoneSurrogates(std::string& json) {
  for (size_t at = json.find('\\'); at != std::string::npos && at + 5 < json.size();
       at = json.find('\\', at + 2)) {
    if (json.compare(at + 1, 2, "ud") == 0 && json[at + 3] >= '8') json.replace(at + 2, 4, "fffd");
  }
}

std::optional<uint64_t> wholeNumber(const JsonValue& value) {
  constexpr double largest = 9007199254740992.0;
  const auto* const number = value.as<double>();
  if (number == nullptr || *number < 0 || std::floor(*number) != *number) return std::nullopt;
  return static_cast<uint64_t>(std::min(*number, largest));
}

uint32_t narrow(uint64_t number) { return static_cast<uint32_t>(std::min<uint64_t>(number, UINT32_MAX)); }

std::optional<Path> pathOf(const JsonValue& value) {
  const auto* const pairs = value.as<JsonValue::Array>();
  if (pairs == nullptr) return std::nullopt;
  Path path;
  for (const JsonValue& item : *pairs) {
    const auto* const pair = item.as<JsonValue::Array>();
    if (pair == nullptr || pair->size() < 2 || pair->size() > 3) return std::nullopt;
    const std::optional<uint64_t> choice = wholeNumber((*pair)[0]);
    const std::optional<uint64_t> count = wholeNumber((*pair)[1]);
    const auto* const answer = pair->back().as<std::string>();
    if (!choice || !count || (pair->size() == 3 && answer == nullptr)) return std::nullopt;
    path.push_back({narrow(*choice), *count, answer != nullptr, answer != nullptr ? *answer : ""});
  }
  return path;
}

}  // namespace

std::string listed(std::span<const std::string_view> words) {
  std::string list;
  for (const std::string_view word : words) list += fmt::format("{}`{}`", list.empty() ? "" : ", ", word);
  return list.empty() ? "none" : list;
}

Request::Request(std::string json) {
  replaceLoneSurrogates(json);
  root_ = readJson(json).value_or(JsonValue{});
}

bool Request::has(std::string_view field) {
  if (std::find(known_.begin(), known_.end(), field) == known_.end()) known_.push_back(field);
  return root_.find(field) != nullptr;
}

const JsonValue& Request::required(std::string_view field) {
  static const JsonValue missing;
  expect(has(field), field, "given");
  const JsonValue* const value = root_.find(field);
  return value != nullptr ? *value : missing;
}

void Request::expect(bool holds, std::string_view field, std::string_view what) {
  if (!holds && problem_.empty()) problem_ = fmt::format("The field `{}` must be {}.", field, what);
}

std::string Request::problem() const {
  const auto* const fields = root_.as<JsonValue::Object>();
  if (fields == nullptr) return "The request is not a JSON object.";
  // These come first, since a misspelt field is a missing one too.
  for (const JsonValue::Field& field : *fields) {
    if (std::find(known_.begin(), known_.end(), field.name) == known_.end())
      return fmt::format("There is no field `{}`. There are: {}.", field.name, listed(known_));
    if (root_.find(field.name) != &field.value)
      return fmt::format("The field `{}` is given twice.", field.name);
  }
  return problem_;
}

std::string Request::text(std::string_view field) {
  const auto* const text = required(field).as<std::string>();
  expect(text != nullptr, field, "a string");
  return text != nullptr ? *text : "";
}

bool Request::flag(std::string_view field) {
  const auto* const truth = required(field).as<bool>();
  expect(truth != nullptr, field, "true or false");
  return truth != nullptr && *truth;
}

uint64_t Request::large(std::string_view field) {
  const std::optional<uint64_t> number = wholeNumber(required(field));
  expect(number.has_value(), field, "a whole number from 0 up");
  return number.value_or(0);
}

uint32_t Request::count(std::string_view field) { return narrow(large(field)); }

size_t Request::oneOf(std::string_view field, std::span<const std::string_view> words) {
  const auto word = std::find(words.begin(), words.end(), text(field));
  if (word != words.end()) return static_cast<size_t>(word - words.begin());
  expect(false, field, "one of: " + listed(words));
  return 0;
}

std::vector<std::string> Request::texts(std::string_view field) {
  const auto* const items = required(field).as<JsonValue::Array>();
  std::vector<std::string> texts;
  for (size_t i = 0; items != nullptr && i < items->size(); ++i) {
    if (const auto* const text = (*items)[i].as<std::string>()) texts.push_back(*text);
  }
  expect(items != nullptr && texts.size() == items->size(), field, "a list of strings");
  return texts;
}

Path Request::path(std::string_view field) {
  std::optional<Path> path = pathOf(required(field));
  expect(path.has_value(), field, "a list of pairs of whole numbers, each perhaps with a string");
  return std::move(path).value_or(Path{});
}

std::string Request::bytes(std::string_view field) {
  constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string out;
  uint32_t bits = 0;
  uint32_t count = 0;
  for (const char digit : text(field)) {
    const size_t value = digits.find(digit);
    if (value == std::string_view::npos) {
      expect(digit == '=', field, "in base64");
      continue;
    }
    bits = (bits << 6U) | static_cast<uint32_t>(value);
    count += 6;
    if (count < 8) continue;
    count -= 8;
    out += static_cast<char>(bits >> count);
  }
  return out;
}

}  // namespace trios
