#include "destination.hpp"

#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cerrno>
#include <fstream>
#include <iostream>
#include <sstream>
#include <system_error>

#include "model/printable.hpp"
#include "store/draft_file.hpp"

namespace paretio::cli {
namespace {

namespace fs = std::filesystem;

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
  const fs::path replaced = replaceable_file(name);
  replaceable_ = !replaced.empty();
  if (replaceable_) file_ = replaced;
}

void Destination::write(const std::function<void(std::ostream&)>& content) const {
  errno = 0;
  if (!is_file()) {
    write_to_standard_output(content);
    if (!std::cout.flush()) throw std::runtime_error(cannot_write("standard output", errno));
  } else if (!replaceable_) {
    if (!fill(file_, content)) throw std::runtime_error(cannot_write(file_, errno));
  } else if (DraftFile draft(file_);
             !draft.exists() || !fill(draft.name(), content) || !draft.replace_target()) {
    throw std::runtime_error(cannot_write(file_, errno));
  }
}

}  // namespace paretio::cli
