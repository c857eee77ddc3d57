// Files that are too large to hold, written and read piece by piece, and gzipped or plain.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

#include "store/draft_file.hpp"

struct gzFile_s;  // NOLINT(readability-identifier-naming): zlib's name.

namespace paretio {

using StreamHandle = std::unique_ptr<gzFile_s, int (*)(gzFile_s*)>;

/// Replaces the file whole or not at all. It is gzipped where its name ends in .gz. Throws Unwritable.
class StreamWriter {
 public:
  explicit StreamWriter(std::string name);

  void write(std::string_view bytes);
  void finish();

 private:
  std::string name_;
  std::optional<DraftFile> draft_;
  StreamHandle stream_;
};

/// Tells a gzipped file by its content. Throws ModelError.
class StreamReader {
 public:
  explicit StreamReader(std::string name);

  /// Returns how many bytes it has put in the buffer, or 0 at the end.
  std::size_t read(std::span<char> buffer);
  /// How much of the file is read, from 0 to 1. It stays 0 for a pipe.
  double share() const;

 private:
  std::string name_;
  StreamHandle stream_;
  double size_ = 0;
};

/// Whether it is a regular file that starts as a certificate does, gzipped or not.
bool is_certificate(const std::string& name);

}  // namespace paretio
