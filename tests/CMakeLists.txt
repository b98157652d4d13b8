find_package(doctest REQUIRED)

# Shared by the unit tests, the properties and the fuzz targets, and free of doctest.
file(GLOB shared CONFIGURE_DEPENDS generator/*.cpp properties/*.cpp support/outline.cpp)
list(FILTER shared EXCLUDE REGEX "/main.cpp$")
add_library(trios_testing STATIC ${shared})
target_include_directories(trios_testing PUBLIC .)
target_link_libraries(trios_testing PUBLIC trios_core)

file(GLOB units CONFIGURE_DEPENDS unit/*.cpp support/*.cpp)
list(REMOVE_ITEM units ${shared})
add_executable(trios_unit ${units})
target_link_libraries(trios_unit PRIVATE trios_testing doctest::doctest)
# Test code is slow to optimise and gains nothing from it.
target_compile_options(trios_unit PRIVATE -O0)
target_compile_definitions(trios_unit PRIVATE DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
# Tests name their files from the project's root.
add_test(NAME unit COMMAND trios_unit WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
