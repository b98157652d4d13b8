#pragma once

#include <set>
#include <string>
#include <string_view>

namespace trios::go {

// The hand-written part of a Go program, which is in the files of go/library. A program carries only the
// declarations that its generated code uses, and those that they refer to in turn: `use("plus")` brings
// `plus`, `stop` and `exit`, and the imports of "fmt" and "os".
//
// In those files a blank line at the top level parts one declaration from the next, and what stands between
// two such lines is printed whole, with its comment.
class Library {
 public:
  // Gives the name back, for the code that uses it. It is declared in the library, or is one of its packages.
  std::string use(std::string_view name);
  [[nodiscard]] bool uses(std::string_view name) const { return used_.contains(name); }

  struct Text {
    std::string imports;
    std::string declarations;
  };
  [[nodiscard]] Text text() const;

  // Whether a file of the library declares or imports this name.
  static bool has(std::string_view name);

  // This is the build tag of the files. With it, the program ends by counting its threads.
  bool counting = false;

 private:
  std::set<std::string, std::less<>> used_;
};

}  // namespace trios::go
