// Where an answer goes: standard output, or a file that is replaced whole or not at all.
#pragma once

#include <functional>
#include <ostream>
#include <string>

namespace paretio::cli {

/// CSV and model files hold names as they are, so for a terminal this makes them printable.
void write_to_standard_output(const std::function<void(std::ostream&)>& content);

/// Makes a closed stream, a broken pipe and a limit on file size errors of a write, which do not end the run.
void survive_lost_streams();

class Destination {
 public:
  /// An empty name or "-" is standard output. Throws ModelError now if the file cannot be made, so that no
  /// solve is wasted.
  explicit Destination(const std::string& name);

  bool is_file() const { return !file_.empty(); }
  /// Throws std::runtime_error where writing fails. An old file is then untouched.
  void write(const std::function<void(std::ostream&)>& content) const;

 private:
  std::string file_;
};

/// In characters, or 0 where standard output is no terminal.
std::size_t terminal_width();

}  // namespace paretio::cli
