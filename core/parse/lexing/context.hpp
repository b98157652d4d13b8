#pragma once

#include "parse/lexing/tokens.hpp"

// The passes of readInContext(). Each takes linear time and leaves the brackets paired.
namespace trios::parsing {

void pairBrackets(Tokens& tokens);
// Makes one identifier of `x+`, and a barred one of `x-`. `end!` becomes `Close`, and `end?` `Wait`.
void joinPolarities(Tokens& tokens, Symbols& symbols);
// Gives `def X = …` and `X = …` the keyword that the body calls for.
void markDefinitions(Tokens& tokens, const Symbols& symbols);
// Takes the cue from a word that the program has a use of its own for.
void settleContextualKeywords(Tokens& tokens, const Symbols& symbols);

}  // namespace trios::parsing
