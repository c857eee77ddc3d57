#include "io/text/bzip2.hpp"

#include <bzlib.h>

#include <memory>

#include "model/validation.hpp"

namespace paretio {
namespace {

constexpr unsigned kBzip2Chunk = 1 << 16;

using Closer = std::unique_ptr<bz_stream, int (*)(bz_stream*)>;

/// Lets libbz2 write one more chunk at the end of the text.
int step(int (*work)(bz_stream*), bz_stream& stream, std::string& text) {
  text.resize(text.size() + kBzip2Chunk);
  stream.next_out = text.data() + text.size() - kBzip2Chunk;
  stream.avail_out = kBzip2Chunk;
  const int outcome = work(&stream);
  text.resize(text.size() - stream.avail_out);
  if (outcome == BZ_MEM_ERROR) throw std::bad_alloc();
  return outcome;
}

bz_stream bzip2_stream_of(std::string_view bytes) {
  bz_stream stream{};
  stream.next_in = const_cast<char*>(bytes.data());  // libbz2 does not write to it.
  stream.avail_in = static_cast<unsigned>(bytes.size());
  return stream;
}

}  // namespace

/// The four bytes of the header are plain letters, so the mark of a block, or of the end, must follow them.
bool is_bzip2(std::string_view bytes) {
  if (bytes.size() < 4 || !bytes.starts_with("BZh") || bytes[3] < '1' || bytes[3] > '9') return false;
  const std::string_view mark = bytes.substr(4, 2);
  return std::string_view("1A").starts_with(mark) || std::string_view("\x17r").starts_with(mark);
}

std::string bunzip2(std::string_view bytes, std::size_t most, const std::string& source) {
  std::string text;
  // Parallel compressors write several streams, and zeros may fill the last block of a tape or a transfer.
  while (text.size() <= most && bytes.find_first_not_of('\0') != std::string_view::npos) {
    bz_stream stream = bzip2_stream_of(bytes);
    if (BZ2_bzDecompressInit(&stream, 0, 0) != BZ_OK) throw std::bad_alloc();
    const Closer closer(&stream, BZ2_bzDecompressEnd);
    while (text.size() <= most) {
      const int outcome = step(BZ2_bzDecompress, stream, text);
      if (outcome == BZ_STREAM_END) break;
      if (outcome != BZ_OK) throw error_at(source, {}, "this bzip2 file is damaged");
      if (stream.avail_in == 0 && stream.avail_out > 0)
        throw error_at(source, {}, "this bzip2 file is cut short");
    }
    bytes.remove_prefix(bytes.size() - stream.avail_in);
  }
  return text;
}

std::string bzip2(std::string_view bytes) {
  constexpr int kBlockSize = 9;
  bz_stream stream = bzip2_stream_of(bytes);
  if (BZ2_bzCompressInit(&stream, kBlockSize, 0, 0) != BZ_OK) throw std::bad_alloc();
  const Closer closer(&stream, BZ2_bzCompressEnd);
  std::string packed;
  while (step([](bz_stream* open) { return BZ2_bzCompress(open, BZ_FINISH); }, stream, packed) ==
         BZ_FINISH_OK) {
  }
  return packed;
}

}  // namespace paretio
