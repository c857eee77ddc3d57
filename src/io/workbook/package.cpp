#include "io/workbook/package.hpp"

#include <fmt/format.h>
#include <minizip/unzip.h>

#include <algorithm>
#include <array>
#include <vector>

#include "io/text/text.hpp"
#include "model/validation.hpp"
#include "paretio/io.hpp"

namespace paretio {
namespace {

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

}  // namespace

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
  const Entry entry = entries_.at(entry_key(part));
  if (entry.size > kLargestFile - unpacked_) {
    throw error_at(source_, {},
                   "the sheets of a workbook may unpack to at most 256 MiB; copy the table to a workbook of "
                   "its own, or save it as CSV");
  }
  unpacked_ += entry.size;
  void* const zip = archive_->zip.get();
  const std::string damage = fmt::format("its part {} cannot be read", part);
  if (unzSetOffset64(zip, entry.offset) != UNZ_OK || unzOpenCurrentFile(zip) != UNZ_OK) refuse(damage);
  std::vector<char> chunk;
  std::uint64_t done = 0;
  const auto next = [&] {
    // Before version 2.6, Expat reads an unfinished token again with each chunk, so the chunks grow.
    chunk.resize(std::max<std::size_t>(1 << 15, done / 8));
    const int count = unzReadCurrentFile(zip, chunk.data(), static_cast<unsigned>(chunk.size()));
    done += static_cast<std::uint64_t>(std::max(count, 0));
    if (count < 0 || done > entry.size) refuse(damage);
    return std::string_view(chunk.data(), static_cast<std::size_t>(count));
  };
  // Closing compares the checksum.
  if (!read_xml(next, handlers) || unzCloseCurrentFile(zip) != UNZ_OK) refuse(damage);
}

}  // namespace paretio
