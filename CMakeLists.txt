cmake_minimum_required(VERSION 3.20)
project(trios VERSION 1.0.0 LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()

option(TRIOS_TESTS "Build the tests" ON)
option(TRIOS_BATCH "Compile the files of a folder together" ON)
option(TRIOS_SANITIZE "Build with ASan and UBSan" OFF)
# Off for users, since a newer compiler may warn of anything. The project's own scripts turn it on.
option(TRIOS_STRICT "Treat warnings as errors" OFF)
option(TRIOS_FUZZ "Link the libFuzzer targets; needs clang" OFF)

# A switch that forgets a construct is a fault with any compiler.
add_compile_options(-Wall -Wextra -Werror=switch)
if(TRIOS_STRICT)
  add_compile_options(-Werror)
endif()
# GCC 12 sees overlapping copies in ordinary string concatenation (its bug 105329).
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict)
endif()
if(TRIOS_SANITIZE)
  # The core checks its invariants unless NDEBUG is defined, as it is in a release's usual flags.
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS -UNDEBUG)
  add_link_options(-fsanitize=address,undefined)
endif()
if(TRIOS_FUZZ)
  add_compile_options(-fsanitize-ignorelist=${PROJECT_SOURCE_DIR}/tests/fuzz/ignorelist.txt)
endif()

# Paths are made relative, in the cache's keys and in __FILE__, so that checkouts in different folders share results.
# In depend mode a miss costs no extra run of the preprocessor, so a first build is as quick as it is without the cache.
add_compile_options(-fmacro-prefix-map=${PROJECT_SOURCE_DIR}/=)
find_program(TRIOS_CCACHE ccache)
if(TRIOS_CCACHE AND NOT DEFINED CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} CCACHE_NOHASHDIR=1 CCACHE_DEPEND=1
    CCACHE_SLOPPINESS=pch_defines,time_macros,include_file_mtime,include_file_ctime ${TRIOS_CCACHE})
endif()

set(TRIOS_COMMON_HEADERS <algorithm> <array> <deque> <map> <memory> <optional> <span> <string> <unordered_map>
  <unordered_set> <vector> <fmt/format.h>)

# Compiles the files of a folder as one unit, which halves the time. Their private names must therefore differ.
# A large folder is cut into dozens, since each edit compiles its whole unit again.
function(trios_batch target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${TRIOS_BATCH} UNITY_BUILD_MODE GROUP)
  get_target_property(files ${target} SOURCES)
  foreach(file IN LISTS files)
    file(RELATIVE_PATH path ${PROJECT_SOURCE_DIR} ${file})
    cmake_path(GET path PARENT_PATH folder)
    string(MAKE_C_IDENTIFIER ${folder} folder)
    math(EXPR dozen "(${before_${folder}} + 0) / 12")
    math(EXPR before_${folder} "${before_${folder}} + 1")
    set_source_files_properties(${file} PROPERTIES UNITY_GROUP ${folder}_${dozen})
  endforeach()
endfunction()

include(core/dependencies.cmake)
if(EMSCRIPTEN)
  add_subdirectory(wasm)
endif()
add_subdirectory(core)
if(TRIOS_TESTS AND NOT EMSCRIPTEN)
  enable_testing()
  add_subdirectory(tests)
endif()
