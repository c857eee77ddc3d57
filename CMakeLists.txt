cmake_minimum_required(VERSION 3.22)
project(paretio VERSION 0.1.0 DESCRIPTION "Exact Pareto fronts for linear and ratio objectives" LANGUAGES CXX)

option(PARETIO_TESTS "Build the tests" OFF)
option(PARETIO_PYTHON "Build the Python module" OFF)
option(PARETIO_FUZZ "Build the readers' libFuzzer targets, with Clang" OFF)
option(PARETIO_WERROR "Treat the compiler's warnings as errors" OFF)
set(PARETIO_SANITIZE "" CACHE STRING "Sanitizers to build with: 'address,undefined' or 'thread'")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)

include(GNUInstallDirs)
include(cmake/dependencies.cmake)
include(cmake/highs.cmake)
include(cmake/d3.cmake)
paretio_require(nlohmann_json nlohmann-json3-dev)
paretio_require(CLI11 libcli11-dev)

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow $<$<BOOL:${PARETIO_WERROR}>:-Werror>)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # GCC 12 reports overlaps and overflows in plain std::string code (its bug 105329).
  add_compile_options(-Wno-restrict -Wno-stringop-overflow -Wno-array-bounds)
endif()
# The safe bound counts on IEEE arithmetic, whatever flags a parent project sets.
add_compile_options(-fno-fast-math)
include(cmake/sanitize.cmake)
include(cmake/quick_build.cmake)

file(GLOB report_parts CONFIGURE_DEPENDS src/io/report/page/*)
add_custom_command(
  OUTPUT report_page.cpp
  COMMAND ${CMAKE_COMMAND} -Dfolder=${PROJECT_SOURCE_DIR}/src/io/report/page -Dd3=${PARETIO_D3} -Dlicence=${PARETIO_D3_LICENCE}
          -Doutput=report_page.cpp -P ${PROJECT_SOURCE_DIR}/cmake/report.cmake
  DEPENDS ${report_parts} ${PARETIO_D3} cmake/report.cmake
  VERBATIM)
add_custom_target(paretio_report DEPENDS report_page.cpp)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.cpp)
add_library(paretio STATIC ${library_sources} report_page.cpp)
add_library(paretio::paretio ALIAS paretio)
add_dependencies(paretio paretio_report)
target_compile_features(paretio PUBLIC cxx_std_20)
target_include_directories(paretio PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> PRIVATE src)
target_link_libraries(paretio PRIVATE paretio::clp paretio::gmp paretio::xlsx paretio::utf8proc paretio::z paretio::bz2 hwy::hwy fmt::fmt
                                      Threads::Threads $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>
                                      $<BUILD_INTERFACE:highs::highs> $<INSTALL_INTERFACE:paretio::highs>)
# Highway includes its kernels by their own file names.
paretio_join_sources(paretio APART /src/simd/
                     HEADERS <algorithm> <array> <atomic> <chrono> <cmath> <deque> <filesystem> <functional> <map> <memory> <mutex>
                             <numeric> <optional> <random> <set> <span> <sstream> <unordered_map> <vector> <fmt/format.h>)
# GCC's AVX-512 intrinsics do not compile without optimisation.
set_source_files_properties(src/simd/sweep_kernels.cpp PROPERTIES COMPILE_OPTIONS -O3 SKIP_PRECOMPILE_HEADERS ON)
target_compile_definitions(paretio PRIVATE PARETIO_VERSION="${PROJECT_VERSION}")

file(GLOB command_sources CONFIGURE_DEPENDS cli/*.cpp)
list(FILTER command_sources EXCLUDE REGEX /main.cpp$)
add_library(paretio_commands STATIC ${command_sources})
paretio_join_sources(paretio_commands)
# The command line spends its time in the library, and CLI11 compiles in half the time this way.
target_compile_options(paretio_commands PRIVATE -O1)
target_include_directories(paretio_commands PUBLIC cli src)
target_link_libraries(paretio_commands PUBLIC paretio PRIVATE CLI11::CLI11 fmt::fmt)
add_executable(paretio_cli cli/main.cpp)
set_target_properties(paretio_cli PROPERTIES OUTPUT_NAME paretio)
target_link_libraries(paretio_cli PRIVATE paretio_commands)

foreach(program tuned many_threads in_process)
  add_executable(${program} EXCLUDE_FROM_ALL bench/${program}.cpp)
  target_link_libraries(${program} PRIVATE paretio_commands)
endforeach()
target_link_options(many_threads PRIVATE LINKER:--wrap=pthread_mutex_trylock,--wrap=pthread_mutex_unlock,--wrap=sched_getaffinity)

include(CMakePackageConfigHelpers)
set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/paretio)
write_basic_package_version_file(paretio-config-version.cmake COMPATIBILITY AnyNewerVersion)
configure_file(cmake/paretio-config.cmake.in paretio-config.cmake @ONLY)
if(PARETIO_OWN_HIGHS)
  file(RELATIVE_PATH libraries ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
  set_target_properties(paretio_cli PROPERTIES INSTALL_RPATH "$<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>/${libraries}/paretio")
else()
  set_target_properties(paretio_cli PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
endif()
install(TARGETS paretio_cli)
install(TARGETS paretio EXPORT paretio-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/paretio TYPE INCLUDE)
install(EXPORT paretio-targets NAMESPACE paretio:: DESTINATION ${config_folder})
install(FILES cmake/dependencies.cmake ${PROJECT_BINARY_DIR}/paretio-config.cmake
              ${PROJECT_BINARY_DIR}/paretio-config-version.cmake DESTINATION ${config_folder})

if(PARETIO_FUZZ)
  add_subdirectory(fuzz)
endif()
if(PARETIO_PYTHON)
  add_subdirectory(python)
endif()
if(PARETIO_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
