#include "store/draft_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <random>
#include <system_error>

#include "paretio/error.hpp"

namespace paretio {

DraftFile::DraftFile(std::filesystem::path target) : target_(std::move(target)) {
  struct stat old{};
  const bool has_old = stat(target_.c_str(), &old) == 0;
  do {
    name_ = (target_.parent_path() / fmt::format(".paretio-{:08x}", std::random_device()())).string();
    descriptor_ = open(name_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, has_old ? 0600 : 0666);
  } while (!exists() && errno == EEXIST);
}

DraftFile::~DraftFile() {
  if (!exists()) return;
  close(descriptor_);
  if (!is_renamed_) unlink(name_.c_str());
}

bool DraftFile::replace_target() {
  // Some file systems have no modes, and that is no reason to lose the file.
  if (struct stat old{}; stat(target_.c_str(), &old) == 0) fchmod(descriptor_, old.st_mode & 0777);
  is_renamed_ = fsync(descriptor_) == 0 && rename(name_.c_str(), target_.c_str()) == 0;
  return is_renamed_;
}

std::string cannot_write(const std::filesystem::path& file, int error) {
  return fmt::format("{}: cannot be written: {}", file.string(),
                     std::generic_category().message(error == 0 ? EIO : error));
}

std::filesystem::path replaceable_file(const std::string& name) {
  std::error_code ignored;
  const std::filesystem::file_status status = std::filesystem::status(name, ignored);
  if (is_directory(status)) throw ModelError(cannot_write(name, EISDIR));
  if (exists(status) && access(name.c_str(), W_OK) != 0) throw ModelError(cannot_write(name, errno));
  if (exists(status) && !is_regular_file(status)) return {};
  std::filesystem::path file =
      exists(status) ? std::filesystem::canonical(name) : std::filesystem::path(name);
  if (!DraftFile(file).exists()) throw ModelError(cannot_write(name, errno));
  return file;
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
