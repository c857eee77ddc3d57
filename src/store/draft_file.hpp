// The one way to replace a file. A draft is a new file beside its target, which goes away unless it takes the
// target's place. Where the file system allows it, the draft has no name until it is whole, so that not even
// a kill in the middle of a write leaves it behind.
#pragma once

#include <filesystem>
#include <functional>
#include <iosfwd>
#include <string>

#include "paretio/error.hpp"

namespace paretio {

class DraftFile {
 public:
  /// Leaves the cause in errno where it cannot be made.
  explicit DraftFile(std::filesystem::path target);
  DraftFile(const DraftFile&) = delete;
  DraftFile& operator=(const DraftFile&) = delete;
  ~DraftFile();

  bool exists() const { return descriptor_ >= 0; }
  /// A path by which this process can open it.
  const std::string& name() const { return name_; }
  int descriptor() const { return descriptor_; }
  /// False, with the cause in errno, where it fails. The target is then untouched.
  bool replace_target();
  /// The same, but it fails with EEXIST where the target exists. Of several drafts, only one can succeed.
  bool create_target();

  /// Removes the named drafts that killed processes have left. Only the target's one writer may call this.
  static void remove_leftovers(const std::filesystem::path& target);

 private:
  bool link_as(const char* name) const;

  std::filesystem::path target_;
  std::string name_;
  int descriptor_ = -1;
  bool is_in_folder_ = false;  // Under a name of its own.
};

/// Such as "plan.csv: cannot be written: Permission denied".
std::string cannot_write(const std::filesystem::path& file, int error);

struct Unwritable : ModelError {
  Unwritable(const std::string& name, int its_error)
      : ModelError(cannot_write(name, its_error)), error(its_error) {}

  int error;  // As in errno.
};

/// The file that a draft should replace, beyond any link, or nothing for a pipe or a device, which is written
/// in place. Throws Unwritable.
std::filesystem::path replaceable_file(const std::string& name);

/// Replaces the file whole or not at all. Throws Unwritable.
void write_file(const std::string& name, const std::function<void(std::ostream&)>& content);

/// Whether two names lead to one place, which need not exist yet.
bool is_same_place(const std::string& a, const std::string& b);

}  // namespace paretio
