#include "lp/exact/exact_system.hpp"

#include <algorithm>
#include <utility>

#include "exact/arithmetic.hpp"

namespace paretio {
namespace {

/// About the operations in a product or a quotient of two numbers of this length.
std::size_t product_cost(const Integer& value) {
  const std::size_t words = 1 + bit_length(value) / 64;
  return words * words;
}

/// The value modulo an odd modulus, nearest to zero.
Integer balanced(const Integer& value, const Integer& modulus) {
  if (bit_length(value) + 1 < bit_length(modulus)) return value;
  const Integer rest = value - floor_divide(value, modulus) * modulus;
  return rest + rest > modulus ? rest - modulus : rest;
}

/// The first denominator that makes the residue a fraction of at most so many bits in all.
std::optional<Integer> find_denominator(Integer rest, Integer previous, std::size_t bits, WorkMeter& meter) {
  Integer factor = 1;
  Integer previous_factor = 0;
  while (bit_length(rest) + bit_length(factor) > bits) {
    if (rest.sign() == 0) return std::nullopt;
    meter.spend(100 + bits / 16);
    const Integer quotient = -floor_divide(previous, rest);
    add_product(previous, quotient, rest);
    add_product(previous_factor, quotient, factor);
    std::swap(previous, rest);
    std::swap(previous_factor, factor);
  }
  return abs(factor);
}

/// Fractions with these residues, so much shorter than the modulus that chance is unlikely to have made them.
std::optional<Fractions> reconstruct(const std::vector<Integer>& residues, const Integer& modulus,
                                     WorkMeter& meter) {
  // A margin that grows with the modulus rules out every false fraction in the end.
  const std::size_t bits = bit_length(modulus) - 12 - bit_length(modulus) / 16;
  Fractions x;
  x.numerators.reserve(residues.size());
  for (const Integer& value : residues) {
    meter.spend(product_cost(modulus));
    Integer numerator = balanced(value * x.denominator, modulus);
    if (bit_length(numerator) >= bits) {
      const std::optional<Integer> factor = find_denominator(abs(numerator), modulus, bits, meter);
      if (!factor) return std::nullopt;
      x.denominator *= *factor;
      for (Integer& earlier : x.numerators) {
        meter.spend(product_cost(*factor) + bits / 64);
        earlier *= *factor;
      }
      numerator = balanced(numerator * *factor, modulus);
    }
    x.numerators.push_back(std::move(numerator));
  }
  return x;
}

}  // namespace

std::optional<ExactSystem> ExactSystem::factor(std::vector<SparseVector> rows, bool known_regular,
                                               WorkMeter& meter) {
  for (ModularLu::Word prime = ModularLu::kFirstPrime;; prime = prime_below(prime)) {
    if (std::optional<ModularLu> lu = ModularLu::factor(rows, prime, meter)) {
      return ExactSystem(std::move(rows), std::move(*lu));
    }
    if (!known_regular) return std::nullopt;
  }
}

void ExactSystem::add_image(const std::vector<Integer>& x, Side side, std::vector<Integer>& sums) const {
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    if (side == Side::plain) {
      for (const auto& [column, value] : rows_[row]) add_product(sums[row], value, x[column]);
    } else if (x[row].sign() != 0) {
      for (const auto& [column, value] : rows_[row]) add_product(sums[column], value, x[row]);
    }
  }
}

bool ExactSystem::satisfies(const Fractions& x, const std::vector<Integer>& right, Side side) const {
  std::vector<Integer> sums(right.size());
  add_image(x.numerators, side, sums);
  return std::ranges::equal(sums, right, {}, {}, [&](const Integer& value) { return value * x.denominator; });
}

Fractions ExactSystem::solve(const std::vector<Integer>& right, Side side, WorkMeter& meter) {
  const auto prime = static_cast<std::int64_t>(lu_.prime());
  // Lifting the solution times the known denominator saves that many digits, and mostly Euclid's algorithm.
  std::vector<Integer> rest = right;
  for (Integer& value : rest) value *= denominator_;
  std::vector<Integer> lifted(right.size());
  std::vector<Integer> digits(right.size());
  Integer modulus = 1;
  for (std::size_t count = 1, next_try = 1;; ++count) {
    meter.spend(10 * lu_.size() + right.size() * count);
    std::vector<ModularLu::Word> words(right.size());
    for (std::size_t i = 0; i < words.size(); ++i) words[i] = residue(rest[i], lu_.prime());
    words = side == Side::plain ? lu_.solve(std::move(words)) : lu_.solve_transposed(std::move(words));
    for (std::size_t i = 0; i < words.size(); ++i) {
      const auto word = static_cast<std::int64_t>(words[i]);
      const std::int64_t digit = word > prime / 2 ? word - prime : word;
      add_product(lifted[i], digit, modulus);
      digits[i] = -digit;
    }
    add_image(digits, side, rest);
    if (std::ranges::all_of(rest, [](const Integer& value) { return value.sign() == 0; })) {
      return {std::move(lifted), denominator_};
    }
    for (Integer& value : rest) value = divide_exactly(value, prime);
    modulus *= prime;
    // Digits of a whole number end by themselves, within about the length of the denominator.
    if (count < next_try || bit_length(modulus) < bit_length(denominator_) + 32) continue;
    next_try = count + 1 + count / 2;
    std::optional<Fractions> x = reconstruct(lifted, modulus, meter);
    if (!x) continue;
    x->denominator *= denominator_;
    if (!satisfies(*x, right, side)) continue;
    denominator_ = x->denominator;
    return std::move(*x);
  }
}

}  // namespace paretio
