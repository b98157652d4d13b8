#pragma once

#include <string>
#include <string_view>
#include <unordered_set>
#include <utility>
#include <vector>

#include "syntax/program.hpp"

// Go as text, laid out as gofmt lays it out.
namespace trios::go {

using Words = std::vector<std::string>;

std::string commas(const Words& words);
// Moves each line one tab to the right.
std::string indented(std::string_view lines);
// `head {`, the lines, and `}` without a line end, since an expression may go on after it.
std::string block(std::string_view head, std::string_view lines);
// A list of parameters, in which neighbours share their type: `a, b int64, s string`.
std::string parameterList(const Words& names, const Words& types);
// The declaration of a struct, with its types in a column.
std::string structType(std::string_view name, const Words& fields, const Words& types);
// The type of a channel without a direction.
std::string bidirectional(const std::string& element);

std::string quoted(std::string_view text);
// Any text as one short line that gofmt leaves alone in a comment.
std::string excerpt(std::string_view text);
// The nearest that Go allows: s1 for s_1, c_r for c^r.
std::string identifier(std::string_view spelling);
std::string identifier(const Program& program, BinderId binder);

// Hands out identifiers that hide nothing: not Go's own, not the library's, and not each other.
class Identifiers {
 public:
  std::string global(const std::string& wanted);
  std::string local(const std::string& wanted);

  // The locals that were made since a mark are free again after it.
  [[nodiscard]] size_t mark() const { return order_.size(); }
  void rewind(size_t mark);

 private:
  [[nodiscard]] std::string unused(const std::string& wanted,
                                   const std::unordered_set<std::string>& taken) const;

  std::unordered_set<std::string> globals_;
  std::unordered_set<std::string> locals_;
  std::unordered_set<std::string> everLocal_;
  Words order_;
};

// The fields of one struct need only differ from each other and from the keywords.
Words fieldNames(const Words& wanted);

}  // namespace trios::go
