file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/core/cli/")
add_library(trios_core STATIC)
target_include_directories(trios_core PUBLIC .)
target_link_libraries(trios_core PUBLIC trios_dependencies)

# The files of Go's library become strings of go/library.cpp. A change to one of them configures again.
file(GLOB go_files CONFIGURE_DEPENDS go/library/*.go)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${go_files})
foreach(go_file ${go_files})
  file(READ ${go_file} go_text)
  string(APPEND go_strings "R\"go(${go_text})go\",\n")
endforeach()
file(CONFIGURE OUTPUT go/library_files.inc CONTENT "@go_strings@" @ONLY)

# Each part has flags of its own. They cannot be set on files, as CMake would leave those out of their batches.
function(trios_part name files)
  add_library(${name} OBJECT ${files})
  target_include_directories(${name} PRIVATE . ${CMAKE_CURRENT_BINARY_DIR})
  target_link_libraries(${name} PRIVATE trios_dependencies)
  target_compile_options(${name} PRIVATE ${ARGN})
  target_sources(trios_core PRIVATE $<TARGET_OBJECTS:${name}>)
endfunction()

# What every step of a run goes through is built for speed. What runs only on request is built for size, or so as
# to compile soon.
set(hot_pattern "/core/reduce/(machine/(machine|evaluate|collect)|display/display_order|lockstep/(lockstep|scheduler))\\.cpp$")
set(rare_pattern "/core/(edit/|typing/errors/|pipeline/|explain/|json/|syntax/source_text|command/|engine/|go/|print/latex|.*/syntax_errors)")
if(EMSCRIPTEN)
  # So is what has much code, and little of a key press's time.
  string(APPEND rare_pattern "|/core/(parse/|disambiguation/|frontend/|encode/|decompose/first_order/|typing/(derivation|infer/hints)")
  string(APPEND rare_pattern "|print/(blocks|equal_types|output|type_printer)")
  string(APPEND rare_pattern "|reduce/(machine/code|lts/(adapter|question)|display/(describe|read_back|replicated|trace)|analysis/([^r]|rounds)|lockstep/(carry_over|correspondence|script|verify)))")
endif()
foreach(part hot rare)
  set(${part} ${sources})
  list(FILTER ${part} INCLUDE REGEX ${${part}_pattern})
  list(FILTER sources EXCLUDE REGEX ${${part}_pattern})
endforeach()

if(EMSCRIPTEN)
  # The download has a budget.
  set(hot_flags -O3)
  set(usual_flags -Os)
  set(rare_flags -Oz)
elseif(TRIOS_FUZZ)
  # Tracing comparisons costs more than it finds: the dictionary has the words.
  foreach(part hot usual rare)
    set(${part}_flags -fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp)
  endforeach()
elseif(CMAKE_BUILD_TYPE STREQUAL "Release")
  set(usual_flags -O2)
  set(rare_flags -O1)
endif()
trios_part(trios_hot "${hot}" ${hot_flags})
trios_part(trios_usual "${sources}" ${usual_flags})
trios_part(trios_rare "${rare}" ${rare_flags})
# The machine's step inlines all that it can see, so its files are left out of the batches.
foreach(part trios_usual trios_rare)
  trios_batch(${part})
  target_precompile_headers(${part} PRIVATE ${TRIOS_COMMON_HEADERS})
endforeach()

if(NOT EMSCRIPTEN)
  find_package(CLI11 REQUIRED)
  add_executable(trios cli/main.cpp)
  target_link_libraries(trios PRIVATE trios_core CLI11::CLI11)
  target_compile_definitions(trios PRIVATE TRIOS_VERSION="${PROJECT_VERSION}")
  # Parsing flags is slow to optimise and gains nothing from it.
  target_compile_options(trios PRIVATE -O0)
  set_target_properties(trios PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  install(TARGETS trios)
endif()
