// A new file beside a target, which goes away unless it takes the target's place.
#pragma once

#include <filesystem>
#include <string>

namespace paretio {

class DraftFile {
 public:
  /// Leaves the cause in errno where it cannot be made.
  explicit DraftFile(std::filesystem::path target);
  DraftFile(const DraftFile&) = delete;
  DraftFile& operator=(const DraftFile&) = delete;
  ~DraftFile();

  bool exists() const { return descriptor_ >= 0; }
  const std::string& name() const { return name_; }
  /// False, with the cause in errno, where it fails. The target is then untouched.
  bool replace_target();

 private:
  std::filesystem::path target_;
  std::string name_;
  int descriptor_ = -1;
  bool is_renamed_ = false;
};

/// Such as "plan.csv: cannot be written: Permission denied".
std::string cannot_write(const std::filesystem::path& file, int error);

/// The file that a draft should replace, beyond any link, or nothing for a pipe or a device, which is written
/// in place. Throws ModelError where it cannot be written.
std::filesystem::path replaceable_file(const std::string& name);

/// Whether two names lead to one place, which need not exist yet.
bool is_same_place(const std::string& a, const std::string& b);

}  // namespace paretio
