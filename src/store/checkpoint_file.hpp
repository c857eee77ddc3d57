// The bytes of a checkpoint, and their way to and from the disk. docs/long-runs.md describes the format.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "paretio/model.hpp"

namespace paretio {

struct CheckpointContents {
  std::uint64_t fingerprint = 0;
  std::string question;
  std::map<std::string, std::string> stages = {};  // Each an encoded snapshot.
  bool allows_implied_integers = true;             // False in a search that began in version 1.
};

/// The same for models that differ only in names, layout and the order of terms.
std::uint64_t fingerprint_of(const Model& model);

std::string pack_checkpoint(const CheckpointContents& contents);
/// Throws Malformed, with a cause that reads well after the file's name.
CheckpointContents unpack_checkpoint(std::string_view bytes);

/// Nothing if there is no such file. Throws ModelError unless it can be read and replaced.
std::optional<std::string> open_checkpoint_file(const std::string& name);
/// Replaces the file whole or not at all. Throws std::system_error.
void replace_file(const std::string& name, std::string_view bytes);

}  // namespace paretio
