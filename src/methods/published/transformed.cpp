#include "methods/published/transformed.hpp"

#include "exact/arithmetic.hpp"

namespace paretio {
namespace {

Rational product(const SparseVector& terms, const Transformed::Place& place) {
  Rational sum;
  for (const auto& [j, value] : terms) {
    if (place[j].sign() != 0) sum += place[j] * value;
  }
  return sum;
}

}  // namespace

Transformed::Transformed(const Box& box, const std::vector<Row>& rows, std::span<const Form> forms,
                         const Place& feasible)
    : origin_(forms.back().constant.sign() == 0 ? feasible : Place(box.size())),
      d_(forms.back().terms),
      beta_(product(d_, origin_) + forms.back().constant) {
  std::vector<Rational> factors;
  Integer multiple = 1;
  for (const Form& numerator : forms.first(forms.size() - 1)) {
    factors.push_back((product(numerator.terms, origin_) + numerator.constant) / beta_);
    multiple = lcm(multiple, factors.back().denominator());
  }
  for (std::size_t i = 0; i < factors.size(); ++i)
    objectives.push_back(less_denominator(forms[i].terms, factors[i], multiple));
  const auto add_sides = [&](const SparseVector& terms, const Interval& range) {
    if (range.upper) add_side(terms, *range.upper, 1);
    if (range.lower) add_side(terms, *range.lower, -1);
  };
  for (const auto& [terms, range] : rows) add_sides(terms, range);
  for (std::size_t j = 0; j < box.size(); ++j) add_sides({{j, 1}}, box[j]);
}

Transformed::Vector Transformed::less_denominator(const SparseVector& terms, const Rational& factor,
                                                  const Integer& multiple) const {
  Vector dense(origin_.size());
  for (auto& [j, value] : combine(multiple, terms, (-factor * multiple).numerator(), d_))
    dense[j] = std::move(value);
  return dense;
}

void Transformed::add_side(const SparseVector& terms, const Integer& limit, int sign) {
  const Rational g = (limit - product(terms, origin_)) / beta_;
  const Integer multiple = sign * g.denominator();
  normals.push_back(less_denominator(terms, -g, multiple));
  limits.push_back(g * multiple);
}

Transformed::Place Transformed::to_y(const Place& x) const {
  Place y = x;
  for (std::size_t j = 0; j < y.size(); ++j) y[j] -= origin_[j];
  const Rational denominator = product(d_, y) + beta_;
  for (Rational& value : y) value /= denominator;
  return y;
}

Transformed::Place Transformed::to_x(const Place& y) const {
  const Rational denominator = beta_ / (1 - product(d_, y));
  Place x = origin_;
  for (std::size_t j = 0; j < x.size(); ++j) x[j] += y[j] * denominator;
  return x;
}

std::vector<std::size_t> Transformed::active_at(const Place& y) const {
  std::vector<std::size_t> active;
  for (std::size_t row = 0; row < normals.size(); ++row) {
    if (product(sparse(normals[row]), y) == limits[row]) active.push_back(row);
  }
  return active;
}

std::size_t Transformed::advance(Place& y, const Vector& direction) const {
  std::optional<std::pair<Rational, std::size_t>> first;
  for (std::size_t row = 0; row < normals.size(); ++row) {
    const Integer rate = dot(normals[row], direction);
    if (rate.sign() <= 0) continue;
    Rational length = (limits[row] - product(sparse(normals[row]), y)) / rate;
    if (!first || length < first->first) first = {std::move(length), row};
  }
  for (std::size_t j = 0; j < y.size(); ++j) y[j] += first.value().first * direction[j];
  return first.value().second;
}

}  // namespace paretio
