#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace trios {

// An index into a store. The tag keeps ids of different stores apart; a default id means "none".
template <class Tag>
struct Id {
  static constexpr uint32_t none = UINT32_MAX;
  uint32_t index = none;

  explicit operator bool() const { return index != none; }
  friend bool operator==(Id, Id) = default;
  friend bool operator<(Id a, Id b) { return a.index < b.index; }
};

// Values under typed ids. Adding one invalidates references to the others.
template <class Key, class Value>
class Store {
 public:
  Store() = default;
  explicit Store(size_t size, const Value& value = {}) : values_(size, value) {}

  Key add(Value value) {
    values_.push_back(std::move(value));
    return Key{size() - 1};
  }
  Value& operator[](Key key) {
    assert(key.index < size());
    return values_[key.index];
  }
  const Value& operator[](Key key) const {
    assert(key.index < size());
    return values_[key.index];
  }
  // For side tables of a store that is still growing.
  Value& grow(Key key) {
    if (key.index >= size()) values_.resize(size_t{key.index} + 1);
    return values_[key.index];
  }
  [[nodiscard]] uint32_t size() const { return static_cast<uint32_t>(values_.size()); }
  [[nodiscard]] auto begin() const { return values_.begin(); }
  [[nodiscard]] auto end() const { return values_.end(); }

 private:
  std::vector<Value> values_;
};

// A run of values in a ListStore.
template <class Value>
struct List {
  uint32_t first = 0;
  uint32_t size = 0;
};

// Many short lists in one allocation. Adding one invalidates the spans of the others.
template <class Value>
class ListStore {
 public:
  List<Value> add(const std::vector<Value>& values) {
    const List<Value> list{static_cast<uint32_t>(values_.size()), static_cast<uint32_t>(values.size())};
    values_.insert(values_.end(), values.begin(), values.end());
    return list;
  }
  std::span<Value> operator[](List<Value> list) { return {values_.data() + list.first, list.size}; }
  std::span<const Value> operator[](List<Value> list) const {
    return {values_.data() + list.first, list.size};
  }
  [[nodiscard]] size_t size() const { return values_.size(); }

 private:
  std::vector<Value> values_;
};

template <class Value>
std::span<const Value> atMost(const std::vector<Value>& values, size_t most) {
  return {values.data(), values.size() < most ? values.size() : most};
}

template <class Value>
std::vector<std::remove_const_t<Value>> copyOf(std::span<Value> values) {
  return {values.begin(), values.end()};
}

}  // namespace trios
