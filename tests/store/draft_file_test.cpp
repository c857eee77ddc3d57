#include "store/draft_file.hpp"

#include <gtest/gtest.h>

#include <csignal>
#include <fstream>

#include "support/scratch.hpp"

namespace paretio {
namespace {

TEST(DraftDeathTest, IsGoneAfterAKill) {
  GTEST_FLAG_SET(death_test_style, "fast");  // The child must write into this process's folder.
  const oracle::Scratch scratch;
  const std::filesystem::path folder = scratch.name() + ".folder";
  std::filesystem::create_directory(folder);
  std::ofstream(folder / "answer") << "old";
  const auto die = [](std::ostream& out) {
    out << "half of the new" << std::flush;
    std::raise(SIGKILL);
  };
  EXPECT_EXIT(write_file(folder / "answer", die), testing::KilledBySignal(SIGKILL), "");
  EXPECT_EQ(std::filesystem::file_size(folder / "answer"), 3);
  EXPECT_EQ(std::filesystem::remove_all(folder), 2);
}

}  // namespace
}  // namespace paretio
