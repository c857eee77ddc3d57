# One libFuzzer program for each reader. They need no solver, so they are built from the readers' own sources.
file(GLOB_RECURSE reader_sources CONFIGURE_DEPENDS ../src/exact/*.cpp ../src/io/*.cpp ../src/model/*.cpp
     ../src/store/codec.cpp ../src/store/node_store.cpp ../src/store/checkpoint_format.cpp ../src/store/draft_file.cpp
     ../src/store/stream_file.cpp)
list(FILTER reader_sources EXCLUDE REGEX "generator")
add_library(paretio_readers STATIC ${reader_sources} ${PROJECT_BINARY_DIR}/report_page.cpp)
add_dependencies(paretio_readers paretio_report)
target_include_directories(paretio_readers PUBLIC ../include ../src)
target_compile_options(paretio_readers PRIVATE -fsanitize=fuzzer-no-link)
target_link_libraries(paretio_readers PRIVATE paretio::gmp paretio::xlsx paretio::utf8proc paretio::z paretio::bz2 fmt::fmt nlohmann_json::nlohmann_json)
set_source_files_properties(${PROJECT_BINARY_DIR}/report_page.cpp PROPERTIES GENERATED ON)

add_custom_target(fuzzers)
foreach(reader lp mps vlp mof table workbook point checkpoint certificate compressed)
  add_executable(fuzz_${reader} target.cpp)
  target_compile_definitions(fuzz_${reader} PRIVATE PARETIO_READER="${reader}")
  target_link_libraries(fuzz_${reader} PRIVATE paretio_readers -fsanitize=fuzzer)
  add_dependencies(fuzzers fuzz_${reader})
endforeach()
