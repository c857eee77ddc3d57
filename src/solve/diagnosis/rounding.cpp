#include "solve/diagnosis/rounding.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <ranges>

#include "exact/arithmetic.hpp"
#include "exact/decimal.hpp"
#include "model/canonical.hpp"
#include "model/extrema.hpp"
#include "model/validation.hpp"
#include "solve/diagnosis/near_bounds.hpp"

namespace paretio {
namespace {

constexpr const char* kAdvice =
    "If that is only rounding, allow for it with --relax 1e-9. If every digit is meant, give --exact";
constexpr double kLargestValue = 1e6;
constexpr int kStepsPerRow = 1000;
constexpr int kStepsPerModel = 20'000;
constexpr std::size_t kMostCases = 16;

/// Whether it has more digits than people type.
bool is_computed(const Rational& value) { return !value.is_integer() && bit_length(value.numerator()) > 30; }
bool is_computed(const std::optional<Rational>& value) { return value && is_computed(*value); }
bool is_computed(const Affine& sum) {
  return is_computed(sum.constant) ||
         std::ranges::any_of(sum.terms, [](const Term& term) { return is_computed(term.coefficient); });
}
bool is_computed(const Constraint& row) {
  return is_computed(row.lower) || is_computed(row.upper) || is_computed(row.function.numerator);
}

void check_bounds(const Model& model) {
  for (const auto& [name, integer, lower, upper, place] : model.variables) {
    for (const auto& [bound, is_upper] : {std::pair(&lower, false), std::pair(&upper, true)}) {
      if (!integer || !is_computed(*bound)) continue;
      const std::optional<Integer> excluded = barely_excluded(**bound, is_upper);
      if (!excluded) continue;
      throw error_at(
          model.source, place,
          fmt::format("the bound of '{0}' excludes {1} by only {2}. If that is only rounding, write "
                      "{1}, since --relax widens no bound. If every digit is meant, give --exact",
                      name, excluded->to_string(), rounded_decimal(abs(*excluded - **bound), 1)));
    }
  }
}

/// The share by which the rounding of its shortest computed number can move a constraint. Looking farther
/// would find misses that are mere chance.
double precision_of(const Ratio& function, const Rational& limit) {
  constexpr double kFinest = 1e-12;
  double precision = kFinest;
  const auto include = [&](const Rational& value) {
    if (is_computed(value)) precision = std::max(precision, 2 / std::abs(value.numerator().to_double()));
  };
  include(limit);
  include(function.numerator.constant);
  for (const Term& term : function.numerator.terms) include(term.coefficient);
  return precision;
}

/// Looks, depth first and in doubles, for whole values that put a function beyond a limit by no more than
/// rounding. The side is 1 for an upper limit, and -1 for a lower one.
class NearMissSearch {
 public:
  NearMissSearch(const Model& model, const Ratio& function, const Rational& limit, int side, int& steps)
      : model_(model),
        function_(function),
        limit_(limit),
        side_(side),
        sum_(function.numerator),
        steps_(steps) {
    add_scaled(sum_, -limit, function.denominator);
    sum_ = canonical(Ratio{std::move(sum_)}).numerator;
    constexpr double kFar = 1000;  // Where a bound is missing.
    std::ranges::sort(sum_.terms, std::greater(),
                      [](const Term& term) { return std::abs(term.coefficient.to_double()); });
    for (const Term& term : sum_.terms) {
      const Variable& variable = model.variables[term.variable];
      const double lower = variable.lower ? ceil(*variable.lower).to_double() : -kFar;
      const double upper = variable.upper ? floor(*variable.upper).to_double() : std::max(lower, 0.0) + kFar;
      columns_.push_back(
          {term.coefficient.to_double(), std::max(lower, -kLargestValue), std::min(upper, kLargestValue)});
    }
    double least = 0;
    double most = 0;
    for (auto& column : std::views::reverse(columns_)) {
      column.least_after = least;
      column.most_after = most;
      least += std::min(column.weight * column.lower, column.weight * column.upper);
      most += std::max(column.weight * column.lower, column.weight * column.upper);
    }
  }

  /// Such as "x = 1, y = 2 by only 4e-17".
  std::optional<std::string> find() {
    if (columns_.empty()) return std::nullopt;
    const double target = -sum_.constant.to_double();
    const Column& heaviest = columns_.front();
    // The miss of a ratio grows with its denominator.
    const double count =
        is_affine(function_)
            ? 1
            : std::max({heaviest.upper, -heaviest.lower, static_cast<double>(columns_.size())});
    slack_ = precision_of(function_, limit_) * std::max(std::abs(target), count * std::abs(heaviest.weight));
    last_step_ = std::max(steps_ - kStepsPerRow, 0);
    return descend(0, target);
  }

 private:
  struct Column {
    double weight;
    double lower;
    double upper;
    double least_after = 0;  // What the later columns can add.
    double most_after = 0;
    double value = 0;
  };

  std::optional<std::string> descend(std::size_t at, double rest) {
    if (at == columns_.size()) return judge();
    Column& column = columns_[at];
    const auto [low, high] = std::minmax({(rest - column.most_after - slack_) / column.weight,
                                          (rest - column.least_after + slack_) / column.weight});
    if (!std::isfinite(low) || !std::isfinite(high)) return std::nullopt;
    for (column.value = std::min(std::floor(high), column.upper);
         column.value >= std::max(low, column.lower) && steps_ > last_step_; --column.value) {
      --steps_;
      if (auto found = descend(at + 1, rest - column.weight * column.value)) return found;
    }
    return std::nullopt;
  }

  std::optional<std::string> judge() const {
    std::vector<Assignment> x;
    for (std::size_t at = 0; at < columns_.size(); ++at) {
      if (columns_[at].value != 0)
        x.push_back({sum_.terms[at].variable, static_cast<std::int64_t>(columns_[at].value)});
    }
    std::ranges::sort(x, {}, &Assignment::variable);
    const auto value_of = [&](const Affine& part) {
      Rational value = part.constant;
      for (const auto& [variable, coefficient] : part.terms) {
        const auto entry = std::ranges::lower_bound(x, variable, {}, &Assignment::variable);
        if (entry != x.end() && entry->variable == variable) value += coefficient * entry->value;
      }
      return value;
    };
    const Rational denominator = value_of(function_.denominator);
    if (denominator == 0) return std::nullopt;
    const Rational miss = value_of(function_.numerator) / denominator - limit_;
    const Rational size = abs(is_affine(function_) ? sum_.constant : limit_);
    if (miss.sign() != side_ || abs(miss) > rounding_share() * std::max(size, Rational(1)))
      return std::nullopt;
    constexpr std::size_t kMostShown = 8;
    std::string text = x.empty() ? "all zeros" : "";
    for (const auto& [variable, value] : std::span(x).first(std::min(x.size(), kMostShown)))
      text += fmt::format("{}{} = {}", text.empty() ? "" : ", ", model_.variables[variable].name,
                          value.to_string());
    return fmt::format("{}{} by only {}", text, x.size() > kMostShown ? ", ..." : "",
                       rounded_decimal(abs(miss), 1));
  }

  const Model& model_;
  const Ratio& function_;
  const Rational& limit_;
  int side_;
  Affine sum_;  // The numerator, less the limit times the denominator.
  int& steps_;
  std::vector<Column> columns_;
  double slack_ = 0;
  int last_step_ = 0;
};

/// The function with an abs, max or min replaced by each of its parts, as far as there is room.
void add_cases(const Model& model, Ratio function, std::vector<Ratio>& cases) {
  std::vector<Term>& terms = function.numerator.terms;
  const auto held = std::ranges::find_if(terms, is_extremum, &Term::variable);
  if (held == terms.end()) return cases.push_back(canonical(std::move(function)));
  const Term term = std::move(*held);
  terms.erase(held);
  const Extremum& extremum = model.extrema[term.variable - kFirstExtremum];
  for (const Affine& part : extremum.parts) {
    for (const int sign : {1, -1}) {
      if (cases.size() >= kMostCases || (sign < 0 && extremum.kind != Extremum::Kind::absolute)) continue;
      Ratio one_case = function;
      add_scaled(one_case.numerator, sign * term.coefficient, part);
      add_cases(model, std::move(one_case), cases);
    }
  }
}

/// Puts each continuous variable at the bound that leaves this side of a constraint most room. Nothing where
/// one has no such bound, or is in a ratio.
std::optional<Ratio> on_integers(Ratio function, int side, const std::vector<Variable>& variables) {
  const auto is_integer = [&](const Term& term) {
    return !is_extremum(term.variable) && variables[term.variable].integer;
  };
  if (!std::ranges::all_of(function.denominator.terms, is_integer)) return std::nullopt;
  for (Term& term : function.numerator.terms) {
    if (is_integer(term)) continue;
    const Variable& variable = variables[term.variable];
    const std::optional<Rational>& bound = term.coefficient.sign() == side ? variable.lower : variable.upper;
    if (!bound || !is_affine(function)) return std::nullopt;
    function.numerator.constant += std::exchange(term.coefficient, 0) * *bound;
  }
  return canonical(std::move(function));
}

void check_rows(const Model& model, const std::vector<Variable>& variables) {
  int steps = kStepsPerModel;
  for (std::size_t i = 0; i < model.constraints.size() && steps > 0; ++i) {
    const Constraint& row = model.constraints[i];
    if (!is_computed(row) && extrema_in(model, row.function).empty()) continue;
    std::vector<Ratio> cases;
    add_cases(model, row.function, cases);
    for (const Ratio& one_case : cases) {
      for (const auto& [limit, side] : {std::pair(&row.upper, 1), std::pair(&row.lower, -1)}) {
        if (!*limit || (!is_computed(*limit) && !is_computed(one_case.numerator))) continue;
        const std::optional<Ratio> function = on_integers(one_case, side, variables);
        const auto miss =
            function ? NearMissSearch(model, *function, **limit, side, steps).find() : std::nullopt;
        if (!miss) continue;
        throw error_at(model.source, row.place,
                       fmt::format("{} excludes {}. {}", describe_constraint(model, i), *miss, kAdvice));
      }
    }
  }
}

}  // namespace

std::optional<Integer> barely_excluded(const Rational& bound, bool is_upper) {
  const Integer whole = is_upper ? ceil(bound) : floor(bound);
  const Rational miss = abs(whole - bound);
  const Integer size = std::clamp<Integer>(abs(whole), 1, 1000);
  return miss > 0 && miss <= rounding_share() * size ? std::optional(whole) : std::nullopt;
}

void refuse_near_misses(const Model& model, bool is_widened) {
  const auto has_computed_bound = [](const Variable& each) {
    return is_computed(each.lower) || is_computed(each.upper);
  };
  const auto has_computed_part = [](const Extremum& each) {
    return std::ranges::any_of(each.parts, [](const Affine& part) { return is_computed(part); });
  };
  if (std::ranges::none_of(model.variables, &Variable::integer) ||
      (std::ranges::none_of(model.variables, has_computed_bound) &&
       std::ranges::none_of(model.extrema, has_computed_part) &&
       std::ranges::none_of(model.constraints, [](const Constraint& row) { return is_computed(row); })))
    return;
  check_bounds(model);
  if (is_widened) return;
  std::vector<Variable> variables = model.variables;
  const std::optional<NearBound> near = find_near_bound(model, variables);
  check_rows(model, variables);
  if (!near) return;
  throw error_at(
      model.source, model.constraints[near->constraint].place,
      fmt::format("{} excludes {} = {} by only {}. {}", describe_constraint(model, near->constraint),
                  model.variables[near->variable].name, near->excluded.to_string(),
                  rounded_decimal(near->miss, 1), kAdvice));
}

}  // namespace paretio
