# What keeps the build short. Most of a C++ file's time goes into the headers and templates that its neighbours need too.

find_program(PARETIO_CCACHE ccache DOC "Keeps compiled files for the next build; OFF does without")
if(PARETIO_CCACHE AND PROJECT_IS_TOP_LEVEL AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  # Without this sloppiness, ccache keeps nothing that uses a precompiled header.
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_SLOPPINESS=pch_defines,time_macros ${PARETIO_CCACHE})
  add_compile_options($<$<CXX_COMPILER_ID:GNU>:-fpch-preprocess>)
endif()

# paretio_join_sources(TARGET [APART patterns...] HEADERS headers...)
# Precompiles the headers, and compiles each folder as one file, but for the files that match a pattern. File-local names
# must therefore differ within a folder.
function(paretio_join_sources target)
  cmake_parse_arguments(PARSE_ARGV 1 given "" "" "APART;HEADERS")
  if(given_HEADERS)
    target_precompile_headers(${target} PRIVATE ${given_HEADERS})
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)  # Joined files are no headers.
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources INCLUDE REGEX "^/")  # Generated files stay apart.
  foreach(pattern IN LISTS given_APART)
    list(FILTER sources EXCLUDE REGEX ${pattern})
  endforeach()
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    string(MAKE_C_IDENTIFIER "${folder}" group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()
