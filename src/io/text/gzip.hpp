// Gzip for what fits in memory. store/stream_file.hpp has it for what does not.
#pragma once

#include <string>
#include <string_view>

namespace paretio {

inline bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1F\x8B"); }

/// Stops a little beyond `most` bytes. Throws ModelError where the data are damaged or cut short.
std::string gunzip(std::string_view bytes, std::size_t most, const std::string& source);
std::string gzip(std::string_view bytes);

}  // namespace paretio
