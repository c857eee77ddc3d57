#include "io/workbook/package.hpp"

#include <expat.h>
#include <fmt/format.h>
#include <minizip/unzip.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <exception>
#include <vector>

#include "io/text/text.hpp"
#include "model/validation.hpp"
#include "paretio/io.hpp"

namespace paretio {
namespace {

constexpr std::size_t kDeepestElement = 100;

std::string_view without_prefix(std::string_view name) { return name.substr(name.find(':') + 1); }

std::string entry_key(std::string_view name) {
  std::string key = lower_case(name);
  std::ranges::replace(key, '\\', '/');
  return key.starts_with('/') ? key.substr(1) : key;
}

/// Lets minizip read from memory.
struct MemoryFile {
  std::string_view bytes;
  std::uint64_t position = 0;

  zlib_filefunc64_def functions() {
    zlib_filefunc64_def all{};
    all.opaque = this;
    all.zopen64_file = [](void* self, const void*, int) { return self; };
    all.zread_file = [](void* self, void*, void* buffer, unsigned long size) -> unsigned long {
      MemoryFile& file = *static_cast<MemoryFile*>(self);
      const std::size_t count = file.bytes.copy(static_cast<char*>(buffer), size, file.position);
      file.position += count;
      return count;
    };
    all.ztell64_file = [](void* self, void*) -> ZPOS64_T { return static_cast<MemoryFile*>(self)->position; };
    all.zseek64_file = [](void* self, void*, ZPOS64_T offset, int origin) -> long {
      MemoryFile& file = *static_cast<MemoryFile*>(self);
      const std::uint64_t target = offset + (origin == ZLIB_FILEFUNC_SEEK_END   ? file.bytes.size()
                                             : origin == ZLIB_FILEFUNC_SEEK_CUR ? file.position
                                                                                : 0);
      if (target > file.bytes.size()) return -1;
      file.position = target;
      return 0;
    };
    all.zclose_file = all.zerror_file = [](void*, void*) { return 0; };
    return all;
  }
};

class XmlParser {
 public:
  explicit XmlParser(const XmlHandlers& handlers) : handlers_(handlers) {
    if (!parser_) throw std::bad_alloc();
    XML_SetUserData(parser_.get(), this);
    XML_SetStartElementHandler(parser_.get(), [](void* self, const char* name, const char** attributes) {
      guarded(self, [&](XmlParser& own) {
        if (++own.depth_ > kDeepestElement) return own.stop();
        own.text_.clear();
        own.handlers_.start({without_prefix(name), attributes});
      });
    });
    XML_SetEndElementHandler(parser_.get(), [](void* self, const char* name) {
      guarded(self, [&](XmlParser& own) {
        --own.depth_;
        if (own.handlers_.end) own.handlers_.end(without_prefix(name), own.text_);
        own.text_.clear();
      });
    });
    XML_SetCharacterDataHandler(parser_.get(), [](void* self, const char* text, int length) {
      guarded(self, [&](XmlParser& own) { own.text_.append(text, static_cast<std::size_t>(length)); });
    });
    // The format allows no document type, so no entity is ever expanded or fetched.
    XML_SetStartDoctypeDeclHandler(parser_.get(), [](void* self, const char*, const char*, const char*, int) {
      static_cast<XmlParser*>(self)->stop();
    });
  }

  /// An empty chunk is the end. False where the text is not well formed.
  bool take(std::string_view chunk) {
    const XML_Status status =
        XML_Parse(parser_.get(), chunk.data(), static_cast<int>(chunk.size()), chunk.empty() ? 1 : 0);
    if (failure_) std::rethrow_exception(failure_);
    return status == XML_STATUS_OK;
  }

 private:
  /// No exception may pass through Expat's C code.
  template <class Step>
  static void guarded(void* self, const Step& step) {
    XmlParser& own = *static_cast<XmlParser*>(self);
    try {
      if (!own.is_stopped_) step(own);
    } catch (...) {
      own.failure_ = std::current_exception();
      own.stop();
    }
  }

  void stop() {
    is_stopped_ = true;
    XML_StopParser(parser_.get(), XML_FALSE);
  }

  const XmlHandlers& handlers_;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_{XML_ParserCreate(nullptr), XML_ParserFree};
  std::string text_;
  std::size_t depth_ = 0;
  bool is_stopped_ = false;
  std::exception_ptr failure_;
};

}  // namespace

std::string_view XmlElement::operator[](std::string_view attribute) const {
  for (const char** pair = attributes; *pair != nullptr; pair += 2) {
    if (without_prefix(pair[0]) == attribute) return pair[1];
  }
  return {};
}

bool XmlElement::is_set(std::string_view attribute) const {
  return (*this)[attribute] == "1" || (*this)[attribute] == "true";
}

struct Package::Archive {
  MemoryFile file;
  zlib_filefunc64_def functions = file.functions();
  std::unique_ptr<void, int (*)(unzFile)> zip{unzOpen2_64("", &functions), unzClose};
};

Package::Package(std::string_view bytes, std::string source)
    : source_(std::move(source)), archive_(new Archive{{bytes}}) {
  void* const zip = archive_->zip.get();
  if (zip == nullptr) refuse("it is cut short, or no zip archive");
  int outcome = unzGoToFirstFile(zip);
  for (; outcome == UNZ_OK; outcome = unzGoToNextFile(zip)) {
    unz_file_info64 info{};
    std::array<char, 512> name{};
    outcome = unzGetCurrentFileInfo64(zip, &info, name.data(), name.size() - 1, nullptr, 0, nullptr, 0);
    if (outcome != UNZ_OK) break;
    entries_[entry_key(name.data())] = {static_cast<std::uint64_t>(unzGetOffset64(zip)),
                                        info.uncompressed_size};
  }
  if (outcome != UNZ_END_OF_LIST_OF_FILE) refuse("its list of parts cannot be read");
}

Package::~Package() = default;

void Package::refuse(std::string_view cause) const {
  throw error_at(source_, {}, fmt::format("this workbook is damaged: {}", cause));
}

bool Package::has(std::string_view part) const { return entries_.contains(entry_key(part)); }

void Package::read(std::string_view part, const XmlHandlers& handlers) {
  if (!has(part)) refuse(fmt::format("its part {} is missing", part));
  const auto [offset, size] = entries_.at(entry_key(part));
  if (size > kLargestFile - unpacked_) {
    throw error_at(source_, {},
                   "the sheets of a workbook may unpack to at most 256 MiB; copy the table to a workbook of "
                   "its own, or save it as CSV");
  }
  unpacked_ += size;
  void* const zip = archive_->zip.get();
  const std::string damage = fmt::format("its part {} cannot be read", part);
  if (unzSetOffset64(zip, offset) != UNZ_OK || unzOpenCurrentFile(zip) != UNZ_OK) refuse(damage);
  XmlParser parser(handlers);
  // Before version 2.6, Expat reads an unfinished token again with each chunk, so the chunks grow.
  std::vector<char> chunk(std::size_t{1} << 15);
  for (std::uint64_t done = 0;; chunk.resize(std::max<std::size_t>(chunk.size(), done / 8))) {
    const int count = unzReadCurrentFile(zip, chunk.data(), static_cast<unsigned>(chunk.size()));
    done += static_cast<std::uint64_t>(std::max(count, 0));
    if (count < 0 || done > size || !parser.take({chunk.data(), static_cast<std::size_t>(count)}))
      refuse(damage);
    if (count == 0) break;
  }
  if (unzCloseCurrentFile(zip) != UNZ_OK) refuse(damage);  // The checksum differs.
}

}  // namespace paretio
