// What the fuzzers, and the tests of their findings, do with some bytes.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

#include "io/text/compression.hpp"
#include "io/verification.hpp"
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
  if (unpacked(gzip(bytes), bytes.size(), {}) != bytes || unpacked(bzip2(bytes), bytes.size(), {}) != bytes)
    throw std::logic_error("a round trip changed the bytes");
  // A short archive can hold 256 MiB, which would take most of a fuzzer's time.
  constexpr std::size_t kMostBytes = 1 << 16;
  try {
    if (unpacked(bytes, kMostBytes, {}).size() <= kMostBytes) parse(bytes);
  } catch (const ModelError&) {
    return;
  }
}

/// Any bytes are refused as a certificate of each model, or prove its true front.
inline void exercise_certificate(std::string_view bytes) {
  static const std::pair<Model, std::string_view> kModels[] = {
      {parse("Max\n a: x + 2 y\n b: 2 x + y\nst\n 2 x + 2 y <= 3\nBin\n x y"), "2 1;1 2;"},
      {parse("Max\n a: (x + y) / (2 x - 2 y + 1)\n b: - x\nst\n 3 x + 5 y <= 11\nGen\n x y"), "2 -1;0 0;"},
      {parse("Max\n a: abs(x - 2)\nMin\n b: t\nst\n t + x >= 5\nBounds\n x <= 4\nGen\n x"), "2 1;"},
      {parse("Max\n a: x\n b: y - x\nst\n y <= 2 x\n y <= 4"), "2 2;"},
      {parse("Max\n a: x\nst\n x - 2 y = 0\n x - 2 z = 1\nGen\n x y z"), ""}};
  for (const auto& [model, front] : kModels) {
    std::string_view rest = bytes;
    const auto read = [&](std::span<char> buffer) {
      const std::size_t count = rest.copy(buffer.data(), buffer.size());
      rest.remove_prefix(count);
      return count;
    };
    Result proved;
    try {
      proved = verify_stream(model, read, "input", {});
    } catch (const ModelError&) {
      continue;
    }
    std::string points;
    for (const Solution& solution : proved.solutions) {
      for (const Rational& value : solution.objectives) points += value.to_string() + " ";
      points.back() = ';';
    }
    if (!proved.tolerance && points != front) throw std::logic_error("a false front has passed: " + points);
  }
}

/// Any bytes give a model or a ModelError. What is written of a model must read back, and then stay as it is.
inline void exercise(std::string_view reader, std::string_view bytes) {
  if (reader == "checkpoint") return exercise_checkpoint(bytes);
  if (reader == "certificate") return exercise_certificate(bytes);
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
