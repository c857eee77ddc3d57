// What the fuzzers, and the tests of their findings, do with some bytes.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

#include "io/text/bzip2.hpp"
#include "io/text/gzip.hpp"
#include "paretio/paretio.hpp"
#include "store/checkpoint_file.hpp"
#include "store/codec.hpp"

namespace paretio::fuzz {

inline Model read_with(std::string_view reader, std::string_view bytes) {
  if (reader == "table" || reader == "workbook") {
    return parse_table(
        bytes, {{{"value/cost"}, {"jobs", Sense::minimize}}, {"1 <= cost <= 350", "count <= 2 per region"}});
  }
  if (reader == "point") {
    static const Model kModel = parse("Max\n a: x + y[1]\nst\n x + y[1] <= 2");
    parse_point(kModel, bytes);
    return kModel;
  }
  return parse(bytes, "input." + std::string(reader));
}

/// A checksum would keep a fuzzer out, so bytes that are no checkpoint are tried as one of its stages.
inline void exercise_checkpoint(std::string_view bytes) {
  Snapshot snapshot;
  try {
    if (bytes.starts_with('P')) {
      unpack_checkpoint(bytes);
      return;
    }
    Decoder(bytes).whole(snapshot);
  } catch (const Malformed&) {
    return;
  }
  const std::string written = Encoder()(snapshot).take();
  Snapshot again;
  Decoder(written).whole(again);
  if (Encoder()(again).take() != written) throw std::logic_error("a round trip changed a snapshot");
}

/// Any bytes survive both compressors, and as an archive they give a model or a ModelError.
inline void exercise_compressed(std::string_view bytes) {
  if (gunzip(gzip(bytes), bytes.size(), {}) != bytes || bunzip2(bzip2(bytes), bytes.size(), {}) != bytes)
    throw std::logic_error("a round trip changed the bytes");
  // A short archive can hold 256 MiB, which would take most of a fuzzer's time.
  constexpr std::size_t kMostBytes = 1 << 16;
  try {
    if ((is_gzip(bytes) ? gunzip : bunzip2)(bytes, kMostBytes, {}).size() <= kMostBytes) parse(bytes);
  } catch (const ModelError&) {
    return;
  }
}

/// Any bytes give a model or a ModelError. What is written of a model must read back, and then stay as it is.
inline void exercise(std::string_view reader, std::string_view bytes) {
  if (reader == "checkpoint") return exercise_checkpoint(bytes);
  if (reader == "compressed") return exercise_compressed(bytes);
  const bool has_writer = reader != "table" && reader != "workbook" && reader != "point";
  const std::string name = has_writer ? "copy." + std::string(reader) : "copy.lp";
  std::string written;
  try {
    written = encode(read_with(reader, bytes), name).bytes;
  } catch (const ModelError&) {
    return;
  }
  const std::string again = encode(parse(written, name), name).bytes;
  if (encode(parse(again, name), name).bytes != again)
    throw std::logic_error("a round trip changed the model:\n" + written);
}

}  // namespace paretio::fuzz
