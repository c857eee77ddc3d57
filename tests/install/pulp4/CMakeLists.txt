# The bindings for a second Python, against the libraries that the folder build already holds.
cmake_minimum_required(VERSION 3.22)
project(paretio_pulp4 CXX)

set(CMAKE_CXX_STANDARD 20)
# python/CMakeLists.txt finds its scripts from here.
get_filename_component(PROJECT_SOURCE_DIR ../../.. ABSOLUTE)
include(${PROJECT_SOURCE_DIR}/cmake/quick_build.cmake)
find_package(paretio REQUIRED)

add_library(paretio_commands STATIC IMPORTED)
set_target_properties(paretio_commands PROPERTIES IMPORTED_LOCATION ${PROJECT_SOURCE_DIR}/build/libparetio_commands.a)
target_include_directories(paretio_commands INTERFACE ${PROJECT_SOURCE_DIR}/cli ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(paretio_commands INTERFACE paretio::paretio)
find_file(PARETIO_HIGHS_LICENCE highs.copyright PATHS ${PROJECT_SOURCE_DIR}/build/site/paretio/_libraries)

add_subdirectory(${PROJECT_SOURCE_DIR}/python python)
