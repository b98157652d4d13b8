#include "parse/grammar/parse_tree.hpp"

#include "parse/grammar/term_grammar.hpp"

namespace trios::parsing {
namespace {

Tokens readAs(std::string_view text, Leniency leniency, ParseTree& tree, Diagnostics& faults) {
  namespace pegtl = tao::pegtl;
  Tokens tokens = readTokens(text, tree.terms.symbols(), faults, leniency);
  // The tokens before a fault of the lexer are still read, for the roles of their signs.
  Diagnostics later;
  std::string kinds(tokens.size(), '\0');
  for (uint32_t at = 0; at < tokens.size(); ++at) kinds[at] = static_cast<char>(tokens[at].kind);
  pegtl::memory_input<pegtl::tracking_mode::lazy> input(kinds, "");
  grammar::State state(tokens, kinds.data(), tree, faults.empty() ? faults : later);
  pegtl::parse<grammar::Text, grammar::Action>(input, state);
  return tokens;
}

}  // namespace

Tokens readParseTree(std::string_view text, ParseTree& tree, Diagnostics& diagnostics) {
  Diagnostics faults;
  Tokens tokens = readAs(text, Leniency::Strict, tree, faults);
  if (!faults.empty() && tokens.dependsOnLeniency()) {
    ParseTree second;
    Diagnostics others;
    Tokens liberal = readAs(text, Leniency::Liberal, second, others);
    // If both fail, the reading that gets further is the likelier.
    if (others.empty() || others[0].place.span.begin > faults[0].place.span.begin) {
      tree = std::move(second);
      tokens = std::move(liberal);
      faults = std::move(others);
    }
  }
  diagnostics.insert(diagnostics.end(), faults.begin(), faults.end());
  return tokens;
}

}  // namespace trios::parsing
