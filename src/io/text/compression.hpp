// Gzip and bzip2 for what fits in memory. store/stream_file.hpp has gzip for what does not.
#pragma once

#include <string>
#include <string_view>

namespace paretio {

bool is_compressed(std::string_view bytes);

/// Stops a little beyond `most` bytes. Throws ModelError where the data are damaged or cut short.
std::string unpacked(std::string_view bytes, std::size_t most, const std::string& source);
std::string gzip(std::string_view bytes);
std::string bzip2(std::string_view bytes);

}  // namespace paretio
