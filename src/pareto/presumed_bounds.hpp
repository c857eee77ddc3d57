// What HiGHS has said of one problem's objective space, and the points known between its bounds. None of it
// is proved. Safe to use from several threads.
#pragma once

#include <algorithm>
#include <mutex>
#include <span>
#include <utility>
#include <vector>

#include "pareto/level.hpp"
#include "pareto/outer_bound.hpp"

namespace paretio {

class PresumedBounds {
 public:
  /// How much of the bounds a zone has been held against.
  struct Seen {
    std::size_t zones = 0;
    std::size_t half_spaces = 0;
  };

  void add_empty(Corner zone) {
    const std::scoped_lock lock(mutex_);
    zones_.push_back(std::move(zone));
  }
  void add_half_space(std::vector<Integer> weights, Rational limit) {
    const std::scoped_lock lock(mutex_);
    half_spaces_.add(std::move(weights), std::move(limit));
  }
  void add_point(std::vector<double> values) {
    const std::scoped_lock lock(mutex_);
    points_.push_back(std::move(values));
  }

  /// Whether a bound that the zone has not seen yet makes it empty.
  bool excludes(const Corner& zone, Seen& seen) {
    const std::scoped_lock lock(mutex_);
    const Seen before = std::exchange(seen, {zones_.size(), half_spaces_.size()});
    const auto holds_it = [&](const Corner& wider) { return meets(zone, wider); };
    return std::ranges::any_of(std::span(zones_).subspan(before.zones), holds_it) ||
           (before.half_spaces < seen.half_spaces && half_spaces_.excludes(zone));
  }
  /// See OuterBound::depth().
  double depth(const Corner& zone, std::span<const double> amounts) {
    const std::scoped_lock lock(mutex_);
    return half_spaces_.depth(zone, amounts);
  }
  std::vector<std::vector<double>> points() {
    const std::scoped_lock lock(mutex_);
    return points_;
  }

 private:
  std::mutex mutex_;
  std::vector<Corner> zones_;
  OuterBound half_spaces_;
  std::vector<std::vector<double>> points_;
};

}  // namespace paretio
