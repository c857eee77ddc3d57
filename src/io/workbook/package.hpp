// A zip archive of XML parts, as ECMA-376 packs a workbook. No other file sees minizip.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <string_view>

#include "io/text/xml.hpp"

namespace paretio {

class Package {
 public:
  /// Keeps a view of the bytes. Throws ModelError where they are damaged.
  Package(std::string_view bytes, std::string source);
  ~Package();

  bool has(std::string_view part) const;
  /// Streams the part. Throws ModelError where it is missing or damaged, and before the parts read would
  /// pass kLargestFile together.
  void read(std::string_view part, const XmlHandlers& handlers);

 private:
  struct Archive;
  struct Entry {
    std::uint64_t offset = 0;
    std::uint64_t size = 0;
  };
  [[noreturn]] void refuse(std::string_view cause) const;

  std::string source_;
  std::unique_ptr<Archive> archive_;
  std::map<std::string, Entry> entries_;  // By names in lower case.
  std::uint64_t unpacked_ = 0;
};

}  // namespace paretio
