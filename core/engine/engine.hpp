#pragma once

#include <memory>
#include <string>

namespace trios {

class Workspace;
struct Command;
struct CommandResult;

// What the page talks to. The operations are those of web/engine/protocol.ts.
class Engine {
 public:
  using Execute = CommandResult (*)(const Command&);

  Engine();
  // With null it takes no `command`, and the linker leaves out all that only those need.
  explicit Engine(Execute commands);
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  ~Engine();

  // Takes a request in JSON, and gives {"answer": …} or {"failure": "why"}.
  std::string call(const std::string& operation, std::string request);

 private:
  Execute commands_;
  std::unique_ptr<Workspace> workspace_;  // The last text that was accepted.
};

}  // namespace trios
