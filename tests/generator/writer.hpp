#pragma once

#include "generator/generator.hpp"
#include "generator/type_maker.hpp"

namespace trios::testing {

struct Entry {
  std::string name;
  TypeId type;
  bool dual = false;
  uint32_t id = 0;
  uint32_t actions = 0;
  bool paired = false;    // Its restriction may give the other endpoint a name of its own.
  bool variable = false;  // It is received, or is the parameter of an abstraction.
};

// An enclosing `rec`, and what a call of it needs.
struct Loop {
  std::string name;
  std::vector<Entry> endpoints;
  std::string counter = {};  // With a counter, another arm is sure to use the endpoints.
  bool passesFirst = false;  // The first endpoint is a parameter.
  bool named = false;        // It is made of definitions.
  uint32_t lastOuter = 0;    // Entries with a later id are bound inside it.
};

// What a process may use, and in `linear` what it must use up.
struct Scope {
  std::vector<Entry> linear = {};
  std::vector<Entry> shared = {};
  std::vector<Loop> loops = {};
  int fuel = 0;
};

// Writes a process for a scope, one typing rule at a time.
class Writer {
 public:
  Writer(Choices& choices, const Options& options) : choices_(choices), options_(options), types_(choices) {}
  Generated program();

 private:
  // Names that an output or an application takes, and the restrictions that make those not at hand.
  struct Supply {
    std::vector<std::string> names;
    std::string restrictions;
    std::vector<Entry> partners;
  };

  // processes.cpp
  std::string process(Scope scope);
  std::string step(Scope& scope);
  std::string finish(Scope& scope);
  std::string sink(const Entry& entry);
  std::string parallel(Scope& scope);
  std::string session(Scope& scope);
  std::string service(Scope& scope);
  std::string report(Scope& scope);
  std::string conditional(Scope& scope);
  std::string handOver(Scope& scope);
  std::string recursion(Scope& scope);
  std::optional<std::string> call(Scope& scope);

  // definitions.cpp
  std::string macro(const Scope& scope, std::string_view keyword, const std::string& body);
  std::string withParameters(const Scope& scope, const std::string& body);
  std::optional<std::string> nextDefinition(Scope scope);
  void define(const std::string& name, const std::string& parameters, const std::string& body,
              bool mayBeValue);
  static bool callsDefinition(const Scope& scope, const std::string& text);

  // actions.cpp
  std::string useLinear(Scope& scope);
  std::string useShared(Scope& scope);
  std::string send(Scope& scope, const Entry& subject);
  std::string receive(Scope& scope, const Entry& subject);
  std::string select(Scope& scope, const Entry& subject);
  std::string branch(Scope& scope, const Entry& subject);
  std::string apply(Scope& scope, TypeId type, const std::string& function);
  void advance(Scope& scope, Entry subject, TypeId next);
  Supply supply(Scope& scope, const std::vector<TypeId>& types);
  std::string enclose(const Supply& supplied, Scope scope, const std::string& process);

  // values.cpp
  std::string values(Scope& scope, const std::vector<TypeId>& types, const Supply& supplied);
  std::string abstraction(Scope& scope, TypeId type, bool takesAll);
  std::string data(const Scope& scope, TypeId type);
  std::string expression(const Scope& scope, TypeId type, int depth);
  std::string operation(const Scope& scope, TypeId type, int depth);

  // spellings.cpp
  [[nodiscard]] std::string spell(const Entry& entry) const;
  [[nodiscard]] std::string restricted(const Entry& entry);
  [[nodiscard]] std::string output(const Entry& subject, const std::string& payload) const;
  [[nodiscard]] std::string input(const Entry& subject, const std::string& variables) const;
  static std::string asTex(std::string_view plain);

  // writer.cpp
  Entry bind(Scope& scope, TypeId type, const std::vector<Entry>& beside = {});
  Entry bindFresh(Scope& scope, TypeId type);
  void add(Scope& scope, const Entry& entry) const;
  void pair(Entry& entry) const;
  Entry otherEnd(const Entry& entry);
  std::string binder(const Entry& entry);
  std::string binders(Scope& scope, const std::vector<TypeId>& types);
  Entry declare(const std::string& stem, TypeId type);

  Scope split(Scope& scope, uint32_t percent);
  bool mutates(Fault fault);
  [[nodiscard]] TypeKind kind(const Entry& entry) const { return types_.graph.kind(entry.type); }
  [[nodiscard]] std::vector<Entry> owed(const Scope& scope) const;
  [[nodiscard]] std::vector<TypeId> nameTypes(const Scope& scope) const;

  Choices& choices_;
  Options options_;
  TypeMaker types_;
  Generated result_;
  std::vector<Entry> declared_;
  std::string macros_;
  uint32_t ids_ = 0;
  int budget_ = 0;  // Steps that the whole program may still take.
};

}  // namespace trios::testing
