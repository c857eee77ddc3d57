# Sets PARETIO_D3 and PARETIO_D3_LICENCE, for the report: an installed D3 of version 5, or else its makers' release.

find_file(PARETIO_D3 d3.min.js PATH_SUFFIXES share/nodejs/d3/dist lib/node_modules/d3/dist node_modules/d3/dist
          DOC "d3.min.js of version 5")
if(PARETIO_D3)
  cmake_path(GET PARETIO_D3 PARENT_PATH d3_folder)
  file(READ ${PARETIO_D3} d3_text)
  find_file(PARETIO_D3_LICENCE NAMES LICENSE copyright NO_DEFAULT_PATH
            PATHS ${d3_folder} ${d3_folder}/.. ${d3_folder}/../../../doc/node-d3)
endif()

if(NOT PARETIO_D3 OR NOT PARETIO_D3_LICENCE OR NOT d3_text MATCHES "version ?= ?\"5\\.")
  set(d3_archive ${PROJECT_BINARY_DIR}/d3/d3-5.16.0.tgz)
  set(PARETIO_D3 ${PROJECT_BINARY_DIR}/d3/package/dist/d3.min.js)
  set(PARETIO_D3_LICENCE ${PROJECT_BINARY_DIR}/d3/package/LICENSE)
  if(NOT EXISTS ${PARETIO_D3})
    message(NOTICE "Fetching D3 5.16.0 from npm")
    file(DOWNLOAD https://registry.npmjs.org/d3/-/d3-5.16.0.tgz ${d3_archive} STATUS d3_status TLS_VERIFY ON)
    file(SHA256 ${d3_archive} d3_hash)
    if(NOT d3_hash STREQUAL 2e46da2089b9483a01f4cea7d27d62d463a31348ddd3c309a9a5dc2cb4568cfa)
      message(FATAL_ERROR "D3 5 is not installed, and could not be fetched (${d3_status}). Run 'npm install d3@5', "
                          "and give CMake -DPARETIO_D3=$PWD/node_modules/d3/dist/d3.min.js")
    endif()
    file(ARCHIVE_EXTRACT INPUT ${d3_archive} DESTINATION ${PROJECT_BINARY_DIR}/d3)
  endif()
endif()
