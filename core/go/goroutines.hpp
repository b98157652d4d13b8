#pragma once

#include "go/circles.hpp"
#include "go/terminal.hpp"
#include "syntax/source_text.hpp"

namespace trios::go {

// The term. Each piece becomes a function whose parameters are its free names, so that its signature shows
// their minimal types and the compiler holds it to their directions.
class Goroutines {
 public:
  Goroutines(Module& module, Terminal& terminal, const SourceText& text);

  // The lines of `main` that declare the free names and start the process.
  std::string startOfMain();
  // All that `main` starts, and all that they start in turn. Empty past the limit.
  std::string pieces();

 private:
  struct Lifted {
    NodeId root;
    std::string name;
    std::vector<Use> uses;
  };
  // An input or output: the statement that waits, and those after it.
  struct Action {
    std::string head;
    std::string rest;
  };

  [[nodiscard]] bool isLifted(NodeId id) const;
  [[nodiscard]] std::string_view noun() const;
  [[nodiscard]] TypeId typeOf(Endpoint name) const;
  std::string start(NodeId id);
  std::string function(const Lifted& piece);
  [[nodiscard]] std::string comment(NodeId root) const;
  [[nodiscard]] std::string counting(NodeId root) const;

  std::string process(NodeId id, bool mayWait = true);
  std::string parallel(NodeId root, bool mayWait);
  std::string restriction(NodeId id);
  std::string prefix(NodeId id);
  std::string branching(NodeId id);
  std::string application(NodeId id);
  std::string condition(NodeId id);
  std::string asking(NodeId id, const std::string& channel, std::string& done);

  Action action(NodeId id);
  Action input(NodeId id, const std::string& channel);
  [[nodiscard]] TypeId messageType(Endpoint name) const;
  std::string channel(NodeId prefix);
  std::string element(Endpoint name);
  std::string value(NodeId id);
  Words values(NodeId passing);
  std::string declare(BinderId binder);
  void spell(BinderId binder, const std::string& text);

  Module& module_;
  Terminal& terminal_;
  const SourceText& text_;
  const Program& program_;
  const Typing& typing_;
  Types& types_;
  Identifiers& identifiers_;
  Circles circles_;
  Store<BinderId, uint8_t> used_;
  Store<BinderId, std::array<TypeId, 2>> freeTypes_;
  Spellings spellings_;
  std::unordered_map<uint32_t, Symbol> chosen_;   // For the endpoint of a choice, once its label is known.
  std::unordered_map<uint32_t, Tuple> contexts_;  // By propagator.
  std::deque<Lifted> lifted_;
  std::string onWaking_;  // What a piece does first, after its input or in its thunk.
  size_t effort_ = 0;
};

}  // namespace trios::go
