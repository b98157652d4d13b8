#include "edit/fixes/trials.hpp"

#include <fmt/format.h>

namespace trios::fixing {
namespace {

constexpr size_t leastCost = 512;  // In bytes of text.
constexpr size_t bytesPerNode = 2;

// Where an offset of the edited text was before the edits, which are in order. One inside an edit gives its
// start.
uint32_t offsetBefore(const std::vector<Edit>& edits, uint32_t offset) {
  for (const Edit& edit : edits) {
    if (offset < edit.span.begin) break;
    if (offset < edit.span.begin + edit.text.size()) return edit.span.begin;
    offset = offset - static_cast<uint32_t>(edit.text.size()) + edit.span.size();
  }
  return offset;
}

}  // namespace

bool isCloser(std::string_view text) { return text.find_first_of(")>]}") == 0 || text.starts_with("⟩"); }

Outcome::Outcome(const TypedText& read, const Diagnostics& said) : warnings(countWarnings(said)) {
  for (const Diagnostic& diagnostic : said)
    shared += diagnostic.cause == Cause::NoDual && !diagnostic.warns ? 1 : 0;
  for (BinderId id{0}; read.program && id.index < read.program->binderCount(); ++id.index) {
    const Binder& binder = (*read.program)[id];
    if (binder.annotated) continue;
    if (binder.kind == BinderKind::Free) ++undeclared;
    if (binder.kind == BinderKind::Restricted && read.program->types().kind(binder.type) == TypeKind::Channel)
      ++channels;
  }
  if (read.typing) {
    stage = Stage::Accepted;
    return;
  }
  offset = said.back().place.span.begin;
  if (read.program) {
    stage = Stage::Types;
    for (const TypeId type : typingUpToError(*read.program).type) reach += type ? 1 : 0;
  } else if (isOneOf(said.back().cause, Cause::Sign, Cause::StrayCloser, Cause::Construct)) {
    reach = offset;
  } else {
    stage = Stage::Names;
  }
}

const Trials::Result* Trials::read(const std::string& text) {
  const auto known = std::find_if(results_.begin(), results_.end(),
                                  [&](const Result& result) { return result.text == text; });
  if (known != results_.end()) return &*known;
  const size_t cost = std::max(text.size(), leastCost);
  spent_ += cost;
  if (isSpent()) return nullptr;
  Diagnostics said;
  const TypedText typed = readText(text, said, {.mostNodes = (budget_ - spent_ + cost) / bytesPerNode});
  spent_ += std::max(cost, bytesPerNode * typed.effort.nodesTyped) - cost;
  // Past a limit, nothing is known of the text.
  if (!typed.program && said.back().cause == Cause::None) {
    spent_ = budget_ + 1;
    return nullptr;
  }
  results_.push_back(
      {text, {typed, said}, typed.typing ? std::nullopt : std::optional(std::move(said.back()))});
  return &results_.back();
}

std::optional<Outcome> Trials::attempt(Fix& fix) {
  sortEdits(fix.edits);
  std::optional<Outcome> outcome;
  size_t places = 0;
  bool movesCloser = false;
  std::vector<Edit> edits = fix.edits;
  for (bool stray = false;;) {
    const std::string edited = applyEdits(text_, edits);
    const Result* const result = read(edited);
    if (result == nullptr) break;
    // If an error remains, a bracket of another kind than the one that is added may be needed after all.
    if (stray && result->error && text_[edits.back().span.begin] != edits[0].text[0]) break;
    fix.edits = edits;
    movesCloser = stray;
    places += stray ? 0 : 1;
    outcome = result->outcome;
    outcome->offset = offsetBefore(edits, outcome->offset);
    if (outcome->stage != Outcome::Stage::Grammar) break;
    outcome->reach = outcome->offset;
    if (!result->error || result->error->fixes.empty() || result->error->fixes[0].edits.size() != 1) break;
    const Fix& next = result->error->fixes[0];
    const Span span = next.edits[0].span;
    stray = result->error->cause == Cause::StrayCloser && fix.edits[0].span.empty() &&
            isCloser(fix.edits[0].text) &&
            Source(std::string_view(edited).substr(span.end)).tokens().size() == 1;
    const uint32_t begin = offsetBefore(edits, span.begin);
    if ((!stray && next.title != fix.title) || begin <= edits.back().span.begin ||
        begin < edits.back().span.end)
      break;
    edits.push_back({{begin, begin + span.size()}, next.edits[0].text});
  }
  if (places > 1) fix.title += fmt::format(" in {} places", places);
  if (movesCloser) fix.title += ", and remove the stray bracket at the end";
  return outcome;
}

}  // namespace trios::fixing
