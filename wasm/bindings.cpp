#include <emscripten/bind.h>

#include "command/command.hpp"
#include "engine/engine.hpp"

EMSCRIPTEN_BINDINGS(trios) {
  const auto make = +[] { return new trios::Engine(TRIOS_COMMANDS); };
  emscripten::class_<trios::Engine>("Engine")
      .constructor(make, emscripten::allow_raw_pointers())
      .function("call", &trios::Engine::call);
}
