#pragma once

#include "parse/lexing/tokens.hpp"

// These are the passes of readTokens(), which settle what a token is from its neighbours, so that the
// grammar never has to back up. Each takes linear time and leaves the brackets paired. For example, `P =
// x+!1` arrives as six tokens, and leaves as `proc P = x ! 1` with a `proc` of no width.
namespace trios::parsing {

void pairBrackets(Tokens& tokens);
// Makes one identifier of `x+`, and a barred one of `x-`. `end!` becomes `Close`, and `end?` `Wait`.
void joinPolarities(Tokens& tokens, Symbols& symbols);
// Gives `def X = …` and `X = …` the keyword that the body calls for.
void markDefinitions(Tokens& tokens, const Symbols& symbols);
// Makes a plain identifier of a contextual keyword that the program uses as a name of its own.
void settleContextualKeywords(Tokens& tokens, const Symbols& symbols);

}  // namespace trios::parsing
