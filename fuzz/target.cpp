#include <cstdint>

#include "exercise.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  paretio::fuzz::exercise(PARETIO_READER, {reinterpret_cast<const char*>(data), size});
  return 0;
}
