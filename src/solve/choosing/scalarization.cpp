#include "solve/choosing/scalarization.hpp"

#include <algorithm>

#include "exact/arithmetic.hpp"
#include "model/scaling.hpp"

namespace paretio {
namespace {

/// A constant of 0 goes with any denominator.
bool is_zero(const Criterion& criterion) { return criterion.is_linear() && criterion.numerator == Form{}; }

/// a / b, where the forms are multiples of each other.
std::optional<Rational> quotient_of(const Form& a, const Form& b) {
  const auto lead = [](const Form& form) { return form.terms.empty() ? form.constant : form.terms[0].value; };
  if (combine(lead(b), a, -lead(a), b) != Form{}) return std::nullopt;
  return Rational(lead(a), lead(b));
}

Form denominator_of(const Problem& problem, std::span<const Rational> weights) {
  for (std::size_t i = 0; i < weights.size(); ++i) {
    if (weights[i] != 0 && !is_zero(problem.criteria[i])) return problem.criteria[i].denominator;
  }
  return {{}, 1};
}

/// A sum of forms with rational factors, as a form over a positive whole number.
struct FormSum {
  void add(const Rational& factor, const Form& addend) {
    const Integer common = lcm(divisor, factor.denominator());
    form = combine(divide_exactly(common, divisor), form, (factor * common).numerator(), addend);
    divisor = common;
  }
  /// Adds the numerator that the criterion has over this denominator.
  void add(const Rational& factor, const Criterion& criterion, const Form& denominator) {
    if (factor != 0 && !is_zero(criterion))
      add(factor * quotient_of(denominator, criterion.denominator).value(), criterion.numerator);
  }

  Form form = {};
  Integer divisor = 1;
};

}  // namespace

bool share_a_denominator(const Problem& problem, std::span<const Rational> weights) {
  const Form shared = denominator_of(problem, weights);
  return std::ranges::all_of(index_range(0, weights.size()), [&](std::size_t i) {
    const Criterion& criterion = problem.criteria[i];
    return weights[i] == 0 || is_zero(criterion) || quotient_of(shared, criterion.denominator);
  });
}

Blend blend_of(const Problem& problem, std::span<const Rational> weights) {
  const Form denominator = denominator_of(problem, weights);
  FormSum sum;
  for (std::size_t i = 0; i < weights.size(); ++i) sum.add(weights[i], problem.criteria[i], denominator);
  if (!denominator.terms.empty()) return {{std::move(sum.form), multiplied(denominator, sum.divisor)}, 1};
  Integer step = 0;
  for (const Entry& term : sum.form.terms) step = gcd(step, term.value);
  for (Entry& term : sum.form.terms) term.value = divide_exactly(term.value, step);
  return {{std::move(sum.form)}, Rational(std::max(step, Integer(1)), sum.divisor)};
}

Problem with_least_margin(Problem problem, std::span<const Rational> target, std::span<const Rational> spans,
                          const Rational& least) {
  const Form denominator = denominator_of(problem, spans);
  const Criterion margin{{{{problem.box.size(), 1}}}, denominator};
  for (std::size_t i = 0; i < spans.size(); ++i) {
    FormSum row;
    row.add(1, problem.criteria[i], denominator);
    row.add(-target[i], denominator);
    row.add(-spans[i], margin.numerator);
    problem.rows.push_back(exact_row(std::move(row.form), {.lower = 0}));
  }
  problem.rows.push_back(exact_row(excess(margin, least), {.lower = 0}));
  problem.box.emplace_back();
  problem.continuous.push_back(true);
  if (!problem.stretch.empty()) problem.stretch.emplace_back(1);
  problem.criteria = {margin};
  return problem;
}

}  // namespace paretio
