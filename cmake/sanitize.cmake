# Builds under sanitizers, which spend far longer compiling than testing.

if(PARETIO_SANITIZE)
  add_compile_options(-fsanitize=${PARETIO_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  # Instrumented code gives GCC false alarms of this kind. The plain build keeps the warning.
  add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${PARETIO_SANITIZE})
endif()
