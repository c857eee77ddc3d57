#include "destination.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <fstream>
#include <iostream>
#include <sstream>
#include <system_error>

#include "model/printable.hpp"
#include "paretio/error.hpp"

namespace paretio::cli {
namespace {

namespace fs = std::filesystem;

std::string cannot_write(const fs::path& file, int error) {
  return fmt::format("{}: cannot be written: {}", file.string(),
                     std::generic_category().message(error == 0 ? EIO : error));
}

/// A new file beside the target, which goes away unless it takes the target's place.
class Draft {
 public:
  explicit Draft(const fs::path& target)
      : name_((target.parent_path() / ".paretio-XXXXXX").string()), descriptor_(mkstemp(name_.data())) {}
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() {
    if (!exists()) return;
    close(descriptor_);
    if (!renamed_) unlink(name_.c_str());
  }

  bool exists() const { return descriptor_ >= 0; }
  const std::string& name() const { return name_; }

  bool replace(const fs::path& target) {
    const mode_t mask = umask(0);
    umask(mask);
    struct stat old{};
    const mode_t mode = stat(target.c_str(), &old) == 0 ? old.st_mode & 0777 : 0666 & ~mask;
    fchmod(descriptor_, mode);  // Some file systems have no modes, and that is no reason to lose the answer.
    renamed_ = fsync(descriptor_) == 0 && rename(name_.c_str(), target.c_str()) == 0;
    return renamed_;
  }

 private:
  std::string name_;
  int descriptor_;
  bool renamed_ = false;
};

void write_to(std::ostream& out, bool is_terminal, const std::function<void(std::ostream&)>& content) {
  if (!is_terminal) return content(out);
  std::ostringstream text;
  content(text);
  out << printable_lines(std::move(text).str());
}

bool is_terminal(const fs::path& file) {
  if (std::error_code ignored; !fs::is_character_file(file, ignored)) return false;
  const int descriptor = open(file.c_str(), O_WRONLY | O_NOCTTY | O_CLOEXEC);
  const bool answer = isatty(descriptor) != 0;
  close(descriptor);
  return answer;
}

bool fill(const fs::path& file, const std::function<void(std::ostream&)>& content) {
  std::ofstream out(file, std::ios::binary);
  if (out) write_to(out, is_terminal(file), content);
  out.close();
  return out.good();
}

}  // namespace

void write_to_standard_output(const std::function<void(std::ostream&)>& content) {
  write_to(std::cout, isatty(STDOUT_FILENO) != 0, content);
}

std::size_t terminal_width() {
  constexpr std::size_t kUsualWidth = 80;
  if (isatty(STDOUT_FILENO) == 0) return 0;
  winsize size{};
  return ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : kUsualWidth;
}

Destination::Destination(const std::string& name) {
  if (name.empty() || name == "-") return;
  file_ = name;
  std::error_code error;
  const fs::file_status status = fs::status(file_, error);
  if (fs::is_directory(status)) throw ModelError(cannot_write(name, EISDIR));
  if (fs::exists(status) && access(name.c_str(), W_OK) != 0) throw ModelError(cannot_write(name, errno));
  replaceable_ = !fs::exists(status) || fs::is_regular_file(status);
  if (!replaceable_) return;
  if (fs::exists(status)) file_ = fs::canonical(file_);  // A link stays a link.
  if (!Draft(file_).exists()) throw ModelError(cannot_write(name, errno));
}

void Destination::write(const std::function<void(std::ostream&)>& content) const {
  errno = 0;
  if (!is_file()) {
    write_to_standard_output(content);
    if (!std::cout.flush()) throw std::runtime_error(cannot_write("standard output", errno));
  } else if (!replaceable_) {
    if (!fill(file_, content)) throw std::runtime_error(cannot_write(file_, errno));
  } else if (Draft draft(file_); !draft.exists() || !fill(draft.name(), content) || !draft.replace(file_)) {
    throw std::runtime_error(cannot_write(file_, errno));
  }
}

}  // namespace paretio::cli
