#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "syntax/span.hpp"

namespace trios {

enum class Severity : uint8_t { Error, Hint };

// The slip that may lie behind a diagnostic, as far as its author can tell. It decides which quick fixes are
// tried. The code of a diagnostic is only for its readers.
enum class Cause : uint8_t {
  Unknown,
  None,
  // The text does not fit the grammar.
  Sign,         // A sign may be missing, or one too many.
  StrayCloser,  // A bracket closes nothing.
  Construct,    // The message names what is there, and is better than any guess.
  // It does.
  AngledCall,  // A definition is given its arguments between angle brackets.
  UnknownType,
  ShortScope,
  UnknownWord,  // A label or a process. It is the last word of the place.
  MissingArm,
  NoDual,     // A restricted name is used without `~`.
  TwoOwners,  // Two processes use one endpoint.
  NoAction,   // A name is applied.
};

struct MarkedSpan {
  Span span;
  std::string text;
};

struct Edit {
  Span span;
  std::string text;
};

struct Fix {
  std::string title;
  std::vector<Edit> edits;
};

// In every text, `backquotes` mark pieces of program.
struct Diagnostic {
  Severity severity = Severity::Error;
  std::string code;
  std::string message;
  MarkedSpan place;
  std::vector<MarkedSpan> related;
  std::string hint;
  std::vector<Fix> fixes;
  Cause cause = Cause::Unknown;
  // A hint that warns says that the text may well not mean what its writer thinks, or is not all checked.
  bool warns = false;

  Diagnostic&& withLabel(std::string text) && {
    place.text = std::move(text);
    return std::move(*this);
  }
  // Generated terms and types have empty spans, which mark nothing.
  Diagnostic&& withRelated(Span span, std::string text) && {
    if (!span.empty() && span != place.span) related.push_back({span, std::move(text)});
    return std::move(*this);
  }
  Diagnostic&& withHint(std::string text) && {
    hint = std::move(text);
    return std::move(*this);
  }
  Diagnostic&& withCause(Cause likely) && {
    cause = likely;
    return std::move(*this);
  }
  Diagnostic&& asWarning(bool really = true) && {
    warns = really;
    return std::move(*this);
  }
  Diagnostic&& withFix(std::string title, std::vector<Edit> edits) && {
    fixes.push_back({std::move(title), std::move(edits)});
    return std::move(*this);
  }
};

using Diagnostics = std::vector<Diagnostic>;

inline Diagnostic error(std::string code, Span span, std::string message) {
  return {Severity::Error, std::move(code), std::move(message), {span, {}}, {}, {}, {}};
}

inline Diagnostic hint(std::string code, Span span, std::string message) {
  return {Severity::Hint, std::move(code), std::move(message), {span, {}}, {}, {}, {}};
}

inline bool hasErrors(const Diagnostics& diagnostics) {
  return std::any_of(diagnostics.begin(), diagnostics.end(),
                     [](const Diagnostic& d) { return d.severity == Severity::Error; });
}

inline size_t countWarnings(const Diagnostics& diagnostics) {
  return static_cast<size_t>(
      std::count_if(diagnostics.begin(), diagnostics.end(), [](const Diagnostic& d) { return d.warns; }));
}

}  // namespace trios
