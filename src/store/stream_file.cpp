#include "store/stream_file.hpp"

#include <zlib.h>

#include <algorithm>
#include <cerrno>
#include <system_error>

#include "model/validation.hpp"

namespace paretio {
namespace {

constexpr unsigned kStreamBuffer = 1 << 17;

StreamHandle open_stream(const std::string& name, const char* mode) {
  StreamHandle stream(gzopen(name.c_str(), mode), gzclose);
  if (stream) gzbuffer(stream.get(), kStreamBuffer);
  return stream;
}

}  // namespace

StreamWriter::StreamWriter(std::string name) : name_(std::move(name)), stream_(nullptr, gzclose) {
  if (const std::filesystem::path target = replaceable_file(name_); !target.empty()) draft_.emplace(target);
  const bool is_gzipped = name_.ends_with(".gz") || name_.ends_with(".GZ");
  // The lowest level of compression is used, since digits hardly shrink further at the slower ones.
  if (!draft_ || draft_->exists())
    stream_ = open_stream(draft_ ? draft_->name() : name_, is_gzipped ? "wbe1" : "wbeT");
  if (!stream_) throw Unwritable(name_, errno);
}

void StreamWriter::write(std::string_view bytes) {
  if (gzfwrite(bytes.data(), 1, bytes.size(), stream_.get()) != bytes.size()) throw Unwritable(name_, errno);
}

void StreamWriter::finish() {
  if (gzclose(stream_.release()) != Z_OK || (draft_ && !draft_->replace_target()))
    throw Unwritable(name_, errno);
}

StreamReader::StreamReader(std::string name) : name_(std::move(name)), stream_(open_stream(name_, "rbe")) {
  if (!stream_) throw error_at(name_, {}, "cannot be read: " + std::generic_category().message(errno));
  std::error_code error;
  if (const std::uintmax_t size = std::filesystem::file_size(name_, error); !error)
    size_ = static_cast<double>(size);
}

std::size_t StreamReader::read(std::span<char> buffer) {
  if (buffer.empty()) return 0;
  const std::size_t count = gzfread(buffer.data(), 1, buffer.size(), stream_.get());
  int error = Z_OK;
  gzerror(stream_.get(), &error);
  if (error == Z_ERRNO)
    throw error_at(name_, {}, "cannot be read: " + std::generic_category().message(errno));
  if (error == Z_OK || (error == Z_BUF_ERROR && count > 0)) return count;
  throw error_at(name_, {},
                 error == Z_BUF_ERROR ? "this gzip file is cut short" : "this gzip file is damaged");
}

double StreamReader::share() const {
  return size_ > 0 ? std::clamp(static_cast<double>(gzoffset(stream_.get())) / size_, 0.0, 1.0) : 0;
}

bool is_certificate(const std::string& name) {
  constexpr std::string_view kStart = "paretio-certificate";
  std::string start(kStart.size(), ' ');
  std::error_code ignored;
  return std::filesystem::is_regular_file(name, ignored) && StreamReader(name).read(start) > 0 &&
         start == kStart;
}

}  // namespace paretio
