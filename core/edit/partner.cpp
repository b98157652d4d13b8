#include "edit/partner.hpp"

#include "edit/partner_text.hpp"

namespace trios {
namespace {

// The endpoints that are missing, with their types.
std::vector<TypedEndpoint> missingEndpoints(const Program& program) {
  TypeGraph& types = program.types();
  std::vector<TypedEndpoint> missing;
  for (const FreeName& name : program.frees) {
    const auto [plain, dual] = name.type;
    if (static_cast<bool>(plain) == static_cast<bool>(dual)) continue;
    const TypeId type = plain ? plain : dual;
    if (!isSession(types.kind(type)) || types.kind(type) == TypeKind::End) continue;
    missing.push_back({{name.binder, !dual}, types.dual(type)});
  }
  return missing;
}

}  // namespace

bool lacksPartner(const Program& program) { return !missingEndpoints(program).empty(); }

std::vector<Edit> addPartner(const Program& program, std::string_view text) {
  const std::vector<TypedEndpoint> missing = missingEndpoints(program);
  if (missing.empty()) return {};
  const Source source(text);
  const auto partners = writePartners(program, source, missing);
  if (partners.empty()) return {};

  // After the last token, or after a line comment that follows it.
  const size_t lastToken = source.tokens()[source.tokens().size() - 1].span.end;
  const size_t lineEnd = std::min(text.find_first_of("\r\n", lastToken), text.size());
  const std::string_view rest = text.substr(std::min(text.find_first_not_of(" \t", lastToken), lineEnd));
  const auto place =
      static_cast<uint32_t>(rest.starts_with("--") || rest.starts_with("//") ? lineEnd : lastToken);
  std::vector<Edit> edits{{{place, place}, ""}};
  for (const std::string& partner : partners) edits[0].text += "\n| " + partner;

  Diagnostics diagnostics;
  if (!readTyped(applyEdits(text, edits), diagnostics)) return {};
  return edits;
}

}  // namespace trios
