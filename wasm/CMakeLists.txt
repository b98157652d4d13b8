# The host's header-only libraries are linked into a folder of their own, since the rest of the host's include
# folder would clash with Emscripten's C library.
set(staging ${PROJECT_BINARY_DIR}/include)
file(MAKE_DIRECTORY ${staging})
foreach(header tao/pegtl.hpp fmt/core.h rapidjson/writer.h)
  get_filename_component(folder ${header} DIRECTORY)
  find_path(${folder}_parent ${header} PATHS /usr/include /usr/local/include /opt/homebrew/include
            NO_CMAKE_FIND_ROOT_PATH REQUIRED)
  file(CREATE_LINK ${${folder}_parent}/${folder} ${staging}/${folder} SYMBOLIC)
endforeach()
target_include_directories(trios_dependencies SYSTEM INTERFACE ${staging})
# Emscripten 3.1.6 turns inlining off unless it is asked for.
target_compile_options(trios_dependencies INTERFACE -fno-exceptions -finline-functions)
# Without locales and floating point, which nothing here formats.
target_compile_definitions(trios_dependencies INTERFACE
  FMT_STATIC_THOUSANDS_SEPARATOR=',' FMT_USE_FLOAT=0 FMT_USE_DOUBLE=0 FMT_USE_LONG_DOUBLE=0 FMT_USE_INT128=0)

# The host's fmt library is native code. Compiling its header-only form once halves the build time.
file(CONFIGURE OUTPUT fmt.cpp CONTENT [[
#define FMT_HEADER_ONLY
#include <fmt/format.h>
std::string (*trios_vformat)(fmt::string_view, fmt::format_args) = &fmt::vformat;
]])

add_executable(trios_wasm bindings.cpp ${CMAKE_CURRENT_BINARY_DIR}/fmt.cpp)
target_link_libraries(trios_wasm PRIVATE trios_core)
set_target_properties(trios_wasm PROPERTIES OUTPUT_NAME trios RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
# The loader is always handed the bytes, so the one build for the web runs under Node too.
target_link_options(trios_wasm PRIVATE
  --bind --no-entry -sMODULARIZE -sEXPORT_ES6 -sUSE_ES6_IMPORT_META=0 -sEXPORT_NAME=createTrios -sENVIRONMENT=web
  -sFILESYSTEM=0 -sDYNAMIC_EXECUTION=0 -sALLOW_MEMORY_GROWTH -sABORTING_MALLOC=1
  -sMAXIMUM_MEMORY=2GB -sTOTAL_STACK=4MB -Os)

# Debian's Emscripten looks for acorn among Debian's Node modules, which another Node does not search.
set_property(TARGET trios_wasm PROPERTY RULE_LAUNCH_LINK
  "${CMAKE_COMMAND} -E env NODE_PATH=/usr/share/nodejs:/usr/lib/nodejs")
