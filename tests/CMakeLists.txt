find_package(doctest REQUIRED)

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
file(GLOB units CONFIGURE_DEPENDS unit/*.cpp)
add_executable(trios_unit ${units} ${support})
target_include_directories(trios_unit PRIVATE .)
target_link_libraries(trios_unit PRIVATE trios_core doctest::doctest)
# Test code is slow to optimise and gains nothing from it.
target_compile_options(trios_unit PRIVATE -O0)
target_compile_definitions(trios_unit PRIVATE DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
# Tests name their files from the project's root.
add_test(NAME unit COMMAND trios_unit WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
