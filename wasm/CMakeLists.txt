# Emscripten 3.1.6 turns inlining off unless it is asked for.
target_compile_options(trios_dependencies INTERFACE -fno-exceptions -fno-rtti -finline-functions)
# Without locales and floating point, which nothing here formats. fmt 11 renamed the first switch.
target_compile_definitions(trios_dependencies INTERFACE
  FMT_STATIC_THOUSANDS_SEPARATOR=',' FMT_USE_LOCALE=0
  FMT_USE_FLOAT=0 FMT_USE_DOUBLE=0 FMT_USE_LONG_DOUBLE=0 FMT_USE_INT128=0)

# What the modules share.
add_library(trios_module INTERFACE)
target_link_libraries(trios_module INTERFACE trios_core)
target_compile_options(trios_module INTERFACE -Oz)
target_compile_definitions(trios_module INTERFACE EMSCRIPTEN_HAS_UNBOUND_TYPE_NAMES=0)

# The host's fmt library is native code, so its header-only form is compiled. Doing that once halves the build
# time, but rests on which functions fmt leaves out of its headers, and that changes with each major version.
if(fmt_version GREATER_EQUAL 90000 AND fmt_version LESS 100000)
  file(CONFIGURE OUTPUT fmt.cpp CONTENT [[
#define FMT_HEADER_ONLY
#include <fmt/format.h>
std::string (*trios_vformat)(fmt::string_view, fmt::format_args) = &fmt::vformat;
]])
  target_sources(trios_module INTERFACE ${CMAKE_CURRENT_BINARY_DIR}/fmt.cpp)
else()
  target_compile_definitions(trios_dependencies INTERFACE FMT_HEADER_ONLY)
endif()

if(EMSCRIPTEN_VERSION VERSION_LESS 3.1.27)
  set(stack TOTAL_STACK)
else()
  set(stack STACK_SIZE)
endif()

# The loader is always handed the bytes or an instance, so the one build for the web runs under Node too.
target_link_options(trios_module INTERFACE
  --bind -fno-rtti --no-entry -sMODULARIZE -sEXPORT_ES6 -sEXPORT_NAME=createTrios -sENVIRONMENT=web
  -sINCOMING_MODULE_JS_API=wasmBinary,instantiateWasm -sFILESYSTEM=0 -sDYNAMIC_EXECUTION=0
  -sALLOW_MEMORY_GROWTH -sABORTING_MALLOC=1 -sMAXIMUM_MEMORY=2GB -s${stack}=4MB)
if(CMAKE_BUILD_TYPE STREQUAL "Release")
  # Linking with -Oz would also choose a small memcpy, which makes everything a fifth slower.
  target_link_options(trios_module INTERFACE -Os -sBINARYEN_EXTRA_PASSES=-Oz)
else()
  # The optimiser would take most of the time after a change. Names make the stack of a trap readable.
  target_link_options(trios_module INTERFACE -O1 --profiling-funcs)
endif()

function(trios_add_module target file commands)
  add_executable(${target} bindings.cpp)
  target_link_libraries(${target} PRIVATE trios_module)
  target_compile_definitions(${target} PRIVATE TRIOS_COMMANDS=${commands})
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${file} RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  # Debian's Emscripten looks for acorn among Debian's Node modules, which another Node does not search.
  set_property(TARGET ${target} PROPERTY RULE_LAUNCH_LINK
    "${CMAKE_COMMAND} -E env NODE_PATH=/usr/share/nodejs:/usr/lib/nodejs")
endfunction()

trios_add_module(trios_wasm trios trios::execute)
if(CMAKE_BUILD_TYPE STREQUAL "Release")
  # For the page's first download: without Go, LaTeX and the rest of the commands.
  trios_add_module(trios_lean_wasm trios-lean nullptr)
endif()
