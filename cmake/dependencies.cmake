# Finds each library that Paretio links, or stops with the name of the package that has it. It is installed too.

function(paretio_missing library package)
  message(FATAL_ERROR "${library} was not found. On Debian and Ubuntu: apt-get install ${package}. "
                      "On other systems, see docs/install.md")
endfunction()

macro(paretio_require library package)
  find_package(${library} CONFIG QUIET)
  if(NOT ${library}_FOUND)
    paretio_missing(${library} ${package})
  endif()
endmacro()

# Sets PARETIO_<name>_LIBRARY to the first of the files that exists.
function(paretio_find_library name package)
  find_library(PARETIO_${name}_LIBRARY NAMES ${ARGN} NAMES_PER_DIR)
  if(NOT PARETIO_${name}_LIBRARY)
    paretio_missing("The library ${ARGV2}" ${package})
  endif()
endfunction()

find_package(Threads REQUIRED)
paretio_require(hwy libhwy-dev)
paretio_require(fmt libfmt-dev)
if(TARGET paretio::gmp)
  return()
endif()

paretio_find_library(gmp libgmp-dev gmp)
find_path(PARETIO_gmp_INCLUDE_DIR gmp.h)
add_library(paretio::gmp INTERFACE IMPORTED)
target_link_libraries(paretio::gmp INTERFACE ${PARETIO_gmp_LIBRARY})
target_include_directories(paretio::gmp INTERFACE ${PARETIO_gmp_INCLUDE_DIR})

paretio_find_library(z zlib1g-dev z)
add_library(paretio::z INTERFACE IMPORTED)
target_link_libraries(paretio::z INTERFACE ${PARETIO_z_LIBRARY})

paretio_find_library(bz2 libbz2-dev bz2)
add_library(paretio::bz2 INTERFACE IMPORTED)
target_link_libraries(paretio::bz2 INTERFACE ${PARETIO_bz2_LIBRARY})

# A program links Clp statically, since loading it would triple the time of a small solve. Debian's archives cannot
# go into a shared library.
paretio_find_library(clp coinor-libclp-dev Clp)
paretio_find_library(coin coinor-libclp-dev CoinUtils)
paretio_find_library(clp_static coinor-libclp-dev libClp.a Clp)
paretio_find_library(coin_static coinor-libclp-dev libCoinUtils.a CoinUtils)
paretio_find_library(lapack liblapack-dev lapack)
find_path(PARETIO_clp_INCLUDE_DIR ClpSimplex.hpp PATH_SUFFIXES coin coin-or clp/coin)
add_library(paretio::clp INTERFACE IMPORTED)
target_include_directories(paretio::clp INTERFACE ${PARETIO_clp_INCLUDE_DIR})
set(paretio_is_program "$<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>")
foreach(paretio_part clp_static coin_static lapack bz2 z)
  target_link_libraries(paretio::clp INTERFACE "$<${paretio_is_program}:${PARETIO_${paretio_part}_LIBRARY}>")
endforeach()
foreach(paretio_part clp coin)
  target_link_libraries(paretio::clp INTERFACE "$<$<NOT:${paretio_is_program}>:${PARETIO_${paretio_part}_LIBRARY}>")
endforeach()

# What reads a workbook: its zip archive, and the XML in it. A program links these statically too.
add_library(paretio::xlsx INTERFACE IMPORTED)
find_path(PARETIO_minizip_INCLUDE_DIR minizip/unzip.h)
find_path(PARETIO_expat_INCLUDE_DIR expat.h)
target_include_directories(paretio::xlsx INTERFACE ${PARETIO_minizip_INCLUDE_DIR} ${PARETIO_expat_INCLUDE_DIR})
paretio_find_library(minizip libminizip-dev minizip)
paretio_find_library(expat libexpat1-dev expat)
paretio_find_library(minizip_static libminizip-dev libminizip.a minizip)
paretio_find_library(expat_static libexpat1-dev libexpat.a expat)
foreach(paretio_part minizip expat)
  target_link_libraries(paretio::xlsx INTERFACE
    "$<IF:${paretio_is_program},${PARETIO_${paretio_part}_static_LIBRARY},${PARETIO_${paretio_part}_LIBRARY}>")
endforeach()
target_link_libraries(paretio::xlsx INTERFACE paretio::z)

paretio_find_library(utf8proc libutf8proc-dev utf8proc)
paretio_find_library(utf8proc_static libutf8proc-dev libutf8proc.a utf8proc)
find_path(PARETIO_utf8proc_INCLUDE_DIR utf8proc.h)
add_library(paretio::utf8proc INTERFACE IMPORTED)
target_include_directories(paretio::utf8proc INTERFACE ${PARETIO_utf8proc_INCLUDE_DIR})
target_link_libraries(paretio::utf8proc INTERFACE
  "$<IF:${paretio_is_program},${PARETIO_utf8proc_static_LIBRARY},${PARETIO_utf8proc_LIBRARY}>")
