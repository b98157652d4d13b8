find_package(doctest REQUIRED)

# Shared by the unit tests, the properties and the fuzz targets, and free of doctest.
file(GLOB shared CONFIGURE_DEPENDS generator/*.cpp properties/*.cpp support/outline.cpp support/stages.cpp)
list(FILTER shared EXCLUDE REGEX "/main.cpp$")
add_library(trios_testing STATIC ${shared})
target_include_directories(trios_testing PUBLIC .)
target_link_libraries(trios_testing PUBLIC trios_core)
# Nearly all the time of a property is spent in the core.
target_compile_options(trios_testing PRIVATE -O1)
trios_batch(trios_testing)

file(GLOB units CONFIGURE_DEPENDS unit/*.cpp support/*.cpp)
list(REMOVE_ITEM units ${shared})
add_executable(trios_unit ${units})
target_link_libraries(trios_unit PRIVATE trios_testing doctest::doctest)
# Test code is slow to optimise and gains nothing from it.
target_compile_options(trios_unit PRIVATE -O0)
target_compile_definitions(trios_unit PRIVATE DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
trios_batch(trios_unit)
set_source_files_properties(unit/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Tests name their files from the project's root.
add_test(NAME unit COMMAND trios_unit WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})

find_package(CLI11 REQUIRED)
add_executable(trios_properties properties/main.cpp)
target_link_libraries(trios_properties PRIVATE trios_testing CLI11::CLI11)
target_compile_options(trios_properties PRIVATE -O0)
add_test(NAME properties COMMAND trios_properties --count 100 --stride 1)
add_test(NAME more-properties COMMAND trios_properties --first 100 --count 400 --stride 1)

# Without TRIOS_FUZZ the targets are only compiled, so that they are linted and cannot decay.
set(checkOf_parser checkReading)
set(checkOf_pipeline checkPipeline)
foreach(name parser pipeline)
  if(TRIOS_FUZZ)
    add_executable(fuzz_${name} fuzz/target.cpp)
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  else()
    add_library(fuzz_${name} OBJECT fuzz/target.cpp)
  endif()
  target_compile_definitions(fuzz_${name} PRIVATE TRIOS_FUZZ_CHECK=${checkOf_${name}})
  target_link_libraries(fuzz_${name} PRIVATE trios_testing)
endforeach()
