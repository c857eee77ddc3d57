// The limit on a model's total digits. A few bytes such as "1e100000" stand for a long number, so the size of
// a file does not bound the time and the memory that its model takes.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "paretio/model.hpp"

namespace paretio {

/// One for each model. Every method throws ModelError, with the place, once the limit is passed.
class DigitBudget {
 public:
  /// So many digits of each number do not count. That covers every double, written with 17 digits.
  static constexpr std::size_t kFreeDigits = 400;
  static constexpr std::size_t kMostDigits = 100'000'000;

  explicit DigitBudget(std::string source) : source_(std::move(source)) {}

  /// From here on a computed number means the short one next to it, unless the model is exact. The model is
  /// told of each, and must outlive the budget.
  void shorten_for(Model& model) { shortened_ = model.exact ? nullptr : &model; }

  /// Rational::parse, whose errors also get the place.
  Rational parse(std::string_view text, Place place);
  // These count before they compute.
  Rational sum(const Rational& a, const Rational& b, Place place);
  Rational product(const Rational& a, const Rational& b, Place place);
  Rational quotient(const Rational& a, const Rational& b, Place place);
  void add(Affine& total, Affine addend, Place place);
  void scale(Affine& affine, const Rational& factor, Place place);
  /// Counts a number that came from elsewhere, or one more copy of a number.
  void count(const Rational& value, Place place);
  /// Counts what the solver adds when it brings each function to a common denominator. Call it once, at the
  /// end.
  void count_common_denominators(const Model& model);

  bool is_exceeded() const { return used_ > kMostDigits; }

 private:
  void count_digits(std::size_t digits, std::size_t copies, Place place);
  void count_fraction(std::size_t numerator_digits, std::size_t denominator_digits, Place place);
  void count_common_denominator(const Ratio& function, std::size_t limit_digits, Place place);

  std::string source_;
  std::size_t used_ = 0;
  Model* shortened_ = nullptr;
};

/// This adds no digits, and so needs no budget.
void negate(Affine& affine);

}  // namespace paretio
