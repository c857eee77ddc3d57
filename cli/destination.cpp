#include "destination.hpp"

#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <filesystem>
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

}  // namespace

void write_to_standard_output(const std::function<void(std::ostream&)>& content) {
  // A reader such as `head` that has seen enough ends the program quietly.
  std::signal(SIGPIPE, SIG_DFL);
  write_to(std::cout, isatty(STDOUT_FILENO) != 0, content);
  std::cout.flush();
  std::signal(SIGPIPE, SIG_IGN);
}

void survive_lost_streams() {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  // The next file to be opened would get the number of a closed stream, and then its text. The stand-in is
  // open in the other direction, so each use of it fails.
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0) open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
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
  replaceable_file(name);
}

void Destination::write(const std::function<void(std::ostream&)>& content) const {
  if (!is_file()) {
    errno = 0;
    write_to_standard_output(content);
    if (!std::cout) throw std::runtime_error(cannot_write("standard output", errno));
    return;
  }
  try {
    write_file(file_, [&, shows = is_terminal(file_)](std::ostream& out) { write_to(out, shows, content); });
  } catch (const Unwritable& failure) {
    throw std::runtime_error(failure.what());  // The input was good.
  }
}

}  // namespace paretio::cli
