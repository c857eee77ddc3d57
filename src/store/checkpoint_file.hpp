// The bytes of a checkpoint, and their way to and from the disk. docs/long-runs.md describes the format.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "paretio/error.hpp"
#include "paretio/model.hpp"
#include "pareto/snapshot.hpp"

namespace paretio {

inline constexpr std::uint64_t kCheckpointVersion = 4;
inline constexpr std::string_view kCheckpointMagic = "PARETIO CHECKPOINT\n";

struct CheckpointContents {
  std::uint64_t fingerprint = 0;
  std::string question;
  std::map<std::string, std::string> stages = {};    // Each an encoded snapshot.
  std::uint64_t first_version = kCheckpointVersion;  // The one in which the search began.
  std::vector<SavedTree> trees = {};
};

/// The same for models that differ only in names, layout and the order of terms.
std::uint64_t fingerprint_of(const Model& model);

std::string pack_checkpoint(const CheckpointContents& contents);
/// Throws Malformed, with a cause that reads well after the file's name.
CheckpointContents unpack_checkpoint(std::string_view bytes);

/// One run's hold on a checkpoint's name. The lock is the system's, on the file itself, so it ends with the
/// process however that ends. A file that does not exist yet goes to the run that saves first.
class CheckpointFile {
 public:
  /// Throws ModelError if another run holds the file, or if it cannot be read and replaced.
  explicit CheckpointFile(std::string name);
  CheckpointFile(const CheckpointFile&) = delete;
  CheckpointFile& operator=(const CheckpointFile&) = delete;
  ~CheckpointFile();

  const std::string& name() const { return name_; }
  bool exists() const { return descriptor_ >= 0; }
  std::string read() const;
  /// Replaces the file whole or not at all. Throws ModelError if another run has made the file in the
  /// meantime, and std::system_error if it cannot be written.
  void replace(std::string_view bytes);

 private:
  void claim();
  ModelError refusal(const std::string& cause) const;
  ModelError in_use() const;

  std::string name_;
  std::filesystem::path place_;  // Beyond any link.
  int descriptor_ = -1;          // It holds the lock.
};

}  // namespace paretio
