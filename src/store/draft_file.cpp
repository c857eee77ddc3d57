#include "store/draft_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <fstream>
#include <random>
#include <system_error>

namespace paretio {
namespace {

/// How the names of a target's drafts start. Its own name may be too long to be a part of them.
std::string draft_prefix(const std::filesystem::path& target) {
  return fmt::format(".paretio-{:x}-", std::hash<std::string>()(target.filename()));
}

/// Tries names beside the target until `make` finds one free. Empty, with the cause in errno, where it fails.
std::string with_free_name(const std::filesystem::path& target,
                           const std::function<bool(const char*)>& make) {
  while (true) {
    std::string name =
        target.parent_path() / fmt::format("{}{:08x}", draft_prefix(target), std::random_device()());
    if (make(name.c_str())) return name;
    if (errno != EEXIST) return {};
  }
}

}  // namespace

DraftFile::DraftFile(std::filesystem::path target) : target_(std::move(target)) {
  const mode_t mode = access(target_.c_str(), F_OK) == 0 ? 0600 : 0666;
#ifdef O_TMPFILE
  if (access("/proc/self/fd", F_OK) == 0) {
    descriptor_ = open((target_.parent_path() / ".").c_str(), O_WRONLY | O_TMPFILE | O_CLOEXEC, mode);
    name_ = fmt::format("/proc/self/fd/{}", descriptor_);
  }
#endif
  if (exists()) return;
  name_ = with_free_name(target_, [&](const char* name) {
    descriptor_ = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    return exists();
  });
  is_in_folder_ = exists();
}

DraftFile::~DraftFile() {
  if (exists()) close(descriptor_);
  if (is_in_folder_) unlink(name_.c_str());
}

bool DraftFile::link_as(const char* name) const {
  return linkat(AT_FDCWD, name_.c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
}

bool DraftFile::replace_target() {
  // Some file systems have no modes, and that is no reason to lose the file.
  if (struct stat old{}; stat(target_.c_str(), &old) == 0) fchmod(descriptor_, old.st_mode & 0777);
  if (fsync(descriptor_) != 0) return false;
  if (!is_in_folder_) {
    // A link cannot replace a file.
    name_ = with_free_name(target_, [&](const char* name) { return link_as(name); });
    if (name_.empty()) return false;
  }
  is_in_folder_ = rename(name_.c_str(), target_.c_str()) != 0;
  return !is_in_folder_;
}

bool DraftFile::create_target() {
  if (fsync(descriptor_) != 0) return false;
  if (link_as(target_.c_str())) return true;
  // Where the file system has no links, an empty file reserves the name.
  const int reserved = open(target_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (reserved < 0) return false;
  close(reserved);
  if (replace_target()) return true;
  unlink(target_.c_str());
  return false;
}

void DraftFile::remove_leftovers(const std::filesystem::path& target) {
  const std::string prefix = draft_prefix(target);
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator(target.parent_path(), ignored)) {
    if (entry.path().filename().string().starts_with(prefix)) unlink(entry.path().c_str());
  }
}

std::string cannot_write(const std::filesystem::path& file, int error) {
  return fmt::format("{}: cannot be written: {}", file.string(),
                     std::generic_category().message(error == 0 ? EIO : error));
}

std::filesystem::path replaceable_file(const std::string& name) {
  std::error_code ignored;
  const std::filesystem::file_status status = std::filesystem::status(name, ignored);
  if (is_directory(status)) throw Unwritable(name, EISDIR);
  if (exists(status) && access(name.c_str(), W_OK) != 0) throw Unwritable(name, errno);
  if (exists(status) && !is_regular_file(status)) return {};
  std::filesystem::path file =
      exists(status) ? std::filesystem::canonical(name) : std::filesystem::path(name);
  if (!DraftFile(file).exists()) throw Unwritable(name, errno);
  return file;
}

void write_file(const std::string& name, const std::function<void(std::ostream&)>& content) {
  const auto fill = [&](const std::string& file) {
    errno = 0;
    std::ofstream out(file, std::ios::binary);
    if (out) content(out);
    out.close();
    if (!out) throw Unwritable(name, errno);
  };
  const std::filesystem::path target = replaceable_file(name);
  if (target.empty()) return fill(name);
  DraftFile draft(target);
  if (!draft.exists()) throw Unwritable(name, errno);
  fill(draft.name());
  if (!draft.replace_target()) throw Unwritable(name, errno);
}

bool is_same_place(const std::string& a, const std::string& b) {
  if (a.empty() || b.empty()) return false;
  std::error_code ignored;
  const auto place = [&](const std::string& name) {
    return std::filesystem::weakly_canonical(std::filesystem::absolute(name), ignored);
  };
  return std::filesystem::equivalent(a, b, ignored) || (!place(a).empty() && place(a) == place(b));
}

}  // namespace paretio
