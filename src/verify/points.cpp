#include "verify/points.hpp"

#include <algorithm>

namespace paretio::checker {
namespace {

/// The values x / divisor of all variables and helpers or, where the divisor is 0, the direction x.
struct Position {
  std::vector<Number> x;
  Number divisor;

  bool is_ray() const { return divisor == 0; }
  Number value_of(const Form& form) const { return form.value_at(x, divisor); }
};

/// Gives each helper the value at which the least of its gaps is 0.
void compute_helpers(const Problem& problem, Position& position) {
  for (std::size_t helper = 0; helper < problem.gaps.size(); ++helper) {
    std::optional<Number> least;  // While the helper is still 0.
    for (const Form& gap : problem.gaps[helper]) {
      const Number value = position.value_of(gap);
      if (!least || value < *least) least = value;
    }
    position.x[problem.first_helper + helper] = -*least;
  }
}

/// Reads T j1 X1 j2 X2 ..., which is written like a form.
Position read_position(Reader& reader, const Problem& problem, bool allows_ray, Budget& budget) {
  const Form stated = reader.form(problem.first_helper);
  Position position{std::vector<Number>(problem.variables()), stated.constant};
  require(position.divisor > 0 || (allows_ray && position.is_ray()), "the divisor must be positive");
  // Whoever shows the point makes a fraction of each value, with a copy of the divisor.
  budget.hold(stated.terms.size() * (bytes_of(position.divisor.to_gmp()) - 24));
  for (const auto& [variable, value] : stated.terms)
    position.x[variable] = value * Number(problem.units[variable]);
  compute_helpers(problem, position);
  return position;
}

void check_variables(const Problem& problem, const Position& position) {
  const Number& divisor = position.divisor;
  const bool may_be_fractional = divisor > 1;
  for (std::size_t variable = 0; variable < problem.variables(); ++variable) {
    const Number& value = position.x[variable];
    const auto& [lower, upper] = problem.box[variable];
    require(!lower || *lower * divisor <= value, "a bound is broken");
    require(!upper || value <= *upper * divisor, "a bound is broken");
    if (may_be_fractional && problem.whole[variable])
      require(divide_down(value, divisor) * divisor == value, "a value is not whole");
  }
}

/// Returns the value of each objective. `signs` holds those of the denominators at the last solution, from
/// which a ray starts, and zeros before the first.
std::vector<mpq_class> check_functions(const Problem& problem, const Position& position,
                                       std::vector<int>& signs) {
  std::vector<mpq_class> values;
  for (std::size_t index = 0; index < problem.functions.size(); ++index) {
    const Function& function = problem.functions[index];
    const Number numerator = position.value_of(function.numerator);
    const Number denominator = position.value_of(function.denominator);
    if (!position.is_ray()) signs[index] = denominator.sign();
    const int sign = signs[index];
    require(sign != 0 && sign * denominator.sign() >= 0, "a denominator reaches zero");

    const auto side_of = [&](const Fraction& limit) {
      return sign * (limit.denominator * numerator - limit.numerator * denominator).sign();
    };
    require(!function.lower_limit || side_of(*function.lower_limit) >= 0, "a constraint is broken");
    require(!function.upper_limit || side_of(*function.upper_limit) <= 0, "a constraint is broken");

    if (index >= problem.objectives) continue;
    if (position.is_ray()) {
      require(denominator == 0, "a denominator changes along the ray");
      values.emplace_back(sign * numerator.to_gmp());
    } else {
      values.emplace_back(mpq_class(numerator.to_gmp()) / denominator.to_gmp());
    }
  }
  return values;
}

/// Whether mixtures of solutions with these signs are solutions too, with values that are at least as good.
/// That is so where nothing is whole, and nothing gains from a helper that lies above all its parts.
bool is_convex(const Problem& problem, const std::vector<int>& signs) {
  if (std::ranges::count(problem.whole, true) > 0) return false;
  for (std::size_t index = 0; index < problem.functions.size(); ++index) {
    const Function& function = problem.functions[index];
    for (const Form::Term& term : function.denominator.terms) {
      if (term.variable >= problem.first_helper) return false;
    }
    const bool gains_by_rising = index < problem.objectives || function.lower_limit;
    const bool gains_by_falling = function.upper_limit.has_value();
    for (const auto& [variable, coefficient] : function.numerator.terms) {
      const bool is_own_gap =
          index >= problem.first_gap && variable == function.numerator.terms.back().variable;
      if (variable < problem.first_helper || is_own_gap) continue;
      const bool rises = signs[index] * coefficient.sign() > 0;
      if (rises ? gains_by_rising : gains_by_falling) return false;
    }
  }
  return true;
}

}  // namespace

std::vector<Point> read_points(Reader& reader, const Problem& problem,
                               const std::vector<mpq_class>& tolerances, bool are_corners, Budget& budget) {
  std::vector<Point> points;
  std::vector<int> signs(problem.functions.size());
  std::vector<int> first_signs;
  for (; reader.keyword() == "point"; reader.next_line()) {
    std::vector<mpq_class> stated(problem.objectives);
    for (mpq_class& value : stated) value = reader.fraction();
    const Position position = read_position(reader, problem, are_corners, budget);
    check_variables(problem, position);
    Point point{check_functions(problem, position, signs), position.is_ray()};

    if (are_corners && points.empty()) {
      require(is_convex(problem, signs), "corners need a convex model");
      first_signs = signs;
    }
    if (are_corners) require(signs == first_signs, "corners need a convex model");

    for (std::size_t objective = 0; objective < problem.objectives; ++objective) {
      const Function& function = problem.functions[objective];
      mpq_class& value = point.values[objective];
      mpq_class in_model = function.factor * value;
      if (!point.is_ray) in_model += function.shift;
      require(in_model == stated[objective], "an objective has another value");
      value += tolerances[objective] / abs(function.factor);
      budget.hold(2 * (bytes_of(value.get_num()) + problem.objectives * bytes_of(value.get_den())));
    }
    points.push_back(std::move(point));
  }
  return points;
}

}  // namespace paretio::checker
