#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>

#include "model/canonical.hpp"
#include "store/checkpoint_file.hpp"
#include "store/codec.hpp"
#include "store/node_store.hpp"

namespace paretio {
namespace {

constexpr std::size_t kWord = 8;
constexpr std::size_t kHeader = kCheckpointMagic.size() + 2 * kWord;

std::string word(std::uint64_t value) {
  std::string bytes;
  for (; bytes.size() < kWord; value >>= 8) bytes.push_back(static_cast<char>(value));
  return bytes;
}

std::uint64_t word_at(std::string_view bytes, std::size_t start) {
  std::uint64_t value = 0;
  for (std::size_t at = kWord; at-- > 0;) value = value << 8 | static_cast<unsigned char>(bytes[start + at]);
  return value;
}

std::uint64_t checksum(std::string_view bytes) {
  return crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
}

void encode(const Ratio& function, Encoder& encoder) {
  for (const Affine* part : {&function.numerator, &function.denominator}) {
    encoder(std::uint64_t{part->terms.size()});
    for (const Term& term : part->terms) encoder(std::uint64_t{term.variable}, term.coefficient);
    encoder(part->constant);
  }
}

}  // namespace

std::uint64_t fingerprint_of(const Model& model) {
  const Model plain = canonical(model);
  Encoder encoder;
  encoder(std::uint64_t{plain.variables.size()});
  for (const Variable& variable : plain.variables) encoder(variable.integer, variable.lower, variable.upper);
  for (const auto* functions : {&plain.objectives, &plain.preferences}) {
    encoder(std::uint64_t{functions->size()});
    for (const Objective& each : *functions) encode(each.function, encoder(each.sense == Sense::maximize));
  }
  encoder(std::uint64_t{plain.constraints.size()});
  for (const Constraint& row : plain.constraints) encode(row.function, encoder(row.lower, row.upper));
  return hash_of(encoder.take());
}

std::string pack_checkpoint(const CheckpointContents& contents) {
  Encoder encoder;
  encoder(contents.fingerprint, contents.question, std::uint64_t{contents.stages.size()});
  for (const auto& [name, snapshot] : contents.stages) encoder(name, snapshot);
  encoder(contents.first_version, contents.trees);
  std::string bytes = encoder.take();
  bytes.insert(
      0, std::string(kCheckpointMagic) + word(kCheckpointVersion) + word(kHeader + bytes.size() + kWord));
  bytes += word(checksum(bytes));
  return bytes;
}

CheckpointContents unpack_checkpoint(std::string_view bytes) {
  if (!bytes.starts_with(kCheckpointMagic) && !kCheckpointMagic.starts_with(bytes))
    throw Malformed("is not a checkpoint");
  if (bytes.size() < kHeader + kWord) throw Malformed(bytes.empty() ? "is empty" : "is cut short");
  const std::uint64_t version = word_at(bytes, kCheckpointMagic.size());
  const std::uint64_t length = word_at(bytes, kCheckpointMagic.size() + kWord);
  const std::size_t end = bytes.size() - kWord;
  if (version > kCheckpointVersion) {
    throw Malformed(
        fmt::format("has format version {}, and this release reads up to {}: a newer release wrote it",
                    version, kCheckpointVersion));
  }
  if (bytes.size() < length)
    throw Malformed(fmt::format("is cut short, at {} of {} bytes", bytes.size(), length));
  if (version == 0 || bytes.size() > length || checksum(bytes.substr(0, end)) != word_at(bytes, end)) {
    throw Malformed("is damaged: its checksum does not match");
  }
  try {
    CheckpointContents contents;
    Decoder decoder(bytes.substr(kHeader, end - kHeader));
    std::uint64_t stages = 0;
    decoder(contents.fingerprint, contents.question, stages);
    for (; stages > 0; --stages) {
      std::string name;
      decoder(name);
      std::string& stage = contents.stages[name];
      decoder(stage);
      // A stage of version 1 lacks the last two fields, which hold what HiGHS has presumed.
      if (version == 1) stage += Encoder()(std::vector<Corner>(), std::optional<Amounts>()).take();
    }
    // Versions 2 and 3 only tell whether the search began after version 1.
    bool began_later = false;
    if (version == 2 || version == 3) decoder(began_later);
    contents.first_version = began_later ? 2 : 1;
    if (version >= 4) decoder(contents.first_version);
    if (version >= 3) decoder(contents.trees);
    decoder.whole();
    if (!std::ranges::all_of(contents.trees, is_well_formed))
      throw Malformed("a tree does not fit its zones");
    return contents;
  } catch (const Malformed& flaw) {
    throw Malformed(fmt::format("is damaged: {}", flaw.what()));
  }
}

}  // namespace paretio
