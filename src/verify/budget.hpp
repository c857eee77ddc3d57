// "Limits": the memory and the work that a certificate may ask for. Nothing here can make one pass.
#pragma once

#include <cstddef>
#include <functional>
#include <utility>

#include "verify/rejection.hpp"

namespace paretio::checker {

class Budget {
 public:
  /// `may_stop` is called often, and throws to end the check.
  explicit Budget(std::function<void()> may_stop) : may_stop_(std::move(may_stop)) {}

  void hold(std::size_t bytes) {
    held_ += bytes;
    require(held_ < 300'000'000, "the proof needs too much memory");
  }
  std::size_t held() const { return held_; }
  /// Goes back to an earlier value of held().
  void release_to(std::size_t bytes) { held_ = bytes; }

  /// The comparisons among the points may grow with the text that states them.
  void allow_comparisons_for(std::size_t bytes_of_text) { bytes_of_text_ = bytes_of_text; }
  void count_comparisons(std::size_t count) {
    comparisons_ += count;
    require(comparisons_ / 100'000 < 10'000 + bytes_of_text_, "the points take too long to compare");
    poll();
  }

  /// Every long loop calls this.
  void poll() {
    ++polls_;
    if (polls_ % 256 == 0) may_stop_();
  }

 private:
  std::function<void()> may_stop_;
  std::size_t held_ = 0;
  std::size_t bytes_of_text_ = 0;
  std::size_t comparisons_ = 0;
  std::size_t polls_ = 0;
};

}  // namespace paretio::checker
