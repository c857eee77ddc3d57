paretio_require(GTest libgtest-dev)
paretio_find_library(gmpxx libgmp-dev gmpxx)

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *.cpp)
if(PARETIO_SANITIZE STREQUAL "thread")
  list(FILTER test_sources EXCLUDE REGEX "/tests/(cuts|exact|io|lp|pareto|presolve)/")  # These start no thread.
endif()
add_executable(paretio_tests ${test_sources})
target_include_directories(paretio_tests PRIVATE . ../src)
target_compile_definitions(paretio_tests PRIVATE PARETIO_SOURCE="${PROJECT_SOURCE_DIR}")
target_link_libraries(paretio_tests PRIVATE paretio GTest::gtest_main fmt::fmt ${PARETIO_gmpxx_LIBRARY} paretio::gmp)
# The tests compile in half the time this way, and spend theirs in the library.
if(NOT PARETIO_SANITIZE)
  target_compile_options(paretio_tests PRIVATE -O1)
endif()
paretio_join_sources(paretio_tests HEADERS <algorithm> <random> <gmpxx.h> <gtest/gtest.h>)

# The fuzzers need Clang. This keeps their source compiled, and linted, without it.
add_library(fuzz_target OBJECT ../fuzz/target.cpp)
target_compile_definitions(fuzz_target PRIVATE PARETIO_READER="lp")
target_include_directories(fuzz_target PRIVATE ../src)
target_link_libraries(fuzz_target PRIVATE paretio)

add_executable(library_example ../examples/library.cpp)
target_link_libraries(library_example PRIVATE paretio::paretio)
add_test(NAME Examples.Library COMMAND library_example)
set_tests_properties(Examples.Library PROPERTIES PASS_REGULAR_EXPRESSION "margin 60/49, waste 24.*Efficient")

include(GoogleTest)
gtest_discover_tests(paretio_tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES PROPERTIES TIMEOUT 240)
