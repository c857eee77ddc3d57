# The library is static, so whoever links it needs the libraries that it uses.
include(${CMAKE_CURRENT_LIST_DIR}/dependencies.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/paretio-targets.cmake)
