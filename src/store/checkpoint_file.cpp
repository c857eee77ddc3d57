#include "store/checkpoint_file.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <fstream>
#include <system_error>

#include "model/validation.hpp"

namespace paretio {
namespace {

namespace fs = std::filesystem;

void require(bool has_succeeded) {
  if (!has_succeeded) throw std::system_error(errno, std::generic_category());
}

/// The file that takes the target's place once it is whole. Its name is always the same, so that killed runs
/// leave one at most, and a lock keeps two runs from writing it at once.
class Draft {
 public:
  explicit Draft(const std::string& target)
      : target_(fs::weakly_canonical(fs::absolute(target))), name_(target_.string() + ".draft") {
    while (!is_ours()) {
      if (descriptor_ >= 0) close(descriptor_);
      descriptor_ = open(name_.c_str(), O_WRONLY | O_CREAT | O_NOFOLLOW | O_CLOEXEC | O_NONBLOCK, 0666);
      require(descriptor_ >= 0);
      flock(descriptor_, LOCK_EX);  // Some file systems have no locks.
    }
  }
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() {
    if (is_ours()) unlink(name_.c_str());
    close(descriptor_);
  }

  void publish(std::string_view bytes) {
    require(ftruncate(descriptor_, 0) == 0);
    if (struct stat old{}; stat(target_.c_str(), &old) == 0) fchmod(descriptor_, old.st_mode & 0777);
    while (!bytes.empty()) {
      const ssize_t written = write(descriptor_, bytes.data(), bytes.size());
      require(written >= 0 || errno == EINTR);
      bytes.remove_prefix(written > 0 ? static_cast<std::size_t>(written) : 0);
    }
    require(fsync(descriptor_) == 0 && rename(name_.c_str(), target_.c_str()) == 0);
    // The new name outlasts a power cut only once its folder is on the disk.
    if (const int folder = open(target_.parent_path().c_str(), O_RDONLY | O_CLOEXEC); folder >= 0) {
      fsync(folder);
      close(folder);
    }
  }

 private:
  /// False too where another run has renamed the file while we waited for the lock.
  bool is_ours() const {
    struct stat held{};
    struct stat named{};
    return descriptor_ >= 0 && fstat(descriptor_, &held) == 0 && stat(name_.c_str(), &named) == 0 &&
           held.st_ino == named.st_ino;
  }

  fs::path target_;
  std::string name_;
  int descriptor_ = -1;
};

}  // namespace

std::optional<std::string> open_checkpoint_file(const std::string& name) {
  const auto refusal = [&](const std::string& cause) {
    return error_at(name, {}, "cannot hold a checkpoint: " + cause);
  };
  std::error_code ignored;
  const fs::file_status status = fs::status(name, ignored);
  if (fs::exists(status) && !fs::is_regular_file(status)) throw refusal("it is not a regular file");
  try {
    const Draft trial(name);
  } catch (const std::system_error& error) {
    // A full disk may have room again by the first save.
    if (error.code().value() != ENOSPC && error.code().value() != EDQUOT)
      throw refusal(error.code().message());
  }
  if (!fs::exists(status)) return std::nullopt;
  std::ifstream in(name, std::ios::binary);
  if (!in) throw refusal(std::generic_category().message(errno));
  return std::string(std::istreambuf_iterator<char>(in), {});
}

void replace_file(const std::string& name, std::string_view bytes) { Draft(name).publish(bytes); }

}  // namespace paretio
