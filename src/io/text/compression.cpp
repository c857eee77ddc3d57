#include "io/text/compression.hpp"

#include <bzlib.h>
#include <zlib.h>

#include <memory>

#include "model/validation.hpp"

namespace paretio {
namespace {

constexpr int kGzipWindow = MAX_WBITS + 16;
constexpr unsigned kChunk = 1 << 16;

/// Lets `step` turn the start of the bytes into more text, and closes the stream. True where it has given the
/// code `end`. The streams of both libraries have the same fields, and their errors are negative.
template <class Stream>
bool run_stream(Stream& stream, int (*step)(Stream*), int (*close)(Stream*), int end, std::string_view& bytes,
                std::string& text, std::size_t most = std::string::npos) {
  const std::unique_ptr<Stream, int (*)(Stream*)> closer(&stream, close);
  using Bytes = decltype(stream.next_out);
  stream.next_in = reinterpret_cast<Bytes>(const_cast<char*>(bytes.data()));  // Neither writes to it.
  stream.avail_in = static_cast<unsigned>(bytes.size());
  int outcome = 0;
  while (outcome >= 0 && outcome != end && stream.avail_out == 0 && text.size() <= most) {
    text.resize(text.size() + kChunk);
    stream.next_out = reinterpret_cast<Bytes>(text.data() + text.size() - kChunk);
    stream.avail_out = kChunk;
    outcome = step(&stream);
    text.resize(text.size() - stream.avail_out);
  }
  if (outcome == (std::is_same_v<Stream, z_stream> ? Z_MEM_ERROR : BZ_MEM_ERROR)) throw std::bad_alloc();
  bytes.remove_prefix(bytes.size() - stream.avail_in);
  return outcome == end;
}

bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1F\x8B"); }

bool unpack_stream(std::string_view& bytes, std::string& text, std::size_t most) {
  if (is_gzip(bytes)) {
    z_stream stream{};
    if (inflateInit2(&stream, kGzipWindow) != Z_OK) throw std::bad_alloc();
    const auto step = [](z_stream* open) { return inflate(open, Z_NO_FLUSH); };
    return run_stream(stream, +step, inflateEnd, Z_STREAM_END, bytes, text, most);
  }
  bz_stream stream{};
  if (BZ2_bzDecompressInit(&stream, 0, 0) != BZ_OK) throw std::bad_alloc();
  return run_stream(stream, BZ2_bzDecompress, BZ2_bzDecompressEnd, BZ_STREAM_END, bytes, text, most);
}

}  // namespace

/// The header of bzip2 is four plain letters, so the mark of a block, or of the end, must follow them.
bool is_compressed(std::string_view bytes) {
  if (bytes.size() < 4 || !bytes.starts_with("BZh") || bytes[3] < '1' || bytes[3] > '9')
    return is_gzip(bytes);
  const std::string_view mark = bytes.substr(4, 2);
  return std::string_view("1A").starts_with(mark) || std::string_view("\x17r").starts_with(mark);
}

std::string unpacked(std::string_view bytes, std::size_t most, const std::string& source) {
  std::string text;
  // Parallel compressors write several streams, and zeros may fill a block after any of them.
  while (text.size() <= most && bytes.find_first_not_of('\0') != std::string_view::npos) {
    bytes.remove_prefix(bytes.find_first_not_of('\0'));
    if (!unpack_stream(bytes, text, most) && text.size() <= most)
      throw error_at(source, {}, "this compressed file is damaged or cut short");
  }
  return text;
}

std::string gzip(std::string_view bytes) {
  constexpr int kMemoryLevel = 8;
  z_stream stream{};
  if (deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, kGzipWindow, kMemoryLevel,
                   Z_DEFAULT_STRATEGY) != Z_OK)
    throw std::bad_alloc();
  std::string packed;
  const auto step = [](z_stream* open) { return deflate(open, Z_FINISH); };
  run_stream(stream, +step, deflateEnd, Z_STREAM_END, bytes, packed);
  return packed;
}

std::string bzip2(std::string_view bytes) {
  constexpr int kBlockSize = 9;
  bz_stream stream{};
  if (BZ2_bzCompressInit(&stream, kBlockSize, 0, 0) != BZ_OK) throw std::bad_alloc();
  std::string packed;
  const auto step = [](bz_stream* open) { return BZ2_bzCompress(open, BZ_FINISH); };
  run_stream(stream, +step, BZ2_bzCompressEnd, BZ_STREAM_END, bytes, packed);
  return packed;
}

}  // namespace paretio
