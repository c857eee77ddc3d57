# Provides highs::highs: an installed HiGHS, or else conda-forge's build, or else one made from its makers' release.
# The last two go into the build folder, and are installed with Paretio.

set(highs_release 1.15.1)
set(highs_oldest 1.10)
set(highs_prefix ${PROJECT_BINARY_DIR}/highs)

macro(paretio_find_own_highs)
  find_package(highs CONFIG QUIET PATHS ${highs_prefix} NO_DEFAULT_PATH)
endmacro()

find_package(highs ${highs_oldest} CONFIG QUIET HINTS ${highs_prefix})

if(NOT highs_FOUND)
  find_program(PARETIO_CONDA NAMES micromamba mamba conda DOC "Installs HiGHS where there is none; OFF builds it")
  if(PARETIO_CONDA)
    message(NOTICE "Installing HiGHS ${highs_release} from conda-forge")
    file(REMOVE_RECURSE ${highs_prefix})
    # Without its dependencies, it runs on the same C++ library as the rest of the program.
    execute_process(COMMAND ${PARETIO_CONDA} create --yes --quiet --no-deps --prefix ${highs_prefix} --override-channels
                            --channel conda-forge highs=${highs_release} OUTPUT_QUIET)
    paretio_find_own_highs()
  endif()
endif()

if(NOT highs_FOUND)
  message(NOTICE "Building HiGHS ${highs_release} from source, which takes a few minutes")
  if(POLICY CMP0135)
    cmake_policy(SET CMP0135 NEW)  # Unpacked files get the time of the unpacking.
  endif()
  include(FetchContent)
  include(ProcessorCount)
  ProcessorCount(cores)
  # The sources of highspy are those of HiGHS without its program, and whoever can run pip can reach them.
  set(folder 87/02/c6b658f79911fee921721da728b9ab8f5e19ff06121fff36f90f77127f4d)
  FetchContent_Declare(highs URL https://files.pythonhosted.org/packages/${folder}/highspy-${highs_release}.tar.gz
                       URL_HASH SHA256=20ed2fbf1cb64bf3044ee6632364b7e2653d93e6901e2b19fd3d5df10702e8c5
                       SOURCE_SUBDIR none)
  FetchContent_MakeAvailable(highs)
  foreach(missing app/CMakeLists.txt examples/CMakeLists.txt highs.pc.in)
    file(WRITE ${highs_SOURCE_DIR}/${missing} "")
  endforeach()
  execute_process(
    COMMAND ${CMAKE_COMMAND} -S ${highs_SOURCE_DIR} -B ${highs_BINARY_DIR} -G ${CMAKE_GENERATOR}
            -DCMAKE_MAKE_PROGRAM=${CMAKE_MAKE_PROGRAM} -DCMAKE_CXX_COMPILER=${CMAKE_CXX_COMPILER} -DCMAKE_BUILD_TYPE=Release
            -DCMAKE_INSTALL_PREFIX=${highs_prefix} -DCMAKE_INSTALL_LIBDIR=lib -DCMAKE_UNITY_BUILD=ON -DBUILD_SHARED_LIBS=ON
            -DBUILD_CXX_EXE=OFF -DBUILD_TESTING=OFF -DBUILD_EXAMPLES=OFF -DZLIB=OFF
    OUTPUT_QUIET COMMAND_ERROR_IS_FATAL ANY)
  execute_process(COMMAND ${CMAKE_COMMAND} --build ${highs_BINARY_DIR} --parallel ${cores} --target install
                  OUTPUT_QUIET COMMAND_ERROR_IS_FATAL ANY)
  find_package(highs CONFIG REQUIRED PATHS ${highs_prefix} NO_DEFAULT_PATH)
endif()

find_file(PARETIO_HIGHS_LICENCE NAMES LICENSE.txt copyright NO_DEFAULT_PATH
          PATHS ${highs_DIR}/../../.. ${highs_DIR}/../../../..
          PATH_SUFFIXES share/doc/HIGHS share/doc/highs share/doc/libhighs-dev share/licenses/highs)

# Where an installed Paretio has its HiGHS, from the folder of the libraries. Empty for one that was there before.
set(PARETIO_OWN_HIGHS)
cmake_path(IS_PREFIX highs_prefix "${highs_DIR}" NORMALIZE is_own)
if(is_own)
  get_target_property(soname highs::highs IMPORTED_SONAME_RELEASE)
  cmake_path(GET soname FILENAME soname)
  set(PARETIO_OWN_HIGHS paretio/${soname})
  install(PROGRAMS $<TARGET_FILE:highs::highs> DESTINATION ${CMAKE_INSTALL_LIBDIR}/paretio RENAME ${soname})
  install(FILES ${PARETIO_HIGHS_LICENCE} DESTINATION ${CMAKE_INSTALL_LIBDIR}/paretio RENAME highs.copyright)
endif()
