#include "lp/exact/mixed_zone.hpp"

#include <algorithm>
#include <cmath>

#include "exact/arithmetic.hpp"
#include "lp/exact/exact_zone.hpp"
#include "lp/exact/optimizer.hpp"
#include "model/needs_bound.hpp"
#include "presolve/reduction.hpp"

namespace paretio {
namespace {

/// A linear program over the variables that a box leaves free. It starts with the problem's rows.
class Restriction {
 public:
  Restriction(const Problem& problem, const Box& box) : box_(box), columns_(box.size()) {
    for (std::size_t j = 0; j < box.size(); ++j) {
      if (box[j].is_fixed()) continue;
      columns_[j] = bounds_.size();
      variables_.push_back(j);
      bounds_.push_back(box[j]);
    }
    for (const Row& row : problem.rows) require(restricted({row.terms}), row.range);
  }

  Form restricted(Form form) const {
    form = without_fixed(std::move(form), box_);
    for (Entry& term : form.terms) term.index = columns_[term.index];
    return form;
  }

  /// Asks a criterion for at least the level's value, even where the level is strict.
  void require_level(const Criterion& criterion, const Level& level) {
    if (!level.is_anything()) require(restricted(excess(criterion, level.value())), {.lower = 0});
  }

  /// Takes a restricted form. Leaves out the sides that the bounds imply.
  void require(Form form, Interval range) {
    const Interval reach = range_of(form, bounds_);
    if (range.lower && reach.lower && *reach.lower >= *range.lower) range.lower.reset();
    if (range.upper && reach.upper && *reach.upper <= *range.upper) range.upper.reset();
    if (!range.lower && !range.upper) return;
    is_empty_ |= intersection(range, reach).is_empty();
    rows_.push_back(exact_row(std::move(form), std::move(range)));
  }

  std::size_t add_column(Interval bounds) {
    bounds_.push_back(std::move(bounds));
    return bounds_.size() - 1;
  }

  bool is_plainly_empty() const { return is_empty_; }
  Program program(std::vector<Form> forms) {
    return {std::move(bounds_), std::move(rows_), std::move(forms)};
  }

  std::vector<Rational> values_at(const Generator& point) const {
    std::vector<Rational> values(box_.size());
    for (std::size_t j = 0; j < box_.size(); ++j) {
      if (box_[j].is_fixed()) values[j] = *box_[j].lower;
    }
    for (const auto& [column, value] : point.x) {
      if (column < variables_.size()) values[variables_[column]] = {value, point.t};
    }
    return values;
  }
  std::size_t variable(std::size_t column) const { return variables_[column]; }

 private:
  const Box& box_;
  std::vector<std::size_t> columns_;
  std::vector<std::size_t> variables_;
  Box bounds_;
  std::vector<Row> rows_;
  bool is_empty_ = false;
};

/// The power of two next to the form's length. Dividing by it makes the criteria comparable.
Integer length_of(const Form& form) {
  std::size_t bits = 0;
  for (const Entry& term : form.terms) bits = std::max(bits, bit_length(term.value));
  double squares = 0;
  for (const Entry& term : form.terms)
    squares += std::pow(shifted_double(term.value, static_cast<long>(bits)), 2);
  return power(2, bits + static_cast<std::size_t>(std::log2(std::max(squares, 1.0)) / 2));
}

std::optional<std::vector<Rational>> best_above(Restriction& region, const Problem& problem,
                                                const Criterion& ratio, const Rational& level, const Box& box,
                                                SolveMonitor& monitor) {
  const Form denominator = region.restricted(ratio.denominator);
  region.require(denominator, {.lower = 1});
  if (region.is_plainly_empty()) return std::nullopt;
  const Program program = region.program({region.restricted(ratio.numerator), denominator});
  Optimizer optimizer(program, monitor);
  if (!optimizer.make_feasible()) return std::nullopt;
  const Generator best = optimizer.maximize_ratio({1}, 1);
  if (best.forms[0] * level.denominator() <= best.forms[1] * level.numerator()) return std::nullopt;
  if (best.is_point()) return region.values_at(best);

  // The limit is approached along a ray. It is a limit of solutions only if the ray starts at a solution.
  const auto gain = [&](const Generator& each) { return Rational(each.forms[0]) - level * each.forms[1]; };
  Generator above = optimizer.solution().point();
  const Integer steps = std::max(floor(-gain(above) / gain(best)) + 1, Integer(0));
  above.x = combine(1, above.x, steps, best.x);
  std::vector<Rational> values = region.values_at(above);
  if (most_fractional(values, problem.continuous)) return values;
  NeedsBound need(box, region.variable(best.x.front().index), NeedsBound::Cause::undecided);
  if (best.forms[1].sign() > 0) need.limit = Rational(best.forms[0], best.forms[1]);
  throw NeedsBound(std::move(need));
}

/// The program's forms are the depth, and then each criterion's two parts. Moves from a deepest point to one
/// that is as deep and, if it can, better.
Generator settle_among_deepest(Optimizer& optimizer, const Generator& deepest,
                               const std::vector<Form>& forms) {
  constexpr std::size_t kPrecision = 20;
  std::vector<Rational> weights{0};
  for (std::size_t top = 1; top < forms.size(); top += 2) {
    const Rational value =
        deepest.forms[top + 1].sign() > 0 ? Rational(deepest.forms[top], deepest.forms[top + 1]) : 0;
    const Integer grid = power(2, kPrecision + bit_length(floor(value.sign() == 0 ? 0 : 1 / value)));
    const Rational level(floor(value * grid), grid);
    const Rational weight(grid, length_of(combine(grid, forms[top], -floor(value * grid), forms[top + 1])));
    weights.insert(weights.end(), {weight, -weight * level});
  }
  optimizer.hold_optimum();
  Generator better = optimizer.maximize(whole_weights(weights));
  return better.is_point() ? better : deepest;
}

}  // namespace

std::optional<std::vector<Rational>> deepest_mixed_point(const Problem& problem, const Box& box,
                                                         const Corner& zone, SolveMonitor& monitor) {
  const auto is_above = [](const Level& level) { return level.is_strict() && !level.is_anything(); };
  const auto strict_levels = std::ranges::count_if(zone, is_above);
  Restriction region(problem, box);
  if (strict_levels == 1) {
    const auto strict = static_cast<std::size_t>(std::ranges::find_if(zone, is_above) - zone.begin());
    for (std::size_t i = 0; i < zone.size(); ++i) {
      if (i != strict) region.require_level(problem.criteria[i], zone[i]);
    }
    return best_above(region, problem, problem.criteria[strict], zone[strict].value(), box, monitor);
  }

  // Several strict levels are met exactly where the depth beyond them is positive.
  const bool is_open = strict_levels > 1;
  const std::size_t depth = region.add_column(is_open ? Interval{0, 1} : Interval{.lower = 0});
  for (std::size_t i = 0; i < zone.size(); ++i) {
    if (zone[i].is_anything()) continue;
    Form margin = region.restricted(excess(problem.criteria[i], zone[i].value()));
    const bool has_step = is_above(zone[i]) && problem.is_whole(problem.criteria[i]);
    const bool has_depth = is_open ? is_above(zone[i]) && !has_step : !margin.terms.empty();
    if (has_depth) margin.terms.push_back({depth, -length_of(margin)});
    region.require(std::move(margin), {.lower = has_step ? 1 : 0});
  }
  if (region.is_plainly_empty()) return std::nullopt;

  std::vector<Form> forms{{{{depth, 1}}}};
  for (const auto& [numerator, denominator] : problem.criteria) {
    forms.insert(forms.end(), {region.restricted(numerator), region.restricted(denominator)});
  }
  const Program program = region.program(forms);
  Optimizer optimizer(program, monitor);
  if (!optimizer.make_feasible()) return std::nullopt;
  // Where the depth has no end, all points are alike.
  if (!optimizer.maximize({1}).is_point()) optimizer.maximize({0});
  const Generator deepest = optimizer.solution().point();
  if (is_open && deepest.forms[0].sign() == 0) return std::nullopt;
  return region.values_at(settle_among_deepest(optimizer, deepest, forms));
}

std::optional<std::vector<Rational>> lexicographic_point(const Problem& problem, const Box& box,
                                                         const Corner& zone,
                                                         std::span<const std::size_t> order,
                                                         SolveMonitor& monitor) {
  Restriction region(problem, box);
  std::vector<Form> forms;
  for (std::size_t i = 0; i < zone.size(); ++i) {
    const Criterion& criterion = problem.criteria[i];
    region.require_level(criterion, zone[i]);
    forms.insert(forms.end(),
                 {region.restricted(criterion.numerator), region.restricted(criterion.denominator)});
    region.require(forms.back(), {.lower = 1});
  }
  if (region.is_plainly_empty()) return std::nullopt;
  const Program program = region.program(std::move(forms));
  Optimizer optimizer(program, monitor);
  if (!optimizer.make_feasible()) return std::nullopt;
  Generator point = optimizer.solution().point();
  for (const std::size_t i : order) {
    Generator best = optimizer.maximize_ratio(only(2 * i), 2 * i + 1);
    if (!best.is_point() || !optimizer.hold_ratio(best, only(2 * i), 2 * i + 1)) break;
    point = std::move(best);
  }
  return region.values_at(point);
}

}  // namespace paretio
