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
#include "store/draft_file.hpp"

namespace paretio {
namespace {

namespace fs = std::filesystem;

constexpr std::uintmax_t kLargestCheckpoint = std::uintmax_t{4} << 30;
constexpr const char* kCheckpointTooLarge = "a checkpoint may have at most 4 GiB";

void require(bool has_succeeded) {
  if (!has_succeeded) throw std::system_error(errno, std::generic_category());
}

/// False where another run holds the lock. A file system without locks is accepted.
bool try_lock(int descriptor) { return flock(descriptor, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK; }

/// A forked child shares the lock, and would keep it after a mere close.
void unlock_and_close(int descriptor) {
  if (descriptor < 0) return;
  flock(descriptor, LOCK_UN);
  close(descriptor);
}

/// Follows a link also where it leads to no file yet. The links must not form a loop.
fs::path place_of(const std::string& name) {
  fs::path place = fs::absolute(name);
  while (fs::is_symlink(place)) place = place.parent_path() / fs::read_symlink(place);
  return place;
}

bool is_open_as(const fs::path& file, int descriptor) {
  struct stat held{};
  struct stat named{};
  return fstat(descriptor, &held) == 0 && stat(file.c_str(), &named) == 0 && held.st_ino == named.st_ino;
}

/// A new name outlasts a power cut only once its folder is on the disk.
void sync_folder_of(const fs::path& file) {
  const int folder = open(file.parent_path().c_str(), O_RDONLY | O_CLOEXEC);
  if (folder < 0) return;
  fsync(folder);
  close(folder);
}

/// Whether the file holds something that no run has written.
bool is_foreign(const std::string& file) {
  std::string start(kCheckpointMagic.size(), ' ');
  std::ifstream in(file, std::ios::binary);
  start.resize(static_cast<std::size_t>(in.read(start.data(), std::ssize(start)).gcount()));
  return !kCheckpointMagic.starts_with(start);
}

}  // namespace

CheckpointFile::CheckpointFile(std::string name) : name_(std::move(name)) {
  try {
    const fs::file_status status = fs::status(name_);
    if (fs::exists(status) && !fs::is_regular_file(status)) throw refusal("it is not a regular file");
    place_ = place_of(name_);
    // A full disk may have room again by the first save.
    require(DraftFile(place_).exists() || errno == ENOSPC || errno == EDQUOT);
    claim();
  } catch (const std::system_error& error) {
    unlock_and_close(descriptor_);
    throw refusal(error.code().message());
  }
}

CheckpointFile::~CheckpointFile() { unlock_and_close(descriptor_); }

void CheckpointFile::claim() {
  // The holder may replace the file between our opening and locking it, and that frees the old one's lock.
  while (!is_open_as(place_, descriptor_)) {
    unlock_and_close(descriptor_);
    // NFS locks only a file that is open for writing.
    descriptor_ = open(place_.c_str(), O_RDWR | O_CLOEXEC);
    if (descriptor_ < 0) descriptor_ = open(place_.c_str(), O_RDONLY | O_CLOEXEC);
    if (descriptor_ < 0 && errno == ENOENT) return;
    require(descriptor_ >= 0);
    if (!try_lock(descriptor_)) {
      close(descriptor_);
      throw in_use();
    }
  }
  DraftFile::remove_leftovers(place_);
}

ModelError CheckpointFile::refusal(const std::string& cause) const {
  return error_at(name_, {}, "cannot hold a checkpoint: " + cause);
}

ModelError CheckpointFile::in_use() const {
  return error_at(name_, {},
                  "this checkpoint is in use by another run. Wait until that ends, or name another file");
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
  DraftFile draft(place_);
  require(draft.exists());
  while (!bytes.empty()) {
    const ssize_t written = write(draft.descriptor(), bytes.data(), bytes.size());
    require(written >= 0 || errno == EINTR);
    bytes.remove_prefix(written > 0 ? static_cast<std::size_t>(written) : 0);
  }
  // The draft is locked before it gets the name, so the checkpoint is never without a lock.
  const int lock = fcntl(draft.descriptor(), F_DUPFD_CLOEXEC, 0);
  require(lock >= 0);
  if (!try_lock(lock) || !(exists() ? draft.replace_target() : draft.create_target())) {
    const int error = errno;
    unlock_and_close(lock);
    if (!exists() && fs::exists(place_)) throw in_use();
    throw std::system_error(error, std::generic_category());
  }
  unlock_and_close(std::exchange(descriptor_, lock));
  sync_folder_of(place_);
}

}  // namespace paretio
