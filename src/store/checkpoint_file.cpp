#include "store/checkpoint_file.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <fstream>
#include <stdexcept>
#include <system_error>
#include <utility>

#include "model/validation.hpp"

namespace paretio {
namespace {

namespace fs = std::filesystem;

constexpr std::uintmax_t kLargestCheckpoint = std::uintmax_t{4} << 30;
constexpr const char* kCheckpointTooLarge = "a checkpoint may have at most 4 GiB";

void require(bool has_succeeded) {
  if (!has_succeeded) throw std::system_error(errno, std::generic_category());
}

/// Some file systems have no locks, and that is no reason to refuse them.
void lock_file(int descriptor, bool waits) {
  while (flock(descriptor, waits ? LOCK_EX : LOCK_EX | LOCK_NB) != 0) {
    require(errno != EWOULDBLOCK);
    if (errno != EINTR) return;
  }
}

/// A forked child shares the lock, and would keep it after a mere close.
void unlock_and_close(int descriptor) {
  if (descriptor < 0) return;
  flock(descriptor, LOCK_UN);
  close(descriptor);
}

fs::path place_of(const std::string& name) { return fs::weakly_canonical(fs::absolute(name)); }
std::string draft_of(const std::string& name) { return place_of(name).string() + ".draft"; }

/// Whether the file holds something that no run has written.
bool is_foreign(const std::string& file) {
  if (std::error_code ignored; !fs::is_regular_file(file, ignored)) return false;
  std::string start(kCheckpointMagic.size(), ' ');
  std::ifstream in(file, std::ios::binary);
  start.resize(static_cast<std::size_t>(in.read(start.data(), std::ssize(start)).gcount()));
  return !kCheckpointMagic.starts_with(start);
}

}  // namespace

/// The file that takes the target's place once it is whole. Its name is always the same, so that killed runs
/// leave one at most. It is locked from the start, so the target never goes without a lock.
class CheckpointFile::Draft {
 public:
  Draft(const std::string& target, bool waits) : target_(place_of(target)), name_(draft_of(target)) {
    try {
      while (!is_ours()) {
        unlock_and_close(std::exchange(descriptor_, -1));
        descriptor_ = open(name_.c_str(), O_WRONLY | O_CREAT | O_NOFOLLOW | O_CLOEXEC | O_NONBLOCK, 0666);
        require(descriptor_ >= 0);
        lock_file(descriptor_, waits);
      }
    } catch (const std::system_error&) {
      unlock_and_close(descriptor_);
      throw;
    }
  }
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() {
    if (is_ours()) unlink(name_.c_str());
    unlock_and_close(descriptor_);
  }

  /// Returns the descriptor that now locks the target.
  int publish(std::string_view bytes) {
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
    return std::exchange(descriptor_, -1);
  }

 private:
  /// False too where another run has renamed or removed the file while we waited for the lock.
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

CheckpointFile::CheckpointFile(std::string name) : name_(std::move(name)) {
  std::error_code ignored;
  const fs::file_status status = fs::status(name_, ignored);
  if (fs::exists(status) && !fs::is_regular_file(status)) throw refusal("it is not a regular file");
  try {
    if (is_foreign(draft_of(name_)))
      throw refusal("its draft would replace " + draft_of(name_) + ". Rename that, or name another file");
    claim();
  } catch (const std::system_error& error) {
    unlock_and_close(descriptor_);
    if (error.code().value() != EWOULDBLOCK) throw refusal(error.code().message());
    throw error_at(name_, {},
                   "this checkpoint is in use by another run. Wait until that ends, or name another file");
  }
}

CheckpointFile::~CheckpointFile() { unlock_and_close(descriptor_); }

/// While we hold the draft, no other run can replace the target. Without a target, the draft is the lock.
void CheckpointFile::claim() {
  try {
    draft_ = std::make_unique<Draft>(name_, false);
  } catch (const std::system_error& error) {
    // A full disk may have room again by the first save.
    if (error.code().value() != ENOSPC && error.code().value() != EDQUOT) throw;
  }
  // NFS locks only a file that is open for writing.
  descriptor_ = open(name_.c_str(), O_RDWR | O_CLOEXEC);
  if (descriptor_ < 0) descriptor_ = open(name_.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor_ < 0 && errno == ENOENT) return;
  require(descriptor_ >= 0);
  lock_file(descriptor_, false);
  draft_.reset();
}

ModelError CheckpointFile::refusal(const std::string& cause) const {
  return error_at(name_, {}, "cannot hold a checkpoint: " + cause);
}

std::string CheckpointFile::read() const {
  std::ifstream in(name_, std::ios::binary);
  if (!in) throw refusal(std::generic_category().message(errno));
  const std::uintmax_t size = fs::file_size(name_);
  if (size > kLargestCheckpoint) throw refusal(kCheckpointTooLarge);
  // The start of a file of another kind is enough to refuse it.
  std::string bytes(is_foreign(name_) ? kCheckpointMagic.size() : size, ' ');
  bytes.resize(static_cast<std::size_t>(in.read(bytes.data(), std::ssize(bytes)).gcount()));
  return bytes;
}

void CheckpointFile::replace(std::string_view bytes) {
  if (bytes.size() > kLargestCheckpoint) throw std::length_error(kCheckpointTooLarge);
  const std::unique_ptr<Draft> draft = draft_ ? std::move(draft_) : std::make_unique<Draft>(name_, true);
  unlock_and_close(std::exchange(descriptor_, draft->publish(bytes)));
}

}  // namespace paretio
