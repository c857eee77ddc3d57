# Runs at install time. Copies the libraries that the Python module needs next to it, under names of their own.
# The loader takes any library of the same name that is already there, and OR-Tools and highspy bring their own
# libClp.so.1 and libhighs.so.1.
cmake_minimum_required(VERSION 3.22)

set(package "$ENV{DESTDIR}${CMAKE_INSTALL_PREFIX}/paretio")
cmake_path(GET built FILENAME module)
file(GET_RUNTIME_DEPENDENCIES MODULES "${built}" RESOLVED_DEPENDENCIES_VAR libraries
     PRE_EXCLUDE_REGEXES "^ld-" "^lib(c|m|dl|rt|util|pthread)\\.so"
     # The C++ runtime goes along only where it is not the system's, as in a conda environment.
     POST_EXCLUDE_REGEXES "^(/usr)?/lib[^ ]*/lib(gcc_s|stdc\\+\\+)\\.so")
file(REMOVE_RECURSE "${package}/_libraries")
file(MAKE_DIRECTORY "${package}/_libraries")

set(renamings)
foreach(library IN LISTS libraries)
  cmake_path(GET library FILENAME name)
  list(APPEND renamings --replace-needed "${name}" "paretio-${name}")
endforeach()

function(patch file)
  execute_process(COMMAND "${patchelf}" ${ARGN} "${file}" COMMAND_ERROR_IS_FATAL ANY)
endfunction()

# A conda environment lists each package's files, and the folder in its cache that holds the licences.
function(copy_conda_licences)
  if(NOT DEFINED ENV{CONDA_PREFIX})
    return()
  endif()
  if(EXISTS "$ENV{CONDA_PREFIX}/share/licenses")  # Those of the compiler's runtime.
    file(COPY "$ENV{CONDA_PREFIX}/share/licenses" DESTINATION "${package}/_libraries")
  endif()
  file(GLOB records "$ENV{CONDA_PREFIX}/conda-meta/*.json")
  foreach(record IN LISTS records)
    file(READ "${record}" text)
    foreach(library IN LISTS ARGN)
      file(REAL_PATH "${library}" original)
      cmake_path(GET original FILENAME file)
      string(FIND "${text}" "lib/${file}\"" place)
      if(place GREATER -1)
        string(JSON owner GET "${text}" name)
        string(JSON folder ERROR_VARIABLE absence GET "${text}" extracted_package_dir)
        if(EXISTS "${folder}/info/licenses")
          file(COPY "${folder}/info/licenses/" DESTINATION "${package}/_libraries/${owner}.licenses")
        endif()
      endif()
    endforeach()
  endforeach()
endfunction()

foreach(library IN LISTS libraries)
  cmake_path(GET library FILENAME name)
  file(REAL_PATH "${library}" original)
  set(copy "${package}/_libraries/paretio-${name}")
  file(COPY_FILE "${original}" "${copy}")
  patch("${copy}" --set-soname "paretio-${name}")
  patch("${copy}" ${renamings})
  patch("${copy}" --force-rpath --set-rpath "$ORIGIN")
  # Its licence goes with it, where Debian's packages tell which that is.
  cmake_path(GET original FILENAME file)
  execute_process(COMMAND dpkg-query --search "*/${file}" OUTPUT_VARIABLE owner ERROR_QUIET)
  string(REGEX MATCH "^[^:]+" owner "${owner}")
  if(original MATCHES "^(/usr)?/lib" AND EXISTS "/usr/share/doc/${owner}/copyright")
    file(COPY_FILE "/usr/share/doc/${owner}/copyright" "${package}/_libraries/${owner}.copyright")
  endif()
endforeach()
copy_conda_licences(${libraries})
patch("${package}/${module}" ${renamings})
patch("${package}/${module}" --force-rpath --set-rpath "$ORIGIN/_libraries")
