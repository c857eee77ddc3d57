# Finds each library, or stops with the name of the package that has it.

function(paretio_missing library package)
  message(FATAL_ERROR "${library} was not found. On Debian and Ubuntu: apt-get install ${package}")
endfunction()

macro(paretio_require library package)
  find_package(${library} CONFIG QUIET)
  if(NOT ${library}_FOUND)
    paretio_missing(${library} ${package})
  endif()
endmacro()

find_package(Threads REQUIRED)
paretio_require(hwy libhwy-dev)
paretio_require(TBB libtbb-dev)
paretio_require(fmt libfmt-dev)
paretio_require(nlohmann_json nlohmann-json3-dev)
paretio_require(CLI11 libcli11-dev)

find_path(GMP_INCLUDE_DIR gmp.h)
find_library(GMP_LIBRARY gmp)
find_library(GMPXX_LIBRARY gmpxx)
if(NOT GMP_INCLUDE_DIR OR NOT GMP_LIBRARY)
  paretio_missing(GMP libgmp-dev)
endif()
add_library(GMP::GMP UNKNOWN IMPORTED)
set_target_properties(GMP::GMP PROPERTIES IMPORTED_LOCATION ${GMP_LIBRARY} INTERFACE_INCLUDE_DIRECTORIES ${GMP_INCLUDE_DIR})
