file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/core/cli/")
add_library(trios_core STATIC ${sources})
target_include_directories(trios_core PUBLIC .)
target_link_libraries(trios_core PUBLIC trios_dependencies)

if(EMSCRIPTEN)
  # The download has a budget: the machine is built for speed, what runs at each key for both, the rest for size.
  file(GLOB_RECURSE rare edit/*.cpp typing/errors/*.cpp api/*.cpp print/latex*.cpp parse/syntax_errors.cpp)
  file(GLOB hot reduce/machine.cpp reduce/evaluate.cpp reduce/collect.cpp)
  target_compile_options(trios_core PRIVATE -Os)
  set_source_files_properties(${rare} PROPERTIES COMPILE_OPTIONS -Oz)
  # Emscripten 3.1.6 turns inlining off by default.
  set_source_files_properties(${hot} PROPERTIES COMPILE_OPTIONS "-O3;-finline-functions" SKIP_PRECOMPILE_HEADERS ON)
  target_precompile_headers(trios_core PRIVATE
    <algorithm> <array> <deque> <memory> <optional> <span> <string> <unordered_map> <unordered_set> <vector> <fmt/core.h>)
else()
  find_package(CLI11 REQUIRED)
  add_executable(trios cli/main.cpp)
  target_link_libraries(trios PRIVATE trios_core CLI11::CLI11)
  target_compile_definitions(trios PRIVATE TRIOS_VERSION="${PROJECT_VERSION}")
  # Parsing flags is slow to optimise and gains nothing from it.
  target_compile_options(trios PRIVATE -O0)
  set_target_properties(trios PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  install(TARGETS trios)
endif()
