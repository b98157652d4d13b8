#pragma once

#include "parse/resolution/definitions.hpp"
#include "parse/resolution/scope.hpp"

namespace trios::parsing {

// The resolver copies the parser's tree into a program, in pre-order and from a stack of tasks. On the way it
// binds identifiers, writes out definitions, and makes loops of the recursive ones. Every node is attached to
// its parent as soon as it is made, every copy of a definition has binders of its own, and an argument is
// read in the scope where it was written. For example, with `proc P(x) = x!<1>`, the process `(new s) P(~s)`
// becomes `(new s) ~s!<1>`, and an Argument records that `~s` stood for `x`.
class Resolver {
 public:
  Resolver(const ParseTree& tree, const Store<TypeTextId, TypeId>& types, const Definitions& definitions,
           bool makesLoops, size_t mostNodes, Diagnostics& diagnostics)
      : tree_(tree),
        terms_(tree.terms),
        types_(types),
        definitions_(definitions),
        makesLoops_(makesLoops),
        mostNodes_(mostNodes),
        diagnostics_(diagnostics) {}

  std::optional<Program> run();

 private:
  enum class Job : uint8_t { Copy, Enter, Leave, EndWriting, Unhide, OpenLoop, NextDefinition };
  static constexpr uint32_t headSlot = UINT32_MAX;
  static constexpr uint32_t nextSlot = UINT32_MAX - 1;
  static constexpr uint32_t none = UINT32_MAX;

  struct Task {
    Job job = Job::Copy;
    bool leftOfBar = false;  // A `|` here needs parentheses.
    bool dual = false;       // A `val` or a parameter was used under `~`.
    uint16_t depth = 0;
    NodeId from = {};
    NodeId parent = {};
    uint32_t slot = nextSlot;  // Or the index of an item. For a job that ends a scope, its mark.
    Span use = {};             // The outermost identifier that stands for just this node.
  };
  // Of a definition that is being written out.
  struct Parameter {
    BinderId declared;
    NodeId argument;
    uint32_t mark;           // The scope in which the argument is read.
    Endpoint name = {};      // If the argument is a name.
    uint32_t record = none;  // In Program::arguments.
  };
  struct Member {
    size_t loop;
    const Declaration* declared;
    uint32_t position = none;  // Given at its first call.
  };
  struct Loop {
    NodeId rec;
    uint32_t mark;
    std::pair<uint32_t, uint32_t> outerSiblings;
    std::vector<const Declaration*> called;  // Null for the body of a `rec`.
    std::vector<NodeId> made = {};
  };

  void fail(Diagnostic diagnostic);
  [[nodiscard]] const std::string& nameIn(const Node& identifier) const {
    return terms_.symbols()[{identifier.atom}];
  }

  // resolve_names.cpp
  void perform(const Task& task);
  void copy(const Task& task, Node node);
  [[nodiscard]] bool needsParentheses(const Task& task, const Node& node) const;
  [[nodiscard]] bool isSubject(const Task& task) const;
  std::optional<uint16_t> deeper(const Task& task, Span span);
  NodeId attach(const Task& task, const Node& node);
  NodeId add(const Node& node);
  void scheduleItems(Task child, NodeId from);
  [[nodiscard]] TypeId annotation(BinderId binder) const;
  List<BinderId> copyBinders(std::span<const BinderId> binders, BinderKind kind);
  void enterBinders(NodeId made, bool bare);
  void variable(const Task& task, const Node& node);
  bool call(const Task& task, const Node& callee);
  [[nodiscard]] bool isRecursion(Meaning meaning) const;
  [[nodiscard]] bool isTruth(const Node& identifier);
  Diagnostic unknownProcess(const Node& node);

  // write_out.cpp
  [[nodiscard]] const Declaration* definitionFor(Symbol name, Meaning meaning) const;
  [[nodiscard]] std::span<const BinderId> parametersOf(const Declaration& definition) const;
  bool hasArity(const Task& task, const Declaration& definition);
  void writeOut(Task task, const Node& use, const Declaration& definition);
  Parameter pass(BinderId declared, NodeId argument);
  [[nodiscard]] bool needsRecord(const Parameter& parameter) const;
  void substitute(Task task, const Node& use, Parameter& parameter);
  void endWriting(const Task& task);
  [[nodiscard]] Diagnostic misplaced(const Task& task, const Node& use, const Declaration& definition) const;

  // loops.cpp
  [[nodiscard]] bool isInLoop(const Declaration& definition) const;
  void recursion(const Task& task, const Node& node);
  Task jump(const Task& task, const Node& callee, Span span, size_t arguments);
  void abstractJump(const Task& task, const Node& use, const Declaration& definition);
  void openLoop(const Task& task);
  void nextDefinition(const Task& task);

  const ParseTree& tree_;
  const RawTerms& terms_;
  const Store<TypeTextId, TypeId>& types_;
  const Definitions& definitions_;
  bool makesLoops_;
  size_t mostNodes_;
  Diagnostics& diagnostics_;
  Program program_ = terms_.sibling();
  Scope scope_{program_, diagnostics_};
  std::vector<Task> tasks_;
  std::vector<Parameter> parameters_;
  std::vector<Member> members_;
  std::vector<Loop> loops_;
  size_t attachedArguments_ = 0;  // Later ones wait for the next node.
  size_t effort_ = 0;             // Uses of definitions and parameters, which take time and make no node.
  bool failed_ = false;
};

}  // namespace trios::parsing
