// A file for one test's checkpoint.
#pragma once

#include <gtest/gtest.h>
#include <unistd.h>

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
  std::string name_ = testing::TempDir() + "paretio-" + std::to_string(getpid()) + ".checkpoint";
};

}  // namespace oracle
