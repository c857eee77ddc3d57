// Points of objective space, and the corners of the zones between them.
#pragma once

#include <algorithm>
#include <cmath>
#include <compare>
#include <limits>
#include <vector>

#include "model/problem.hpp"
#include "paretio/number.hpp"

namespace paretio {

/// A demand on one criterion: "at least v" or "above v", ordered by how much it asks. The value v of a point
/// is the level "at least v", so a value meets a demand exactly when it is not less than it.
class Level {
 public:
  static Level at_least(Rational value) {
    constexpr double kLargest = std::numeric_limits<double>::max();
    Level level(std::clamp(value.to_double(), -kLargest, kLargest));
    level.is_plain_ = std::abs(value.numerator().to_double()) * value.denominator().to_double() < 0x1p48;
    level.value_ = std::move(value);
    return level;
  }
  /// Every value meets it.
  static Level anything() { return Level(-std::numeric_limits<double>::infinity()); }
  /// No value meets it.
  static Level unreachable() { return Level(std::numeric_limits<double>::infinity()); }

  Level strictly() const {
    Level level = *this;
    level.strict_ = true;
    level.is_plain_ = is_plain_ && std::isfinite(key_);
    return level;
  }

  Level loosely() const {
    Level level = *this;
    level.strict_ = false;
    level.is_plain_ = is_plain_ || !std::isfinite(key_);
    return level;
  }

  bool is_anything() const { return key_ == -std::numeric_limits<double>::infinity(); }
  bool is_unreachable() const { return key_ == std::numeric_limits<double>::infinity(); }
  bool is_strict() const { return strict_; }
  const Rational& value() const { return value_; }
  /// The correctly rounded value. Keys that differ order their levels; equal keys decide nothing.
  double key() const { return key_; }

  /// Whether |p| q < 2^48 for the value p / q. Two such values that differ lie over 16 doubles apart.
  bool is_plain() const { return is_plain_; }
  /// A number that orders plain levels exactly.
  double rank() const {
    return strict_ && std::isfinite(key_) ? key_ + (std::abs(key_) * 0x1p-51 + 0x1p-200) : key_;
  }

  friend bool operator==(const Level&, const Level&) = default;
  friend std::strong_ordering operator<=>(const Level& a, const Level& b) {
    if (a.key_ != b.key_) return a.key_ < b.key_ ? std::strong_ordering::less : std::strong_ordering::greater;
    return a.value_ == b.value_ ? a.strict_ <=> b.strict_ : a.value_ <=> b.value_;
  }

 private:
  explicit Level(double key) : key_(key) {}

  double key_;
  Rational value_;
  bool strict_ = false;
  bool is_plain_ = true;
};

/// One level for each criterion. As a zone: the points that meet all of them.
using Corner = std::vector<Level>;

inline Corner whole_space(std::size_t criteria) { return {criteria, Level::anything()}; }

inline Corner corner_at(std::vector<Rational> values) {
  Corner corner;
  corner.reserve(values.size());
  for (Rational& value : values) corner.push_back(Level::at_least(std::move(value)));
  return corner;
}

inline Corner strictly(Corner corner) {
  for (Level& level : corner) level = level.strictly();
  return corner;
}

inline Corner head(const Corner& corner, std::size_t count) {
  return {corner.begin(), corner.begin() + static_cast<std::ptrdiff_t>(count)};
}

/// The corner with more criteria, all at one level.
inline Corner extended(Corner corner, std::size_t criteria, const Level& level = Level::anything()) {
  corner.resize(criteria, level);
  return corner;
}

inline bool is_plain(const Corner& corner) { return std::ranges::all_of(corner, &Level::is_plain); }

/// What follows the head of that length.
inline Corner tail(const Corner& corner, std::size_t head_length) {
  return {corner.begin() + static_cast<std::ptrdiff_t>(head_length), corner.end()};
}

/// Whether the point lies in the zone. For two points: whether the first is as good in every criterion.
inline bool meets(const Corner& point, const Corner& zone) {
  for (std::size_t i = 0; i < zone.size(); ++i) {
    if (point[i] < zone[i]) return false;
  }
  return true;
}

/// A feasible solution and its values.
struct Point {
  Corner levels;
  SparseVector x;
};

/// Needs a feasible solution, of any piece.
inline Point point_of(const std::vector<Criterion>& criteria, SparseVector x) {
  Corner levels;
  levels.reserve(criteria.size());
  for (const Criterion& criterion : criteria) levels.push_back(Level::at_least(evaluate(criterion, x)));
  return {std::move(levels), std::move(x)};
}

}  // namespace paretio
