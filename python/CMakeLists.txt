# The module paretio._core. `cmake --install --component python` lays out the package with its native libraries.
find_package(Python 3.11 COMPONENTS Interpreter Development.Module)
if(NOT Python_Development.Module_FOUND)
  paretio_missing("Python's headers" python3-dev)
endif()
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_ROOT
                OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
find_package(nanobind CONFIG REQUIRED)

file(GLOB binding_sources CONFIGURE_DEPENDS bindings/*.cpp)
file(GLOB_RECURSE solver_sources CONFIGURE_DEPENDS ../src/*.?pp ../include/*.hpp)
add_custom_command(
  OUTPUT build_id.cpp
  COMMAND ${CMAKE_COMMAND} "-Dsources=${solver_sources}" -Doutput=build_id.cpp -P ${PROJECT_SOURCE_DIR}/cmake/build_id.cmake
  DEPENDS ${solver_sources} ../cmake/build_id.cmake
  VERBATIM)
nanobind_add_module(_core NB_STATIC NB_SUPPRESS_WARNINGS NOMINSIZE ${binding_sources} build_id.cpp)
paretio_join_sources(_core)
target_compile_options(nanobind-static PRIVATE -w)
target_link_libraries(_core PRIVATE paretio_commands)
target_link_options(_core PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL>)

set(package DESTINATION paretio COMPONENT python EXCLUDE_FROM_ALL)
install(TARGETS _core LIBRARY ${package})
install(DIRECTORY paretio/ ${package} PATTERN __pycache__ EXCLUDE)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  cmake_path(GET Python_EXECUTABLE PARENT_PATH python_folder)
  find_program(PATCHELF patchelf HINTS ${python_folder})
  if(NOT PATCHELF)
    paretio_missing(patchelf patchelf)
  endif()
  install(CODE "set(patchelf [[${PATCHELF}]])\nset(built [[$<TARGET_FILE:_core>]])\ninclude([[${PROJECT_SOURCE_DIR}/cmake/bundle.cmake]])"
          COMPONENT python EXCLUDE_FROM_ALL)
  if(PARETIO_HIGHS_LICENCE)
    install(FILES ${PARETIO_HIGHS_LICENCE} DESTINATION paretio/_libraries RENAME highs.copyright
            COMPONENT python EXCLUDE_FROM_ALL)
  elseif(NOT DEFINED ENV{CONDA_PREFIX})
    message(WARNING "The installed HiGHS has no licence file. To pass the package on, name one in PARETIO_HIGHS_LICENCE")
  endif()
endif()
