// A file for one test's checkpoint.
#pragma once

#include <gtest/gtest.h>
#include <unistd.h>

#include <atomic>
#include <fstream>
#include <string>

#include "store/checkpoint_file.hpp"

namespace oracle {

class Scratch {
 public:
  Scratch() { clear(); }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() { clear(); }

  const std::string& name() const { return name_; }
  void clear() const { unlink(name_.c_str()); }
  std::string read() const {
    std::ifstream in(name_, std::ios::binary);
    return {std::istreambuf_iterator<char>(in), {}};
  }
  void write(const std::string& bytes) const { std::ofstream(name_, std::ios::binary) << bytes; }

 private:
  static inline std::atomic<int> count_ = 0;
  std::string name_ = testing::TempDir() + "paretio-" + std::to_string(getpid()) + "-" +
                      std::to_string(++count_) + ".checkpoint";
};

}  // namespace oracle
